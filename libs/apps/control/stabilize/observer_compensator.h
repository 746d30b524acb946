// The compensator that always suffices, and starts of lower order that are cut from it.
#pragma once

#include "libs/apps/control/plant/real_plant.h"
#include "libs/apps/control/plant/region.h"

// An observer with state feedback: an inner law [0 L; G H] of order n, in the plant's units. It
// moves every pole into the region, but for those that are fixed. `reach` and `weight` are the
// frequency and the weight of regulator_law.
MUST_USE status observer_compensator(real_matrix *out, arena *memory, const real_plant *scaled,
                                     pole_region region, time_domain time, double reach,
                                     double weight);

// Puts the states of a stabilizing inner law for `tuned` in the order of their share in the closed
// loop's response, by balancing their blocks of its Gramians. A leading block of the law is then
// a fair compensator of lower order. `frequency` is a typical one.
MUST_USE status compensator_sort_states(real_matrix law, const real_plant *tuned, int order,
                                        time_domain time, double frequency);
