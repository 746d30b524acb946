// Whether the planes of some orbits have independent columns, and all differ.
#pragma once

#include "libs/proof/arb/orbits/algebraic_plane.h"

// Of those whose verdict is ORBIT_SOLVES. It becomes ORBIT_NOT_DISTINCT where that is not proved of
// an orbit and those before it.
MUST_USE status check_distinct(orbit_check *checks, const algebraic_planes *planes,
                               const incidence_problem *problem);
