#include "libs/linalg/exact/modular.h"

#include <string.h>

#include "libs/linalg/exact/gaussian.h"
#include "libs/linalg/exact/number.h"

enum { PRIME_BITS = 61 };
static const uint64_t PRIME = (UINT64_C(1) << PRIME_BITS) - 1;

// sum + ab. As 2⁶¹ is 1, the high bits are added to the low ones.
static uint64_t add_product(uint64_t sum, uint64_t a, uint64_t b) {
  __extension__ const unsigned __int128 whole = (unsigned __int128)a * b + sum;
  const uint64_t folded = ((uint64_t)whole & PRIME) + (uint64_t)(whole >> PRIME_BITS);
  return folded >= PRIME ? folded - PRIME : folded;
}

static void add_multiple(uint64_t *sum, uint64_t factor, const uint64_t *term, int count) {
  for (int i = 0; factor && i < count; i++) sum[i] = add_product(sum[i], factor, term[i]);
}

// By Fermat's theorem.
static uint64_t invert(uint64_t value) {
  uint64_t inverse = 1;
  for (uint64_t power = PRIME - 2; power; power >>= 1, value = add_product(0, value, value)) {
    if (power & 1) inverse = add_product(0, inverse, value);
  }
  return inverse;
}

static status modular_init(modular_matrix *out, arena *memory, int rows, int columns) {
  *out = (modular_matrix){rows, columns, NULL};
  ALLOCATE(memory, out->entries, rows * columns);
  return STATUS_OK;
}

// One inversion serves all the denominators: each entry is first multiplied by those before it,
// and then, from the last one back, divided by those up to its own.
status modular_init_typed(modular_matrix *out, arena *memory, const typed_matrix *source) {
  SCRATCH(scratch);
  SCOPED_GAUSSIAN_NUMBER(value);
  const size_t size = matrix_size(source->values);
  uint64_t *denominators, product = 1;
  TRY(modular_init(out, memory, source->values.rows, source->values.columns));
  ALLOCATE(&scratch, denominators, size);
  for (size_t e = 0; e < size; e++) {
    TRY(number_parse_exact(value.re, value.im, source->words[e]));
    out->entries[e] = add_product(0, mpz_fdiv_ui(mpq_numref(value.re), PRIME), product);
    denominators[e] = mpz_fdiv_ui(mpq_denref(value.re), PRIME);
    product = add_product(0, product, denominators[e]);
  }
  if (!product) return STATUS_NUMERICAL;
  uint64_t inverse = invert(product);
  for (size_t e = size; e-- > 0; inverse = add_product(0, inverse, denominators[e]))
    out->entries[e] = add_product(0, out->entries[e], inverse);
  return STATUS_OK;
}

status modular_init_transpose(modular_matrix *out, arena *memory, modular_matrix source) {
  TRY(modular_init(out, memory, source.columns, source.rows));
  for (int j = 0; j < source.columns; j++) {
    for (int i = 0; i < source.rows; i++) AT(*out, j, i) = AT(source, i, j);
  }
  return STATUS_OK;
}

// Each column of the basis has -1 in its pivot's row, and the later ones have 0 there. Reduces
// column `count` by those before it, and gives whether it is one more.
static bool extend_basis(modular_matrix basis, int *pivots, int count) {
  const int n = basis.rows;
  uint64_t *next = &AT(basis, 0, count);
  for (int k = 0; k < count; k++) add_multiple(next, next[pivots[k]], &AT(basis, 0, k), n);
  int row = 0;
  while (row < n && !next[row]) row++;
  if (row == n) return false;
  const uint64_t factor = PRIME - invert(next[row]);
  for (int i = row; i < n; i++) next[i] = add_product(0, next[i], factor);
  pivots[count] = row;
  return true;
}

status modular_krylov_rank(int *rank, bool *counts, modular_matrix a, modular_matrix b) {
  SCRATCH(scratch);
  const int n = b.rows, m = b.columns;
  modular_matrix basis;
  int *pivots;
  TRY(modular_init(&basis, &scratch, n, n));
  ALLOCATE(&scratch, pivots, n);
  for (int j = 0; counts && j < m; j++) counts[j] = false;
  *rank = 0;
  for (int j = 0; j < m + (a.rows ? *rank : 0) && *rank < n; j++) {
    uint64_t *next = &AT(basis, 0, *rank);
    if (j < m) memcpy(next, &AT(b, 0, j), (size_t)n * sizeof *next);
    for (int k = 0; j >= m && k < n; k++) add_multiple(next, AT(basis, k, j - m), &AT(a, 0, k), n);
    const bool is_new = extend_basis(basis, pivots, *rank);
    if (counts && j < m) counts[j] = is_new;
    *rank += is_new;
  }
  return STATUS_OK;
}
