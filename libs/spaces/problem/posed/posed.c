#include "libs/spaces/problem/posed/posed.h"

#include <math.h>
#include <string.h>

#include "libs/continuation/thresholds.h"
#include "libs/spaces/problem/posed/coordinates.h"

// How far, in even units, a claimed plane may be from the solution that it stands for.
static const double DISPLACEMENT_TOLERANCE = 1e-6;

static status planes_init(matrix *out, arena *memory, const posed_problem *self, size_t count) {
  return matrix_init_many(out, memory, self->type.m + self->type.p, self->type.p, count);
}

// The residuals of those findings that are solutions so far, whose planes are in even units. Their
// orthonormal bases are left in `bases`, each in its finding's place.
static status measure(finding *findings, size_t count, const posed_problem *self, matrix bases) {
  SCRATCH(scratch);
  double *residuals;
  ALLOCATE(&scratch, residuals, count);
  for (size_t i = 0; i < count; i++) {
    const matrix basis = matrix_nth(bases, i);
    if (findings[i].kind == FINDING_SOLUTION) {
      matrix_copy(basis, findings[i].written);
      plane_orthonormalize(basis);
    } else {
      memset(basis.entries, 0, matrix_size(basis) * sizeof(scalar));
    }
  }
  TRY(self->rules->residuals(residuals, self, bases, count));
  for (size_t i = 0; i < count; i++) {
    if (findings[i].kind != FINDING_SOLUTION) continue;
    findings[i].residual = residuals[i];
    if (!(residuals[i] <= RESIDUAL_TOLERANCE)) findings[i].kind = FINDING_WRONG;
  }
  return STATUS_OK;
}

static void drop_imaginary_parts(matrix plane) {
  for (size_t k = 0; k < matrix_size(plane); k++) plane.entries[k] = creal(plane.entries[k]);
}

static status round_plane(finding *found, const posed_problem *self) {
  TRY(point_to_even(self, found->written, found->point));
  const double noise = thresholds_in(found->digits)->noise;
  double *parts = (double *)found->written.entries;
  for (size_t k = 0; k < 2 * matrix_size(found->written); k++) {
    if (fabs(parts[k]) < noise) parts[k] = 0;
  }
  if (found->is_real) drop_imaginary_parts(found->written);
  return STATUS_OK;
}

// A point of the path at which the columns are dependent is left out.
static status present_trace(finding *found, arena *memory, const posed_problem *self) {
  const matrix points = found->trace;
  TRY(matrix_init(&found->trace, memory, 1 + (int)matrix_size(found->written), points.columns));
  found->trace.columns = 0;
  for (int k = 0; k < points.columns; k++) {
    scalar *column = &AT(found->trace, 0, found->trace.columns);
    const matrix plane = {found->written.rows, found->written.columns, column + 1};
    const status result = point_to_even(self, plane, (numbers){.coarse = &AT(points, 1, k)});
    if (result == STATUS_NUMERICAL) continue;
    TRY(result);
    even_to_user(self, plane);
    column[0] = AT(points, 0, k);
    found->trace.columns++;
  }
  return STATUS_OK;
}

static status present(instance *target, arena *memory, finding *findings, size_t count) {
  const posed_problem *self = target->context;
  SCRATCH(scratch);
  matrix planes, bases;
  TRY(planes_init(&planes, memory, self, count));
  TRY(planes_init(&bases, &scratch, self, count));
  for (size_t i = 0; i < count; i++) {
    if (findings[i].kind != FINDING_SOLUTION) continue;
    findings[i].written = matrix_nth(planes, i);
    TRY(round_plane(&findings[i], self));
    if (findings[i].trace.columns) TRY(present_trace(&findings[i], memory, self));
  }
  TRY(measure(findings, count, self, bases));
  for (size_t i = 0; i < count; i++) {
    if (findings[i].written.entries) even_to_user(self, findings[i].written);
  }
  return STATUS_OK;
}

static status refine(instance *target, wide *out) {
  const posed_problem *self = target->context;
  return self->rules->refine(self, out);
}

status posed_problem_init(posed_problem *out, const problem *given) {
  const space_family *rules = given->type.space->family;
  *out = (posed_problem){
      .given = given,
      .type = given->type,
      .rules = rules,
      .shape = {given->type.m + given->type.p, 1, out->steps},
      .steps = {given->type.p},
      .at = {.system = &out->system, .refine = refine, .present = present, .context = out}};
  for (int k = 0; k < out->type.steps.count; out->shape.step_count = ++k)
    out->steps[k] = out->type.steps.at[k];
  TRY(rules->init(&out->system, &out->type));
  return rules->pose(out);
}

void posed_problem_clear(posed_problem *self) {
  instance_clear(&self->at);
  family_clear(&self->system);
  *self = (posed_problem){0};
}

// A small residual is not enough where the problem is ill-conditioned: the plane must also be near
// the solution that Newton's method leads to.
static status confirm_claim(finding *found, const posed_problem *self, matrix basis,
                            matrix nearest) {
  TRY(point_to_even(self, nearest, found->point));
  plane_orthonormalize(nearest);
  if (found->is_real && found->kind == FINDING_SOLUTION && !matrix_is_real(found->written)) {
    drop_imaginary_parts(found->written);
    TRY(measure(found, 1, self, basis));
  }
  if (!(nested_distance(self->shape, basis, nearest) <= DISPLACEMENT_TOLERANCE))
    found->kind = FINDING_WRONG;
  return STATUS_OK;
}

status inspect_claims(posed_problem *self, arena *memory, finding *findings, size_t count) {
  SCRATCH(scratch);
  matrix spare, points, bases;
  TRY(planes_init(&spare, &scratch, self, 1));
  TRY(planes_init(&bases, &scratch, self, count));
  TRY(matrix_init_many(&points, memory, self->system.rows, self->system.columns, count));
  for (size_t i = 0; i < count; i++) {
    finding *found = &findings[i];
    found->target = &self->at;
    if (found->kind != FINDING_SOLUTION) continue;
    found->point = (numbers){.coarse = matrix_nth(points, i).entries};
    matrix_copy(spare, found->written);
    if (user_to_even(self, spare) != STATUS_OK) {
      found->kind = FINDING_DEPENDENT;
      continue;
    }
    matrix_copy(found->written, spare);
  }
  TRY(measure(findings, count, self, bases));
  for (finding *found = findings; found < findings + count; found++) {
    if (found->kind != FINDING_SOLUTION) continue;
    const status result = even_to_point(self, found->point.coarse, found->written);
    if (result == STATUS_NUMERICAL) found->kind = FINDING_WRONG;
    TRY(unless_numerical(result));
  }
  TRY(inspect_points(memory, findings, count));
  for (size_t i = 0; i < count; i++) {
    finding *found = &findings[i];
    if (found->kind == FINDING_SOLUTION || found->kind == FINDING_SINGULAR)
      TRY(confirm_claim(found, self, matrix_nth(bases, i), spare));
    if (found->kind != FINDING_DEPENDENT && found->written.entries)
      even_to_user(self, found->written);
  }
  return STATUS_OK;
}
