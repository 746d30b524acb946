// What exact arithmetic says of a plant before any law is sought. No tolerance decides any of it.
#pragma once

#include "libs/apps/control/plant/plant.h"
#include "libs/linalg/exact/gaussian.h"

typedef enum { MODE_UNCONTROLLABLE, MODE_UNOBSERVABLE, MODE_KINDS } mode_kind;

// Where the numbers grow too long to find a structure, it says only what is true of every plant.
typedef struct {
  plant movable;                   // The controllable and observable part. It may have no states.
  typed_matrix fixed[MODE_KINDS];  // Square. Their eigenvalues are poles under every law.
  // Whether each adds something, in the movable part, to those before it.
  bool *input_counts, *output_counts;
  // Whether one that does not count adds something through D. It moves no pole, but may make a loop
  // well-posed.
  bool feedthrough_adds;
  bool has_fixed_trace;  // CB = 0 in the movable part.
} plant_structure;

// `given` has no E, and its matrices are shared.
MUST_USE status plant_structure_init(plant_structure *out, arena *memory, const plant *given);

// Leaves the controllable and observable part, and sets `fixed` to the blocks that it cuts off.
MUST_USE status plant_cut_fixed_modes(plant *self, typed_matrix fixed[MODE_KINDS], arena *memory);

// The fixed modes of one kind, less `origin`, as a column.
MUST_USE status plant_structure_modes(matrix *out, arena *memory, const plant_structure *self,
                                      mode_kind kind, int origin);

// Adds to `sum` the trace of the movable part's A.
MUST_USE status plant_structure_trace(gaussian *sum, const plant_structure *self);
