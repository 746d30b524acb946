// Pole placement through one combination of the inputs, which is a linear problem (Brasch and
// Pearson, 1970). With p outputs it takes an order of about n/p - 1, and never more than n - 1.
#pragma once

#include "libs/apps/control/plant/real_plant.h"

// An inner law of that order, in the plant's units, that places a column of distinct poles, or else
// comes near to it. Conjugates come in pairs. With more inputs than outputs, the outputs are
// combined instead. `basis` has `order` distinct real poles that are not wanted.
MUST_USE status interpolating_compensator(real_matrix *out, arena *memory, const real_plant *scaled,
                                          matrix poles, const double *basis, int order,
                                          rng *random);
