// Solves any Schubert conditions on a pattern, by monodromy. The pairs of a plane of the pattern
// and flags that it meets form an irreducible variety.
#pragma once

#include "libs/continuation/driver/start_system.h"
#include "libs/spaces/grassmann/incidence/pattern.h"

// The codimensions of `type` sum to the pattern's dimension, and general flags have `count`
// solutions. Those for `annihilators` go to `count` consecutive planes, which start as zero; where
// these flags are special, some may stay so. The batch that needs them gives the threads, and says
// whether their order matters.
MUST_USE status solve_on_pattern(matrix solutions, size_t count, const pattern *zeros,
                                 const problem_type *type, scalar *annihilators, rng *random,
                                 const path_batch *batch);
