#include "libs/io/import/saved/bounded_file.h"

static status check_length(const line_reader *lines, diagnostic *why) {
  if (lines->bytes_read <= MAX_MATRIX_FILE_LENGTH) return STATUS_OK;
  return REFUSE(why, "%.400s: the file is too long; expected at most %d bytes", lines->name,
                MAX_MATRIX_FILE_LENGTH);
}

status bounded_file_next_line(line_reader *lines, span *line, diagnostic *why) {
  TRY(line_reader_next(lines, line, why));
  return check_length(lines, why);
}

status bounded_file_contents(line_reader *lines, span *contents, diagnostic *why) {
  TRY(line_reader_peek(lines, MAX_MATRIX_FILE_LENGTH + 1, contents, why));
  return check_length(lines, why);
}
