// Let d₀, ..., d₄ be the divided differences of x at the nodes u = 0, 0, 1, 1, w: three points, and
// the tangents at the last two. Near singularities the differences nearly obey a recurrence
// d₄ + c₁d₃ + c₂d₂ = 0 that all coordinates share, and least squares finds it. Then
//     Q = 1 + c₁(u - w) + c₂(u - w)(u - 1)
// vanishes near the two nearest singularities, Qx is nearly a polynomial, and interpolating that
// gives
//     x = d₀ + u d₁ + u² d₂ + u²(u - 1) ((1 + c₁(u - w)) d₃ + (u - 1) d₄) / Q,
// a Padé approximant. From two points, the last term is u²(u - 1) d₃ / (1 + c₁(u - 1)), where
// d₃ + c₁d₂ is least. From one, the prediction is along the tangent.
#include "libs/continuation/track/predictor.h"

// The singularities are branch points, where the ratios of differences rise towards their limit. So
// the denominator's coefficients are taken a little larger than they were found.
static const lane_real RISE = 1.05, RISE_FROM_TWO = 1.2;
// Near a single singularity d₂ and d₃ are parallel. This keeps the least squares well posed.
static const lane_real RIDGE = 1e-3;
static const lane_real TINY = sizeof(lane_real) < sizeof(double) ? 1e-18 : 1e-140;

status LANES_NAME(predictor_init)(predictor *out, arena *memory, int size) {
  complex_lanes *room;
  ALLOCATE(memory, room, (2 * REMEMBERED + 4) * size);
  *out = (predictor){.size = size, .expected_tangent = room, .differences = room + size};
  room += 4 * size;
  for (int k = 0; k < REMEMBERED; k++, room += 2 * size) out->history[k] = (jet){room, room + size};
  return STATUS_OK;
}

void LANES_NAME(predictor_forget)(predictor *self, int lane, lane_real s) {
  for (int k = 0; k < REMEMBERED; k++) self->history_s[k][lane] = s + (lane_real)k;
  self->known[lane] = 0;
}

void LANES_NAME(predictor_remember)(predictor *self, mask_lanes lanes, const complex_lanes *x,
                                    const complex_lanes *system, real_lanes s) {
  const int size = self->size;
  const jet latest = self->history[0], before = self->history[1], oldest = self->history[2];
  for (int i = 0; i < size; i++) {
    const complex_lanes point = latest.point[i], tangent = latest.tangent[i],
                        earlier = before.point[i];
    oldest.point[i] = lanes_select(lanes, earlier, oldest.point[i]);
    before.point[i] = lanes_select(lanes, point, earlier);
    before.tangent[i] = lanes_select(lanes, tangent, before.tangent[i]);
    latest.point[i] = lanes_select(lanes, x[i], point);
    latest.tangent[i] =
        lanes_select(lanes, lanes_negate(system[i * (size + 2) + size + 1]), tangent);
  }
  for (int k = REMEMBERED - 1; k >= 0; k--)
    self->history_s[k] = real_select(lanes, k ? self->history_s[k - 1] : s, self->history_s[k]);
  self->known +=
      real_select(lanes & (self->known < (lane_real)REMEMBERED), real_all(1), real_all(0));
}

// Differences that a lane has too few points for are zero.
static void take_differences(predictor *self) {
  const jet latest = self->history[0], before = self->history[1], oldest = self->history[2];
  const mask_lanes has_two = self->known > 1, has_three = self->known > 2;
  const real_lanes unit = self->history_s[1] - self->history_s[0];
  const real_lanes gap = (self->history_s[2] - self->history_s[1]) / unit;
  const real_lanes over_gap = 1 / gap, over_span = 1 / (1 + gap);
  self->unit = real_select(has_two, unit, real_all(1));
  self->over_unit = 1 / self->unit;
  self->oldest = real_select(has_three, 1 + gap, real_all(1));
  const complex_lanes zero = lanes_all(0);
  complex_lanes *out = self->differences;
  for (int i = 0, size = self->size; i < size; i++, out += 3) {
    const complex_lanes chord = lanes_subtract(before.point[i], latest.point[i]);
    const complex_lanes slope = lanes_scale(before.tangent[i], unit);
    const complex_lanes old_chord =
        lanes_scale(lanes_subtract(oldest.point[i], before.point[i]), over_gap);
    const complex_lanes second = lanes_subtract(chord, lanes_scale(latest.tangent[i], unit));
    const complex_lanes old_second = lanes_subtract(slope, chord);
    const complex_lanes oldest_second = lanes_scale(lanes_subtract(old_chord, slope), over_gap);
    const complex_lanes third = lanes_subtract(old_second, second);
    const complex_lanes old_third =
        lanes_scale(lanes_subtract(oldest_second, old_second), over_span);
    out[0] = lanes_select(has_two, second, zero);
    out[1] = lanes_select(has_two, third, zero);
    out[2] =
        lanes_select(has_three, lanes_scale(lanes_subtract(old_third, third), over_span), zero);
  }
}

void LANES_NAME(predictor_fit)(predictor *self) {
  take_differences(self);
  // The inner products of d₂, d₃ and d₄.
  real_lanes g22 = real_all(TINY), g33 = g22, g44 = g22;
  complex_lanes g23 = lanes_all(0), g24 = g23, g34 = g23;
  for (const complex_lanes *d = self->differences; d < self->differences + 3 * self->size; d += 3) {
    g22 += lanes_squared_modulus(d[0]), g33 += lanes_squared_modulus(d[1]);
    g44 += lanes_squared_modulus(d[2]);
    g23 = lanes_add_product(g23, lanes_conjugate(d[0]), d[1]);
    g24 = lanes_add_product(g24, lanes_conjugate(d[0]), d[2]);
    g34 = lanes_add_product(g34, lanes_conjugate(d[1]), d[2]);
  }
  // Take the multiples of d₂ out of d₃ and d₄, and then what is left of d₃ out of d₄.
  const real_lanes over_second = 1 / ((1 + RIDGE) * g22);
  const complex_lanes ratio = lanes_scale(g23, over_second),
                      far_ratio = lanes_scale(g24, over_second);
  const real_lanes third_left = (1 + RIDGE) * g33 - lanes_squared_modulus(g23) * over_second;
  const complex_lanes overlap = lanes_subtract_product(g34, lanes_conjugate(ratio), g24);
  const complex_lanes linear = lanes_scale(overlap, -1 / third_left);
  const real_lanes fourth_left =
      g44 - lanes_squared_modulus(g24) * over_second - lanes_squared_modulus(linear) * third_left;
  const mask_lanes has_three = self->known > 2;
  self->linear = lanes_select(has_three, lanes_scale(linear, real_all(RISE)),
                              lanes_scale(ratio, real_all(-RISE_FROM_TWO)));
  self->quadratic =
      lanes_scale(lanes_add_product(far_ratio, ratio, linear), real_all(-RISE * RISE));
  // The term in d₄ would be the error of a cubic. The denominator removes a part of it, and the
  // best guide to the rest is the geometric mean of |d₄| and what the least squares left of it.
  self->roughness =
      real_select(has_three, real_rough_power(g44 * real_max(fourth_left, real_all(0)), 1),
                  g33 * real_rough_power(g22, -2) / 2);
}

// A function of u, and its derivative.
typedef struct {
  complex_lanes value, slope;
} weight;

LANES_INLINE weight divide(weight top, complex_lanes inverse, complex_lanes bottom_slope) {
  const complex_lanes value = lanes_multiply(top.value, inverse);
  return (weight){value,
                  lanes_multiply(lanes_subtract_product(top.slope, value, bottom_slope), inverse)};
}

void LANES_NAME(predictor_predict)(predictor *self, mask_lanes lanes, complex_lanes *x,
                                   real_lanes s) {
  const real_lanes ahead = s - self->history_s[0], over_unit = self->over_unit,
                   u = ahead * over_unit;
  const real_lanes cubic = u * u * (u - 1), cubic_slope = u * (3 * u - 2);
  const complex_lanes one = lanes_all(1), inverse = lanes_inverse(predictor_denominator(self, u));
  const complex_lanes slope =
      lanes_add(self->linear, lanes_scale(self->quadratic, 2 * u - 1 - self->oldest));
  const complex_lanes lead = lanes_select(self->known > 2, self->linear, lanes_all(0));
  const complex_lanes factor = lanes_add(one, lanes_scale(lead, u - self->oldest));
  weight third =
      divide((weight){lanes_scale(factor, cubic),
                      lanes_add(lanes_scale(factor, cubic_slope), lanes_scale(lead, cubic))},
             inverse, slope);
  weight fourth = divide(
      (weight){lanes_scale(one, cubic * (u - 1)), lanes_scale(one, cubic_slope * (u - 1) + cubic)},
      inverse, slope);
  const jet latest = self->history[0];
  const complex_lanes *d = self->differences;
  for (int i = 0, size = self->size; i < size; i++, d += 3) {
    complex_lanes point = lanes_add(latest.point[i], lanes_scale(latest.tangent[i], ahead));
    point = lanes_add(point, lanes_scale(d[0], u * u));
    point = lanes_add_product(lanes_add_product(point, d[1], third.value), d[2], fourth.value);
    x[i] = lanes_select(lanes, point, x[i]);
    const complex_lanes turn = lanes_add_product(
        lanes_add_product(lanes_scale(d[0], 2 * u), d[1], third.slope), d[2], fourth.slope);
    self->expected_tangent[i] =
        lanes_select(lanes, lanes_add(latest.tangent[i], lanes_scale(turn, over_unit)),
                     self->expected_tangent[i]);
  }
}
