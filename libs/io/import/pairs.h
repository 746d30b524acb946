// Macaulay2 lists a problem as pairs (condition, flag). These become CONDITION words and matrices.
#pragma once

#include "libs/io/import/saved/matrix_list.h"
#include "libs/spaces/spaces.h"

// If the matrices came in pairs, appends their conditions to the `*count` words, and drops the
// flags whose conditions ask nothing. The words so far may give only the size of the space.
MUST_USE status pairs_take_conditions(const char *const **words, int *count, matrix_list *saved,
                                      space_choice space, diagnostic *why);

// Gives a refusal of the words the place of their pairs, if they came from any.
MUST_USE static inline status pairs_blame(status result, const matrix_list *saved,
                                          diagnostic *why) {
  return saved->items[0].condition ? saved_matrix_blame(result, saved->items, why) : result;
}
