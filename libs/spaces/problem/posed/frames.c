#include "libs/spaces/problem/posed/frames.h"

#include <math.h>

#include "libs/linalg/wide/wide_algebra.h"
#include "libs/spaces/problem/annihilator/annihilators.h"
#include "libs/spaces/problem/annihilator/balance.h"
#include "libs/spaces/problem/annihilator/residual.h"
#include "libs/spaces/problem/type/type.h"

// Both precisions complete a flag with the same columns, and so get the same annihilator.
static rng completion(int index) { return rng_for(0, "completion", (uint64_t)index); }

static status exact_unitary(wide_matrix *out, arena *memory, const problem *given, int index) {
  wide_matrix flag;
  rng random = completion(index);
  TRY(problem_scaled_flag_wide(&flag, memory, given, index));
  return flag_complete_wide(out, memory, flag, &random);
}

// Rounding a nearly dependent basis to doubles would turn its span.
static status even_unitary(matrix out, const problem *given, int index) {
  SCRATCH(scratch);
  matrix flag, unitary;
  rng random = completion(index);
  double values[MAX_AMBIENT];
  TRY(problem_scaled_flag(&flag, &scratch, given, index));
  TRY(matrix_singular_values(values, flag));
  if (values[flag.columns - 1] > 1e-3 * values[0]) {
    TRY(flag_complete(&unitary, &scratch, flag, &random));
    matrix_copy(out, unitary);
    return STATUS_OK;
  }
  wide_matrix exact;
  TRY(exact_unitary(&exact, &scratch, given, index));
  wide_matrix_round(out, exact);
  return STATUS_OK;
}

static status exact_annihilator(wide_matrix out, const posed_problem *self, int index) {
  SCRATCH(scratch);
  const int n = out.columns;
  wide_matrix unitary, covectors;
  TRY(exact_unitary(&unitary, &scratch, self->given, index));
  TRY(wide_matrix_init(&covectors, &scratch, n, out.rows));
  for (int j = 0; j < out.rows; j++) {
    for (int i = 0; i < n; i++) AT(covectors, i, j) = AT(unitary, i, n - 1 - j);
  }
  if (self->basis.entries) {
    matrix adjoint;
    wide_matrix change;
    TRY(matrix_init_adjoint(&adjoint, &scratch, self->basis));
    TRY(wide_matrix_init_exact(&change, &scratch, adjoint));
    TRY(wide_init_product(&covectors, &scratch, change, covectors));
    if (wide_plane_orthonormalize(covectors) == 0) return STATUS_NUMERICAL;
  }
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < out.rows; i++) AT(out, i, j) = wide_conjugate(AT(covectors, j, i));
  }
  return STATUS_OK;
}

status refine_annihilators(const posed_problem *self, wide *out) {
  wide_matrix each = {.columns = self->type.m + self->type.p, .entries = out};
  for (int i = 0; i < self->type.count; i++, each.entries += each.rows * each.columns) {
    each.rows = condition_covectors(&self->type, i);
    TRY(exact_annihilator(each, self, i));
  }
  return STATUS_OK;
}

status frames_init(matrix *frames, arena *memory, const problem *given) {
  const int n = given->type.m + given->type.p;
  TRY(matrix_init_many(frames, memory, n, n, (size_t)given->type.count));
  for (int i = 0; i < given->type.count; i++)
    TRY(even_unitary(matrix_nth(*frames, (size_t)i), given, i));
  return STATUS_OK;
}

// The problem on the Grassmannian of one step that the shadows make, with the empty ones left out.
// Only a list of shapes: it has no space, as their codimensions need not sum to a dimension.
static status shadow_type(problem_type *out, arena *memory, const problem_type *type, int step) {
  partition *shapes;
  ALLOCATE(memory, shapes, type->count);
  *out = (problem_type){.m = type->m + type->p - step, .p = step, .shapes = shapes};
  for (int i = 0; i < type->count; i++) {
    shapes[out->count] = condition_shadow(type, i, step);
    out->count += shapes[out->count].parts[0] > 0;
  }
  return STATUS_OK;
}

status pose_shadows(posed_problem *self, matrix frames) {
  size_t used = 0, capacity = 0;
  for (const int *step = self->steps; step < self->steps + self->shape.step_count; step++) {
    for (int i = 0; i < self->type.count; i++) {
      const partition shadow = condition_shadow(&self->type, i, *step);
      if (!shadow.parts[0]) continue;
      matrix annihilator = {annihilator_rows(&shadow, *step), frames.rows, NULL};
      RESERVE(&self->at.memory, self->even_flags, capacity, used + matrix_size(annihilator));
      annihilator.entries = self->even_flags + used;
      annihilator_from_unitary(annihilator, matrix_nth(frames, (size_t)i));
      used += matrix_size(annihilator);
    }
  }
  return STATUS_OK;
}

status shadow_residuals(double *out, const posed_problem *self, matrix bases, size_t count) {
  scalar *annihilators = self->even_flags;
  for (int k = 0; k < self->shape.step_count; k++) {
    SCRATCH(scratch);
    problem_type shadows;
    matrix planes;
    double *residuals;
    TRY(shadow_type(&shadows, &scratch, &self->type, self->steps[k]));
    TRY(matrix_init_many(&planes, &scratch, bases.rows, shadows.p, count));
    ALLOCATE(&scratch, residuals, count);
    for (size_t i = 0; i < count; i++)
      matrix_copy(matrix_nth(planes, i), matrix_columns(matrix_nth(bases, i), 0, shadows.p));
    if (shadows.count) TRY(residuals_of(residuals, &shadows, annihilators, planes, count));
    for (size_t i = 0; i < count; i++) {
      if (!k || residuals[i] > out[i] || isnan(residuals[i])) out[i] = residuals[i];
    }
    annihilators += annihilators_size(&shadows);
  }
  return STATUS_OK;
}

status pose_from_exact(posed_problem *self) {
  numbers exact;
  TRY(instance_exact(&self->at, &exact));
  for (int i = 0; i < self->system.parameters; i++) exact.coarse[i] = wide_round(exact.fine[i]);
  return STATUS_OK;
}

status pose_basis(posed_problem *self, matrix frames) {
  balancing found;
  TRY(balance_find(&found, &self->at.memory, &self->type, frames, self->is_round));
  self->basis = found.basis;
  self->basis_digits = found.digits;
  self->is_crowded = found.is_crowded;
  return STATUS_OK;
}

status pose_annihilators(posed_problem *self) {
  SCRATCH(scratch);
  arena *memory = &self->at.memory;
  matrix frames;
  TRY(frames_init(&frames, &scratch, self->given));
  TRY(pose_shadows(self, frames));
  ALLOCATE(memory, self->at.parameters, self->system.parameters);
  matrix annihilator = {0, frames.rows, self->at.parameters};
  for (int i = 0; i < self->type.count; i++) {
    annihilator.entries += matrix_size(annihilator);
    annihilator.rows = condition_covectors(&self->type, i);
    annihilator_from_unitary(annihilator, matrix_nth(frames, (size_t)i));
  }
  TRY(pose_basis(self, frames));
  if (!self->basis.entries) return STATUS_OK;
  TRY(matrix_init_identity(&self->basis_inverse, memory, frames.rows));
  TRY(matrix_solve(self->basis_inverse, self->basis));
  self->exact_basis.values = self->basis;
  if (self->is_round) return STATUS_OK;
  TRY(wide_matrix_init_exact(&self->fine_basis, memory, self->basis));
  return pose_from_exact(self);
}
