// State feedback that is stable by construction, and needs no eigenvectors.
#pragma once

#include "libs/apps/control/plant/real_plant.h"
#include "libs/apps/control/plant/region.h"

// The linear-quadratic regulator for |u|² + weight·|y|², which gives A + B·law a decay above
// `decay`. As the weight falls, it comes to move only the poles that must move. `frequency` is at
// least the modulus of those, and at least the decay.
MUST_USE status regulator_law(real_matrix *law, arena *memory, const real_plant *scaled,
                              double weight, double decay, time_domain time, double frequency);
