// The bilinear form of an isotropic space: <x, y> = Σ form_sign(i) x_i y_(size-1-i), from i = 0. It
// is alternating in even dimension, and symmetric in odd dimension.
#pragma once

#include "libs/linalg/exact/gaussian.h"

static inline bool form_is_symmetric(int size) { return size % 2; }
static inline int form_sign(int size, int i) {
  return form_is_symmetric(size) || 2 * i < size ? 1 : -1;
}

scalar form_pair(const scalar *x, const scalar *y, int size);

// The vector n for which <x, y> is the Hermitian product n*y.
void form_normal(scalar *out, const scalar *x, int size);

// The largest |<x_i, x_j>| among the columns.
double form_defect(matrix plane);

// For an isotropic plane of size/2 orthonormal columns: one row of each pair i, size-1-i, with a
// large minor. rows[j] is the pivot of column j. The plane is left with the identity there.
void form_choose_rows(int *rows, matrix plane);

// The first size/2 columns V of the square `flag` are nearly isotropic, and have an invertible
// minor in `rows`. Let D be supported on the other row of each pair, with <V, D> = I. This replaces
// V by V - D <V, V> / 2, which is exactly isotropic, and is V if that was; *has_moved says which.
// The other columns are set so that the whole matrix preserves the form.
MUST_USE status form_complete_flag(gaussian_matrix flag, bool *has_moved, const int *rows);
