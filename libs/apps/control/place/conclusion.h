// The last step of every method of placing poles.
#pragma once

#include "libs/apps/control/law/options.h"
#include "libs/apps/control/law/placement.h"
#include "libs/apps/control/plant/working_plant.h"

// Sorts and counts the laws, gives them the sign that was asked for, and passes the verdict.
MUST_USE status placement_conclude(placement *out, const working_plant *given,
                                   const place_options *options);
