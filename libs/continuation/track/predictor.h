// Each lane's last two points, and the next one extrapolated from them. For track_lanes.c alone.
#pragma once

#include "libs/continuation/track/homotopy.h"

typedef struct {
  int size;
  jet history[2];  // The latest point first.
  real_lanes history_s[2];
  real_lanes known;                 // How many of them a lane has.
  complex_lanes *expected_tangent;  // At the point last predicted.
} predictor;

MUST_USE status LANES_NAME(predictor_init)(predictor *out, arena *memory, int size);

// Readies a lane for a path that starts at s.
void LANES_NAME(predictor_forget)(predictor *self, int lane, lane_real s);

// Adds x to the history of the masked lanes, with the tangent that solve_system left in `system`.
void LANES_NAME(predictor_remember)(predictor *self, mask_lanes lanes, const complex_lanes *x,
                                    const complex_lanes *system, real_lanes s);

// Sets x in the masked lanes. `scratch` has room for as many numbers.
void LANES_NAME(predictor_predict)(predictor *self, mask_lanes lanes, complex_lanes *x,
                                   real_lanes s, complex_lanes *scratch);
