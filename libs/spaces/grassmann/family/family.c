#include "libs/spaces/grassmann/family/family.h"

#include "libs/spaces/grassmann/incidence/grassmann.h"
#include "libs/spaces/problem/annihilator/annihilators.h"
#include "libs/spaces/problem/annihilator/residual.h"
#include "libs/spaces/problem/nested/normal_form.h"
#include "libs/spaces/problem/posed/exact.h"
#include "libs/spaces/problem/posed/frames.h"

// The corners are taken from the last, which has the fewest rows. At corner i, once p-i pivots have
// been taken from its rows, what is left of those rows must vanish.
static wire *rank_conditions(circuit *formula, wire *out, wire_matrix product,
                             const partition *shape) {
  const int p = product.columns;
  if (product.rows == p && partition_length(shape) == 1 && p <= MAX_EXPANDED_SIZE + 1) {
    *out = wire_matrix_determinant(formula, product);
    return out + 1;
  }
  for (int i = partition_length(shape), row = 0, column = 0; i > 0; i--) {
    if (!is_corner(shape, i)) continue;
    const int end = p - i + shape->parts[i - 1];
    while (column < p - i) wire_matrix_pivot(formula, product, row++, column++, end, p);
    for (; row < end; row++) {
      for (int j = column; j < p; j++) *out++ = AT(product, row, j);
    }
  }
  return out;
}

static void equations(const family *self, circuit *formula, wire *out, wire_matrix point,
                      const wire *parameters) {
  const problem_type *type = self->details;
  for (const partition *shape = type->shapes; shape < type->shapes + type->count; shape++) {
    const wire_matrix annihilator = {annihilator_rows(shape, type->p), point.rows,
                                     (wire *)parameters};
    const wire_matrix product = wire_matrix_product(formula, annihilator, point);
    if (!product.entries) return;
    out = rank_conditions(formula, out, product, shape);
    parameters += annihilator.rows * annihilator.columns;
  }
}

static wire_matrix continuous_equations(const family *self, circuit *formula, wire_matrix point,
                                        const wire *parameters) {
  const problem_type *type = self->details;
  const int p = type->p;
  wire_matrix out = {0};
  for (const partition *shape = type->shapes; shape < type->shapes + type->count; shape++) {
    const wire_matrix annihilator = {annihilator_rows(shape, p), point.rows, (wire *)parameters};
    const wire_matrix product = wire_matrix_product(formula, annihilator, point);
    for (int i = partition_length(shape); i > 0; i--) {
      if (is_corner(shape, i))
        wire_column_bound_rank(formula, &out, product, p - i + shape->parts[i - 1], p, p - i);
    }
    parameters += annihilator.rows * annihilator.columns;
  }
  return out;
}

// Terms cancel in a determinant with larger entries, and its ball is wide.
static const double LARGEST_REDUCED_ENTRY = 12;

// Row operations put an identity in the columns that meet the first p free rows of X.
static status reduce(const family *self, circuit *formula, wire *parameters, scalar *values) {
  const problem_type *type = self->details;
  const int p = type->p;
  matrix given = {.entries = values};
  for (int k = 0; k < type->count && p <= type->m; k++) {
    given = annihilator_after(given, type, k);
    if (partition_size(&type->shapes[k]) != 1) continue;
    SCRATCH(scratch);
    matrix square;
    TRY(matrix_init_copy(&square, &scratch, matrix_columns(given, p, p)));
    const status solved = matrix_solve(given, square);
    TRY(unless_numerical(solved));
    bool is_moderate = solved == STATUS_OK;
    for (size_t i = 0; i < matrix_size(given); i++)
      is_moderate &= cabs(given.entries[i]) <= LARGEST_REDUCED_ENTRY;
    if (!is_moderate) continue;
    const wire_matrix rows = {p, given.columns, parameters + (given.entries - values)};
    const wire_matrix reduced =
        wire_matrix_solve(formula, wire_matrix_block(formula, rows, 0, p, p, p), rows);
    if (formula->has_failed) return STATUS_NO_MEMORY;
    for (int j = 0; j < rows.columns; j++) {
      for (int i = 0; i < p; i++)
        AT(rows, i, j) = j < p || j >= 2 * p ? AT(reduced, i, j)
                         : j == p + i        ? WIRE_ONE
                                             : WIRE_ZERO;
    }
  }
  return STATUS_OK;
}

static bool normalize(const family *self, numbers point, chart_role *chart, bool chooses) {
  return nested_normalize((nested_planes){self->rows, 1, &self->columns}, point, chart, chooses);
}

static void change_chart(const family *self, circuit *formula, wire_matrix point,
                         const wire *is_one, const wire *is_free) {
  nested_normal_form((nested_planes){self->rows, 1, &self->columns}, formula, point,
                     (normal_pattern){is_one, is_free});
}

static void fingerprint_plane(const family *self, circuit *formula, wire *out, wire_matrix point) {
  nested_fingerprint((nested_planes){self->rows, 1, &self->columns}, formula, out, point);
}

static status draw(const family *self, scalar *annihilators, rng *random) {
  const problem_type *type = self->details;
  matrix annihilator = {.entries = annihilators};
  for (int i = 0; i < type->count; i++) {
    SCRATCH(scratch);
    matrix unitary;
    TRY(flag_complete(&unitary, &scratch, (matrix){.rows = self->rows}, random));
    annihilator = annihilator_after(annihilator, type, i);
    annihilator_from_unitary(annihilator, unitary);
  }
  return STATUS_OK;
}

// A plane meets a flag in the condition λ if its i-th vector is the flag's (m+i-λ_i)-th.
status annihilators_through(scalar *out, const problem_type *type, matrix plane, rng *random) {
  matrix annihilator = {.entries = out};
  for (int k = 0; k < type->count; k++) {
    SCRATCH(scratch);
    matrix flag, mixing;
    TRY(matrix_init_random(&flag, &scratch, plane.rows, plane.rows, random));
    TRY(matrix_init_random(&mixing, &scratch, plane.columns, plane.columns, random));
    for (int i = 0; i < partition_length(&type->shapes[k]); i++) {
      plane_multiply(matrix_columns(flag, type->m + i - type->shapes[k].parts[i], 1), plane,
                     matrix_columns(mixing, i, 1));
    }
    TRY(matrix_make_unitary(flag));
    annihilator = annihilator_after(annihilator, type, k);
    annihilator_from_unitary(annihilator, flag);
  }
  return STATUS_OK;
}

static status plant(const family *self, scalar *annihilators, matrix plane, rng *random) {
  for (size_t k = 0; k < matrix_size(plane); k++) plane.entries[k] = rng_complex(random);
  return annihilators_through(annihilators, self->details, plane, random);
}

// The bases from which the line is shortest, turned by a small phase.
static status align(matrix from, matrix to, const partition *shape, int p, rng *random) {
  const scalar phase = draw_small_turn(random);
  for (int i = partition_length(shape), first = 0; i > 0; i--) {
    if (!is_corner(shape, i)) continue;
    const int end = p - i + shape->parts[i - 1];
    TRY(annihilator_align_rows(from, to, first, end, phase));
    first = end;
  }
  return STATUS_OK;
}

static void rephase(matrix annihilator, rng *random) {
  for (int i = 0; i < annihilator.rows; i++) {
    const scalar phase = rng_phase(random);
    for (int j = 0; j < annihilator.columns; j++) AT(annihilator, i, j) *= phase;
  }
}

static status join(const family *self, scalar *source, const scalar *target, bool is_short,
                   rng *random) {
  const problem_type *type = self->details;
  matrix from = {.entries = source}, to = {.entries = (scalar *)target};
  for (int k = 0; k < type->count; k++) {
    from = annihilator_after(from, type, k);
    to = annihilator_after(to, type, k);
    if (is_short) {
      TRY(align(from, to, &type->shapes[k], type->p, random));
    } else {
      rephase(from, random);
    }
  }
  return STATUS_OK;
}

static status track(const family *self, const tracker_settings *settings, path_bundle bundle) {
  SCRATCH(scratch);
  grassmann_path *paths;
  int *rows;
  ALLOCATE(&scratch, paths, bundle.count);
  ALLOCATE(&scratch, rows, bundle.count * (size_t)self->columns);
  for (size_t i = 0; i < bundle.count; i++, rows += self->columns) {
    const parameter_path *each = &bundle.paths[i];
    paths[i] = (grassmann_path){.source = each->source,
                                .target = each->target,
                                .plane = each->point,
                                .rows = rows,
                                .result = each->result};
  }
  const grassmann_homotopy line = {.type = *(const problem_type *)self->details,
                                   .is_probe = bundle.is_probe,
                                   .observer = bundle.observer};
  TRY(grassmann_track(&line, settings, paths, bundle.count));
  for (size_t i = 0; i < bundle.count; i++) bundle.paths[i].result = paths[i].result;
  return STATUS_OK;
}

status grassmann_family_init(family *out, const problem_type *type) {
  *out = (family){.rows = type->m + type->p,
                  .columns = type->p,
                  .unknowns = type->m * type->p,
                  .parameters = (int)annihilators_size(type),
                  .details = type,
                  .equations = equations,
                  .continuous_equations = continuous_equations,
                  .reduce = reduce,
                  .normalize = normalize,
                  .change_chart = change_chart,
                  .fingerprint = fingerprint_plane,
                  .draw = draw,
                  .plant = plant,
                  .join = join,
                  .track = track};
  return STATUS_OK;
}

// A condition is its own shadow.
static status residuals(double *out, const posed_problem *self, matrix bases, size_t count) {
  return residuals_of(out, &self->type, self->even_flags, bases, count);
}

const space_family GRASSMANN_FAMILY = {.init = grassmann_family_init,
                                       .pose = pose_annihilators,
                                       .refine = refine_annihilators,
                                       .state_exactly = state_annihilators,
                                       .flag_wires = annihilator_wires,
                                       .move_flags = move_annihilators,
                                       .shear_flags = move_annihilators,
                                       .residuals = residuals,
                                       .has_complements = true};
