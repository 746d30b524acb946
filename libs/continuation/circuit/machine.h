// Runs a program in every lane at once. For *_lanes.c files.
#pragma once

#include "libs/continuation/circuit/schedule.h"
#include "libs/linalg/lanes/lanes.h"

typedef struct {
  const schedule *plan;
  complex_lanes *slots;
  complex_lanes *inputs;  // Among the slots. The caller fills them, and they keep their values.
} machine;

MUST_USE status LANES_NAME(machine_init)(machine *out, arena *memory, const program *code);

// Returns the largest squared modulus of an inverse that it took, or 1 if that is more.
real_lanes LANES_NAME(machine_run)(const machine *self);

LANES_INLINE complex_lanes machine_output(const machine *self, int index) {
  return self->slots[self->plan->outputs[index]];
}
