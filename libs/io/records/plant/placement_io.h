// The `feedback` and `summary` records.
#pragma once

#include "libs/apps/control/law/options.h"
#include "libs/apps/control/law/placement.h"
#include "libs/apps/control/plant/plant.h"

void feedback_write(text *out, const placement *self, size_t index, const place_options *options);
void placement_write_summary(text *out, const placement *self, const plant *given,
                             const place_options *options);
