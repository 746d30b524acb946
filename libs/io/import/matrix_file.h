// Reads matrices as other programs and people save them; docs/reference/formats.md lists the forms.
// The form is told from the contents. Entries keep their typed digits, in the spelling of number.h.
#pragma once

#include "libs/io/import/saved/matrix_list.h"
#include "libs/io/stream/lines.h"

// Adds the file's matrices, of which there must be at least one. "-" is standard input. Keeps
// `path`.
MUST_USE status matrix_file_read(matrix_list *out, const char *path, diagnostic *why);

// The same, from a reader that has given no line yet.
MUST_USE status matrix_file_read_from(matrix_list *out, line_reader *lines, diagnostic *why);

// What the caller knows beforehand. The shape only settles doubts, such as whether 1,5 is one
// number or two: the caller must still check it.
typedef struct {
  const char *name;   // Chooses among several variables, so that one file can hold A, B and C.
  int rows, columns;  // 0 if unknown.
  bool is_square;
} wanted_matrix;

// The file's only matrix, in which empty rows mean nothing, or else the one of the wanted name.
// The result is out->typed, in `memory`; REFUSE_MATRIX(why, out, ...) names its place.
MUST_USE status matrix_file_read_one(saved_matrix *out, arena *memory, const char *path,
                                     wanted_matrix wanted, diagnostic *why);
