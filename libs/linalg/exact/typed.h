// A matrix together with the words that it was typed in, which are its exact value.
#pragma once

#include <gmp.h>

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

// Types an exact real number. One that is too large for a double, or too long, is refused.
MUST_USE status typed_matrix_set_fraction(typed_matrix *self, arena *memory, int row, int column,
                                          const mpq_t value, diagnostic *why);

// These share the words' letters with their source.
void typed_matrix_set_block(typed_matrix *self, int row, int column, const typed_matrix *source);
MUST_USE status typed_matrix_init_transpose(typed_matrix *out, arena *memory,
                                            const typed_matrix *source);

// source + shift · I, exactly. `out` may be `source`.
MUST_USE status typed_matrix_init_shifted(typed_matrix *out, arena *memory,
                                          const typed_matrix *source, int shift, diagnostic *why);

// By the words, which may hold an imaginary part that is too small for a double.
MUST_USE status typed_matrix_is_real(bool *answer, const typed_matrix *self);

static inline span typed_matrix_word(const typed_matrix *self, int row, int column) {
  return self->words[(size_t)column * (size_t)self->values.rows + (size_t)row];
}
