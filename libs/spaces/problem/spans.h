// Questions about a problem's subspaces, answered in rational arithmetic.
#pragma once

#include "libs/spaces/problem/problem.h"

// Whether conjugation takes each condition to one of the others, or to itself.
MUST_USE status problem_is_self_conjugate(bool *out, const problem *given);
