// The frequencies at which a search for stability looks, from the open loop's poles.
#pragma once

#include "libs/apps/control/plant/region.h"

// In discrete time, they are as for a plant that is sampled once in a unit of time.
typedef struct {
  double slowest, fastest, typical;  // The range, and the geometric mean.
  double critical;                   // That of the poles which most need to move.
} time_scale;

// Integrators have no frequency, and parasitic poles do not count. `size` is A's largest entry.
time_scale time_scale_of(matrix poles, double size, pole_region region, time_domain time);
