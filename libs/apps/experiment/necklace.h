// The order in which conditions stand round the circle of real points. Equal conditions share a
// letter: A, B, ... as they first appear.
#pragma once

#include "libs/base/arena.h"
#include "libs/spaces/problem/type/type.h"

enum { NECKLACE_LETTERS = 26, MAX_NECKLACES = 20000 };

typedef struct {
  char *letters;       // Of each condition; NUL for one that is not on the circle.
  const char **words;  // In alphabetical order.
  size_t count, capacity;
} necklace_list;

// `asked` is one word, or "all" for every order up to rotation and reflection, each spelt in its
// alphabetically first way. A condition whose partner is not itself is not on the circle.
MUST_USE status necklace_list_init(necklace_list *out, arena *memory, const char *asked,
                                   const problem_type *type, const int *partners, diagnostic *why);

// False if the word is none of them.
bool necklace_list_find(const necklace_list *self, span word, size_t *index);
