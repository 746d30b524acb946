// Whether an orbit's planes meet a problem's conditions: a theorem, by arithmetic modulo primes.
#pragma once

#include "libs/proof/arb/orbits/algebraic_plane.h"

// The eliminant must be irreducible. The verdict is ORBIT_SOLVES, ORBIT_MISSES or
// ORBIT_NOT_ISOTROPIC, and assumes that the columns are independent.
MUST_USE status check_conditions(orbit_check *out, const algebraic_plane *plane,
                                 const incidence_problem *problem, int threads);
