// Real laws that put every pole in a region. docs/internals/control.md has the method.
#pragma once

#include "libs/apps/control/law/options.h"
#include "libs/apps/control/law/placement.h"
#include "libs/apps/control/plant/plant.h"

// At options->order, or for ORDER_AUTO at the least order at which one is found. The plant's poles
// are ignored. The caller clears `out` whatever the status.
MUST_USE status stabilize(placement *out, const plant *given, const place_options *options);
