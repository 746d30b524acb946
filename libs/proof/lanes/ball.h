// Midpoint-radius arithmetic in lanes, with no change of rounding mode. For *_lanes.c files.
// docs/internals/prover.md derives every constant here.
#pragma once

#include "libs/linalg/lanes/double_double.h"
#include "libs/linalg/lanes/lanes.h"
#include "libs/proof/certificate/instance.h"

// Covers the roundings of a bound that is made of fewer than 2^22 non-negative terms.
#define INFLATION (1 + 0x1p-30)
// Covers every underflow in one operation, and is too large to cause another.
#define UNDERFLOW 0x1p-400

// A disc whose midpoint is the sum of the first `limbs` limbs. Every function takes that number as
// a constant. Overflow leaves `size` or `radius` infinite or NaN in all that depends on it.
typedef struct {
  real_lanes size;  // The sum over k of 2^(50k) times the 1-norm of limb k, rounded.
  real_lanes radius;
  complex_lanes limb[MAX_LIMBS];
} ball;

LANES_INLINE real_lanes real_absolute(real_lanes x) {
  return (real_lanes)((mask_lanes)x & INT64_MAX);
}

LANES_INLINE real_lanes lanes_norm(complex_lanes z) {
  return real_absolute(z.re) + real_absolute(z.im);
}

// The larger, or NaN if either is.
LANES_INLINE real_lanes real_worst(real_lanes one, real_lanes other) {
  return real_select(one >= 0, real_max(one, other), one);
}

LANES_INLINE void ball_measure(ball *self, int limbs) {
  self->size = lanes_norm(self->limb[limbs - 1]);
  UNROLLED
  for (int k = limbs - 2; k >= 0; k--) {
    self->size = lanes_norm(self->limb[k]) + 0x1p50 * self->size;
  }
}

// How far its points are from the sum of its first `kept` limbs.
LANES_INLINE real_lanes ball_spread(const ball *self, int kept, int limbs) {
  real_lanes spread = self->radius;
  UNROLLED
  for (int k = kept; k < limbs; k++) spread += lanes_norm(self->limb[k]);
  return spread * INFLATION;
}

// Each level but the last hands its rounding error on to the next.
LANES_INLINE void limbs_add(real_lanes *sum, int level, real_lanes term, int limbs) {
  UNROLLED
  for (int k = level; k < limbs - 1; k++) {
    const dd_real exact = two_sum(sum[k], term);
    sum[k] = exact.hi, term = exact.lo;
  }
  sum[limbs - 1] += term;
}

LANES_INLINE void limbs_add_product(real_lanes *sum, int level, real_lanes one, real_lanes other,
                                    int limbs) {
  if (level == limbs - 1) {
    sum[level] += one * other;
    return;
  }
  const dd_real exact = two_product(one, other);
  limbs_add(sum, level, exact.hi, limbs);
  limbs_add(sum, level + 1, exact.lo, limbs);
}

// Moves weight to the first limbs, and keeps the sum exactly.
LANES_INLINE void limbs_normalize(real_lanes *sum, int limbs) {
  UNROLLED
  for (int step = 0; step < 2 * limbs - 3; step++) {
    const int k = (limbs + step) % 2;
    const dd_real exact = two_sum(sum[k], sum[k + 1]);
    sum[k] = exact.hi, sum[k + 1] = exact.lo;
  }
}

// The same disc. Where the first limbs of a sum have cancelled, one normalization is not enough.
LANES_INLINE ball ball_tidy(ball self) {
  real_lanes re[MAX_LIMBS], im[MAX_LIMBS];
  UNROLLED
  for (int k = 0; k < MAX_LIMBS; k++) re[k] = self.limb[k].re, im[k] = self.limb[k].im;
  limbs_normalize(re, MAX_LIMBS);
  limbs_normalize(im, MAX_LIMBS);
  UNROLLED
  for (int k = 0; k < MAX_LIMBS; k++) self.limb[k] = (complex_lanes){re[k], im[k]};
  ball_measure(&self, MAX_LIMBS);
  return self;
}

// Encloses a + bc, or a - bc.
LANES_INLINE ball ball_add_product(const ball *a, const ball *b, const ball *c, bool subtracts,
                                   int limbs) {
  real_lanes re[MAX_LIMBS], im[MAX_LIMBS];
  UNROLLED
  for (int k = 0; k < limbs; k++) re[k] = a->limb[k].re, im[k] = a->limb[k].im;
  UNROLLED
  for (int i = 0; i < limbs; i++) {
    const complex_lanes left = subtracts ? lanes_negate(b->limb[i]) : b->limb[i];
    UNROLLED
    for (int j = 0; i + j < limbs; j++) {
      limbs_add_product(re, i + j, left.re, c->limb[j].re, limbs);
      limbs_add_product(re, i + j, -left.im, c->limb[j].im, limbs);
      limbs_add_product(im, i + j, left.re, c->limb[j].im, limbs);
      limbs_add_product(im, i + j, left.im, c->limb[j].re, limbs);
    }
  }
  limbs_normalize(re, limbs);
  limbs_normalize(im, limbs);
  ball out = {0};
  UNROLLED
  for (int k = 0; k < limbs; k++) out.limb[k] = (complex_lanes){re[k], im[k]};
  ball_measure(&out, limbs);
  const double rounding = limbs == 1 ? 0x1p-51 : limbs == 2 ? 0x1p-98 : 0x1p-148;
  out.radius = (a->radius + (b->size * c->radius + b->radius * (c->size + c->radius) +
                             rounding * (a->size + b->size * c->size))) *
                   INFLATION +
               UNDERFLOW;
  return out;
}

// a + Σ bc, in one or two limbs. Each term is given to ball_sum_bound and to ball_sum_add. In two
// limbs, all the bounds must come before ball_sum_begin.
typedef struct {
  real_lanes magnitude, radius, cross_radius;
  real_lanes offset;  // In two limbs `high` starts from this, so that its changes are exact.
  complex_lanes high, low;
} ball_sum;

LANES_INLINE ball_sum ball_sum_of(const ball *a) {
  return (ball_sum){.magnitude = a->size, .radius = a->radius};
}

LANES_INLINE void ball_sum_bound(ball_sum *self, const ball *b, const ball *c) {
  self->magnitude += b->size * c->size;
  self->radius += b->size * c->radius;
  self->cross_radius += b->radius * (c->size + c->radius);
}

LANES_INLINE void ball_sum_begin(ball_sum *self, const ball *a, int limbs) {
  self->high = a->limb[0];
  if (limbs == 1) return;
  self->magnitude += UNDERFLOW;
  self->offset = 4 * self->magnitude;
  self->high = (complex_lanes){self->offset + a->limb[0].re, self->offset + a->limb[0].im};
  self->low = (complex_lanes){(a->limb[0].re - (self->high.re - self->offset)) + a->limb[1].re,
                              (a->limb[0].im - (self->high.im - self->offset)) + a->limb[1].im};
}

// Adds (x + x_low)(y + y_low), but for x_low y_low. What `high` does not take goes to `low`.
LANES_INLINE void offset_add_product(real_lanes *high, real_lanes *low, real_lanes x,
                                     real_lanes x_low, real_lanes y, real_lanes y_low) {
#if defined(LANES_AVX2) || defined(LANES_AVX512)
  const real_lanes sum = real_fused(x, y, *high), rest = real_fused(x, y, *high - sum);
#else
  const dd_real product = two_product(x, y);
  const real_lanes sum = *high + product.hi, rest = (product.hi + (*high - sum)) + product.lo;
#endif
  *high = sum;
  *low += rest + x * y_low + x_low * y;
}

LANES_INLINE void ball_sum_add(ball_sum *self, const ball *b, const ball *c, int limbs) {
  const complex_lanes x = b->limb[0], x_low = b->limb[1], y = c->limb[0], y_low = c->limb[1];
  if (limbs == 1) {
    self->high.re += x.re * y.re, self->low.re -= x.im * y.im;
    self->high.im += x.re * y.im, self->low.im += x.im * y.re;
    return;
  }
  offset_add_product(&self->high.re, &self->low.re, x.re, x_low.re, y.re, y_low.re);
  offset_add_product(&self->high.im, &self->low.im, x.re, x_low.re, y.im, y_low.im);
  offset_add_product(&self->high.re, &self->low.re, -x.im, -x_low.im, y.im, y_low.im);
  offset_add_product(&self->high.im, &self->low.im, x.im, x_low.im, y.re, y_low.re);
}

LANES_INLINE ball ball_sum_end(const ball_sum *self, int terms, int limbs) {
  ball out = {.limb = {lanes_add(self->high, self->low)}};
  if (limbs == 2) {
    const dd_real re = two_sum(self->high.re - self->offset, self->low.re);
    const dd_real im = two_sum(self->high.im - self->offset, self->low.im);
    out.limb[0] = (complex_lanes){re.hi, im.hi}, out.limb[1] = (complex_lanes){re.lo, im.lo};
  }
  ball_measure(&out, limbs);
  const double rounding = limbs == 1 ? (terms + 3) * 0x1p-53 : (terms + 1) * (terms + 1) * 0x1p-100;
  out.radius =
      (self->radius + self->cross_radius + rounding * self->magnitude) * INFLATION + UNDERFLOW;
  return out;
}

// For any y, if |1 - ay| ≤ q < 1 then |1/a - y| ≤ |y| q/(1-q). Newton's method gives y.
LANES_INLINE ball ball_inverse(const ball *a, int limbs) {
  const ball one = {.size = real_all(1), .limb = {lanes_all(1)}};
  ball y = {.limb = {lanes_inverse(a->limb[0])}};
  ball_measure(&y, limbs);
  ball defect = ball_add_product(&one, a, &y, true, limbs);
  for (int k = 1; k < limbs; k++) {
    y = ball_add_product(&y, &y, &defect, false, limbs);
    y.radius = real_all(0);
    defect = ball_add_product(&one, a, &y, true, limbs);
  }
  const real_lanes q = ball_spread(&defect, 0, limbs);
  y.radius = real_select(q <= 0.5, y.size * q / (1 - q) * INFLATION + UNDERFLOW, real_all(NAN));
  return y;
}

// Makes a program's next test 0 or 1. Unless `*choices` is NULL, it is noted there, or else, if the
// program `replays`, it falls as noted there.
LANES_INLINE real_lanes settle_test(mask_lanes test, mask_lanes **choices, bool replays) {
  if (*choices && replays) test = **choices;
  if (*choices) *(*choices)++ = test;
  return real_select(test, real_all(1), real_all(0));
}

// These two leave `size` and the limbs that are not kept to ball_shorten.
LANES_INLINE void ball_lane_set(ball *self, int lane, const limb_ball *from) {
  UNROLLED
  for (int k = 0; k < MAX_LIMBS; k++) {
    self->limb[k].re[lane] = from->re[k], self->limb[k].im[lane] = from->im[k];
  }
  self->radius[lane] = from->radius;
}

LANES_INLINE ball ball_all(const limb_ball *from) {
  ball out = {.radius = real_all(from->radius)};
  UNROLLED
  for (int k = 0; k < MAX_LIMBS; k++) {
    out.limb[k] = lanes_all(scalar_of(from->re[k], from->im[k]));
  }
  return out;
}

// A ball of fewer limbs that holds it.
LANES_INLINE ball ball_shorten(ball self, int limbs) {
  self.radius = ball_spread(&self, limbs, MAX_LIMBS);
  for (int k = limbs; k < MAX_LIMBS; k++) self.limb[k] = lanes_all(0);
  ball_measure(&self, MAX_LIMBS);
  return self;
}

// Its radius is NaN if anything has overflowed.
LANES_INLINE limb_ball ball_lane_get(const ball *self, int lane) {
  limb_ball out = {.radius = self->size[lane] < INFINITY ? self->radius[lane] : NAN};
  UNROLLED
  for (int k = 0; k < MAX_LIMBS; k++) {
    out.re[k] = self->limb[k].re[lane], out.im[k] = self->limb[k].im[lane];
  }
  return out;
}
