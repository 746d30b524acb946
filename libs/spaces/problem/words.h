// Reads the type of a problem from the words of a command line.
#pragma once

#include "libs/base/arena.h"
#include "libs/spaces/problem/type/type.h"

// Reads M, P and conditions such as "1^8" "2,2^2". With no condition the type is 1^mp.
MUST_USE status problem_type_parse(problem_type *out, arena *memory, int word_count,
                                   const char *const *words, diagnostic *why);

// The values of --flag, --lagrangian and --orthogonal. With none, the space is the Grassmannian.
typedef struct {
  const char *steps, *lagrangian, *orthogonal;
} space_choice;

static inline bool space_is_chosen(space_choice choice) {
  return choice.steps || choice.lagrangian || choice.orthogonal;
}

// The same in any space. The words begin with M and P, with a flag manifold's N, or else with the
// conditions.
MUST_USE status problem_type_parse_chosen(problem_type *out, arena *memory, space_choice choice,
                                          int word_count, const char *const *words,
                                          diagnostic *why);

// Gives a space its conditions. With no word they are all simple, where that leaves no choice.
MUST_USE status problem_type_parse_conditions(problem_type *self, arena *memory, int word_count,
                                              const char *const *words, diagnostic *why);
