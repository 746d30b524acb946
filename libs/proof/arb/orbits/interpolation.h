// The polynomials that take given values at given roots, in real balls.
#pragma once

#include "libs/proof/arb/orbits/conjugates.h"

// Solutions whose `theta` differ, with the conjugates that they stand for.
typedef struct {
  conjugate **at;
  size_t count;
} root_set;

slong root_set_degree(root_set self);

// Sets the one row of `out` to the coefficients of F = ∏ (T - θ), lowest power first.
void interpolate_eliminant(arb_mat_t out, root_set roots, slong bits);

// For each entry x of the plane, row by row, a row of `out` receives those of Σ x F / (T - θ).
MUST_USE status interpolate_entries(arb_mat_t out, root_set roots, slong bits, int threads);
