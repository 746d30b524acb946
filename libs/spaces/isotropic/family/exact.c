// A problem's flags for the prover. The equations are square only for flags that are exactly
// isotropic, so the flags and the basis both enter as rational numbers.
#include "libs/spaces/problem/posed/exact.h"

#include "libs/spaces/isotropic/family/family.h"
#include "libs/spaces/isotropic/form/form.h"
#include "libs/spaces/isotropic/form/typed.h"

// The inputs are the columns F and then any basis B. The outputs span the same flag as B⁻¹F does.
static status flag_program_init(program *out, arena *memory, const posed_problem *self,
                                const isotropic_blocks *blocks) {
  SCOPED(circuit_clear) circuit formula = {0};
  const int size = self->shape.ambient;
  const wire_matrix flag = {size, blocks->columns,
                            circuit_inputs(&formula, (size_t)size * (size_t)blocks->columns)};
  const wire_matrix basis = {size, size, circuit_inputs(&formula, matrix_size(self->basis))};
  const wire_matrix rows = wire_matrix_zero(&formula, flag.columns, size);
  wire *outputs = circuit_wires(&formula, (size_t)blocks->parameters);
  if (formula.has_failed) return STATUS_NO_MEMORY;
  for (int j = 0; j < flag.columns; j++) {
    for (int i = 0; i < size; i++) {
      AT(flag, i, j) = circuit_times_power(&formula, AT(flag, i, j), self->given->row_exponents[i]);
      if (!self->basis.entries) AT(rows, j, i) = AT(flag, i, j);
    }
    // B keeps the form, so a coordinate is a pairing with one of its columns.
    for (int i = 0; self->basis.entries && i < size; i++) {
      for (int k = 0; k < size; k++) {
        const bool adds = form_sign(size, i) == form_sign(size, k);
        AT(rows, j, i) = (adds ? circuit_add_product : circuit_subtract_product)(
            &formula, AT(rows, j, i), AT(basis, size - 1 - k, size - 1 - i), AT(flag, k, j));
      }
    }
  }
  spread_rows(&formula, rows);
  for (int k = 0; k < size * flag.columns; k++) outputs[k] = AT(rows, k / size, k % size);
  return program_init(out, memory, &formula, outputs, blocks->parameters);
}

static status set_inputs(typed_matrix *out, arena *memory, const posed_problem *self, int index,
                         int columns) {
  typed_matrix flag;
  TRY(problem_exact_flag(&flag, memory, self->given, index));
  flag.values.columns = columns;
  TRY(typed_matrix_init(out, memory, flag.values.rows, columns + self->basis.columns));
  const size_t first = matrix_size(flag.values);
  for (size_t k = 0; k < matrix_size(out->values); k++) {
    const typed_matrix *from = k < first ? &flag : &self->exact_basis;
    out->values.entries[k] = from->values.entries[k < first ? k : k - first];
    out->words[k] = from->words[k < first ? k : k - first];
  }
  return STATUS_OK;
}

status isotropic_state_exactly(exact_block **out, size_t *count, arena *memory,
                               const posed_problem *self, bool spreads) {
  (void)spreads;  // They always are.
  const problem_type *type = &self->type;
  ALLOCATE(memory, *out, type->count);
  *count = (size_t)type->count;
  for (int i = 0; i < type->count; i++) {
    exact_block *block = *out + i;
    const isotropic_blocks blocks = isotropic_blocks_of(type, i);
    TRY(set_inputs(&block->inputs, memory, self, i, blocks.columns));
    if (i && partition_equal(&type->shapes[i - 1], &type->shapes[i])) {
      block->code = block[-1].code;
      continue;
    }
    program *code;
    ALLOCATE(memory, code, 1);
    block->code = code;
    TRY(flag_program_init(code, memory, self, &blocks));
  }
  return STATUS_OK;
}

wire *isotropic_flag_wires(const problem_type *type, circuit *formula, wire *out, int index,
                           wire_matrix vectors, wire_matrix covectors, bool spreads) {
  (void)covectors;
  const isotropic_blocks blocks = isotropic_blocks_of(type, index);
  const wire_matrix rows =
      wire_matrix_block(formula, vectors, 0, blocks.columns, 0, vectors.columns);
  if (spreads) spread_rows(formula, rows);
  for (int k = 0; k < rows.rows * rows.columns; k++)
    out[k] = AT(rows, k / rows.columns, k % rows.columns);
  return out + blocks.parameters;
}
