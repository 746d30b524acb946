// Newton's method at one depth of a path, in as many bits as it finds that it needs. Sizes are
// binary logarithms.
#pragma once

#include "libs/proof/arb/rung/runner.h"
#include "libs/proof/certificate/rung.h"

enum { MOST_RUNG_BITS = 1 << 15 };

typedef struct {
  const long_path *path;
  parameter_cache *exact;
  runner curve, newton, values;
  bool *tests;
  acb_mat_t point, factors;  // The unknowns, and the Jacobian's LU.
  slong *row_order;
  slong bits;
  double extra_bits;  // For rounding errors that κ does not show.
  double condition;   // κ, where the Jacobian was last taken.
} corrector;

void corrector_init(corrector *out, const long_path *path, parameter_cache *exact);
void corrector_clear(corrector *self);

typedef struct {
  double depth;          // Past the first, so that doubles can hold the first steps, however short.
  double goal;           // For the error,
  double per_condition;  // less this many times κ's size.
  double expected_condition;               // Only saves work.
  double most_condition, most_correction;  // Beyond either the attempt is given up.
} correction_task;

typedef struct {
  bool has_converged;
  double first;       // The first correction.
  double rate;        // The worst ratio of one to the one before,
  bool is_rate_seen;  // or only a bound on it, if rounding errors hid it.
  double goal;        // The one that was reached.
} correction_report;

// Moves `point`.
correction_report corrector_run(corrector *self, correction_task task);
