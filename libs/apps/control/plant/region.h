// Where a closed loop's poles are wanted, when they are not listed.
#pragma once

#include "libs/linalg/dense/matrix.h"

typedef enum {
  TIME_CONTINUOUS,  // Stable poles have a negative real part.
  TIME_DISCRETE,    // Stable poles lie inside the unit circle.
  // The same, with each pole z given as z - 1. That keeps the digits of a plant that is sampled
  // fast, whose poles crowd about 1. It is the δ operator, for a step of 1.
  TIME_SHIFTED,
} time_domain;

// The z that a pole of 0 stands for.
static inline int time_origin(time_domain time) { return time == TIME_SHIFTED; }

// The stable poles with at least this decay and this damping. {0} is all stable poles.
typedef struct {
  double decay, damping;
} pole_region;

// Refuses a region that is empty, or that has unstable poles in it.
MUST_USE status region_check(pole_region self, diagnostic *why);

// Also refuses a disc that is too small for doubles.
MUST_USE status region_check_in(pole_region self, time_domain time, diagnostic *why);

// From a pole to its rate s, and back. In discrete time s = log z, and a z of 0 is taken for the
// least positive double.
scalar pole_rate(scalar pole, time_domain time);
scalar pole_at(scalar rate, time_domain time);

// The decay of a pole is -Re s, and its damping -Re s / |s|.
double pole_decay(scalar pole, time_domain time);
double pole_damping(scalar pole, time_domain time);

// The least decay and the least damping in a column of poles.
void poles_measure(double *decay, double *damping, matrix poles, time_domain time);

// The point nearest to the pole on the edge of decay, and on that of damping if there is one.
// Returns their number.
int region_nearest_edges(scalar points[2], scalar pole, pole_region region, time_domain time);

// The pole's mirror image in the region, about a quarter of `reach` or more from its edge; and the
// image's conjugate or, if it is real, another real pole.
void region_mirror(scalar targets[2], scalar pole, pole_region region, time_domain time,
                   double reach);
