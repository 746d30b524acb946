// A program rewritten for the lanes, where loads and stores cost more than arithmetic. Chains of
// products become one sum that stays in the registers, and signs cost nothing.
#pragma once

#include "libs/continuation/circuit/program.h"

enum { MAX_TERMS = 4 };

// Below these, SUM_CODE(addend, plus, minus) is -a, 0 or a, as `addend` is -1, 0 or 1, with `plus`
// products added and `minus` subtracted.
#define SUM_CODE(addend, plus, minus) \
  ((((addend) + 1) * (MAX_TERMS + 1) + (plus)) * (MAX_TERMS + 1) + (minus))
enum {
  CODE_ADD = SUM_CODE(2, 0, 0),
  CODE_SUBTRACT,
  CODE_IS_LARGER,
  CODE_SELECT,
  CODE_EXCHANGE,  // A selection that also gives the value that it did not choose.
  CODE_INVERSE,
  CODE_CONJUGATE,
  CODE_END,
};

// A word names a slot by this multiple of its number, which addressing modes can scale.
enum { SLOT_STRIDE = 8 };

// The words are runs of operations that do not depend on each other: a code, their number, and for
// each its results and then its operands. A result may take an operand's slot. The first slots are
// the program's own, as far as its constants.
typedef struct schedule {
  uint32_t *words;
  int *outputs;  // The slot of each.
  int slot_count;
} schedule;

// The outputs are a matrix of this many rows. The rows are computed one after another, so that
// what each needs stays in the cache.
MUST_USE status schedule_init(const schedule **out, arena *memory, const program *code, int rows);
