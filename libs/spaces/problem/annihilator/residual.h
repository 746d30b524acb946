// How far a plane is from meeting the conditions. It shares no code with the tracker's equations.
#pragma once

#include "libs/linalg/lanes/isa.h"
#include "libs/spaces/problem/annihilator/annihilator.h"

// Let Q be an orthonormal basis of X, and let the orthonormal rows of A_i cut out F_(m+i-λ_i). X
// meets that space in dimension i exactly when σ_(p+1-i)(A_i Q) = 0. The residual is the largest of
// these over all conditions: a sine, so no choice of basis changes it. Below 1e-13 it is an upper
// bound that is within a small factor. `bases` is the first of `count` consecutive Q.
typedef status residual_measurer(double *residuals, const problem_type *type, scalar *annihilators,
                                 matrix bases, size_t count);

MUST_USE residual_measurer residuals_of;
DECLARE_BUILDS(residual_measurer, residuals_of);
