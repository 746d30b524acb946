#include "libs/linalg/exact/typed.h"

#include "libs/linalg/exact/gaussian.h"
#include "libs/linalg/exact/number.h"

status typed_matrix_init(typed_matrix *out, arena *memory, int rows, int columns) {
  TRY(matrix_init(&out->values, memory, rows, columns));
  ALLOCATE(memory, out->words, matrix_size(out->values));
  for (size_t i = 0; i < matrix_size(out->values); i++) out->words[i] = span_of("0");
  return STATUS_OK;
}

status typed_matrix_init_values(typed_matrix *out, arena *memory, matrix values) {
  TRY(typed_matrix_init(out, memory, values.rows, values.columns));
  matrix_copy(out->values, values);
  SCOPED_TEXT(all);
  for (size_t i = 0; i < matrix_size(values); i++) {
    const size_t before = all.length;
    number_write(&all, values.entries[i]);
    out->words[i].length = all.length - before;
  }
  TRY(text_status(&all));
  const char *kept = arena_copy_text(memory, all.bytes, all.length);
  if (!kept) return STATUS_NO_MEMORY;
  for (size_t i = 0; i < matrix_size(values); kept += out->words[i++].length) {
    out->words[i].bytes = kept;
  }
  return STATUS_OK;
}

status typed_matrix_set(typed_matrix *self, arena *memory, int row, int column, span word,
                        diagnostic *why) {
  scalar *entry = &AT(self->values, row, column);
  TRY(number_parse(entry, word, why));
  word.bytes = arena_copy_text(memory, word.bytes, word.length);
  if (!word.bytes) return STATUS_NO_MEMORY;
  self->words[entry - self->values.entries] = word;
  return STATUS_OK;
}

status typed_matrix_set_fraction(typed_matrix *self, arena *memory, int row, int column,
                                 const mpq_t value, diagnostic *why) {
  SCOPED_TEXT(word);
  SCOPED_GAUSSIAN_NUMBER(zero);
  number_write_exact(&word, value, zero.im);
  TRY(text_status(&word));
  return typed_matrix_set(self, memory, row, column, (span){word.bytes, word.length}, why);
}

static void copy_entry(typed_matrix *self, int row, int column, const typed_matrix *source, int i,
                       int j) {
  AT(self->values, row, column) = AT(source->values, i, j);
  self->words[(size_t)column * (size_t)self->values.rows + (size_t)row] =
      typed_matrix_word(source, i, j);
}

void typed_matrix_set_block(typed_matrix *self, int row, int column, const typed_matrix *source) {
  for (int j = 0; j < source->values.columns; j++) {
    for (int i = 0; i < source->values.rows; i++)
      copy_entry(self, row + i, column + j, source, i, j);
  }
}

status typed_matrix_init_transpose(typed_matrix *out, arena *memory, const typed_matrix *source) {
  TRY(typed_matrix_init(out, memory, source->values.columns, source->values.rows));
  for (int j = 0; j < source->values.columns; j++) {
    for (int i = 0; i < source->values.rows; i++) copy_entry(out, j, i, source, i, j);
  }
  return STATUS_OK;
}

status typed_matrix_init_shifted(typed_matrix *out, arena *memory, const typed_matrix *source,
                                 int shift, diagnostic *why) {
  const typed_matrix from = *source;
  *out = from;
  if (!shift) return STATUS_OK;
  SCOPED_GAUSSIAN_NUMBER(value);
  TRY(typed_matrix_init(out, memory, from.values.rows, from.values.columns));
  typed_matrix_set_block(out, 0, 0, &from);
  for (int i = 0; i < from.values.rows; i++) {
    TRY(number_parse_exact(value.re, value.im, typed_matrix_word(&from, i, i)));
    mpq_set_si(value.im, shift, 1);
    mpq_add(value.re, value.re, value.im);
    TRY(typed_matrix_set_fraction(out, memory, i, i, value.re, why));
  }
  return STATUS_OK;
}

static bool has_imaginary_unit(span word) {
  for (const char *at = word.bytes; at < word.bytes + word.length; at++) {
    if ((*at | 32) == 'i' || (*at | 32) == 'j') return true;
  }
  return false;
}

status typed_matrix_is_real(bool *answer, const typed_matrix *self) {
  SCOPED_GAUSSIAN_NUMBER(value);
  *answer = matrix_is_real(self->values);
  for (size_t e = 0; *answer && e < matrix_size(self->values); e++) {
    if (!has_imaginary_unit(self->words[e])) continue;
    TRY(number_parse_exact(value.re, value.im, self->words[e]));
    *answer = !mpq_sgn(value.im);
  }
  return STATUS_OK;
}
