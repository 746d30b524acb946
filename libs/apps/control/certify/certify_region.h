// Proves that a closed loop's poles lie in a region, for the plant and the law exactly as typed.
#pragma once

#include "libs/apps/control/law/options.h"
#include "libs/apps/control/law/placement.h"
#include "libs/apps/control/plant/plant.h"

// Follows stabilize, with the same options, and a plant that has no E. The
// placement stays complete only if every law is proved.
MUST_USE status certify_region(placement *self, const plant *given, const place_options *options,
                               diagnostic *why);
