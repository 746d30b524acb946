// A plant from its transfer function.
#pragma once

#include "libs/apps/control/transfer/fractions.h"

// Sets A, B, C and D; plant_finish comes next. They are an exact minimal realization, and then a
// fixed mode for each typed pole that cancels out of it. If the entries share poles only to within
// the rounding of their coefficients, they are a smaller plant that `is_nearby`, and the exact one
// is `as_typed`. `culprit` receives the index of the entry at fault.
MUST_USE status plant_realize(plant *out, arena *memory, transfer_function given, int *culprit,
                              diagnostic *why);
