#include <limits.h>

#include "libs/continuation/circuit/machine.h"

static bool is_exchange(const instruction *one, const instruction *other) {
  return one->kind == GATE_SELECT && other->kind == GATE_SELECT && one->a == other->a &&
         one->b == other->c && one->c == other->b;
}

status LANES_NAME(machine_init)(machine *out, arena *memory, const program *code) {
  complex_lanes *slots;
  ALLOCATE(memory, slots, code->slot_count + 1);
  machine_step *steps;
  const int size = sizeof *slots;
  if (code->slot_count > INT_MAX / size) return STATUS_NO_MEMORY;
  ALLOCATE(memory, steps, code->length + 1);
  machine_step *to = steps;
  for (size_t i = 0; i < code->length; i++) {
    const instruction *from = &code->instructions[i];
    const bool has_partner = i + 1 < code->length && is_exchange(from, from + 1);
    const int unchosen = has_partner ? code->instructions[++i].out : code->slot_count;
    *to++ = (machine_step){from->kind,     size * from->out, size * from->a,
                           size * from->b, size * from->c,   size * unchosen};
  }
  to->kind = GATE_INPUT;
  *out = (machine){code, steps, slots, slots + FIRST_WIRE};
  slots[WIRE_ONE] = lanes_all(1);
  for (int i = 0; i < code->constant_count; i++)
    out->inputs[code->input_count + i] = lanes_all(code->constants[i]);
  return STATUS_OK;
}

// Gates of one kind come in runs, and each kind has a loop of its own.
#define FOR_RUN_OF(wanted) for (; next->kind == (wanted); next++)
#define SLOT(operand) (*(complex_lanes *)(slots + next->operand))

real_lanes LANES_NAME(machine_run)(const machine *self) {
  char *slots = (char *)self->slots;
  real_lanes largest_inverse = real_all(1);
  for (const machine_step *next = self->steps; next->kind != GATE_INPUT;) {
    FOR_RUN_OF(GATE_ADD_PRODUCT) SLOT(out) = lanes_add_product(SLOT(a), SLOT(b), SLOT(c));
    FOR_RUN_OF(GATE_SUBTRACT_PRODUCT) SLOT(out) = lanes_subtract_product(SLOT(a), SLOT(b), SLOT(c));
    FOR_RUN_OF(GATE_IS_LARGER) {
      SLOT(out) = lanes_select(lanes_squared_modulus(SLOT(a)) > lanes_squared_modulus(SLOT(b)),
                               lanes_all(1), lanes_all(0));
    }
    FOR_RUN_OF(GATE_SELECT) {
      const mask_lanes test = lanes_real_part(SLOT(a)) > real_all(0);
      const complex_lanes yes = SLOT(b), no = SLOT(c);
      SLOT(out) = lanes_select(test, yes, no);
      SLOT(unchosen) = lanes_select(test, no, yes);
    }
    FOR_RUN_OF(GATE_INVERSE) {
      SLOT(out) = lanes_inverse(SLOT(a));
      largest_inverse = real_max(largest_inverse, lanes_squared_modulus(SLOT(out)));
    }
    FOR_RUN_OF(GATE_CONJUGATE) SLOT(out) = lanes_conjugate(SLOT(a));
  }
  return largest_inverse;
}

status LANES_NAME(program_run)(const program *self, numbers outputs, const numbers *inputs,
                               size_t count) {
  SCRATCH(scratch);
  machine runner;
  TRY(LANES_NAME(machine_init)(&runner, &scratch, self));
  for (size_t first = 0, stored = 0; first < count; first += LANES) {
    const int filled = count - first < LANES ? (int)(count - first) : LANES;
    for (int lane = 0; lane < filled; lane++) {
      for (int k = 0; k < self->input_count; k++)
        lane_load(&runner.inputs[k], lane, inputs[first + lane], (size_t)k);
    }
    LANES_NAME(machine_run)(&runner);
    for (int lane = 0; lane < filled; lane++) {
      for (int k = 0; k < self->output_count; k++)
        lane_store(outputs, stored++, &runner.slots[self->outputs[k]], lane);
    }
  }
  return STATUS_OK;
}
