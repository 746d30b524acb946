#include "libs/continuation/circuit/program.h"

#include <limits.h>

#include "libs/continuation/circuit/schedule.h"

enum { FOR_EVER = INT_MAX };

// The last wire whose gate reads each wire, or 0 if no output needs it.
static void find_last_uses(int *last_use, const circuit *source, const wire *outputs, int count) {
  last_use[WIRE_ZERO] = last_use[WIRE_ONE] = FOR_EVER;
  for (int i = 0; i < count; i++) last_use[outputs[i]] = FOR_EVER;
  for (wire result = circuit_wire_count(source) - 1; result >= FIRST_WIRE; result--) {
    const gate *made = &source->gates[result - FIRST_WIRE];
    if (made->kind >= GATE_INPUT) last_use[result] = FOR_EVER;
    const wire operands[] = {made->a, made->b, made->c};
    for (int k = 0; k < 3 && last_use[result]; k++) {
      if (!last_use[operands[k]]) last_use[operands[k]] = result;
    }
  }
}

static status place_inputs_and_constants(program *self, arena *memory, const circuit *source,
                                         int *slots) {
  for (size_t i = 0; i < source->count; i++) {
    if (source->gates[i].kind == GATE_INPUT)
      slots[FIRST_WIRE + i] = FIRST_WIRE + self->input_count++;
  }
  self->slot_count = FIRST_WIRE + self->input_count;
  size_t capacity = 0;
  for (size_t i = 0; i < source->count; i++) {
    if (source->gates[i].kind != GATE_CONSTANT) continue;
    RESERVE(memory, self->constants, capacity, self->constant_count + 1);
    self->constants[self->constant_count++] = source->gates[i].constant;
    slots[FIRST_WIRE + i] = self->slot_count++;
  }
  return STATUS_OK;
}

status program_init(program *out, arena *memory, const circuit *source, const wire *outputs,
                    int output_count) {
  if (source->has_failed) return STATUS_NO_MEMORY;
  SCRATCH(scratch);
  const int wires = circuit_wire_count(source);
  int *last_use, *slots, *vacant, vacancies = 0;
  ALLOCATE(&scratch, last_use, wires);
  ALLOCATE(&scratch, slots, wires);
  ALLOCATE(&scratch, vacant, wires);
  find_last_uses(last_use, source, outputs, output_count);
  program made = {.output_count = output_count};
  slots[WIRE_ONE] = WIRE_ONE;
  TRY(place_inputs_and_constants(&made, memory, source, slots));
  ALLOCATE(memory, made.instructions, source->count);
  for (wire result = FIRST_WIRE; result < wires; result++) {
    const gate *next = &source->gates[result - FIRST_WIRE];
    if (!last_use[result] || next->kind >= GATE_INPUT) continue;
    slots[result] = vacancies ? vacant[--vacancies] : made.slot_count++;
    made.instructions[made.length++] =
        (instruction){next->kind, slots[result], slots[next->a], slots[next->b], slots[next->c]};
    const wire operands[] = {next->a, next->b, next->c};
    for (int k = 0; k < 3; k++) {
      if (last_use[operands[k]] != result) continue;
      vacant[vacancies++] = slots[operands[k]];
      last_use[operands[k]] = 0;
    }
  }
  ALLOCATE(memory, made.outputs, output_count);
  for (int i = 0; i < output_count; i++) made.outputs[i] = slots[outputs[i]];
  *out = made;
  return STATUS_OK;
}

status program_init_for_lanes(program *out, arena *memory, const circuit *source,
                              const wire *outputs, int rows, int columns) {
  program made;
  TRY(program_init(&made, memory, source, outputs, rows * columns));
  TRY(schedule_init(&made.schedule, memory, &made, rows));
  *out = made;
  return STATUS_OK;
}

status program_init_part(program *out, arena *memory, const program *whole, int *outputs,
                         int output_count) {
  SCRATCH(scratch);
  bool *is_needed;
  instruction *kept;
  ALLOCATE(&scratch, is_needed, whole->slot_count);
  ALLOCATE(memory, kept, whole->length);
  *out = *whole;
  out->schedule = NULL;
  out->outputs = outputs;
  out->output_count = output_count;
  for (int i = 0; i < output_count; i++) is_needed[outputs[i]] = true;
  out->instructions = kept + whole->length;
  for (size_t k = whole->length; k-- > 0;) {
    const instruction *next = &whole->instructions[k];
    if (!is_needed[next->out] && next->kind != GATE_IS_LARGER) continue;
    is_needed[next->out] = false;
    is_needed[next->a] = is_needed[next->b] = is_needed[next->c] = true;
    *--out->instructions = *next;
  }
  out->length = (size_t)(kept + whole->length - out->instructions);
  return STATUS_OK;
}

status program_run(const program *self, precision digits, numbers outputs, const numbers *inputs,
                   size_t count) {
  return CHOOSE_BUILD(program_run, digits, isa_chosen())(self, outputs, inputs, count);
}
