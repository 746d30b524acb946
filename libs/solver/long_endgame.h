// Follows an approach's paths in Arb, and compares their ends.
#pragma once

#include "libs/continuation/singular/endgame.h"

// A start_system's `endgame`, whose context is an approach.
MUST_USE status long_endgame_run(void *context, ending **out, arena *memory,
                                 const path_batch *batch);
