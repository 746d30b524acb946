// Reads matrices as other programs and people save them; docs/reference/formats.md lists the forms.
// The form is told from the contents. Entries keep their typed digits, in the spelling of number.h.
#pragma once

#include "libs/io/import/saved/matrix_list.h"
#include "libs/io/stream/lines.h"

// Adds the file's matrices, of which there must be at least one, or in a search a variable. "-" is
// standard input. Keeps `path`.
MUST_USE status matrix_file_read(matrix_list *out, const char *path, diagnostic *why);

// The same, from a reader that has given no line yet.
MUST_USE status matrix_file_read_from(matrix_list *out, line_reader *lines, diagnostic *why);

// What the caller knows beforehand. The shape only settles doubts, such as whether 1,5 is one
// number or two: the caller must still check it.
typedef struct {
  int rows, columns;  // 0 if unknown.
  bool is_square;
} wanted_matrix;

// The only matrix of the file that was read into `list`. The refusal of any other says that `name`
// would have chosen among several.
MUST_USE status matrix_list_find_only(const saved_matrix **only, const matrix_list *list,
                                      const char *name, diagnostic *why);

// One of the list's matrices, in which empty rows mean nothing. The result is out->typed, in the
// list's memory; REFUSE_MATRIX(why, out, ...) names its place.
MUST_USE status matrix_list_take(saved_matrix *out, const matrix_list *list,
                                 const saved_matrix *found, wanted_matrix wanted, diagnostic *why);
