// What the parts of the Pieri homotopy share.
#pragma once

#include <pthread.h>

#include "libs/spaces/grassmann/incidence/pattern.h"
#include "libs/spaces/grassmann/poset/forest.h"
#include "libs/spaces/problem/posed/method.h"

typedef struct {
  const pieri_forest *forest;
  const problem_type *type;
  bool is_dual;  // See dual.h.
  uint64_t seed;
  matrix frame;          // Its columns are the basis in which the two roots are opposite flags.
  matrix *annihilators;  // For each condition, in that basis.
  // The factor by which reducing an annihilator has scaled its determinant, or 0 if it is not
  // reduced.
  double *reductions;
  // The start planes of each pair of leaves, once they have been asked for.
  matrix *pair_starts;
  pthread_mutex_t lock;
  arena *memory;  // For those, under the lock.
} pieri_homotopy;

// STATUS_NUMERICAL if the two roots are not in general position.
MUST_USE status pieri_find_frame(pieri_homotopy *self, arena *memory, scalar *annihilators);

pattern pieri_pattern(const pieri_forest *forest, forest_node node, int level);

MUST_USE status pieri_start(void *homotopy, const path_batch *batch);
MUST_USE status pieri_follow(void *homotopy, const path_batch *batch,
                             const tracker_settings *settings);

// The homotopy that leads to a node from its children. `out` must not move afterwards.
MUST_USE status pieri_segment(pattern_homotopy *out, arena *memory, const pieri_homotopy *self,
                              forest_node node, int level);
