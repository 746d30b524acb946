// Complex numbers of 31 digits in lanes: each part is the unevaluated sum of two doubles. For
// *_lanes.c files, in any build but the single-precision one. The double-double build makes its
// complex_lanes of these, and a build in doubles may use them for a residual.
#pragma once

#include "libs/linalg/lanes/real_lanes.h"

// hi is the sum, rounded.
typedef struct {
  real_lanes hi, lo;
} dd_real;

typedef struct {
  dd_real re, im;
} dd_complex;

// Barring overflow and underflow, the modulus of the error of a sum a + b, a product ab, or
// c ± ab, is at most this times |a| + |b|, |ab|, or |c| + |ab|. With u = 2^-53 and M that
// magnitude: the low terms of each part add up to 5uM at most, in a dozen roundings or fewer, and
// the products of two low terms, which are dropped, to u²M. That is 61u²M in each part.
#define DD_ERROR 0x1p-99

// Knuth: a + b exactly.
LANES_INLINE dd_real two_sum(real_lanes a, real_lanes b) {
  const real_lanes sum = a + b, from_b = sum - a;
  return (dd_real){sum, (a - (sum - from_b)) + (b - from_b)};
}

// ab exactly.
LANES_INLINE dd_real two_product(real_lanes a, real_lanes b) {
#if defined(__FP_FAST_FMA) || defined(__FMA__) || defined(__ARM_FEATURE_FMA)
  // A plain product could be fused into a later sum, which would then not see it rounded.
  const real_lanes product = real_fused(a, b, real_all(0));
  return (dd_real){product, real_fused(a, b, -product)};
#else
  // Dekker: halves of 26 bits multiply without error.
  const real_lanes product = a * b, big_a = a * (0x1p27 + 1), big_b = b * (0x1p27 + 1);
  const real_lanes a1 = big_a - (big_a - a), a2 = a - a1, b1 = big_b - (big_b - b), b2 = b - b1;
  return (dd_real){product, a1 * b1 - product + a1 * b2 + a2 * b1 + a2 * b2};
#endif
}

LANES_INLINE dd_real dd_real_negate(dd_real a) { return (dd_real){-a.hi, -a.lo}; }

// These two leave `lo` larger than a rounding error of `hi`, until dd_real_normalize.
LANES_INLINE dd_real dd_real_raw_sum(dd_real a, dd_real b) {
  const dd_real sum = two_sum(a.hi, b.hi);
  return (dd_real){sum.hi, sum.lo + (a.lo + b.lo)};
}

LANES_INLINE dd_real dd_real_raw_product(dd_real a, dd_real b) {
  const dd_real product = two_product(a.hi, b.hi);
  return (dd_real){product.hi, product.lo + a.hi * b.lo + a.lo * b.hi};
}

LANES_INLINE dd_real dd_real_normalize(dd_real a) { return two_sum(a.hi, a.lo); }

LANES_INLINE dd_complex dd_normalize(dd_complex a) {
  return (dd_complex){dd_real_normalize(a.re), dd_real_normalize(a.im)};
}

LANES_INLINE dd_complex dd_raw_sum(dd_complex a, dd_complex b) {
  return (dd_complex){dd_real_raw_sum(a.re, b.re), dd_real_raw_sum(a.im, b.im)};
}

LANES_INLINE dd_complex dd_raw_product(dd_complex a, dd_complex b) {
  return (dd_complex){
      dd_real_raw_sum(dd_real_raw_product(a.re, b.re),
                      dd_real_raw_product(dd_real_negate(a.im), b.im)),
      dd_real_raw_sum(dd_real_raw_product(a.re, b.im), dd_real_raw_product(a.im, b.re))};
}

LANES_INLINE dd_complex dd_of(real_lanes re, real_lanes im) {
  return (dd_complex){{re, real_all(0)}, {im, real_all(0)}};
}

LANES_INLINE dd_complex dd_negate(dd_complex a) {
  return (dd_complex){dd_real_negate(a.re), dd_real_negate(a.im)};
}

LANES_INLINE dd_complex dd_conjugate(dd_complex a) {
  return (dd_complex){a.re, dd_real_negate(a.im)};
}

LANES_INLINE dd_complex dd_add(dd_complex a, dd_complex b) {
  return dd_normalize(dd_raw_sum(a, b));
}

LANES_INLINE dd_complex dd_subtract(dd_complex a, dd_complex b) { return dd_add(a, dd_negate(b)); }

LANES_INLINE dd_complex dd_multiply(dd_complex a, dd_complex b) {
  return dd_normalize(dd_raw_product(a, b));
}

LANES_INLINE dd_complex dd_add_product(dd_complex sum, dd_complex a, dd_complex b) {
  return dd_add(sum, dd_raw_product(a, b));
}

LANES_INLINE dd_complex dd_subtract_product(dd_complex sum, dd_complex a, dd_complex b) {
  return dd_subtract(sum, dd_raw_product(a, b));
}

LANES_INLINE dd_complex dd_scale(dd_complex a, real_lanes factor) {
  const dd_real re = two_product(a.re.hi, factor), im = two_product(a.im.hi, factor);
  return dd_normalize(
      (dd_complex){{re.hi, re.lo + a.re.lo * factor}, {im.hi, im.lo + a.im.lo * factor}});
}

// To about 16 digits.
LANES_INLINE real_lanes dd_squared_modulus(dd_complex a) {
  return a.re.hi * a.re.hi + a.im.hi * a.im.hi;
}

// One step of Newton's method from the inverse in doubles, y + y(1 - ay). DD_ERROR does not cover
// it.
LANES_INLINE dd_complex dd_inverse(dd_complex a) {
  const real_lanes scale = 1 / dd_squared_modulus(a);
  const dd_complex y = dd_of(a.re.hi * scale, -a.im.hi * scale);
  return dd_add_product(y, y, dd_subtract_product(dd_of(real_all(1), real_all(0)), a, y));
}

LANES_INLINE dd_complex dd_select(mask_lanes mask, dd_complex yes, dd_complex no) {
  return (dd_complex){
      {real_select(mask, yes.re.hi, no.re.hi), real_select(mask, yes.re.lo, no.re.lo)},
      {real_select(mask, yes.im.hi, no.im.hi), real_select(mask, yes.im.lo, no.im.lo)}};
}

// Drops all but the two leading doubles of each part: a relative error of 2^-105 at most.
LANES_INLINE void dd_lane_set(dd_complex *self, int lane, wide z) {
  self->re.hi[lane] = z.re[0], self->re.lo[lane] = z.re[1];
  self->im.hi[lane] = z.im[0], self->im.lo[lane] = z.im[1];
}

LANES_INLINE wide dd_lane_get(const dd_complex *self, int lane) {
  return (wide){{self->re.hi[lane], self->re.lo[lane]}, {self->im.hi[lane], self->im.lo[lane]}};
}
