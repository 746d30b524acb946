// A plant as the searches take it: with its exact structure, and in coordinates in which doubles
// keep its digits. Its laws are those of the plant that it comes from, but for the shift.
#pragma once

#include "libs/apps/control/plant/structure.h"

typedef struct {
  const plant *exact;  // What it comes from, and what has the last word on stability.
  const plant_structure *structure;
  plant whole, movable;      // Both have the wanted poles.
  matrix modes[MODE_KINDS];  // The fixed ones, as columns, shifted too.
} working_plant;

// Keeps `exact`, which has no E, and its `structure`. With an `origin` of 1, A and the poles are
// shifted, exactly.
MUST_USE status working_plant_init(working_plant *out, arena *memory, const plant *exact,
                                   const plant_structure *structure, int origin);

// Gives it other wanted poles, a column that is not yet shifted.
MUST_USE status working_plant_set_poles(working_plant *self, arena *memory,
                                        const typed_matrix *poles);
