// Changes a plant's states where, in the given ones, doubles would lose its poles.
#pragma once

#include "libs/apps/control/plant/plant.h"

// Such a plant is the companion form of a polynomial whose roots crowd together. It is taken near
// to Schur's form, in 62 digits, so that the poles stand on the diagonal. Any other is left alone.
MUST_USE status plant_improve_coordinates(plant *self, arena *memory);
