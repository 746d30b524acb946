// Real laws that put every pole in a region. docs/internals/control.md has the method.
#pragma once

#include "libs/apps/control/law/options.h"
#include "libs/apps/control/law/placement.h"
#include "libs/apps/control/plant/working_plant.h"

// At options->order, or for ORDER_AUTO at the least order at which one is found. The plant has no
// wanted poles, and is shifted if time is discrete. The caller clears `out` whatever the status.
MUST_USE status stabilize(placement *out, const working_plant *given, const place_options *options);
