// A circuit made ready to run: only the gates that its outputs need, on few slots of memory.
#pragma once

#include "libs/continuation/circuit/circuit.h"
#include "libs/linalg/lanes/isa.h"
#include "libs/linalg/wide/numbers.h"

// The operands and the result are slots. `out` is none of the operands.
typedef struct {
  gate_kind kind;  // Neither GATE_INPUT nor GATE_CONSTANT.
  int out, a, b, c;
} instruction;

// The slots hold 0, 1, the inputs, the constants, and then results. Only results are overwritten.
typedef struct {
  int input_count, constant_count, slot_count, output_count;
  scalar *constants;
  int *outputs;  // The slot of each.
  instruction *instructions;
  size_t length;
  const struct schedule *schedule;  // NULL if each machine is to make its own.
} program;

MUST_USE status program_init(program *out, arena *memory, const circuit *source,
                             const wire *outputs, int output_count);

// The same with its schedule, for one that the lanes run often. The outputs are a matrix.
MUST_USE status program_init_for_lanes(program *out, arena *memory, const circuit *source,
                                       const wire *outputs, int rows, int columns);

// The part of a program that some of its slots need, which become the outputs. Every test stays,
// with what it compares, so that both can make the same choices. Keeps `whole` and `outputs`.
MUST_USE status program_init_part(program *out, arena *memory, const program *whole, int *outputs,
                                  int output_count);

// Runs it on each of `count` arrays of inputs. Their outputs follow one another.
MUST_USE status program_run(const program *self, precision digits, numbers outputs,
                            const numbers *inputs, size_t count);

typedef status program_runner(const program *, numbers, const numbers *, size_t);
DECLARE_BUILDS(program_runner, program_run);
