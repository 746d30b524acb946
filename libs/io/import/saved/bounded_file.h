// Reads a matrix file, by lines or whole, and refuses one that grows too long.
#pragma once

#include "libs/io/stream/lines.h"

enum { MAX_MATRIX_FILE_LENGTH = 128 << 20 };

MUST_USE status bounded_file_next_line(line_reader *lines, span *line, diagnostic *why);

// The undecoded bytes, from a reader that has given no line yet.
MUST_USE status bounded_file_contents(line_reader *lines, span *contents, diagnostic *why);
