// Makes a problem of users' matrices, in any space.
#pragma once

#include "libs/io/import/saved/matrix_list.h"
#include "libs/spaces/problem/problem.h"
#include "libs/spaces/spaces.h"

// `words` are those of problem_type_parse. In a space that takes subspaces they may be left out, as
// planes.h says. With `by_rows`, the rows of each matrix span its subspace. The list's memory must
// outlive the problem.
MUST_USE status problem_init_saved(problem *out, const matrix_list *saved, bool by_rows,
                                   space_choice space, int word_count, const char *const *words,
                                   diagnostic *why);
