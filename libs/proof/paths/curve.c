#include "libs/proof/paths/curve.h"

#include "libs/continuation/circuit/derivatives.h"
#include "libs/proof/lanes/kernels.h"

void exact_curve_clear(exact_curve *self) {
  arena_clear(&self->memory);
  *self = (exact_curve){0};
}

// Lists the wires that do not depend on the first `moving` inputs, but are read by gates that do.
static status list_constants(wire *out, int *count, const circuit *formula, int moving) {
  SCRATCH(scratch);
  bool *moves, *is_read;
  ALLOCATE(&scratch, moves, circuit_wire_count(formula));
  ALLOCATE(&scratch, is_read, circuit_wire_count(formula));
  for (size_t k = 0; k < formula->count; k++) {
    const gate *made = &formula->gates[k];
    moves[FIRST_WIRE + k] =
        k < (size_t)moving || moves[made->a] || moves[made->b] || moves[made->c];
    if (moves[FIRST_WIRE + k]) is_read[made->a] = is_read[made->b] = is_read[made->c] = true;
  }
  *count = 0;
  for (wire each = FIRST_WIRE; each < circuit_wire_count(formula); each++) {
    const gate_kind kind = formula->gates[each - FIRST_WIRE].kind;
    if (!moves[each] && (kind == GATE_INPUT || (is_read[each] && kind != GATE_CONSTANT)))
      out[(*count)++] = each;
  }
  return STATUS_OK;
}

// The gates that give the constants go to a program of their own, and become inputs of the rest.
static status set_constants_apart(exact_curve *self, circuit *formula, int moving) {
  wire *constants = circuit_wires(formula, formula->count);
  if (formula->has_failed) return STATUS_NO_MEMORY;
  int count;
  TRY(list_constants(constants, &count, formula, moving));
  for (int k = 0; k < moving; k++) formula->gates[k].kind = GATE_CONSTANT;
  TRY(program_init(&self->prepare, &self->memory, formula, constants, count));
  for (int k = 0; k < moving; k++) formula->gates[k].kind = GATE_INPUT;
  for (int k = 0; k < count; k++)
    formula->gates[constants[k] - FIRST_WIRE] = (gate){.kind = GATE_INPUT};
  ALLOCATE(&self->memory, self->constants, count);
  return CHOOSE_ISA(enclose_program, isa_chosen())(&self->prepare, MAX_LIMBS, self->constants,
                                                   self->by->parameters, 1);
}

static status compile_equations(exact_curve *self, curve_writer *write, const void *context) {
  SCOPED(circuit_clear) circuit formula = {0};
  const family *system = self->by->exact.system;
  const int size = (int)family_point_size(system), n = system->unknowns;
  const wire_matrix point = wire_matrix_inputs(&formula, system->rows, system->columns);
  const wire *s = circuit_inputs(&formula, 1 + self->by->parameter_count);
  wire *parameters = circuit_wires(&formula, (size_t)system->parameters);
  const wire_matrix outputs = wire_matrix_zero(&formula, n, size + 1);
  if (formula.has_failed) return STATUS_NO_MEMORY;
  wire *values = &AT(outputs, 0, size);
  write(context, &formula, parameters, s + 1, *s);
  system->equations(system, &formula, values, point, parameters);
  TRY(set_constants_apart(self, &formula, size + 1));
  TRY(circuit_jacobian(&formula, (wire_matrix){n, size, outputs.entries}, values, point.entries));
  return program_init(&self->newton, &self->memory, &formula, outputs.entries, n * (size + 1));
}

static status compile_change(exact_curve *self, ball_program *for_lanes) {
  SCOPED(circuit_clear) circuit formula = {0};
  const family *system = self->by->exact.system;
  const int size = (int)family_point_size(system);
  const wire_matrix point = wire_matrix_inputs(&formula, system->rows, system->columns);
  const wire *patterns = circuit_inputs(&formula, 2 * (size_t)size);
  if (formula.has_failed) return STATUS_NO_MEMORY;
  system->change_chart(system, &formula, point, patterns, patterns + size);
  program *code;
  ALLOCATE(&self->memory, code, 1);
  TRY(program_init(code, &self->memory, &formula, point.entries, size));
  return ball_program_init(
      for_lanes, &self->memory, code,
      (ball_program_options){
          .first_shared = 3 * size, .outputs = code->outputs, .output_count = size});
}

status exact_curve_init(exact_curve *out, const prover *by, curve_writer *write,
                        const void *context) {
  *out = (exact_curve){.by = by};
  const family *system = by->exact.system;
  const int size = (int)family_point_size(system), n = system->unknowns;
  tube_programs *made;
  ALLOCATE(&out->memory, made, 1);
  out->in_lanes = made;
  TRY(compile_equations(out, write, context));
  ball_program_options options = {.first_shared = size + 1,
                                  .shared_count = out->prepare.output_count,
                                  .outputs = out->newton.outputs,
                                  .output_count = size * n};
  TRY(ball_program_init(&made->jacobian, &out->memory, &out->newton, options));
  options.outputs += size * n, options.output_count = n, options.replays = true;
  TRY(ball_program_init(&made->values, &out->memory, &out->newton, options));
  out->test_count = made->jacobian.test_count;
  TRY(program_init_part(&out->values, &out->memory, &out->newton, out->newton.outputs + size * n,
                        n));
  return system->change_chart ? compile_change(out, &made->change_chart) : STATUS_OK;
}
