#include "libs/spaces/problem/posed/posed.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "libs/continuation/thresholds.h"
#include "libs/spaces/problem/posed/complement.h"
#include "libs/spaces/problem/posed/coordinates.h"
#include "libs/spaces/problem/posed/far_basis.h"

// Newton's method finds a claim's own solution if it moves less than this over κ.
static const double SURE_BASIN = 0.05;
static const double REAL_RESIDUAL = 1e-13;  // Rounding explains no more.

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

// A problem that is nearly real has solutions that only look real. The real part of a solution that
// is real is a solution too.
static status make_real(finding *found, const posed_problem *self, matrix basis) {
  SCRATCH(scratch);
  finding trial = *found;
  TRY(matrix_init_copy(&trial.written, &scratch, found->written));
  drop_imaginary_parts(trial.written);
  TRY(measure(&trial, 1, self, basis));
  if (!self->given->is_real && !(trial.residual <= fmax(REAL_RESIDUAL, 2 * found->residual))) {
    found->is_real = false;
    return STATUS_OK;
  }
  matrix_copy(found->written, trial.written);
  found->kind = trial.kind;
  found->residual = trial.residual;
  return STATUS_OK;
}

static bool only_looks_real(const finding *found) {
  return found->is_real && found->kind == FINDING_SOLUTION && !matrix_is_real(found->written);
}

static status round_plane(finding *found, const posed_problem *self) {
  TRY(point_to_even(self, found->written, found->point));
  const double noise = thresholds_in(found->digits)->noise;
  double *parts = (double *)found->written.entries;
  for (size_t k = 0; k < 2 * matrix_size(found->written); k++) {
    if (fabs(parts[k]) < noise) parts[k] = 0;
  }
  if (found->is_real && self->given->is_real) drop_imaginary_parts(found->written);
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
  matrix planes, bases, *long_planes;
  TRY(planes_init(&planes, memory, self, count));
  TRY(planes_init(&bases, &scratch, self, count));
  ALLOCATE(&scratch, long_planes, count);
  for (size_t i = 0; i < count; i++) {
    finding *found = &findings[i];
    if (found->kind == FINDING_SOLUTION && self->write_longhand)
      TRY(self->write_longhand(self->longhand_context, memory, found));
    if (found->kind != FINDING_SOLUTION) continue;
    if (found->longhand) long_planes[i] = found->written;
    found->written = matrix_nth(planes, i);
    if (found->longhand) matrix_copy(found->written, long_planes[i]);
    TRY(found->longhand ? user_to_even(self, found->written) : round_plane(found, self));
    if (found->trace.columns) TRY(present_trace(found, memory, self));
  }
  TRY(measure(findings, count, self, bases));
  for (size_t i = 0; i < count; i++) {
    if (only_looks_real(&findings[i])) TRY(make_real(&findings[i], self, bases));
    if (findings[i].written.entries) even_to_user(self, findings[i].written);
    if (long_planes[i].entries) findings[i].written = long_planes[i];
  }
  return STATUS_OK;
}

static status refine(instance *target, wide *out) {
  const posed_problem *self = target->context;
  return self->rules->refine(self->far ? &self->far->posed : self, out);
}

static status pose(posed_problem *out, const problem *given, bool is_round) {
  const space_family *rules = given->type.space->family;
  *out = (posed_problem){
      .given = given,
      .type = given->type,
      .rules = rules,
      .shape = {given->type.m + given->type.p, 1, out->steps},
      .steps = {given->type.p},
      .is_round = is_round,
      .at = {.system = &out->system, .refine = refine, .present = present, .context = out}};
  for (int k = 0; k < out->type.steps.count; out->shape.step_count = ++k)
    out->steps[k] = out->type.steps.at[k];
  TRY(rules->init(&out->system, &out->type));
  if (rules->has_complements && out->type.p > out->type.m) {
    problem_type *transposed;
    ALLOCATE(&out->at.memory, transposed, 1);
    TRY(complement_type_init(transposed, &out->at.memory, &out->type));
    TRY(rules->init(&out->complements, transposed));
  }
  return rules->pose(out);
}

status posed_problem_init(posed_problem *out, const problem *given) {
  TRY(pose(out, given, false));
  return out->is_crowded ? far_basis_find(out) : STATUS_OK;
}

status posed_problem_init_for_round(posed_problem *out, const problem *given) {
  return pose(out, given, true);
}

void posed_problem_clear(posed_problem *self) {
  if (self->far) far_basis_clear(self->far);
  instance_clear(&self->at);
  family_clear(&self->system);
  family_clear(&self->complements);
  *self = (posed_problem){0};
}

// A small residual is not enough where the problem is ill-conditioned: the plane must also be near
// the solution that Newton's method leads to.
static status confirm_claim(finding *found, const posed_problem *self, matrix basis, matrix nearest,
                            matrix start) {
  double moved = 0;
  for (size_t k = 0; k < matrix_size(start); k++)
    moved = fmax(moved, cabs(start.entries[k] - found->point.coarse[k]));
  found->is_in_doubt = found->kind == FINDING_SINGULAR || self->far;
  double displacement = moved;
  if (!self->far) {
    TRY(point_to_even(self, nearest, found->point));
    plane_orthonormalize(nearest);
    displacement = nested_distance(self->shape, basis, nearest);
  }
  if (self->basis.entries || found->digits > PRECISION_DOUBLE)
    found->is_in_doubt |= !(fmax(moved, DBL_EPSILON) * found->condition <= SURE_BASIN);
  if (!found->is_in_doubt && only_looks_real(found)) TRY(make_real(found, self, basis));
  if (displacement <= DISPLACEMENT_TOLERANCE) return STATUS_OK;
  found->kind = FINDING_WRONG;
  found->is_in_doubt |= self->basis.entries != NULL;
  return STATUS_OK;
}

status inspect_claims(posed_problem *self, arena *memory, finding *findings, size_t count) {
  SCRATCH(scratch);
  matrix spare, points, starts, bases;
  TRY(planes_init(&spare, &scratch, self, 1));
  TRY(planes_init(&bases, &scratch, self, count));
  TRY(matrix_init_many(&starts, &scratch, self->system.rows, self->system.columns, count));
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
    if (result == STATUS_NUMERICAL) found->kind = FINDING_WRONG, found->is_in_doubt = true;
    TRY(unless_numerical(result));
  }
  memcpy(starts.entries, points.entries, count * matrix_size(points) * sizeof(scalar));
  TRY(inspect_points(memory, findings, count));
  for (size_t i = 0; i < count; i++) {
    finding *found = &findings[i];
    if (found->kind == FINDING_SOLUTION || found->kind == FINDING_SINGULAR)
      TRY(confirm_claim(found, self, matrix_nth(bases, i), spare, matrix_nth(starts, i)));
    if (found->kind != FINDING_DEPENDENT && found->written.entries)
      even_to_user(self, found->written);
  }
  return STATUS_OK;
}
