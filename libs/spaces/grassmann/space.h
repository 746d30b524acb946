// The Grassmannian of p-planes in C^(m+p).
#pragma once

#include "libs/spaces/problem/problem.h"

extern const schubert_space GRASSMANNIAN;

// Keeps the shapes.
static inline problem_type grassmann_type(int m, int p, int count, const partition *shapes) {
  const problem_type type = {m, p, count, shapes, &GRASSMANNIAN, {0, {0}}};
  return type;
}

// Each has no conditions yet, and refuses sizes that are out of range.
MUST_USE status grassmann_type_init(problem_type *out, uint64_t m, uint64_t p, diagnostic *why);
MUST_USE status grassmann_problem_init(problem *out, uint64_t m, uint64_t p, diagnostic *why);
