// Runs a program in every lane at once. For *_lanes.c files.
#pragma once

#include "libs/continuation/circuit/program.h"
#include "libs/linalg/lanes/lanes.h"

// An instruction, with its operands in bytes. Most selections come in pairs that exchange two
// values, so each also writes the value that it did not choose: to its partner's slot, or a spare.
typedef struct {
  gate_kind kind;
  unsigned out, a, b, c, unchosen;
} machine_step;

typedef struct {
  const program *code;
  const machine_step *steps;  // They end with a GATE_INPUT.
  complex_lanes *slots;
  complex_lanes *inputs;  // Among the slots. The caller fills them, and they keep their values.
} machine;

MUST_USE status LANES_NAME(machine_init)(machine *out, arena *memory, const program *code);

// Returns the largest squared modulus of an inverse that it took, or 1 if that is more.
real_lanes LANES_NAME(machine_run)(const machine *self);

LANES_INLINE complex_lanes machine_output(const machine *self, int index) {
  return self->slots[self->code->outputs[index]];
}
