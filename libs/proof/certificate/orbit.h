// Solutions that are conjugate over Q, exactly: a rational univariate representation.
#pragma once

#include "libs/base/text.h"

// At each root θ of the irreducible polynomial f, the numbers g(θ)/f'(θ) are a solution's entries.
// A polynomial is its coefficients as decimal words, highest power first.
typedef struct {
  int degree;
  const span *eliminant;  // f, with degree + 1 integers.
  const span *entries;    // One g for each entry, row by row, with `degree` integers or fractions.
} exact_orbit;
