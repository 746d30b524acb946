#include "libs/spaces/isotropic/family/family.h"

#include <string.h>

#include "libs/spaces/isotropic/form/form.h"
#include "libs/spaces/problem/annihilator/annihilators.h"
#include "libs/spaces/problem/nested/nested.h"

isotropic_blocks isotropic_blocks_of(const problem_type *type, int index) {
  const uint8_t *parts = type->shapes[index].parts;
  isotropic_blocks out = {0};
  for (int i = 0; parts[i]; i++) {
    if (parts[i + 1] && parts[i + 1] == parts[i] - 1) continue;
    const int end = type->p + 1 - parts[i];
    out.bends += is_orthogonal(type) && (end - out.columns) % 2;
    out.meets[out.count] = i + 1;
    out.columns = out.ends[out.count++] = end;
  }
  const int size = type->m + type->p;
  out.parameters = size * out.columns + (size + out.columns) * out.bends;
  return out;
}

static void fingerprint_plane(const family *self, circuit *formula, wire *out, wire_matrix point) {
  const problem_type *type = isotropic_type(self);
  const wire_matrix plane = wire_matrix_zero(formula, type->m + type->p, type->p);
  if (!plane.entries) return;
  isotropic_plane(self, formula, plane, point);
  nested_fingerprint((nested_planes){plane.rows, 1, &plane.columns}, formula, out, plane);
}

// Makes column j of the flag a random isotropic vector, orthogonal to those before it under the
// form. If `is_planted[j]`, it lies in the plane that is perpendicular to `normals`.
static status draw_column(matrix flag, int j, const bool *is_planted, matrix normals, rng *random) {
  SCRATCH(scratch);
  const int size = flag.rows;
  const bool needs_root = size % 2 && !is_planted[j];
  matrix basis;
  TRY(matrix_init(&basis, &scratch, size, size));
  int count = is_planted[j] ? normals.columns : 0;
  if (count) matrix_copy(basis, normals);
  for (int k = 0; k < j; k++) {
    if (!is_planted[j] || !is_planted[k])
      form_normal(&AT(basis, 0, count++), &AT(flag, 0, k), size);
    if (!is_planted[j]) matrix_copy(matrix_columns(basis, count++, 1), matrix_columns(flag, k, 1));
  }
  scalar *one = &AT(basis, 0, count), *other = one + (needs_root ? size : 0);
  for (scalar *entry = one; entry < other + size; entry++) *entry = rng_complex(random);
  if (plane_orthonormalize(matrix_columns(basis, 0, count + 1 + needs_root)) == 0) {
    return STATUS_NUMERICAL;
  }
  scalar root = 0;
  if (needs_root) {
    const scalar a = form_pair(other, other, size), b = form_pair(one, other, size);
    const scalar gap = csqrt(b * b - a * form_pair(one, one, size));
    root = -form_pair(one, one, size) / (b + (creal(b * conj(gap)) < 0 ? -gap : gap));
  }
  for (int i = 0; i < size; i++) AT(flag, i, j) = one[i] + root * other[i];
  return plane_orthonormalize(matrix_columns(flag, 0, j + 1)) > 0 ? STATUS_OK : STATUS_NUMERICAL;
}

status isotropic_extend_flag(matrix flag, int known, rng *random) {
  const bool is_planted[MAX_PARTS] = {0};
  for (int j = known; j < flag.columns; j++)
    TRY(draw_column(flag, j, is_planted, (matrix){0}, random));
  return STATUS_OK;
}

static status draw_flags(const family *self, scalar *parameters, matrix normals, rng *random) {
  const problem_type *type = isotropic_type(self);
  memset(parameters, 0, (size_t)self->parameters * sizeof *parameters);
  for (int k = 0; k < type->count; k++) {
    const isotropic_blocks blocks = isotropic_blocks_of(type, k);
    const matrix flag = {type->m + type->p, blocks.columns, parameters};
    bool is_planted[MAX_PARTS] = {0};
    for (const uint8_t *part = type->shapes[k].parts; *part; part++) {
      is_planted[type->p - *part] = normals.columns > 0;
    }
    for (int j = 0; j < flag.columns; j++) TRY(draw_column(flag, j, is_planted, normals, random));
    parameters += blocks.parameters;
  }
  return STATUS_OK;
}

static status draw(const family *self, scalar *parameters, rng *random) {
  return draw_flags(self, parameters, (matrix){0}, random);
}

// Flags that met a coordinate plane would be in special position to the user's standard flag, and
// no line would join them.
static status plant(const family *self, scalar *parameters, matrix point, rng *random) {
  SCRATCH(scratch);
  const int n = isotropic_type(self)->p, size = isotropic_type(self)->m + n;
  matrix plane, unitary;
  TRY(matrix_init(&plane, &scratch, size, n));
  TRY(isotropic_extend_flag(plane, 0, random));
  TRY(flag_complete(&unitary, &scratch, plane, random));
  if (!isotropic_point_of_plane(self, point.entries, plane)) return STATUS_NUMERICAL;
  return draw_flags(self, parameters, matrix_columns(unitary, n, size - n), random);
}

status isotropic_family_init(family *out, const problem_type *type) {
  *out = (family){.rows = space_dimension(type) + isotropic_pairs(type),
                  .columns = 1,
                  .unknowns = space_dimension(type),
                  .details = type,
                  .equations = isotropic_equations,
                  .continuous_equations = isotropic_continuous_equations,
                  .may_jump_at_simple_solutions = true,
                  .normalize = isotropic_normalize,
                  .change_chart = isotropic_change_chart,
                  .fingerprint = fingerprint_plane,
                  .draw = draw,
                  .plant = plant,
                  .join = isotropic_join};
  for (int k = 0; k < type->count; k++) {
    if (k == type->count - 2) out->held_parameters = out->parameters;
    out->parameters += isotropic_blocks_of(type, k).parameters;
  }
  return STATUS_OK;
}
