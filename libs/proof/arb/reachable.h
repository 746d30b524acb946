// The span of B, AB, A²B, ... over the rationals.
#pragma once

#include "libs/proof/arb/fractions.h"

// Restricts (A, B, C) to that span, and sets `rest` to what A does on the quotient by it. The new
// states are some of the old ones, chosen so that in their `units` no other is much larger, and
// those units move to the front. STATUS_NUMERICAL if the span's numbers are too long to be found.
MUST_USE status restrict_to_reachable(fmpq_mat_t a, fmpq_mat_t b, fmpq_mat_t c, fmpq_mat_t rest,
                                      int *units);
