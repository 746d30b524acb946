// A plant from its transfer function.
#pragma once

#include "libs/apps/control/plant/plant.h"

// Each polynomial is one row or one column of real coefficients, highest power first.
typedef struct {
  int output, input;  // From 0.
  typed_matrix numerator, denominator;
} transfer_entry;

// An entry that is not listed is zero, and none is listed twice.
typedef struct {
  const transfer_entry *entries;
  int count, outputs, inputs;
} transfer_function;

// Sets A, B, C and D to a minimal realization; plant_finish comes next. It is exact, unless the
// entries share poles in a way that only rounded arithmetic shows, as `is_nearby` then says.
// `culprit` receives the index of the entry at fault.
MUST_USE status plant_realize(plant *out, arena *memory, transfer_function given, int *culprit,
                              diagnostic *why);
