// "The closed loop has these k poles" as k equations in the gains.
//
// With G the plant's response and F₀ = F(I - DF)⁻¹, the closed loop's characteristic polynomial is
// χ(z) = det(zI - A) det(I - G(z)F₀). Being monic, it is fixed by its values at n nodes. The poles
// s_1..s_k, repeated or not, are its roots when the divided differences χ[s_1..s_i] vanish, and
// each of those is linear in the n determinants.
#pragma once

#include "libs/apps/control/plant/reduced_plant.h"

// Here F is m × p, in units in which G is about 1: the user's, scaled, and transposed if it has
// more independent outputs than inputs.
typedef struct {
  int m, p, nodes, count;
  bool is_transposed;
  scalar *points;          // The nodes.
  wide_matrix *responses;  // G at each node, and then zero, its value at infinity.
  wide_matrix feedthrough;
  wide_matrix weights;  // Equation i is Σ_j weights(j, i) det(I - responses[j] F₀) = 0.
  matrix rounded_responses, rounded_feedthrough, rounded_weights;
  double *units;  // An entry of F times this is the user's.
  // An F that uses only the independent inputs and outputs is `inputs` · F' · `outputs`.
  wide_matrix inputs, outputs;
} pole_equations;

// Where the user's F keeps the entry that has this index in the equations' F.
static inline size_t user_index(const pole_equations *self, int index) {
  return (size_t)(self->is_transposed ? index % self->m * self->p + index / self->m : index);
}

// `exact` is a column of from 1 to reduced->states poles.
MUST_USE status pole_equations_init(pole_equations *out, arena *memory,
                                    const reduced_plant *reduced, wide_matrix exact);
