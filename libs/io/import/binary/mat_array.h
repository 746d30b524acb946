// A numeric array of MATLAB's, from a file of any version.
#pragma once

#include "libs/io/import/binary/binary.h"
#include "libs/io/import/saved/matrix_list.h"

enum { MAX_NESTING = 8 };  // Of cells and structures.

typedef struct {
  uint64_t rows, columns, pages;
  binary_type type;
  // `count` numbers, column by column and `stride` bytes apart. `imaginary` may be NULL.
  const char *real, *imaginary;
  size_t count, stride;
  // If it is sparse: which number begins each column, and ends the last; and each number's row.
  const uint32_t *column_starts, *row_of;
} mat_array;

// Adds each page as a matrix. An empty array is passed over.
MUST_USE status mat_array_add(matrix_list *out, saved_matrix place, const mat_array *array,
                              diagnostic *why);

// As matrix_list_settle. A variable that gave no matrix of its own name is set aside, as of that
// `kind`.
MUST_USE status mat_settle(matrix_list *out, size_t first, saved_matrix place, saved_kind kind,
                           status result, diagnostic *why);

// Before anything is decompressed.
MUST_USE status mat_check_size(const matrix_list *out, saved_matrix place, double entries,
                               diagnostic *why);
MUST_USE status mat_check_members(const matrix_list *out, saved_matrix place, size_t members,
                                  diagnostic *why);
MUST_USE status mat_refuse_nesting(saved_matrix place, diagnostic *why);
MUST_USE status mat_refuse_damage(saved_matrix place, diagnostic *why);
