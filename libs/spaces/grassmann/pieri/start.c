// The planes on a pair of leaves that meet the core conditions.
#include "libs/spaces/grassmann/pieri/core.h"
#include "libs/spaces/grassmann/pieri/homotopy.h"

// Proposition 3.1. The columns of the pattern have disjoint supports, whose sum C meets N in a
// line. The plane is spanned by the pieces of a vector of that line.
static status meet_special(matrix plane, const pattern *zeros, matrix annihilator, rng *random) {
  SCRATCH(scratch);
  const int size = annihilator.rows + 1;
  matrix normals;
  TRY(matrix_init_random(&normals, &scratch, size, size, random));
  for (int j = 0, k = 0; j < plane.columns; j++) {
    for (int i = zeros->top[j]; i <= zeros->bottom[j]; i++, k++) {
      for (int row = 0; row < annihilator.rows; row++)
        AT(normals, k, row) = conj(AT(annihilator, row, i));
    }
  }
  TRY(matrix_make_unitary(normals));
  for (int j = 0, k = 0; j < plane.columns; j++) {
    for (int i = zeros->top[j]; i <= zeros->bottom[j]; i++)
      AT(plane, i, j) = AT(normals, k++, size - 1);
  }
  return STATUS_OK;
}

static status meet_general(matrix planes, size_t count, const pattern *zeros,
                           const pieri_homotopy *self, rng *random, const path_batch *batch) {
  SCRATCH(scratch);
  const pieri_forest *forest = self->forest;
  partition *shapes;
  ALLOCATE(&scratch, shapes, forest->core_count);
  for (int k = 0; k < forest->core_count; k++) shapes[k] = self->type->shapes[forest->core[k]];
  const problem_type core = {.m = forest->m,
                             .p = forest->p,
                             .count = forest->core_count,
                             .shapes = shapes,
                             .space = self->type->space};
  scalar *annihilators;
  ALLOCATE(&scratch, annihilators, annihilators_size(&core));
  for (int k = 0; k < forest->core_count; k++) {
    matrix_copy(annihilator_at(annihilators, &core, k), self->annihilators[forest->core[k]]);
  }
  return solve_on_pattern(planes, count, zeros, &core, annihilators, random, batch);
}

// Each column gets a 1 for its largest entry, as in the paper's chart.
static void scale_columns(matrix plane) {
  for (int j = 0; j < plane.columns; j++) {
    int largest = 0;
    for (int i = 1; i < plane.rows; i++) {
      if (squared_modulus(AT(plane, i, j)) > squared_modulus(AT(plane, largest, j))) largest = i;
    }
    if (AT(plane, largest, j) != 0) plane_pivot(matrix_columns(plane, j, 1), largest, 0);
  }
}

static status solve_pair(pieri_homotopy *self, size_t index, const path_batch *batch) {
  const pieri_forest *forest = self->forest;
  const leaf_pair *pair = &forest->pairs[index];
  const pattern zeros = pieri_pattern(
      forest, (forest_node){{pair->leaves[LEFT], pair->leaves[RIGHT]}}, forest->depth);
  rng random = rng_for(self->seed, "leaves", index);
  matrix planes;
  TRY(matrix_init_many(&planes, self->memory, zeros.ambient, zeros.columns, pair->starts));
  if (!forest->core_count) {
    for (int j = 0; j < zeros.columns; j++) AT(planes, zeros.top[j], j) = 1;
  } else if (partition_is_special(&self->type->shapes[forest->core[0]])) {
    TRY(meet_special(planes, &zeros, self->annihilators[forest->core[0]], &random));
  } else {
    TRY(meet_general(planes, pair->starts, &zeros, self, &random, batch));
  }
  for (size_t i = 0; i < pair->starts; i++) scale_columns(matrix_nth(planes, i));
  self->pair_starts[index] = planes;
  return STATUS_OK;
}

status pieri_start(void *homotopy, const path_batch *batch) {
  pieri_homotopy *self = homotopy;
  forest_path path = {0};
  for (size_t i = 0; i < batch->count; i++) {
    pieri_forest_path(&path, self->forest, batch->paths[i]);
    pthread_mutex_lock(&self->lock);
    const status result =
        self->pair_starts[path.pair].entries ? STATUS_OK : solve_pair(self, path.pair, batch);
    pthread_mutex_unlock(&self->lock);
    TRY(result);
    matrix_copy(matrix_nth(batch->starts, i), matrix_nth(self->pair_starts[path.pair], path.start));
  }
  return STATUS_OK;
}
