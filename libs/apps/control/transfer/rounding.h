// How well a transfer function's coefficients are known, judging by their digits.
#pragma once

#include "libs/apps/control/transfer/fractions.h"

// The most significant digits in any coefficient, or 0 if they all look exact.
int fractions_rounded_digits(const fractions *self);

// Bounds on what rounding may have done to an entry's value.
typedef struct {
  double own;  // If each coefficient is right to its own last digits.
  // If, as when doubles computed them from matrices, each is only right beside the largest.
  double shared;
} value_doubt;

// At z - origin = w, where the entry less its constant has that value, for coefficients of so many
// `digits`.
value_doubt fraction_doubt(const fraction *self, const fractions *all, int digits, scalar w,
                           scalar value);

// How far rounding may have moved the root that has that index.
double fraction_root_doubt(const fraction *self, const fractions *all, int digits, int index);

// The entry less its constant, at z - origin = w.
scalar fraction_value(const fraction *self, scalar w);
