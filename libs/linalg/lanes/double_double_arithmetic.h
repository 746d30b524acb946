// The operations of float_arithmetic.h on lanes of 31 digits. Included by lanes.h alone.
#pragma once

#include "libs/linalg/lanes/double_double.h"

typedef dd_complex complex_lanes;

#define lanes_add dd_add
#define lanes_subtract dd_subtract
#define lanes_negate dd_negate
#define lanes_conjugate dd_conjugate
#define lanes_multiply dd_multiply
#define lanes_add_product dd_add_product
#define lanes_subtract_product dd_subtract_product
#define lanes_scale dd_scale
#define lanes_real_part(a) ((a).re.hi)
#define lanes_squared_modulus dd_squared_modulus
#define lanes_inverse dd_inverse
#define lanes_select dd_select

LANES_INLINE complex_lanes lanes_all(scalar z) {
  return dd_of(real_all(creal(z)), real_all(cimag(z)));
}

LANES_INLINE scalar lane_get(const complex_lanes *self, int lane) {
  return wide_round(dd_lane_get(self, lane));
}

LANES_INLINE void lane_set(complex_lanes *self, int lane, scalar z) {
  dd_lane_set(self, lane, wide_of(z));
}

LANES_INLINE void lane_load(complex_lanes *self, int lane, numbers from, size_t index) {
  dd_lane_set(self, lane, numbers_at(from, index));
}

LANES_INLINE void lane_load_difference(complex_lanes *self, int lane, numbers one, numbers other,
                                       size_t index) {
  dd_lane_set(self, lane, wide_subtract(numbers_at(one, index), numbers_at(other, index)));
}

LANES_INLINE void lane_store(numbers to, size_t index, const complex_lanes *self, int lane) {
  to.coarse[index] = lane_get(self, lane);
  if (to.fine) to.fine[index] = dd_lane_get(self, lane);
}
