// An upper bound on a Galois group: a smaller Schubert problem of which every solution gives one.
#pragma once

#include "libs/base/arena.h"
#include "libs/spaces/problem/type/type.h"

typedef struct {
  int size;           // Of a block: the solutions that give the same one of the smaller problem.
  problem_type base;  // The smaller problem.
} fibration;

// If `is_found`, it is a theorem that for general flags the map to the solutions of `base` is
// neither constant nor injective, so that the Galois group is imprimitive; and `base` has d / size
// solutions. The result lives in `memory`, and no number of threads changes it.
MUST_USE status fibration_find(fibration *out, bool *is_found, arena *memory,
                               const problem_type *type, int size, uint64_t seed, int threads,
                               diagnostic *why);
