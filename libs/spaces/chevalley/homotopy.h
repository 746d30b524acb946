// What the parts of the Pieri homotopy of chevalley.h share.
#pragma once

#include <pthread.h>

#include "libs/continuation/driver/start_system.h"
#include "libs/spaces/chevalley/poset.h"

typedef struct {
  const bruhat_poset *poset;
  const space_varieties *rules;
  const family *system;  // Only for its sizes and charts: it is never compiled.
  uint64_t seed;
  matrix frame;         // In this basis the root's flag is the standard one.
  scalar *core_flags;   // In that basis, as are the sections.
  problem_type core;    // Its shapes have room for one more, before them.
  int core_parameters;  // Of the family, for those flags.
  section **sections;   // For each level but the last, that of the next level's condition.
  // These two are made when they are first asked for, under the lock.
  matrix *leaf_starts;
  program *segments;
  pthread_mutex_t lock;
  arena *memory;
} chevalley_homotopy;

MUST_USE status chevalley_start(void *homotopy, const path_batch *batch);
MUST_USE status chevalley_follow(void *homotopy, const path_batch *batch,
                                 const tracker_settings *settings);
