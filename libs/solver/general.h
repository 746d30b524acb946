// A random complex problem of a type with all of its solutions: where paths to others begin.
#pragma once

#include "libs/continuation/monodromy/monodromy.h"
#include "libs/spaces/problem/type/type.h"

// All solutions are held in memory at once.
enum { MAX_GENERAL_SOLUTIONS = 10000000 };

// The number of solutions. Refuses a type that has too many.
MUST_USE status general_count(uint64_t *count, const problem_type *type, diagnostic *why);

typedef struct {
  problem_type type;
  family system;
  general_instance solved;
} general_problem;  // {0} may be cleared. It must not move.

// Keeps the type's shapes. STATUS_NUMERICAL if several instances in a row could not be solved.
MUST_USE status general_problem_init(general_problem *out, const problem_type *type, uint64_t seed,
                                     int threads, diagnostic *why);
void general_problem_clear(general_problem *self);
