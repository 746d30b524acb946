// Chooses units for a plant's states, inputs and outputs in which its entries are of like size.
#pragma once

#include <math.h>

#include "libs/apps/control/plant/plant.h"
#include "libs/linalg/wide/wide.h"

// Entry (i, j) of a part is to be multiplied by 2^(of column j - of row i).
typedef struct {
  int *states, *inputs, *outputs;
  double rate;  // The size of the fastest pole, open-loop or wanted, and so of B's and C's entries.
} plant_units;

MUST_USE status plant_units_init(plant_units *out, arena *memory, const plant *given);

int plant_units_exponent(const plant_units *self, plant_part part, int row, int column);

// Clears the doubles of [A B; C 0] that are rounding errors beside both their row and their column,
// in copies. The words stay.
MUST_USE status plant_clear_rounding_errors(plant *self, arena *memory);

// One of A, B, C and D, in those units and 62 digits.
MUST_USE status plant_read_wide(wide_matrix *out, arena *memory, const plant *given,
                                plant_part part, const plant_units *units);

// Sets A, B or C from one that is in those units, whose states stay as they are.
MUST_USE status plant_type_wide(plant *out, arena *memory, plant_part part, wide_matrix source,
                                const plant_units *units);

// The response fixes only the product of an integrator's two units. A compensator is to be written
// with L and G of like size, so where L's units would be 2^excess times G's, and that is far, this
// many powers of two go from the one to the other.
static inline double integrator_skew(double excess) {
  return fabs(excess) > 10 ? round(excess / 2) : 0;
}
