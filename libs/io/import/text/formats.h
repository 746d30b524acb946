// The readers of text behind matrix_file.h, one for each family of files.
#pragma once

#include "libs/io/import/saved/bounded_file.h"
#include "libs/io/import/saved/matrix_list.h"

// Tables and bracketed lists.
MUST_USE status text_matrices_read(matrix_list *out, line_reader *lines, span first_line,
                                   diagnostic *why);
MUST_USE status market_read(matrix_list *out, line_reader *lines, span first_line, diagnostic *why);
MUST_USE status octave_text_read(matrix_list *out, line_reader *lines, span first_line,
                                 diagnostic *why);
