#include "libs/solver/exact_problem.h"

#include <math.h>
#include <string.h>

#include "libs/spaces/problem/posed/coordinates.h"
#include "libs/spaces/problem/spans.h"

// A change of 2^-24 is far above the rounding of doubles, and its square is far below itself.
enum { MEASURABLE_EXPONENT = -24 };

static void exchange_columns_if(circuit *formula, wire test, wire_matrix work, int one, int other) {
  for (int i = 0; i < work.rows; i++) {
    const wire kept = AT(work, i, one);
    AT(work, i, one) = circuit_select(formula, test, AT(work, i, other), kept);
    AT(work, i, other) = circuit_select(formula, test, kept, AT(work, i, other));
  }
}

// Makes row k a unit vector from column `first` on, mixing only the columns up to `end`.
static void pivot_on_row(circuit *formula, wire_matrix work, int k, int first, int end) {
  for (int j = k + 1; j < end; j++)
    exchange_columns_if(formula, circuit_is_larger(formula, AT(work, k, j), AT(work, k, k)), work,
                        k, j);
  const wire inverse = circuit_inverse(formula, AT(work, k, k));
  for (int i = k + 1; i < work.rows; i++) {
    AT(work, i, k) = circuit_multiply(formula, AT(work, i, k), inverse);
    for (int j = first; j < work.columns; j++) {
      if (j != k)
        AT(work, i, j) =
            circuit_subtract_product(formula, AT(work, i, j), AT(work, i, k), AT(work, k, j));
    }
  }
}

// The hints are two matrices of 0 and 1: where the normal form has its ones, and where it is free.
static void put_in_normal_form(circuit *formula, wire_matrix plane, nested_planes shape) {
  const int n = plane.rows, p = plane.columns;
  const wire *is_one = circuit_inputs(formula, 2 * (size_t)n * (size_t)p);
  // Above the plane stand copies of the rows that are to hold the identity.
  const wire_matrix work = wire_matrix_zero(formula, p + n, p);
  if (formula->has_failed) return;
  for (int j = 0; j < p; j++) {
    for (int i = 0; i < n; i++) {
      AT(work, p + i, j) = AT(plane, i, j);
      for (int k = 0; k < p; k++)
        AT(work, k, j) =
            circuit_select(formula, is_one[k * n + i], AT(plane, i, j), AT(work, k, j));
    }
  }
  for (int step = 0, first = 0; step < shape.step_count; first = shape.steps[step++]) {
    for (int k = first; k < shape.steps[step]; k++)
      pivot_on_row(formula, work, k, first, shape.steps[step]);
  }
  for (int k = 0; k < n * p; k++)
    plane.entries[k] =
        circuit_select(formula, is_one[n * p + k], AT(work, p + k % n, k / n), is_one[k]);
}

static status view_init(program *out, arena *memory, const posed_problem *posed) {
  SCOPED(circuit_clear) circuit formula = {0};
  const family *system = &posed->system;
  const int n = posed->shape.ambient;
  wire_matrix plane = {system->rows, system->columns,
                       circuit_inputs(&formula, family_point_size(system))};
  circuit_inputs(&formula, (size_t)system->parameters);
  const wire_matrix basis = {n, n, circuit_inputs(&formula, matrix_size(posed->basis))};
  if (posed->rules->plane_wires && !formula.has_failed)
    plane = posed->rules->plane_wires(posed, &formula, plane);
  if (posed->basis.entries && !formula.has_failed)
    plane = wire_matrix_product(&formula, basis, plane);
  if (!formula.has_failed) put_in_normal_form(&formula, plane, posed->shape);
  return program_init(out, memory, &formula, plane.entries, n * posed->type.p);
}

status exact_problem_init(exact_instance *out, arena *memory, posed_problem *posed) {
  exact_block *own, *blocks;
  program *view;
  size_t count;
  TRY(posed->rules->state_exactly(&own, &count, memory, posed));
  ALLOCATE(memory, blocks, count + 1);
  ALLOCATE(memory, view, 1);
  memcpy(blocks, own, count * sizeof *own);
  if (posed->basis.entries) blocks[count++].inputs = posed->exact_basis;
  TRY(view_init(view, memory, posed));
  *out = (exact_instance){
      .system = &posed->system, .blocks = blocks, .block_count = count, .view = view};
  return problem_is_self_conjugate(&out->is_self_conjugate, posed->given);
}

status certificate_set_rows(certificate *self, arena *memory, const posed_problem *posed,
                            typed_matrix plane, const int *rows) {
  const int n = plane.values.rows, p = plane.values.columns,
            *exponents = posed->given->row_exponents;
  scalar *is_one;
  int *units;
  ALLOCATE(memory, is_one, 2 * n * p);
  ALLOCATE(memory, units, n * p);
  scalar *is_free = is_one + n * p;
  for (int j = 0, step = 0; j < p; j++) {
    step += j == posed->shape.steps[step];
    for (int i = 0; i < n; i++) {
      is_free[j * n + i] = 1;
      units[j * n + i] = exponents[rows[j]] - exponents[i];
    }
    for (int k = 0; k < posed->shape.steps[step]; k++) is_free[j * n + rows[k]] = 0;
    is_one[j * n + rows[j]] = 1;
  }
  self->given = plane;
  self->hints = is_one;
  self->units = units;
  return STATUS_OK;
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
