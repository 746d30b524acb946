// The operations of a schedule, before they have an order or slots.
#pragma once

#include "libs/continuation/circuit/schedule.h"

// Each value is written once. The program's fixed slots come first, and then two for each
// operation.
typedef struct {
  int code;  // CODE_END if another operation has taken in its work.
  int operand_count, operands[1 + 2 * MAX_TERMS];
} operation;

typedef struct {
  operation *operations;
  int count, first_result;
  int *outputs;
} operation_list;

static inline int result_of(const operation_list *self, int index) {
  return self->first_result + 2 * index;
}

// The operation that gives a value, or -1.
static inline int source_of(const operation_list *self, int value) {
  return value < self->first_result ? -1 : (value - self->first_result) / 2;
}

MUST_USE status operations_init(operation_list *out, arena *memory, const program *code);
