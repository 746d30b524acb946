// Chooses units for a plant's states, inputs and outputs in which its entries are of like size.
#pragma once

#include "libs/apps/control/plant/plant.h"

// Entry (i, j) of a part is to be multiplied by 2^(of column j - of row i).
typedef struct {
  int *states, *inputs, *outputs;
  double rate;  // The size of the fastest pole, open-loop or wanted, and so of B's and C's entries.
} plant_units;

MUST_USE status plant_units_init(plant_units *out, arena *memory, const plant *given);

int plant_units_exponent(const plant_units *self, plant_part part, int row, int column);
