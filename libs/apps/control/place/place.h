// Pole placement where the whole state is measured, or where an observer is wanted.
#pragma once

#include "libs/apps/control/law/options.h"
#include "libs/apps/control/law/placement.h"
#include "libs/apps/control/plant/plant.h"

// As place_by_equations, to which it leaves any other plant. By choosing eigenvectors it also
// reaches plants of hundreds of states, and falls back on the least sensitive law where small gain
// is inaccurate.
MUST_USE status place_poles(placement *out, const plant *given, const place_options *options,
                            diagnostic *why);

// Refuses a plant with more inputs and outputs than a Schubert problem may have.
MUST_USE status plant_check_size(const plant *given, int order, diagnostic *why);
