// Pole placement for any plant and order, by solving the pole equations.
#pragma once

#include "libs/apps/control/law/options.h"
#include "libs/apps/control/law/placement.h"
#include "libs/apps/control/plant/working_plant.h"

enum { MAX_LAWS = 250000 };

// `original` has from 1 to n + q poles. Refuses a plant with
// finitely many laws, but more than MAX_LAWS. The caller clears `out` whatever the status.
MUST_USE status place_by_equations(placement *out, const working_plant *original,
                                   const place_options *options, diagnostic *why);
