// The operations of float_arithmetic.h on one lane of 62 digits. Included by lanes.h alone.
#pragma once

typedef wide complex_lanes;

#define lanes_all wide_of
#define lanes_add wide_add
#define lanes_subtract wide_subtract
#define lanes_multiply wide_multiply
#define lanes_conjugate wide_conjugate
#define lanes_inverse wide_inverse

static inline wide lanes_negate(wide a) { return wide_scale(a, -1); }

static inline wide lanes_add_product(wide sum, wide a, wide b) {
  return wide_add(sum, wide_multiply(a, b));
}

static inline wide lanes_subtract_product(wide sum, wide a, wide b) {
  return wide_subtract(sum, wide_multiply(a, b));
}

static inline wide lanes_scale(wide a, real_lanes factor) { return wide_scale(a, factor[0]); }

static inline real_lanes lanes_real_part(wide a) { return (real_lanes){a.re[0]}; }

static inline real_lanes lanes_squared_modulus(wide a) {
  return real_all(squared_modulus(wide_round(a)));
}

static inline wide lanes_select(mask_lanes mask, wide yes, wide no) { return mask[0] ? yes : no; }

static inline scalar lane_get(const wide *self, int lane) { return wide_round(self[lane]); }

static inline void lane_set(wide *self, int lane, scalar z) { self[lane] = wide_of(z); }

static inline void lane_load(wide *self, int lane, numbers from, size_t index) {
  self[lane] = numbers_at(from, index);
}

static inline void lane_load_difference(wide *self, int lane, numbers one, numbers other,
                                        size_t index) {
  self[lane] = wide_subtract(numbers_at(one, index), numbers_at(other, index));
}

static inline void lane_store(numbers to, size_t index, const wide *self, int lane) {
  to.coarse[index] = wide_round(self[lane]);
  if (to.fine) to.fine[index] = self[lane];
}
