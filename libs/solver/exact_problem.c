#include "libs/solver/exact_problem.h"

#include <math.h>
#include <string.h>

#include "libs/spaces/problem/nested/normal_form.h"
#include "libs/spaces/problem/posed/complement.h"
#include "libs/spaces/problem/posed/coordinates.h"
#include "libs/spaces/problem/posed/exact.h"
#include "libs/spaces/problem/posed/far_basis.h"
#include "libs/spaces/problem/spans.h"

// A change of 2^-24 is far above the rounding of doubles, and its square is far below itself.
enum { MEASURABLE_EXPONENT = -24 };

static status view_init(program *out, arena *memory, const posed_problem *posed) {
  SCOPED(circuit_clear) circuit formula = {0};
  const family *system = &posed->system;
  const int n = posed->shape.ambient;
  wire_matrix plane = {system->rows, system->columns,
                       circuit_inputs(&formula, family_point_size(system))};
  circuit_inputs(&formula, (size_t)system->parameters);
  const wire_matrix basis = {n, n,
                             circuit_inputs(&formula, matrix_size(posed->exact_basis.values))};
  if (posed->rules->plane_wires && !formula.has_failed)
    plane = posed->rules->plane_wires(posed, &formula, plane);
  if (posed->exact_basis.values.entries && !formula.has_failed)
    plane = change_basis(posed, &formula, basis, plane, true);
  // The hints are two matrices of 0 and 1.
  const wire *hints = circuit_inputs(&formula, 2 * (size_t)n * (size_t)posed->type.p);
  if (formula.has_failed) return STATUS_NO_MEMORY;
  nested_normal_form(posed->shape, &formula, plane,
                     (normal_pattern){hints, hints + n * posed->type.p});
  return program_init(out, memory, &formula, plane.entries, n * posed->type.p);
}

// Where X becomes BX, its complement Y becomes (Bᵀ)⁻¹Y. The hints are the ones of X, and then the
// pattern of Y.
static status complement_view_init(program *out, arena *memory, const posed_problem *posed) {
  SCOPED(circuit_clear) circuit formula = {0};
  const int m = posed->type.m, p = posed->type.p, n = m + p;
  wire_matrix complement = wire_matrix_inputs(&formula, n, m);
  circuit_inputs(&formula, (size_t)posed->complements.parameters);
  if (posed->exact_basis.values.entries) {
    const wire_matrix basis = wire_matrix_transpose(&formula, wire_matrix_inputs(&formula, n, n));
    complement = change_basis(posed, &formula, basis, complement, false);
  }
  const wire *hints = circuit_inputs(&formula, (size_t)n * (size_t)(n + m));
  if (formula.has_failed) return STATUS_NO_MEMORY;
  const wire_matrix plane = complement_normal_form(&formula, complement, hints,
                                                   (normal_pattern){hints + n * p, hints + n * n});
  return program_init(out, memory, &formula, plane.entries, n * p);
}

static status state(exact_instance *out, arena *memory, posed_problem *posed, bool spreads,
                    bool on_complements) {
  const posed_problem *flags = posed->far ? &posed->far->posed : posed;
  exact_block *own, *blocks;
  program *view;
  size_t count;
  TRY(on_complements ? complement_state_exactly(&own, &count, memory, flags)
                     : posed->rules->state_exactly(&own, &count, memory, flags, spreads));
  ALLOCATE(memory, blocks, count + 1);
  ALLOCATE(memory, view, 1);
  memcpy(blocks, own, count * sizeof *own);
  if (posed->exact_basis.values.entries) blocks[count++].inputs = posed->exact_basis;
  TRY((on_complements ? complement_view_init : view_init)(view, memory, posed));
  *out = (exact_instance){.system = on_complements ? &posed->complements : &posed->system,
                          .blocks = blocks,
                          .block_count = count,
                          .view = view};
  return problem_is_self_conjugate(&out->is_self_conjugate, posed->given);
}

status exact_problem_init(exact_instance *out, arena *memory, posed_problem *posed) {
  return state(out, memory, posed, false, posed->complements.unknowns);
}

status exact_problem_init_for_paths(exact_instance *out, arena *memory, posed_problem *posed) {
  return state(out, memory, posed, true, false);
}

// Writes a normal_pattern, one half after the other.
static void write_pattern(scalar *is_one, nested_planes shape, const int *rows) {
  const int n = shape.ambient, p = shape.steps[shape.step_count - 1];
  scalar *is_free = is_one + n * p;
  for (int j = 0, step = 0; j < p; j++) {
    step += j == shape.steps[step];
    for (int i = 0; i < n; i++) is_free[j * n + i] = 1;
    for (int k = 0; k < shape.steps[step]; k++) is_free[j * n + rows[k]] = 0;
    is_one[j * n + rows[j]] = 1;
  }
}

status certificate_set_rows(certificate *self, arena *memory, const posed_problem *posed,
                            typed_matrix plane, const int *rows) {
  const int n = plane.values.rows, p = plane.values.columns, m = n - p,
            *exponents = posed->given->row_exponents;
  scalar *hints;
  int *units, others[MAX_AMBIENT];
  ALLOCATE(memory, hints, posed->complements.unknowns ? n * (n + m) : 2 * n * p);
  ALLOCATE(memory, units, n * p);
  for (int j = 0; j < p; j++) {
    for (int i = 0; i < n; i++) units[j * n + i] = exponents[rows[j]] - exponents[i];
  }
  self->given = plane;
  self->hints = hints;
  self->units = units;
  if (!posed->complements.unknowns) {
    write_pattern(hints, posed->shape, rows);
    return STATUS_OK;
  }
  for (int j = 0; j < p; j++) hints[j * n + rows[j]] = 1;
  plane_other_rows(others, rows, n, p);
  write_pattern(hints + n * p, (nested_planes){n, 1, &m}, others);
  return unless_numerical(complement_point(&self->point, &self->longhand, memory, posed));
}

status certificate_set_plane(certificate *self, arena *memory, const posed_problem *posed,
                             typed_matrix plane) {
  matrix normal;
  int rows[MAX_AMBIENT];
  TRY(matrix_init_copy(&normal, memory, plane.values));
  TRY(user_to_even(posed, normal));
  if (!nested_is_normal(posed->shape, normal, 2, rows)) return STATUS_NUMERICAL;
  even_to_user(posed, normal);
  for (size_t k = 0; plane.words && k < matrix_size(normal); k++) {
    if (normal.entries[k] != plane.values.entries[k]) plane.words = NULL;
  }
  return certificate_set_rows(self, memory, posed, (typed_matrix){normal, plane.words}, rows);
}

static scalar times_power(scalar z, long exponent) {
  return exponent ? scalar_of(scalbln(creal(z), exponent), scalbln(cimag(z), exponent)) : z;
}

// To first order, the residual is proportional to the plane's distance from the solution in a given
// direction. So doubles can measure that of a plane that is 2^k times as far off. Returns k.
static double magnify_error(matrix even, const certificate *result) {
  double largest = 0;
  for (size_t k = 0; k < matrix_size(even); k++) largest = fmax(largest, cabs(result->error[k]));
  if (largest == 0) return INFINITY;
  const long exponent = MEASURABLE_EXPONENT - ilogb(largest);
  if (exponent <= result->error_exponent) return 0;
  for (size_t k = 0; k < matrix_size(even); k++) {
    even.entries[k] += times_power(result->error[k], exponent) -
                       times_power(result->error[k], result->error_exponent);
  }
  return (double)(exponent - result->error_exponent);
}

status measure_rounded(double *log10_residuals, const posed_problem *posed,
                       const certificate *results, size_t count) {
  SCRATCH(scratch);
  matrix bases;
  double *magnifications;
  TRY(matrix_init_many(&bases, &scratch, posed->shape.ambient, posed->type.p, count));
  ALLOCATE(&scratch, magnifications, count);
  for (size_t i = 0; i < count; i++) {
    if (!results[i].is_refined) continue;
    const matrix even = matrix_nth(bases, i);
    for (size_t k = 0; k < matrix_size(even); k++)
      even.entries[k] = times_power(results[i].rounded.values.entries[k], -results[i].units[k]);
    if (results[i].error) magnifications[i] = magnify_error(even, &results[i]);
    plane_orthonormalize(even);
  }
  TRY(posed->rules->residuals(log10_residuals, posed, bases, count));
  for (size_t i = 0; i < count; i++)
    log10_residuals[i] = log10(log10_residuals[i]) - magnifications[i] * log10(2);
  return STATUS_OK;
}
