// Writes a solution that is known within balls, giving only digits that are right. The plug-in has
// its own copy of this code.
#pragma once

#include <gmp.h>

#include "libs/proof/certificate/certificate.h"

// The accuracy, in bits and before units, that is usually enough for so many digits.
long rounding_accuracy(int digits);

// A part that cannot be told from zero is written as 0 once its radius is below 2 to this power:
// far below the last digit of a number near 1, both before and after its unit.
long rounding_zero_exponent(int digits, int unit);

static inline int certificate_unit(const certificate *self, size_t entry) {
  return self->units ? self->units[entry] : 0;
}

// Encloses the real or imaginary part of an entry of the view.
typedef void part_reader(const void *view, size_t entry, bool imaginary, mpf_t middle,
                         mpf_t radius);

// Sets `is_refined` and what goes with it, or else says whether tighter balls would help.
MUST_USE status certificate_round(certificate *self, bool *needs_accuracy, arena *memory,
                                  part_reader *read, const void *view);
