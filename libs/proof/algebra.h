// Exact linear algebra on real matrices as they were typed. Where a rank modulo one prime settles a
// question, that is all; otherwise FLINT is loaded.
//
// Results live in `memory`. Each function is STATUS_NUMERICAL if it cannot answer: the numbers grow
// too long, or FLINT cannot be loaded.
#pragma once

#include "libs/linalg/exact/typed.h"

// Marks a basis among the columns: as a rule, those that add something to the ones before them.
MUST_USE status exact_independent_columns(bool *counts, int *rank, const typed_matrix *columns);

// square⁻¹ · sides and, unless that is NULL, the square's 1 × 1 determinant. STATUS_NUMERICAL too
// if it is singular.
MUST_USE status exact_solve(typed_matrix *out, typed_matrix *determinant, arena *memory,
                            const typed_matrix *square, const typed_matrix *sides);

// Whether one prime shows that (A, B, C) is controllable and observable. This never loads FLINT.
MUST_USE status exact_is_plainly_minimal(bool *answer, const typed_matrix parts[3]);

// Kalman's decomposition of (A, B, C).
typedef struct {
  typed_matrix parts[3];  // The controllable and observable part.
  // What A does on the uncontrollable states, and on the unobservable ones among the others.
  typed_matrix fixed[2];
} minimal_part;

// State i is of about the size 2^units[i]. That only guides the choice of coordinates.
MUST_USE status exact_minimal_part(minimal_part *out, arena *memory, const typed_matrix parts[3],
                                   const int *units);

// As a column. Each is right to about its last digit, however often it repeats.
MUST_USE status exact_eigenvalues(matrix *out, arena *memory, const typed_matrix *square);

// L / gcd(L, χ), monic, where χ is the square's characteristic polynomial and L is the least common
// multiple of the polynomials. Each is a column of coefficients, highest power first.
MUST_USE status exact_unmatched_factor(typed_matrix *out, arena *memory, const typed_matrix *square,
                                       const typed_matrix *polynomials, int count);
