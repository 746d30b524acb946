// The way that t takes from 0 to 1, as the tracker's s falls from 1 to 0. For *_lanes.c files.
#pragma once

#include "libs/linalg/lanes/lanes.h"

// A number and its derivative in s.
typedef struct {
  complex_lanes value, slope;
} moving;

LANES_INLINE moving moving_multiply(moving a, moving b) {
  return (moving){lanes_multiply(a.value, b.value),
                  lanes_add_product(lanes_multiply(a.slope, b.value), a.value, b.slope)};
}

// A power t^e is negligible until 1-t is about 1/e, and then does all its changing. The arc
//   t = (1-s) / (1-s + cs)
// is circular, and ends at the speed |c|. A small c so gives the high powers their share of the
// way, and one that is not real keeps t off the real axis, where real paths may meet.
static inline scalar arc_for(int highest_power) {
  return scalar_of(1, 0.2) * fmin(1, 2 / sqrt(highest_power + 1));
}

LANES_INLINE moving arc_at(scalar c, real_lanes s) {
  const complex_lanes one = lanes_all(1), rest = lanes_subtract(one, lanes_scale(one, s));
  const complex_lanes inverse = lanes_inverse(lanes_add(rest, lanes_scale(lanes_all(c), s)));
  return (moving){lanes_multiply(rest, inverse),
                  lanes_multiply(lanes_all(-c), lanes_multiply(inverse, inverse))};
}

// t^0 to t^highest.
LANES_INLINE void arc_powers(moving *powers, int highest, moving t) {
  powers[0] = (moving){lanes_all(1), lanes_all(0)};
  for (int e = 1; e <= highest; e++) powers[e] = moving_multiply(powers[e - 1], t);
}
