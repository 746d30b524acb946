// The fewest states that give a plant's response, by Loewner's matrices (Mayo and Antoulas, 2007).
// Coefficients that were rounded have no exact common factors, so this works to a tolerance.
#pragma once

#include "libs/apps/control/plant/real_plant.h"

typedef struct {
  // Sets the outputs × inputs values of a strictly proper real function.
  void (*respond)(const void *context, matrix values, scalar z);
  const void *context;
  int outputs, inputs;
  matrix poles;    // A column with every pole, at least as often as it repeats in any entry.
  double cluster;  // Poles within this share of their modulus count as copies of one.
} sampled_response;

// Sets A, B and C, with from `least` to `most` states, as few as can be, if any such plant matches
// the response beside every pole. Otherwise `is_found` is false.
MUST_USE status loewner_realize(real_plant *out, bool *is_found, arena *memory,
                                const sampled_response *response, int least, int most);
