// A random complex problem of a type with all of its solutions: where paths to others begin.
#pragma once

#include "libs/continuation/monodromy/monodromy.h"
#include "libs/spaces/problem/type/type.h"

// All solutions are held in memory at once.
enum { MAX_GENERAL_SOLUTIONS = 10000000 };

// The number of solutions. Refuses a type that has too many.
MUST_USE status general_count(uint64_t *count, const problem_type *type, diagnostic *why);

// Keeps the type.
MUST_USE status family_of_type(family *out, const problem_type *type);

// Keeps that family. STATUS_NUMERICAL if several instances in a row could not be solved.
MUST_USE status general_instance_solve(general_instance *out, family *system,
                                       const problem_type *type, uint64_t seed, int threads,
                                       diagnostic *why);
