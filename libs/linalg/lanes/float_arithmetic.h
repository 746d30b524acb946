// Complex floats or doubles in lanes, real and imaginary parts apart. Included by lanes.h alone.
#pragma once

typedef struct {
  real_lanes re, im;
} complex_lanes;

LANES_INLINE complex_lanes lanes_all(scalar z) {
  return (complex_lanes){real_all(creal(z)), real_all(cimag(z))};
}

LANES_INLINE complex_lanes lanes_add(complex_lanes a, complex_lanes b) {
  return (complex_lanes){a.re + b.re, a.im + b.im};
}

LANES_INLINE complex_lanes lanes_subtract(complex_lanes a, complex_lanes b) {
  return (complex_lanes){a.re - b.re, a.im - b.im};
}

LANES_INLINE complex_lanes lanes_negate(complex_lanes a) { return (complex_lanes){-a.re, -a.im}; }

LANES_INLINE complex_lanes lanes_conjugate(complex_lanes a) { return (complex_lanes){a.re, -a.im}; }

LANES_INLINE complex_lanes lanes_multiply(complex_lanes a, complex_lanes b) {
  return (complex_lanes){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

// sum + ab and sum - ab, each in four fused operations.
LANES_INLINE complex_lanes lanes_add_product(complex_lanes sum, complex_lanes a, complex_lanes b) {
  return (complex_lanes){sum.re + a.re * b.re - a.im * b.im, sum.im + a.re * b.im + a.im * b.re};
}

LANES_INLINE complex_lanes lanes_subtract_product(complex_lanes sum, complex_lanes a,
                                                  complex_lanes b) {
  return (complex_lanes){sum.re - a.re * b.re + a.im * b.im, sum.im - a.re * b.im - a.im * b.re};
}

LANES_INLINE complex_lanes lanes_scale(complex_lanes a, real_lanes factor) {
  return (complex_lanes){a.re * factor, a.im * factor};
}

LANES_INLINE real_lanes lanes_real_part(complex_lanes a) { return a.re; }

LANES_INLINE real_lanes lanes_squared_modulus(complex_lanes a) { return a.re * a.re + a.im * a.im; }

LANES_INLINE complex_lanes lanes_inverse(complex_lanes a) {
  return lanes_scale(lanes_conjugate(a), 1 / lanes_squared_modulus(a));
}

LANES_INLINE complex_lanes lanes_select(mask_lanes mask, complex_lanes yes, complex_lanes no) {
  return (complex_lanes){real_select(mask, yes.re, no.re), real_select(mask, yes.im, no.im)};
}

LANES_INLINE scalar lane_get(const complex_lanes *self, int lane) {
  return scalar_of(self->re[lane], self->im[lane]);
}

LANES_INLINE void lane_set(complex_lanes *self, int lane, scalar z) {
  self->re[lane] = (lane_real)creal(z);
  self->im[lane] = (lane_real)cimag(z);
}

LANES_INLINE void lane_load(complex_lanes *self, int lane, numbers from, size_t index) {
  lane_set(self, lane, from.coarse[index]);
}

LANES_INLINE void lane_load_difference(complex_lanes *self, int lane, numbers one, numbers other,
                                       size_t index) {
  lane_set(self, lane, one.coarse[index] - other.coarse[index]);
}

LANES_INLINE void lane_store(numbers to, size_t index, const complex_lanes *self, int lane) {
  to.coarse[index] = lane_get(self, lane);
  if (to.fine) to.fine[index] = wide_of(to.coarse[index]);
}
