// Ranks modulo the prime 2⁶¹ - 1. Columns that are independent there are so over the rationals,
// which settles the usual case in microseconds, with no need to load FLINT.
#pragma once

#include "libs/linalg/exact/typed.h"

// Laid out as a matrix is, so AT reads it.
typedef struct {
  int rows, columns;
  uint64_t *entries;
} modular_matrix;

// The real parts of the words. STATUS_NUMERICAL if the prime divides a denominator.
MUST_USE status modular_init_typed(modular_matrix *out, arena *memory, const typed_matrix *source);
MUST_USE status modular_init_transpose(modular_matrix *out, arena *memory, modular_matrix source);

// The rank of [B, AB, A²B, ...], or of B alone if A has no rows. `counts`, if not NULL, receives
// whether each column of B adds something to those before it.
MUST_USE status modular_krylov_rank(int *rank, bool *counts, modular_matrix a, modular_matrix b);
