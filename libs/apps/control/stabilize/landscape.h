// Local search on how far a closed loop's poles lie inside a region. For plain stability in
// continuous time, the margin is minus the spectral abscissa.
#pragma once

#include "libs/apps/control/plant/real_plant.h"
#include "libs/apps/control/plant/region.h"

// The laws of one order, in the units of one frequency.
typedef struct {
  real_plant tuned;
  double frequency, b_size, c_size;  // Its own.
  pole_region region;
  time_domain time;  // Continuous or shifted.
  // NULL, or for each entry of F whether it is zero. Without zeros the search moves the inner law,
  // so that it need not stop where I - FD is singular.
  const bool *is_zero;
  double free_gain;  // Below this, in the tuned units, gain costs little. At first it is 1.
} landscape;

// Keeps `is_zero`.
MUST_USE status landscape_init(landscape *out, arena *memory, const real_plant *scaled, int order,
                               double frequency, pole_region region, time_domain time,
                               const bool *is_zero);

// Both move `law`, which is in the user's units, and take what they use off `evaluations`.

// Raises the least margin until it is positive, or stalls. With `is_gradual` it follows a barrier
// that moves in on all the poles, and otherwise it descends on the worst, as HIFOO does.
MUST_USE status landscape_enter(double *margin, real_matrix law, const landscape *self,
                                bool is_gradual, int *evaluations);

// From inside the region, lowers the logarithm of (free_gain² + gain²)/margin, in smoothed forms.
MUST_USE status landscape_settle(double *cost, real_matrix law, const landscape *self,
                                 int *evaluations);
