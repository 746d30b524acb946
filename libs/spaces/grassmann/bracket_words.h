// Conditions on a Grassmannian as Macaulay2 and PHCpack write them. The bracket [a_1, ..., a_p]
// asks dim(X ∩ F_(a_i)) ≥ i, so it is the partition λ_i = m + i - a_i.
#pragma once

#include <stdbool.h>

#include "libs/base/arena.h"

bool word_has_brackets(const char *word);

// Replaces `words` by a list in `memory` with partitions in place of brackets. A word may hold
// several, as in [2 4]^2*[1 4] or {{2,4},{2,4}}. Braces, as in Macaulay2, may also hold a
// partition.
MUST_USE status bracket_words_rewrite(const char *const **words, int *count, arena *memory, int m,
                                      int p, diagnostic *why);
