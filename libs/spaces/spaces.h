// The table of spaces, and the choice of one by a command's words or by a record's.
#pragma once

#include "libs/spaces/problem/type/space.h"
#include "libs/spaces/problem/words.h"

// Those that a flag chooses. With no such flag, the space is the Grassmannian.
enum { OTHER_SPACE_COUNT = 3 };
extern const schubert_space *const OTHER_SPACES[OTHER_SPACE_COUNT];

// The value of each one's flag, or NULL.
typedef struct {
  const char *values[OTHER_SPACE_COUNT];
} space_choice;

// Where the value of a flag such as "--lagrangian" belongs. NULL if it names no space.
const char **space_choice_value(space_choice *self, const char *option);

bool space_is_chosen(space_choice choice);
const schubert_space *space_chosen(space_choice choice);

// Reads only the sizes, which take the first `size_words` of the space's names.
MUST_USE status space_parse(problem_type *out, space_choice choice, int word_count,
                            const char *const *words, diagnostic *why);

// Reads the operands of schubert-problem: any sizes, such as M and P, and then the conditions.
MUST_USE status problem_type_parse(problem_type *out, arena *memory, space_choice choice,
                                   int word_count, const char *const *words, diagnostic *why);

// The space of a record's `space=`.
MUST_USE status space_named(const schubert_space **out, span word, diagnostic *why);
