// What establishes that no law puts a plant's poles in a region.
#pragma once

#include "libs/apps/control/law/placement.h"
#include "libs/apps/control/plant/reduced_plant.h"

// Whether a fixed mode lies outside the region, which rules out every order. The reason is noted.
bool fixed_mode_forbids(placement *out, const reduced_plant *reduced, pole_region region,
                        time_domain time);

// Whether CB = 0 fixes the sum of the poles where no static law can serve. `out`, for the reason,
// may be NULL.
bool trace_forbids(placement *out, const reduced_plant *reduced, pole_region region,
                   time_domain time);
