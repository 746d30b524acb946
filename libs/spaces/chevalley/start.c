// The points of a leaf's variety that meet the core.
#include <string.h>

#include "libs/continuation/monodromy/monodromy.h"
#include "libs/continuation/solve/solve.h"
#include "libs/spaces/chevalley/homotopy.h"
#include "libs/spaces/problem/posed/posed.h"

// They solve a Schubert problem of their own, whose first flag is the standard one. Where the flags
// are special, some may stay zero.
static status meet_core(matrix points, size_t count, const chevalley_homotopy *self,
                        const uint8_t *shape, rng *random, int threads) {
  problem_type type = self->core;
  partition *leaf = (partition *)--type.shapes;
  type.count++;
  memcpy(leaf->parts, shape, (size_t)type.m + (size_t)type.p);
  SCOPED(family_clear) family system = {0};
  TRY(type.space->family->init(&system, &type));
  SCOPED(general_instance_clear)
  general_instance wanted = {.at = {.system = &system, .uncertainty = 1}, .points = points};
  ALLOCATE(&wanted.at.memory, wanted.at.parameters, system.parameters);
  self->rules->standard_flag(wanted.at.parameters, &type, 0);
  memcpy(wanted.at.parameters + system.parameters - self->core_parameters, self->core_flags,
         (size_t)self->core_parameters * sizeof(scalar));
  start_system starts;
  const start_system like = {.target = &wanted.at, .count = count};
  TRY(start_system_init_general(&starts, &wanted.at.memory, &like, rng_bits(random), threads));
  return solve_instance(&(solve_request){.starts = &starts,
                                         .sink = general_instance_sink(&wanted),
                                         .seed = rng_bits(random),
                                         .threads = threads});
}

static status solve_leaf(chevalley_homotopy *self, uint64_t leaf, int threads) {
  const bruhat_poset *poset = self->poset;
  const uint8_t *shape = poset->levels[poset->depth].nodes[leaf].shape;
  const size_t count = poset->leaves[leaf].starts;
  rng random = rng_for(self->seed, "leaves", leaf);
  matrix points;
  TRY(matrix_init_many(&points, self->memory, self->system->rows, self->system->columns, count));
  if (poset->core_count) {
    TRY(unless_numerical(meet_core(points, count, self, shape, &random, threads)));
  } else {
    self->rules->centre(points.entries, self->system, shape);
  }
  self->leaf_starts[leaf] = points;
  return STATUS_OK;
}

status chevalley_start(void *homotopy, const path_batch *batch) {
  SCRATCH(scratch);
  chevalley_homotopy *self = homotopy;
  uint64_t *moves;
  ALLOCATE(&scratch, moves, self->poset->depth + 1);
  for (size_t i = 0; i < batch->count; i++) {
    const uint64_t start = bruhat_path(moves, self->poset, batch->paths[i]);
    const uint64_t leaf = moves[self->poset->depth];
    pthread_mutex_lock(&self->lock);
    const status result =
        self->leaf_starts[leaf].entries ? STATUS_OK : solve_leaf(self, leaf, batch->threads);
    pthread_mutex_unlock(&self->lock);
    TRY(result);
    matrix_copy(matrix_nth(batch->starts, i), matrix_nth(self->leaf_starts[leaf], start));
  }
  return STATUS_OK;
}
