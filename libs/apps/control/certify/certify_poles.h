// Proves laws, and refines them, for the plant and poles exactly as they were typed.
#pragma once

#include "libs/apps/control/law/options.h"
#include "libs/apps/control/law/placement.h"
#include "libs/apps/control/plant/working_plant.h"

// Follows place_by_equations, with the same plant and options. Rounds each law that it can refine
// to options->digits, or for 0 to the nearest doubles. The placement stays complete only if every
// law is refined and, if a proof is wanted, the whole answer is proved.
MUST_USE status certify_poles(placement *self, const working_plant *given,
                              const place_options *options, diagnostic *why);
