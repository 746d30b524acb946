// The homotopy methods, by name.
#pragma once

#include "libs/continuation/driver/driver.h"
#include "libs/spaces/problem/posed/method.h"

// As --method lists them; the first is the default.
#define METHOD_NAMES "pieri|sagbi|groebner|monodromy"

const method *method_at(int index);     // NULL for -1, which asks for the default.
int method_index(span name);            // -1 if there is none.
const method *method_named(span name);  // NULL if there is none.

// A problem's paths under one method.
typedef struct {
  const method *how;
  problem_type type;
  uint64_t count;
  // d in decimal if it is 2^63 or more, and else NULL. Such a plan numbers only the paths of one
  // part, of which there are `in_part`, and its `count` is 2^63 - 1.
  const char *vast_count;
  uint64_t in_part;
  bool may_renumber;  // As in a start system.
  method_plan plan;
  arena memory;
} path_plan;  // {0} may be cleared.

// A run may have this many paths, since it keeps a fingerprint of each.
#define MAX_PATHS_IN_A_RUN UINT64_C(1000000000)

// Keeps the type's shapes. A NULL method is the space's default. Refuses a problem with too many
// paths to number.
MUST_USE status path_plan_init(path_plan *out, const method *how, const problem_type *type,
                               diagnostic *why);
void path_plan_clear(path_plan *self);

// The same, for a caller that takes one part at a time. The Pieri homotopy then has no such limit.
MUST_USE status path_plan_init_for_parts(path_plan *out, const method *how,
                                         const problem_type *type, diagnostic *why);

// Part `part` of `parts` of `total` paths, counting parts from 1. Consecutive paths share segments,
// so a part is a range.
path_range shard_range(uint64_t total, uint64_t part, uint64_t parts);
uint64_t shard_of_path(uint64_t total, uint64_t path, uint64_t parts);
