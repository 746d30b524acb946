// Tells the user what a plant's structure is, and finds the wanted poles that are fixed modes.
#pragma once

#include "libs/apps/control/law/placement.h"
#include "libs/apps/control/plant/reduced_plant.h"
#include "libs/apps/control/plant/working_plant.h"

// Writes a mode of a plant that has that origin, as a z or an s.
void mode_write(text *out, scalar mode, int origin);

// Why a fixed mode of this plant is one, as in "the mode at 1 is ...".
const char *mode_kind_name(mode_kind kind, const plant *given);

// Notes the modes that no feedback moves, and perhaps the inputs and outputs that add nothing.
void describe_structure(placement *out, const working_plant *given, bool names_channels);

// Notes what else is so to within rounding, and returns whether anything is. The plant may have
// integrators. The notes say that such modes are set aside if they `are_left`.
bool describe_rounded_structure(placement *out, const working_plant *given,
                                const reduced_plant *reduced, bool are_left);

// The wanted poles that are neither fixed modes nor hard ones, as a column. `reduced` may be NULL.
MUST_USE status find_movable_poles(wide_matrix *out, arena *memory, const working_plant *working,
                                   const reduced_plant *reduced);

// Whether the poles are too many, or have a sum that CB = 0 forbids. It is no proof.
bool structure_seems_to_forbid(const reduced_plant *reduced, wide_matrix movable);
