// Plants of few states that give a sampled response, by Loewner's matrices (Mayo and Antoulas,
// 2007).
#pragma once

#include "libs/apps/control/plant/real_plant.h"

// Of a strictly proper real function, in the upper half-plane. Each stands for its conjugate too.
typedef struct {
  scalar *points;
  matrix values;  // The first of `count`.
  int count;
} response_samples;

// The pencil [OAR OB; CR 0] and OR, for the real and imaginary parts of O's rows and R's columns.
typedef struct {
  real_matrix plain, shifted, entrance, exit;
  real_decomposition parts;  // Of `plain`. Its values show how much each further state adds.
} loewner_pencil;

// No point is on both sides.
MUST_USE status loewner_init(loewner_pencil *out, arena *memory, const response_samples sides[2]);

// Sets A, B and C, with so many states. The value of that number must not be zero.
MUST_USE status loewner_project(real_plant *out, arena *memory, const loewner_pencil *self,
                                int states);
