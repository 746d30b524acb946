// The Grassmannian as a family of the engine. A point is a plane, and the parameters are the
// annihilators of all conditions (see annihilator.h), with orthonormal rows.
#pragma once

#include "libs/spaces/problem/annihilator/annihilator.h"
#include "libs/spaces/problem/posed/posed.h"

// Keeps the type, as the family's details.
MUST_USE status grassmann_family_init(family *out, const problem_type *type);

// Random annihilators of flags that the plane meets.
MUST_USE status annihilators_through(scalar *out, const problem_type *type, matrix plane,
                                     rng *random);

extern const space_family GRASSMANN_FAMILY;
