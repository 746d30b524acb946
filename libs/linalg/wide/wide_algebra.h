// Linear algebra in 62 digits.
#pragma once

#include "libs/linalg/wide/wide.h"

static inline double wide_modulus(wide z) { return __builtin_cabs(wide_round(z)); }

static inline wide_matrix wide_column(wide_matrix self, int j) {
  return (wide_matrix){self.rows, 1, &AT(self, 0, j)};
}

double wide_largest_entry(wide_matrix self);

MUST_USE status wide_init_product(wide_matrix *out, arena *memory, wide_matrix left,
                                  wide_matrix right);
MUST_USE status wide_init_transpose(wide_matrix *out, arena *memory, wide_matrix source);
MUST_USE status wide_init_block(wide_matrix *out, arena *memory, wide_matrix source, int first_row,
                                int rows, int first_column, int columns);
MUST_USE status wide_init_rounded(matrix *out, arena *memory, wide_matrix source);
MUST_USE status wide_init_random_real(wide_matrix *out, arena *memory, int rows, int columns,
                                      rng *random);
MUST_USE status wide_init_sandwich(wide_matrix *out, arena *memory, wide_matrix left,
                                   wide_matrix middle, wide_matrix right);

// I + sign · left · right.
MUST_USE status wide_init_loop(wide_matrix *out, arena *memory, double sign, wide_matrix left,
                               wide_matrix right);

// Replaces b, which may have no columns, by a⁻¹b. The product of a's diagonal is then its
// determinant. False if that is zero.
bool wide_solve(wide_matrix b, wide_matrix a);
wide wide_determinant(wide_matrix a);  // Spoils a.

// Makes column `count` orthogonal to the orthonormal columns before it, and returns the length that
// is left. Above `negligible`, it is then made a unit. `coordinates`, if not NULL, is zero, and
// receives the old column's coordinates in the new basis.
double wide_extend_basis(wide_matrix basis, int count, double negligible, wide *coordinates);
