// The smaller plant that a transfer function stands for, where rounding hides that its entries
// share poles.
#pragma once

#include "libs/apps/control/transfer/fractions.h"

// `self` is a realization in z - origin, or only has the number of states that one would take. It
// is replaced, and marked `is_nearby`, if one with fewer matches the response as nearly as the
// coefficients are known, and has every pole of every entry. A pole that nearly cancels stays, as a
// fixed mode.
MUST_USE status plant_reduce_within_rounding(plant *self, arena *memory, const fractions *given);
