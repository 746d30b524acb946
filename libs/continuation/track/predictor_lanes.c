#include "libs/continuation/track/predictor.h"

static const lane_real RISING_RATIO = 1.2;

status LANES_NAME(predictor_init)(predictor *out, arena *memory, int size) {
  complex_lanes *room;
  ALLOCATE(memory, room, 5 * size);
  *out = (predictor){.size = size,
                     .history = {{room, room + size}, {room + 2 * size, room + 3 * size}},
                     .expected_tangent = room + 4 * size};
  return STATUS_OK;
}

void LANES_NAME(predictor_forget)(predictor *self, int lane, lane_real s) {
  self->history_s[0][lane] = s;
  self->history_s[1][lane] = s + 1;
  self->known[lane] = 0;
}

void LANES_NAME(predictor_remember)(predictor *self, mask_lanes lanes, const complex_lanes *x,
                                    const complex_lanes *system, real_lanes s) {
  const int size = self->size;
  const jet latest = self->history[0], before = self->history[1];
  for (int i = 0; i < size; i++) {
    before.point[i] = lanes_select(lanes, latest.point[i], before.point[i]);
    before.tangent[i] = lanes_select(lanes, latest.tangent[i], before.tangent[i]);
    latest.point[i] = lanes_select(lanes, x[i], latest.point[i]);
    latest.tangent[i] =
        lanes_select(lanes, lanes_negate(system[i * (size + 2) + size + 1]), latest.tangent[i]);
  }
  self->history_s[1] = real_select(lanes, self->history_s[0], self->history_s[1]);
  self->history_s[0] = real_select(lanes, s, self->history_s[0]);
  self->known += real_select(lanes & (self->known < 2), real_all(1), real_all(0));
}

// With a = s - s₀, b = s - s₁, and the divided differences d₂ and d₃ at s₀, s₀, s₁, s₁, the cubic
// through both points and tangents is x₀ + a x₀' + a² d₂ + a² b d₃. Near a singularity the
// differences grow geometrically, with a ratio ρ that all coordinates share, and summing that
// series divides the last term by 1 - ρb: a Padé approximant. The singularity is a branch point,
// where the ratios rise towards their limit, so ρ is taken a little larger than d₃/d₂. From one
// point, the prediction is along the tangent.
void LANES_NAME(predictor_predict)(predictor *self, mask_lanes lanes, complex_lanes *x,
                                   real_lanes s, complex_lanes *scratch) {
  const jet latest = self->history[0], before = self->history[1];
  const mask_lanes has_two = self->known > 1;
  const real_lanes a = s - self->history_s[0], b = s - self->history_s[1];
  const real_lanes inverse = 1 / (self->history_s[0] - self->history_s[1]);
  const complex_lanes zero = lanes_all(0);
  complex_lanes overlap = zero, *thirds = scratch;
  real_lanes norm = real_all(sizeof(lane_real) < sizeof(double) ? 1e-20 : 1e-200);
  for (int i = 0; i < self->size; i++) {
    const complex_lanes chord =
        lanes_scale(lanes_subtract(latest.point[i], before.point[i]), inverse);
    const complex_lanes second =
        lanes_select(has_two, lanes_scale(lanes_subtract(latest.tangent[i], chord), inverse), zero);
    const complex_lanes earlier = lanes_scale(lanes_subtract(chord, before.tangent[i]), inverse);
    thirds[i] = lanes_select(has_two, lanes_scale(lanes_subtract(second, earlier), inverse), zero);
    overlap = lanes_add_product(overlap, lanes_conjugate(second), thirds[i]);
    norm += lanes_squared_modulus(second);
    const complex_lanes bend = lanes_scale(second, a),
                        mean_slope = lanes_add(latest.tangent[i], bend);
    x[i] = lanes_select(lanes, lanes_add(latest.point[i], lanes_scale(mean_slope, a)), x[i]);
    self->expected_tangent[i] =
        lanes_select(lanes, lanes_add(mean_slope, bend), self->expected_tangent[i]);
  }
  const complex_lanes gain =
      lanes_inverse(lanes_subtract(lanes_all(1), lanes_scale(overlap, RISING_RATIO * b / norm)));
  const complex_lanes on_point = lanes_scale(gain, a * a * b);
  const complex_lanes on_tangent =
      lanes_add(lanes_scale(gain, 2 * a * b), lanes_scale(lanes_multiply(gain, gain), a * a));
  for (int i = 0; i < self->size; i++) {
    x[i] = lanes_select(lanes, lanes_add_product(x[i], thirds[i], on_point), x[i]);
    self->expected_tangent[i] =
        lanes_select(lanes, lanes_add_product(self->expected_tangent[i], thirds[i], on_tangent),
                     self->expected_tangent[i]);
  }
}
