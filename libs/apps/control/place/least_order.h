// The least order at which a real law is found to place the wanted poles.
#pragma once

#include "libs/apps/control/law/options.h"
#include "libs/apps/control/law/placement.h"
#include "libs/apps/control/plant/working_plant.h"

// Each state of a compensator brings a pole. Those that the list does not have are chosen, and
// out->poles then holds them all. The caller clears `out` whatever the status.
MUST_USE status place_at_least_order(placement *out, const working_plant *working,
                                     const place_options *options, diagnostic *why);
