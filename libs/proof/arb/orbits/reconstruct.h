// From solutions to many digits to their orbits over Q. What it finds is still to be checked.
#pragma once

#include "libs/proof/arb/orbits/algebraic_plane.h"
#include "libs/proof/arb/orbits/interpolation.h"

// Adds the orbits of solutions that share their `rows`, and reorders those. *is_found is false if
// they have too few digits.
MUST_USE status reconstruct_orbits(bool *is_found, algebraic_planes *out, root_set roots,
                                   const orbit_question *asked, slong bits);
