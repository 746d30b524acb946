// What a plant's structure says before any law is sought.
#pragma once

#include "libs/apps/control/law/placement.h"
#include "libs/apps/control/plant/reduced_plant.h"

// Notes the modes that no feedback moves, and the inputs and outputs that add nothing.
void structure_describe(placement *out, const plant *given, const reduced_plant *reduced);

// The wanted poles that are not such modes, as a column.
MUST_USE status structure_movable_poles(wide_matrix *out, arena *memory, const plant *given,
                                        const reduced_plant *reduced);

// Whether the structure rules those poles out. If so, the reason is noted.
bool structure_forbids(placement *out, const reduced_plant *reduced, wide_matrix movable);
