// The part of a plant that feedback can move: balanced, controllable and observable, in 62 digits.
#pragma once

#include "libs/apps/control/plant/units.h"
#include "libs/linalg/wide/wide_algebra.h"

typedef struct {
  int states;
  plant_units units;
  // The dual plant (Aᵀ, Cᵀ, Bᵀ). Its first matrix is block Hessenberg.
  wide_matrix dynamics, entrance, exit;
  wide_matrix feedthrough;  // D.
  // Columns of eigenvalues: those that are left, and those that no feedback moves.
  matrix open_poles, uncontrollable, unobservable;
  // Whether each adds something to those before it.
  bool *input_counts, *output_counts;
  // Whether one that does not count adds something through D. It moves no pole, but may make a loop
  // well-posed.
  bool feedthrough_adds;
  bool has_fixed_trace;  // CB = 0.
  double trace;
} reduced_plant;

MUST_USE status reduced_plant_init(reduced_plant *out, arena *memory, const plant *given);

// The same plant with errors of the size that rounding a rotated plant to doubles would leave.
MUST_USE status reduced_plant_init_jittered(reduced_plant *out, arena *memory,
                                            const reduced_plant *source, rng *random);

// C(zI - A)⁻¹B, and `states` numbers whose product is det(zI - A).
MUST_USE status reduced_plant_respond(wide_matrix *response, wide *factors, arena *memory,
                                      const reduced_plant *self, scalar z);
