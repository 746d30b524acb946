// Complex numbers of 62 digits, on QD, and the little linear algebra that hard paths need.
#pragma once

#include "libs/linalg/dense/matrix.h"

// Each part is the sum of four doubles, largest first.
typedef struct {
  double re[4], im[4];
} wide;

static inline wide wide_of(scalar z) {
  const wide exact = {{__real__ z, 0, 0, 0}, {__imag__ z, 0, 0, 0}};
  return exact;
}

static inline scalar wide_round(wide z) { return scalar_of(z.re[0], z.im[0]); }

wide wide_add(wide a, wide b);
wide wide_subtract(wide a, wide b);
wide wide_multiply(wide a, wide b);
wide wide_scale(wide a, double factor);
wide wide_inverse(wide a);
wide wide_conjugate(wide a);
wide wide_negate(wide a);

// *sum += ab, at little cost where a factor is zero or real.
void wide_accumulate(wide *sum, wide a, wide b);

// Laid out as a matrix is, so AT reads it.
typedef struct {
  int rows, columns;
  wide *entries;
} wide_matrix;

MUST_USE status wide_matrix_init(wide_matrix *out, arena *memory, int rows, int columns);
MUST_USE status wide_matrix_init_copy(wide_matrix *out, arena *memory, wide_matrix source);
MUST_USE status wide_matrix_init_exact(wide_matrix *out, arena *memory, matrix source);
void wide_matrix_round(matrix out, wide_matrix source);

// The counterparts of plane.h.
double wide_plane_orthonormalize(wide_matrix plane);
void wide_plane_pivot(wide_matrix plane, int row, int column);

// Puts the identity in the given rows. False if their minor vanishes.
bool wide_plane_use_rows(wide_matrix plane, const int *rows);

// Chooses the rows as well. The columns end up in the order of their rows.
MUST_USE status wide_plane_normalize(wide_matrix plane, int *rows);

// The largest modulus in one - other.
double wide_matrix_difference(wide_matrix one, wide_matrix other);
