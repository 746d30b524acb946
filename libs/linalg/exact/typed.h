// A matrix together with the words that it was typed in, which are its exact value.
#pragma once

#include "libs/base/text.h"
#include "libs/linalg/dense/matrix.h"

typedef struct {
  matrix values;
  span *words;  // In the order of values.entries.
} typed_matrix;

MUST_USE status typed_matrix_init(typed_matrix *out, arena *memory, int rows, int columns);

// Types each double in its shortest form.
MUST_USE status typed_matrix_init_values(typed_matrix *out, arena *memory, matrix values);

// Parses the word, and keeps a copy in `memory`.
MUST_USE status typed_matrix_set(typed_matrix *self, arena *memory, int row, int column, span word,
                                 diagnostic *why);

static inline span typed_matrix_word(const typed_matrix *self, int row, int column) {
  return self->words[(size_t)column * (size_t)self->values.rows + (size_t)row];
}
