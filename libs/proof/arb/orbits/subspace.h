// The subspaces of a problem, in integers.
#pragma once

#include "libs/proof/arb/orbits/algebraic_plane.h"

// `out` has the shape of the incidence's subspace, and receives columns with the same span.
MUST_USE status subspace_read(fmpz_mat_t out, const typed_incidence *source);

// A guess at the bits that each solution adds to the coefficients of an eliminant.
MUST_USE status estimate_height(double *out, const incidence_problem *problem);
