#include "libs/spaces/grassmann/pieri/dual.h"

#include "libs/spaces/problem/annihilator/annihilators.h"

bool pieri_prefers_dual(const problem_type *type) {
  return type->p > type->m && problem_type_is_hypersurface(type);
}

problem_type dual_type(const problem_type *type) {
  problem_type dual = *type;
  dual.m = type->p, dual.p = type->m;
  return dual;
}

status dual_annihilators(scalar **out, arena *memory, const problem_type *type,
                         scalar *annihilators) {
  const problem_type dual = dual_type(type);
  ALLOCATE(memory, *out, annihilators_size(&dual));
  rng random = rng_for(0, "dual", 0);
  matrix given = {.entries = annihilators}, made = {.entries = *out};
  for (int i = 0; i < type->count; i++) {
    SCRATCH(scratch);
    matrix complement, unitary;
    given = annihilator_after(given, type, i);
    made = annihilator_after(made, &dual, i);
    TRY(matrix_init_adjoint(&complement, &scratch, given));
    TRY(flag_complete(&unitary, &scratch, complement, &random));
    annihilator_from_unitary(made, unitary);
  }
  return STATUS_OK;
}

// The complement of [I; Z] is [-Z*; I]. Overwrites `plane`, and is false if that is no plane.
static bool complement_of(matrix out, matrix plane) {
  int rows[MAX_AMBIENT];
  if (!plane_normalize(plane, rows)) return false;
  for (int row = 0, chosen = 0; row < plane.rows; row++) {
    if (chosen < plane.columns && rows[chosen] == row) {
      chosen++;
      continue;
    }
    scalar *column = &AT(out, 0, row - chosen);
    for (int i = 0; i < plane.rows; i++) column[i] = i == row;
    for (int j = 0; j < plane.columns; j++) column[rows[j]] = -conj(AT(plane, row, j));
  }
  return true;
}

static void observe(void *context, double progress, matrix point) {
  const path_batch *batch = context;
  if (complement_of(batch->ends, point))
    batch->observer->visit(batch->observer->context, progress, batch->ends);
}

status dual_follow(void *homotopy, const path_batch *batch, const tracker_settings *settings) {
  SCRATCH(scratch);
  path_batch given = *batch, dual = *batch;
  const path_observer observer = {observe, &given};
  if (batch->observer) dual.observer = &observer;
  TRY(matrix_init_many(&dual.ends, &scratch, batch->starts.rows, batch->starts.columns,
                       batch->count));
  TRY(pieri_follow(homotopy, &dual, settings));
  for (size_t i = 0; i < batch->count; i++) {
    batch->arrived[i] =
        batch->arrived[i] && complement_of(matrix_nth(batch->ends, i), matrix_nth(dual.ends, i));
  }
  return STATUS_OK;
}
