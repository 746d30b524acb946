#include "libs/linalg/exact/typed.h"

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
