// Dense complex matrices, on LAPACK.
#pragma once

#include <stdbool.h>

#include "libs/base/arena.h"
#include "libs/base/rng.h"
#include "libs/base/scalar.h"

// A view of entries stored column by column. Passing one by value shares the entries.
typedef struct {
  int rows, columns;
  scalar *entries;
} matrix;

#define AT(view, row, column) ((view).entries[(size_t)(column) * (size_t)(view).rows + (row)])

static inline size_t matrix_size(matrix self) { return (size_t)self.rows * (size_t)self.columns; }

static inline matrix matrix_columns(matrix self, int first, int count) {
  const matrix part = {self.rows, count, &AT(self, 0, first)};
  return part;
}

// The index-th of several matrices of the shape of `first`, stored one after another.
static inline matrix matrix_nth(matrix first, size_t index) {
  const matrix nth = {first.rows, first.columns, first.entries + index * matrix_size(first)};
  return nth;
}

// These allocate their result in `memory`.
MUST_USE status matrix_init(matrix *out, arena *memory, int rows, int columns);  // Zero.
MUST_USE status matrix_init_many(matrix *first, arena *memory, int rows, int columns, size_t count);
MUST_USE status matrix_init_identity(matrix *out, arena *memory, int size);
MUST_USE status matrix_init_random(matrix *out, arena *memory, int rows, int columns, rng *random);
MUST_USE status matrix_init_copy(matrix *out, arena *memory, matrix source);
MUST_USE status matrix_init_adjoint(matrix *out, arena *memory, matrix source);
MUST_USE status matrix_init_product(matrix *out, arena *memory, matrix left, matrix right);
MUST_USE status matrix_init_block(matrix *out, arena *memory, matrix source, int row, int rows,
                                  int column, int columns);
// I - left · right.
MUST_USE status matrix_init_loop(matrix *out, arena *memory, matrix left, matrix right);

void matrix_copy(matrix out, matrix source);
void matrix_scale(matrix self, scalar factor);
double matrix_largest_entry(matrix self);  // In modulus.
double matrix_norm(matrix self);           // Frobenius's.
bool matrix_is_real(matrix self);
bool matrix_is_finite(matrix self);

// a = u · diag(values) · v_adjoint, with square u and v_adjoint, and values in decreasing order.
typedef struct {
  double *values;
  matrix u, v_adjoint;
} singular_decomposition;

MUST_USE status matrix_svd(singular_decomposition *out, arena *memory, matrix a);
MUST_USE status matrix_singular_values(double *values, matrix a);

// The unitary Q of a = QR, for square a, with R's diagonal positive: it depends continuously on
// a, and its first j columns span those of a.
MUST_USE status matrix_make_unitary(matrix a);

// Of a square matrix that is small and not empty. It is spoilt.
scalar matrix_determinant(matrix a);

// Replaces b by a⁻¹b. STATUS_NUMERICAL if a is exactly singular.
MUST_USE status matrix_solve(matrix b, matrix a);

// An orthonormal basis of what is orthogonal to the columns, which are spoilt. It is real if they
// are. They are no more than the rows, and one within `negligible` of the others' span is ignored.
MUST_USE status matrix_init_complement(matrix *out, arena *memory, matrix columns,
                                       double negligible);
