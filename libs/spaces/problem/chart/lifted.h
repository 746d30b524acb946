// A square system in the manner of Hein and Sottile. Each condition gets the vectors of an echelon
// basis as new unknowns z, in which its equations are linear.
#pragma once

#include "libs/spaces/problem/chart/chart.h"

// coefficient · z · x_a · x_b, in which each unknown may be absent.
typedef struct {
  int equation;
  scalar coefficient;
  int z, x[2];
} lifted_term;

typedef struct lifted_system {
  const problem *given;
  chart place;  // Its G is in even units while the equations are made, and then in the user's.
  lifted_term *terms;
  size_t term_count, term_capacity;
  int equations, unknowns;  // The unknowns x come first.
  int *order;               // In which the equations first name them.
  arena memory;
} lifted_system;  // {0} may be cleared.

// Keeps `given`.
MUST_USE status lifted_system_init(lifted_system *out, const problem *given, uint64_t seed,
                                   diagnostic *why);
void lifted_system_clear(lifted_system *self);

// The values of all unknowns at a solution, which is overwritten. STATUS_NUMERICAL if the chart
// misses it.
MUST_USE status lifted_system_locate(scalar *values, const lifted_system *self, matrix plane);

// For a space's `lift`: adds to the equation that is being made. `x` may be NULL.
MUST_USE status lifted_add_term(lifted_system *self, scalar coefficient, int z, const int *x);
