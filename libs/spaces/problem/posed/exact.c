#include "libs/spaces/problem/posed/exact.h"

#include <math.h>
#include <stdlib.h>

#include "libs/spaces/problem/type/type.h"

enum { LARGEST_POWER = 512 };

wire circuit_times_power(circuit *formula, wire value, int exponent) {
  while (exponent) {
    const int part =
        abs(exponent) < LARGEST_POWER ? exponent : exponent / abs(exponent) * LARGEST_POWER;
    value = circuit_multiply(formula, value, circuit_constant(formula, ldexp(1, part)));
    exponent -= part;
  }
  return value;
}

// Leaves zeros below (k, k), by row operations.
static void clear_column(circuit *formula, wire_matrix work, int k) {
  for (int i = k + 1; i < work.rows; i++) {
    const wire test = circuit_is_larger(formula, AT(work, i, k), AT(work, k, k));
    for (int j = k; j < work.columns; j++) {
      const wire kept = AT(work, k, j);
      AT(work, k, j) = circuit_select(formula, test, AT(work, i, j), kept);
      AT(work, i, j) = circuit_select(formula, test, kept, AT(work, i, j));
    }
  }
  const wire inverse = circuit_inverse(formula, AT(work, k, k));
  for (int i = k + 1; i < work.rows; i++) {
    const wire factor = circuit_multiply(formula, AT(work, i, k), inverse);
    for (int j = k + 1; j < work.columns; j++)
      AT(work, i, j) = circuit_subtract_product(formula, AT(work, i, j), factor, AT(work, k, j));
  }
}

void spread_rows(circuit *formula, wire_matrix forms) {
  wire conjugates[MAX_AMBIENT];
  for (int k = 0; k < forms.rows; k++) {
    wire largest = AT(forms, k, 0), square = WIRE_ZERO;
    for (int j = 1; j < forms.columns; j++) {
      largest = circuit_select(formula, circuit_is_larger(formula, AT(forms, k, j), largest),
                               AT(forms, k, j), largest);
    }
    const wire scale = circuit_inverse(formula, largest);
    for (int j = 0; j < forms.columns; j++) {
      AT(forms, k, j) = circuit_multiply(formula, AT(forms, k, j), scale);
      conjugates[j] = circuit_conjugate(formula, AT(forms, k, j));
      square = circuit_add_product(formula, square, AT(forms, k, j), conjugates[j]);
    }
    const wire weight = circuit_inverse(formula, square);
    for (int i = k + 1; i < forms.rows; i++) {
      wire along = WIRE_ZERO;
      for (int j = 0; j < forms.columns; j++)
        along = circuit_add_product(formula, along, AT(forms, i, j), conjugates[j]);
      along = circuit_multiply(formula, along, weight);
      for (int j = 0; j < forms.columns; j++)
        AT(forms, i, j) =
            circuit_subtract_product(formula, AT(forms, i, j), along, AT(forms, k, j));
    }
  }
}

// Row operations on [F | B] make F triangular. Row c is then, on the right, a form that vanishes on
// F_c, in the coordinates of the basis B.
status annihilator_program_init(program *out, arena *memory, int ambient, int columns, int rows,
                                const int *exponents, matrix basis, bool spreads) {
  SCOPED(circuit_clear) circuit formula = {0};
  const int n = ambient;
  const wire *flag = circuit_inputs(&formula, (size_t)n * (size_t)columns);
  const wire_matrix work = wire_matrix_zero(&formula, n, columns + n);
  const wire_matrix forms = wire_matrix_zero(&formula, rows, n);
  if (formula.has_failed) return STATUS_NO_MEMORY;
  for (int i = 0; i < n; i++) {
    for (int j = 0; j < columns; j++)
      AT(work, i, j) = circuit_times_power(&formula, flag[j * n + i], exponents ? exponents[i] : 0);
    for (int j = 0; j < n; j++)
      AT(work, i, columns + j) =
          circuit_constant(&formula, basis.entries ? AT(basis, i, j) : i == j);
  }
  for (int k = 0; k < columns; k++) clear_column(&formula, work, k);
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < rows; i++) AT(forms, i, j) = AT(work, n - 1 - i, columns + j);
  }
  if (basis.entries || spreads) spread_rows(&formula, forms);
  return program_init(out, memory, &formula, forms.entries, rows * n);
}

status flag_blocks_init(exact_block **out, size_t *count, arena *memory,
                        const posed_problem *self) {
  const problem_type *type = &self->type;
  ALLOCATE(memory, *out, type->count);
  *count = (size_t)type->count;
  for (int i = 0; i < type->count; i++) {
    exact_block *block = *out + i;
    block->inputs = self->given->flags[i];
    block->inputs.values.columns = condition_columns(type, &type->shapes[i]);
    for (int k = 0; k < i && !block->code; k++) {
      if (partition_equal(&type->shapes[k], &type->shapes[i])) block->code = (*out)[k].code;
    }
    if (!block->code) ALLOCATE(memory, block->code, 1);
  }
  return STATUS_OK;
}

status state_annihilators(exact_block **out, size_t *count, arena *memory,
                          const posed_problem *self, bool spreads) {
  TRY(flag_blocks_init(out, count, memory, self));
  for (int i = 0; i < self->type.count; i++) {
    const exact_block *block = *out + i;
    if (block->code->outputs) continue;
    TRY(annihilator_program_init((program *)block->code, memory, self->shape.ambient,
                                 block->inputs.values.columns, condition_covectors(&self->type, i),
                                 self->given->row_exponents, self->basis, spreads));
  }
  return STATUS_OK;
}

wire *annihilator_wires(const problem_type *type, circuit *formula, wire *out, int index,
                        wire_matrix vectors, wire_matrix covectors, bool spreads) {
  (void)vectors;
  const wire_matrix rows = wire_matrix_block(
      formula, covectors, 0, condition_covectors(type, index), 0, covectors.columns);
  if (spreads) spread_rows(formula, rows);
  for (int k = 0; k < rows.rows * rows.columns; k++) *out++ = rows.entries[k];
  return out;
}

// A becomes A(1 + sR), whatever rows it is written in.
void move_annihilators(const problem_type *type, circuit *formula, wire *out,
                       const wire *parameters, wire s, rng *random) {
  const int n = type->m + type->p;
  for (int index = 0; index < type->count; index++) {
    const wire_matrix rows = {condition_covectors(type, index), n, (wire *)parameters};
    const wire_matrix direction = wire_matrix_zero(formula, n, n);
    for (int k = 0; k < direction.rows * n; k++)
      direction.entries[k] = circuit_constant(formula, rng_complex(random) / sqrt(2 * n));
    const wire_matrix rates = wire_matrix_product(formula, rows, direction);
    for (int k = 0; k < rates.rows * rates.columns; k++)
      *out++ = circuit_add_product(formula, *parameters++, s, rates.entries[k]);
  }
}

wire_matrix change_basis(const posed_problem *self, circuit *formula, wire_matrix basis,
                         wire_matrix plane, bool to_even) {
  const bool is_inverse = self->far != NULL;
  return (to_even == is_inverse ? wire_matrix_solve : wire_matrix_product)(formula, basis, plane);
}
