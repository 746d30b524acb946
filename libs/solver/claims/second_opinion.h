// For claims whose digits are too few to lead to their solutions: the problem is solved again, and
// each claim stands for the nearest solution that no other has taken.
#pragma once

#include "libs/solver/solver.h"

typedef struct {
  bool has_solved, is_complete, is_infinite;
  finding *solutions;  // Each is `written` in even units, with orthonormal columns.
  size_t count, capacity;
  arena memory;
} second_opinion;  // {0} has not been asked yet.

void second_opinion_clear(second_opinion *self);

// For a claim that `is_in_doubt`. `taken` holds the solutions of the claims so far. The claim is
// left as it is if the solver cannot decide either.
MUST_USE status second_opinion_judge(second_opinion *self, solver *engine, const point_set *taken,
                                     finding *claim);
