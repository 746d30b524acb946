// Eigenvalues, on LAPACK.
#pragma once

#include "libs/linalg/dense/matrix.h"

// The a.rows eigenvalues of a square matrix, in no order. Those of a real matrix are exactly real
// or in exactly conjugate pairs. STATUS_NUMERICAL if an entry is not finite.
MUST_USE status matrix_eigenvalues(scalar *values, matrix a);
MUST_USE status matrix_init_eigenvalues(matrix *out, arena *memory, matrix a);  // As a column.

// Replaces a finite square matrix by the triangle of its Schur form, with zeros below.
MUST_USE status matrix_make_schur(matrix a);

// In a column of eigenvalues, swaps the one nearest to z, from `first` on, to place `first`.
void move_nearest_to(matrix points, int first, scalar z);
