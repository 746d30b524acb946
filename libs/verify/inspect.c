#include "libs/verify/inspect.h"

#include <math.h>
#include <string.h>

#include "libs/incidence/grassmann.h"
#include "libs/instance/coordinates.h"
#include "libs/verify/residual.h"

// How far, in even units, a claimed plane may be from the solution that it stands for.
static const double DISPLACEMENT_TOLERANCE = 1e-6;

status inspector_init(inspector *out, const problem *given) {
  TRY(instance_init(&out->target, given));
  return fingerprinter_init(&out->printer, &out->target.memory, given->m + given->p);
}

void inspector_clear(inspector *self) { instance_clear(&self->target); }

static status planes_init(matrix *out, arena *memory, const inspector *self, size_t count) {
  const problem_type *type = &self->target.type;
  return matrix_init_many(out, memory, type->m + type->p, type->p, count);
}

// Newton's method on each plane, in doubles, and then in 62 digits where doubles are not enough.
// Those that it finds regular stay FINDING_SOLUTION. `out` has a path for each finding.
static status probe(grassmann_path **out, arena *memory, inspector *self, finding *findings,
                    matrix planes, size_t count) {
  const problem_type *type = &self->target.type;
  grassmann_path *paths;
  int *rows;
  matrix originals;
  ALLOCATE(memory, paths, count);
  ALLOCATE(memory, *out, count);
  ALLOCATE(memory, rows, count * type->p);
  TRY(matrix_init_many(&originals, memory, planes.rows, planes.columns, count));
  size_t used = 0;
  for (size_t i = 0; i < count; i++) {
    if (findings[i].kind != FINDING_SOLUTION) continue;
    matrix_copy(matrix_nth(originals, i), matrix_nth(planes, i));
    paths[used++] = (grassmann_path){.target = {.coarse = self->target.annihilators},
                                     .plane = {.coarse = matrix_nth(planes, i).entries},
                                     .rows = rows + i * type->p};
  }
  TRY(grassmann_probe(type, false, paths, used));
  for (size_t i = 0; i < count; i++) {
    if (findings[i].kind != FINDING_SOLUTION) continue;
    grassmann_path *path = &(*out)[i];
    *path = *paths++;
    if (probe_found_regular(&path->result, false)) continue;
    wide_matrix fine;
    TRY(wide_matrix_init_exact(&fine, memory, matrix_nth(originals, i)));
    path->plane.fine = fine.entries;
    TRY(instance_exact(&self->target, &path->target));
    TRY(grassmann_probe(type, true, path, 1));
    if (probe_found_regular(&path->result, true)) continue;
    findings[i].kind = FINDING_SINGULAR;
    matrix_copy(matrix_nth(planes, i), matrix_nth(originals, i));
    path->plane.fine = NULL;
  }
  return STATUS_OK;
}

// Working coordinates are real ones, and the plane has an identity in some rows.
static bool is_real(numbers plane, size_t size, double tolerance) {
  for (size_t k = 0; k < size; k++) {
    if (!(fabs(cimag(plane.coarse[k])) <= tolerance)) return false;
  }
  return true;
}

// Sets all that depends on the solution, and not on the doubles that are written for it. Unless the
// plane has 62 digits, an orthonormal basis of it is left in `spare`.
static status identify(finding *found, const inspector *self, numbers plane, matrix spare) {
  found->multiplicity = 1;
  found->is_real = is_real(plane, matrix_size(spare), plane.fine ? 1e-29 : 1e-8);
  if (plane.fine) {
    return fingerprint_of_wide(&found->print, &self->printer,
                               (wide_matrix){spare.rows, spare.columns, plane.fine});
  }
  matrix_copy(spare, (matrix){spare.rows, spare.columns, plane.coarse});
  plane_orthonormalize(spare);
  found->print = fingerprint_of(&self->printer, spare);
  return STATUS_OK;
}

// The residuals of those findings that are solutions so far, whose planes are in even units. Their
// orthonormal bases are left in `bases`, each in its finding's place.
static status measure(finding *findings, size_t count, const inspector *self, matrix bases) {
  SCRATCH(scratch);
  double *residuals;
  ALLOCATE(&scratch, residuals, count);
  for (size_t i = 0; i < count; i++) {
    const matrix basis = matrix_nth(bases, i);
    if (findings[i].kind == FINDING_SOLUTION) {
      matrix_copy(basis, findings[i].plane);
      plane_orthonormalize(basis);
    } else {
      memset(basis.entries, 0, matrix_size(basis) * sizeof(scalar));
    }
  }
  TRY(residuals_of(residuals, &self->target.type, self->target.even_annihilators, bases, count));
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

// An entry that should be 0 comes out as the square of a rounding error, or less.
static void drop_noise(matrix plane, double noise) {
  double *parts = (double *)plane.entries;
  for (size_t k = 0; k < 2 * matrix_size(plane); k++) {
    if (fabs(parts[k]) < noise) parts[k] = 0;
  }
}

static status round_plane(finding *found, const inspector *self, numbers plane) {
  TRY(working_to_even(&self->target, found->plane, plane));
  drop_noise(found->plane, found->print.is_fine ? 1e-50 : 1e-24);
  if (found->is_real) drop_imaginary_parts(found->plane);
  return STATUS_OK;
}

status inspect_ends(inspector *self, finding *findings, matrix ends, size_t count) {
  SCRATCH(scratch);
  grassmann_path *paths;
  matrix spare;
  TRY(planes_init(&spare, &scratch, self, count));
  TRY(probe(&paths, &scratch, self, findings, ends, count));
  for (size_t i = 0; i < count; i++) {
    if (findings[i].kind != FINDING_SOLUTION) continue;
    TRY(identify(&findings[i], self, paths[i].plane, spare));
    TRY(round_plane(&findings[i], self, paths[i].plane));
  }
  TRY(measure(findings, count, self, spare));
  for (size_t i = 0; i < count; i++) {
    if (findings[i].kind == FINDING_SOLUTION || findings[i].kind == FINDING_WRONG)
      even_to_user(&self->target, findings[i].plane);
  }
  return STATUS_OK;
}

status inspect_exact(inspector *self, finding *found, numbers plane, int multiplicity) {
  SCRATCH(scratch);
  matrix spare;
  TRY(planes_init(&spare, &scratch, self, 1));
  TRY(identify(found, self, plane, spare));
  found->multiplicity = multiplicity;
  // The mean of a cluster has fewer digits than Newton's method gives a simple solution.
  if (multiplicity > 1) {
    found->print.is_fine = false;
    found->is_real = is_real(plane, matrix_size(spare), 1e-14);
  }
  TRY(round_plane(found, self, plane));
  TRY(measure(found, 1, self, spare));
  even_to_user(&self->target, found->plane);
  return STATUS_OK;
}

// A small residual is not enough where the problem is ill-conditioned: the plane must also be near
// the solution that Newton's method leads to.
static status confirm_claim(finding *found, const inspector *self, numbers solution, matrix basis,
                            matrix nearest) {
  TRY(identify(found, self, solution, nearest));
  if (solution.fine || self->target.basis.entries) {
    TRY(working_to_even(&self->target, nearest, solution));
    plane_orthonormalize(nearest);
  }
  if (found->is_real && found->kind == FINDING_SOLUTION && !matrix_is_real(found->plane)) {
    drop_imaginary_parts(found->plane);
    TRY(measure(found, 1, self, basis));
  }
  if (!(plane_distance(basis, nearest) <= DISPLACEMENT_TOLERANCE)) found->kind = FINDING_WRONG;
  return STATUS_OK;
}

status inspect_claims(inspector *self, finding *findings, size_t count) {
  SCRATCH(scratch);
  grassmann_path *paths;
  matrix spare, working, bases;
  TRY(planes_init(&spare, &scratch, self, 1));
  TRY(planes_init(&working, &scratch, self, count));
  TRY(planes_init(&bases, &scratch, self, count));
  for (size_t i = 0; i < count; i++) {
    finding *found = &findings[i];
    if (found->kind != FINDING_SOLUTION) continue;
    matrix_copy(spare, found->plane);
    if (user_to_even(&self->target, spare) != STATUS_OK ||
        even_to_working(&self->target, matrix_nth(working, i), spare) != STATUS_OK) {
      found->kind = FINDING_DEPENDENT;
      continue;
    }
    matrix_copy(found->plane, spare);
  }
  TRY(measure(findings, count, self, bases));
  TRY(probe(&paths, &scratch, self, findings, working, count));
  for (size_t i = 0; i < count; i++) {
    finding *found = &findings[i];
    if (paths[i].plane.coarse)
      TRY(confirm_claim(found, self, paths[i].plane, matrix_nth(bases, i), spare));
    if (found->kind != FINDING_DEPENDENT && found->plane.entries)
      even_to_user(&self->target, found->plane);
  }
  return STATUS_OK;
}
