#include "libs/spaces/problem/exact_flags.h"

enum { MAX_HEIGHT = 1000000 };  // So that its multiples fit in an int.

static status read_mentioned(gaussian_matrix *out, const problem *given, int index,
                             const typed_matrix *flag) {
  const int columns = condition_columns(&given->type, &given->type.shapes[index]);
  TRY(gaussian_matrix_init(out, flag->values.rows, columns));
  return gaussian_matrix_read(*out, flag, columns);
}

status even_flag_init(gaussian_matrix *out, const problem *given, int index,
                      const typed_matrix *flag) {
  TRY(read_mentioned(out, given, index, flag));
  for (int k = 0; k < out->rows * out->columns; k++)
    gaussian_times_power(&out->entries[k], given->row_exponents[k % out->rows]);
  return STATUS_OK;
}

status flag_has_full_rank(bool *out, const problem *given, int index) {
  SCOPED_GAUSSIAN(flag);
  int rank;
  TRY(read_mentioned(&flag, given, index, &given->flags[index]));
  TRY(gaussian_matrix_rank(&rank, flag));
  *out = rank == flag.columns;
  return STATUS_OK;
}

static int column_height(gaussian_matrix flag, int column) {
  mpz_t factor, largest;
  mpz_inits(factor, largest, NULL);
  gaussian_matrix_clear_denominators(flag, column);
  for (int k = 0; k < 2 * flag.rows; k++) {
    const gaussian *entry = &AT(flag, k / 2, column);
    mpz_srcptr part = mpq_numref(k % 2 ? entry->im : entry->re);
    mpz_gcd(factor, factor, part);
    if (mpz_cmpabs(part, largest) > 0) mpz_abs(largest, part);
  }
  if (mpz_sgn(factor)) mpz_divexact(largest, largest, factor);
  const size_t digits = mpz_sizeinbase(largest, 10);
  mpz_clears(factor, largest, NULL);
  return digits < MAX_HEIGHT ? (int)digits : MAX_HEIGHT;
}

status problem_height(int *digits, const problem *given) {
  *digits = 0;
  for (int index = 0; index < given->type.count; index++) {
    SCOPED_GAUSSIAN(flag);
    TRY(read_mentioned(&flag, given, index, &given->flags[index]));
    for (int j = 0; j < flag.columns; j++) {
      const int height = column_height(flag, j);
      if (height > *digits) *digits = height;
    }
  }
  return STATUS_OK;
}
