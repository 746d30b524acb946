// Makes a problem on a flag manifold or an isotropic Grassmannian of users' matrices.
#pragma once

#include "libs/io/import/saved/matrix_list.h"
#include "libs/spaces/problem/problem.h"

// One matrix for each condition of the type, made up to a whole flag if it has fewer columns. With
// `by_rows`, its rows span the subspaces. The list's memory must outlive the problem.
MUST_USE status problem_init_saved_flags(problem *out, const matrix_list *saved, bool by_rows,
                                         const problem_type *type, diagnostic *why);
