// Pole placement where the whole state is measured, or where an observer is wanted. It reaches
// plants of hundreds of states.
#pragma once

#include "libs/apps/control/law/options.h"
#include "libs/apps/control/law/placement.h"
#include "libs/apps/control/plant/units.h"
#include "libs/apps/control/plant/working_plant.h"

// Beyond this the pole equations are slow, and their laws of least gain are seldom accurate.
enum { MOST_STATES_FOR_EQUATIONS = 12 };

// For a plant to which eigenvectors_apply. Adds one real law to `out`, which is empty: one of small
// gain if it `tries_small_gain` and that is accurate, or else the least sensitive. If it adds none,
// nothing is ruled out.
MUST_USE status place_by_eigenvectors(placement *out, const working_plant *working,
                                      const plant_units *units, const place_options *options,
                                      bool tries_small_gain);
