// Takes E out of a plant.
#pragma once

#include "libs/apps/control/plant/plant.h"

// (E⁻¹A, E⁻¹B, C, D), which shares the rest of `given`. It is exact, or else marked `is_nearby`.
MUST_USE status plant_init_standard(plant *out, arena *memory, const plant *given, diagnostic *why);
