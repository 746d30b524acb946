// Subspaces that are given otherwise than by vectors that span them. Each function replaces the
// list's matrices from `first` on by such vectors, exactly: as columns, or with `by_rows` as rows.
#pragma once

#include "libs/io/import/saved/matrix_list.h"

// Each row is a linear form. The result is a whole flag, in which the first j forms cut out
// F_(n-j); its `equation_count` says how much of it is meant.
MUST_USE status subspaces_from_equations(matrix_list *list, size_t first, bool by_rows,
                                         diagnostic *why);

// Each row, or a lone column, holds the Plücker coordinates p_ij, i < j, of a line in P^(n-1): in
// the order 01 02 03 12 13 23, or with `is_colex` in Macaulay2's, 01 02 12 03 13 23.
MUST_USE status subspaces_from_pluecker(matrix_list *list, size_t first, bool by_rows,
                                        bool is_colex, diagnostic *why);
