// Follows a path in Arb, to a simple solution however ill-conditioned, or to a given depth.
#pragma once

#include "libs/proof/arb/machine.h"
#include "libs/proof/certificate/rung.h"

MUST_USE status long_path_serve(long_path *path, parameter_cache *exact, arena *memory);
