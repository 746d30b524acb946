// Runs a program again and again on midpoints alone, with no radii to compute.
#pragma once

#include "libs/proof/arb/machine.h"

typedef struct {
  const program *code;
  acb_ptr slots;
  acb_ptr inputs;          // Among the slots. The caller fills them, and they keep their values.
  double largest_inverse;  // Of the last run, as a binary logarithm, or 0 if that is more.
} runner;

void runner_init(runner *out, const program *code);
void runner_clear(runner *self);

// `tests` may be NULL. It receives the program's choices, or supplies them if it `replays`. False
// if a pivot is zero.
bool runner_run(runner *self, bool *tests, bool replays, slong bits);

static inline acb_srcptr runner_output(const runner *self, slong index) {
  return self->slots + self->code->outputs[index];
}

// Sets the first inputs to the entries of a point, whose unknowns are a column.
void runner_set_point(runner *self, const chart_role *chart, slong size, const balls *unknowns);

// The binary logarithm of the largest modulus among midpoints, or -INFINITY.
double log_size(acb_srcptr entries, slong count);

// Real and imaginary parts in turn.
static inline arf_ptr midpoint_part(acb_srcptr entries, slong index) {
  acb_ptr entry = (acb_ptr)entries + index / 2;
  return arb_midref(index % 2 ? acb_imagref(entry) : acb_realref(entry));
}

// point -= step, for columns.
void subtract_midpoints(balls *point, const balls *step, slong bits);
