#include "libs/spaces/grassmann/pieri/dual.h"

#include "libs/spaces/problem/annihilator/annihilators.h"

bool pieri_prefers_dual(const problem_type *type) {
  return type->p > type->m && problem_type_is_hypersurface(type);
}

static int count_general(const problem_type *type, bool transposes) {
  int count = 0;
  for (const partition *shape = type->shapes; shape < type->shapes + type->count; shape++)
    count += transposes ? shape->parts[0] > 1 : !partition_is_special(shape);
  return count;
}

// The two roots take general conditions for nothing. Any others are left to monodromy.
bool dual_is_quicker(const problem_type *type) {
  const int general = count_general(type, true);
  return type->p > type->m && (general <= 2 || general <= count_general(type, false));
}

status dual_annihilators(scalar **out, arena *memory, const problem_type *type,
                         const problem_type *dual, scalar *annihilators) {
  ALLOCATE(memory, *out, annihilators_size(dual));
  rng random = rng_for(0, "dual", 0);
  matrix given = {.entries = annihilators}, made = {.entries = *out};
  for (int i = 0; i < type->count; i++) {
    SCRATCH(scratch);
    matrix complement, unitary;
    given = annihilator_after(given, type, i);
    made = annihilator_after(made, dual, i);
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
  plane_complement(out, plane, rows);
  for (size_t k = 0; k < matrix_size(out); k++) out.entries[k] = conj(out.entries[k]);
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
