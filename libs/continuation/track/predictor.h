// Each lane's last three points, a rational curve through them, and how far that may be trusted.
// For the tracker alone.
#pragma once

#include "libs/continuation/track/homotopy.h"

enum { REMEMBERED = 3 };

typedef struct {
  int size;
  jet history[REMEMBERED];  // The latest point first.
  real_lanes history_s[REMEMBERED];
  real_lanes known;                 // How many of them a lane has.
  complex_lanes *expected_tangent;  // At the point last predicted.

  // The curve, as predictor_fit left it. In its parameter u the points are at 0, 1 and `oldest`.
  real_lanes unit, over_unit, oldest;
  complex_lanes *differences;       // d₂, d₃ and d₄ of each unknown.
  complex_lanes linear, quadratic;  // In its denominator.
  real_lanes roughness;             // About the first difference that it gets wrong.
} predictor;

MUST_USE status LANES_NAME(predictor_init)(predictor *out, arena *memory, int size);

// Readies a lane for a path that starts at s.
void LANES_NAME(predictor_forget)(predictor *self, int lane, lane_real s);

// Adds x to the history of the masked lanes, with the tangent that solve_system left in `system`.
void LANES_NAME(predictor_remember)(predictor *self, mask_lanes lanes, const complex_lanes *x,
                                    const complex_lanes *system, real_lanes s);

// Call this once the history has changed, before any of the rest.
void LANES_NAME(predictor_fit)(predictor *self);

LANES_INLINE complex_lanes predictor_denominator(const predictor *self, real_lanes u) {
  const complex_lanes inner = lanes_add(self->linear, lanes_scale(self->quadratic, u - 1));
  return lanes_add(lanes_all(1), lanes_scale(inner, u - self->oldest));
}

// The likely error of a prediction that is `step` past the latest point, from two points or more.
LANES_INLINE real_lanes predictor_forecast(const predictor *self, real_lanes step) {
  const real_lanes u = -step * self->over_unit, nodes = u * (u - 1);
  return self->roughness * nodes * nodes *
         real_rough_power(lanes_squared_modulus(predictor_denominator(self, u)), -2);
}

// Sets x in the masked lanes.
void LANES_NAME(predictor_predict)(predictor *self, mask_lanes lanes, complex_lanes *x,
                                   real_lanes s);
