// Where a closed loop's poles are wanted, when they are not listed.
#pragma once

#include "libs/linalg/dense/matrix.h"

typedef enum {
  TIME_CONTINUOUS,  // Stable poles have a negative real part.
  TIME_DISCRETE,    // Stable poles lie inside the unit circle.
} time_domain;

// The stable poles with at least this decay and this damping. {0} is all stable poles.
typedef struct {
  double decay, damping;
} pole_region;

// Refuses a region that is empty, or that has unstable poles in it.
MUST_USE status region_check(pole_region self, diagnostic *why);

// Also refuses a disc that is too small for doubles.
MUST_USE status region_check_in(pole_region self, time_domain time, diagnostic *why);

// The decay of a pole s is -Re s, and its damping -Re s / |s|. In discrete time s = log z, and the
// decay is at most that of the least positive double.
double pole_decay(scalar pole, time_domain time);
double pole_damping(scalar pole, time_domain time);

// The least decay and the least damping in a column of poles.
void poles_measure(double *decay, double *damping, matrix poles, time_domain time);

// The pole's mirror image in the region, about a quarter of `reach` or more from its edge; and the
// image's conjugate or, if it is real, another real pole.
void region_mirror(scalar targets[2], scalar pole, pole_region region, time_domain time,
                   double reach);
