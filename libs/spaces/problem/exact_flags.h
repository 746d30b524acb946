// A problem's flags in rational arithmetic, for what rounding must not decide.
#pragma once

#include "libs/linalg/exact/gaussian.h"
#include "libs/spaces/problem/problem.h"

// The columns of a flag that its condition mentions, in even units.
MUST_USE status even_flag_init(gaussian_matrix *out, const problem *given, int index,
                               const typed_matrix *flag);

// Whether those columns are independent.
MUST_USE status flag_has_full_rank(bool *out, const problem *given, int index);

// The digits of the tallest column of any flag, once it is written as integers with no common
// factor. No minor of n unit columns, unless it is 0, has many more than n times as many zeros.
MUST_USE status problem_height(int *digits, const problem *given);
