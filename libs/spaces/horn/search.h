// Seeks an auxiliary plane. Nothing here needs to be trusted, since horn_block_size has the last
// word.
#pragma once

#include "libs/spaces/horn/factors.h"

// One that is proved to part the solutions into two or more blocks of this size, which exceeds 1.
// Its jumps live in `memory`, and are NULL if none was found; then nothing follows. Refuses a
// problem that is too large to count.
MUST_USE status horn_search(auxiliary_plane *out, arena *memory, const problem_type *type, int size,
                            diagnostic *why);
