// Proves in rational arithmetic that a problem has no solution, where linear algebra shows it.
#pragma once

#include "libs/spaces/problem/problem.h"

// Whether some conditions together ask a solution for more vectors in the intersection of their
// subspaces than that holds.
MUST_USE status problem_is_contradictory(bool *out, const problem *given);
