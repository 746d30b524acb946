// Makes a problem of users' matrices, and finds m and p from their shapes.
#pragma once

#include "libs/io/import/saved/matrix_list.h"
#include "libs/spaces/problem/problem.h"

// `words` are those of problem_type_parse, of which M and P, the conditions, or both may be left
// out. With `by_rows`, the rows of each matrix span its subspace. Empty rows part matrices in
// whichever way gives a problem, if just one does. The list's memory must outlive the problem.
MUST_USE status problem_init_saved_planes(problem *out, const matrix_list *saved, bool by_rows,
                                          int word_count, const char *const *words,
                                          diagnostic *why);
