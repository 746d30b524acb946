// A random chart of small integers misses a solution of sparse flags about once in a hundred seeds.
#pragma once

#include "libs/spaces/problem/chart/chart.h"

// Larger problems are not solved first, and keep the seed.
enum { MAX_CHECKED_SOLUTIONS = 1000, MAX_CHECKED_UNKNOWNS = 36 };

// Keeps the seed if its chart holds all that the solver finds, and else draws others until one
// does.
MUST_USE status chart_choose_seed(uint64_t *seed, const problem *given, chart_use use,
                                  diagnostic *why);

// Whether the solver finds every solution, and the chart with G = 1 holds them all.
MUST_USE status chart_try_usual(bool *serves, const problem *given, diagnostic *why);
