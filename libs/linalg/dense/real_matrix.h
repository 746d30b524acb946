// Dense real matrices, on LAPACK: the local searches would spend four times as long on complex
// ones.
#pragma once

#include "libs/linalg/dense/matrix.h"

// Laid out as a matrix is, so AT reads it.
typedef struct {
  int rows, columns;
  double *entries;
} real_matrix;

static inline size_t real_size(real_matrix self) {
  return (size_t)self.rows * (size_t)self.columns;
}

static inline real_matrix real_columns(real_matrix self, int first, int count) {
  const real_matrix part = {self.rows, count, &AT(self, 0, first)};
  return part;
}

// Which factors of a product are transposed.
typedef enum { AS_GIVEN, LEFT_TRANSPOSED, RIGHT_TRANSPOSED } product_form;

// These allocate their result in `memory`.
MUST_USE status real_init(real_matrix *out, arena *memory, int rows, int columns);  // Zero.
MUST_USE status real_init_identity(real_matrix *out, arena *memory, int size);
// Normal entries, with the standard deviation `size`.
MUST_USE status real_init_random(real_matrix *out, arena *memory, int rows, int columns,
                                 double size, rng *random);
MUST_USE status real_init_copy(real_matrix *out, arena *memory, real_matrix source);
MUST_USE status real_init_transpose(real_matrix *out, arena *memory, real_matrix source);
MUST_USE status real_init_product(real_matrix *out, arena *memory, real_matrix left,
                                  real_matrix right, product_form form);
MUST_USE status real_init_block(real_matrix *out, arena *memory, real_matrix source, int first_row,
                                int rows, int first_column, int columns);
MUST_USE status real_init_real_part(real_matrix *out, arena *memory, matrix source);
MUST_USE status matrix_init_from_real(matrix *out, arena *memory, real_matrix source);

// (I + sign · left · right)⁻¹.
MUST_USE status real_init_loop_inverse(real_matrix *out, arena *memory, double sign,
                                       real_matrix left, real_matrix right);

void real_copy(real_matrix out, real_matrix source);
void real_set_block(real_matrix out, int first_row, int first_column, real_matrix source);
void real_scale(real_matrix self, double factor);
void real_add_to_diagonal(real_matrix self, double term);
void real_add_multiple(real_matrix sum, double factor, real_matrix term);
void real_add_product(real_matrix sum, double factor, real_matrix left, real_matrix right,
                      product_form form);
double real_norm(real_matrix self);  // Frobenius's.

// Replaces b by a⁻¹b. STATUS_NUMERICAL if that is not finite.
MUST_USE status real_solve(real_matrix b, real_matrix a);

// a = u · diag(values) · vᵀ, with square u and v, and values in decreasing order.
typedef struct {
  double *values;
  real_matrix u, v;
} real_decomposition;

MUST_USE status real_svd(real_decomposition *out, arena *memory, real_matrix a);

// How many of the values exceed that share of the first.
int real_rank(const real_decomposition *parts, double tolerance);

// The shortest x that brings system · x nearest to `sides`, which is one column.
MUST_USE status real_init_least_squares(real_matrix *out, arena *memory, real_matrix system,
                                        real_matrix sides);

// A conjugate pair stands together, the upper value first. Its two columns of `left` and of `right`
// are the real and imaginary parts of that value's unit vectors: a·v = λv and uᴴ·a = λuᴴ.
typedef struct {
  scalar *values;
  real_matrix left, right;
} real_eigensystem;

MUST_USE status real_eigensystem_init(real_eigensystem *out, arena *memory, real_matrix a);

// An orthogonal Q for which QᵀAQ is triangular, but for blocks of two on the diagonal.
MUST_USE status real_init_schur_vectors(real_matrix *out, arena *memory, real_matrix a);
