// Cuts the states that no feedback moves out of a realization.
#pragma once

#include "libs/apps/control/plant/plant.h"

// `self` has A, B, C and D, and is not yet finished. If it has fixed modes, the first three are
// replaced, in doubles, and `is_cut` is set. Otherwise nothing changes.
MUST_USE status plant_cut_fixed_modes(plant *self, bool *is_cut, arena *memory);
