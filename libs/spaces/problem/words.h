// Reads the conditions of a type from words such as "1^8" "2,2^2".
#pragma once

#include "libs/base/arena.h"
#include "libs/spaces/problem/type/type.h"

// Gives a space its conditions. With no word they are all simple, where that leaves no choice.
MUST_USE status problem_type_parse_conditions(problem_type *self, arena *memory, int word_count,
                                              const char *const *words, diagnostic *why);
