// Decides whether special flags meet conditions that general ones never do.
//
// Where d = 0, every component of the solutions has positive dimension, and so meets a general
// hyperplane. So take a box from a partition, and add a general simple condition: if the problem
// had a solution, the new one has too. Repeat until d > 0. If that problem has d simple solutions
// it has no others, and if none of them solves the one before it, then none of the problems has
// any.
#pragma once

#include "libs/spaces/problem/posed/posed.h"

typedef struct {
  bool shows_none;
  matrix candidates;  // Otherwise, those solutions that may solve the problem before.
  size_t count;
} weakening;

// Shows nothing in a space with no weakening_rule, or if the last problem is too large, or is
// itself in special position.
MUST_USE status weakening_solve(weakening *out, arena *memory, const posed_problem *target);
