// Proves that no law, real or complex, places the listed poles of the plant as typed.
#pragma once

#include "libs/apps/control/law/options.h"
#include "libs/apps/control/law/placement.h"
#include "libs/apps/control/plant/structure.h"

// Follows a search that found no law. The answer becomes LAWS_NONE, with the reason noted, or if
// there is no proof LAWS_UNKNOWN. `given` is the plant that was searched, before its shift, and
// `structure` is that of the plant as typed, or NULL if there is none.
MUST_USE status rule_out_poles(placement *self, const plant *given,
                               const plant_structure *structure, const place_options *options);
