#include "libs/proof/arb/fractions.h"

#include "libs/linalg/exact/gaussian.h"
#include "libs/linalg/exact/number.h"
#include "libs/proof/arb/memory.h"

void fractions_reset(fmpq_mat_t out, slong rows, slong columns) {
  fmpq_mat_clear(out);
  fmpq_mat_init(out, rows, columns);
}

void fractions_transpose(fmpq_mat_t out) {
  SCOPED_FRACTIONS(turned, out->c, out->r);
  fmpq_mat_transpose(turned, out);
  fmpq_mat_swap(turned, out);
}

status fractions_read(fmpq_mat_t out, const typed_matrix *source) {
  SCOPED_GAUSSIAN_NUMBER(value);
  const size_t size = matrix_size(source->values);
  size_t length = 0;
  for (size_t e = 0; e < size; e++) length += source->words[e].length;
  memory_expect(size, (long)(4 * length / (size + 1)));
  fractions_reset(out, source->values.rows, source->values.columns);
  for (int j = 0; j < out->c; j++) {
    for (int i = 0; i < out->r; i++) {
      TRY(number_parse_exact(value.re, value.im, typed_matrix_word(source, i, j)));
      fmpq_set_mpq(fmpq_mat_entry(out, i, j), value.re);
    }
  }
  return STATUS_OK;
}

status fractions_type(typed_matrix *out, arena *memory, const fmpq_mat_t source) {
  SCOPED_GAUSSIAN_NUMBER(value);
  diagnostic unread;
  TRY(typed_matrix_init(out, memory, (int)source->r, (int)source->c));
  for (int j = 0; j < source->c; j++) {
    for (int i = 0; i < source->r; i++) {
      fmpq_get_mpq(value.re, fmpq_mat_entry(source, i, j));
      if (mpq_sgn(value.re)) TRY(typed_matrix_set_fraction(out, memory, i, j, value.re, &unread));
    }
  }
  return STATUS_OK;
}
