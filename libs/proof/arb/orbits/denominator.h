// Recognizes balls as fractions with one denominator. That is a guess, though a very good one.
#pragma once

#include "libs/proof/arb/balls.h"
#include "libs/proof/arb/fractions.h"

// A denominator of h bits is found from balls of about h · (1 + 1/SHARED_FRACTIONS) bits, if there
// are so many of them. One alone needs 2h.
enum { SHARED_FRACTIONS = 6 };

// Sets the integers `out`, of the same shape, to denominator · values. The values are overwritten.
// *is_found is false if the balls are too wide.
MUST_USE status find_denominator(bool *is_found, fmpz_mat_t out, fmpz_t denominator,
                                 arb_mat_t values, slong bits);
