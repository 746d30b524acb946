// The Matrix Market exchange format. Several files may be joined with cat.
#include <strings.h>

#include "libs/io/import/saved/spelling.h"
#include "libs/io/import/text/formats.h"
#include "libs/io/stream/record.h"

enum { GENERAL, SYMMETRIC, SKEW, HERMITIAN };

typedef struct {
  line_reader *lines;
  arena *memory;
  bool is_sparse;
  int parts;  // The numbers in an entry: 0 for a pattern, 2 if it is complex.
  int symmetry;
  typed_matrix *out;
  bool *is_set;
} market;

static int take_choice(span *line, const char *choices) {
  span word, choice;
  if (!next_word(line, &word)) return -1;
  int index = 0;
  for (span rest = span_of(choices); span_split(&rest, '|', &choice); index++) {
    if (word.length == choice.length && !strncasecmp(word.bytes, choice.bytes, word.length)) {
      return index;
    }
  }
  return -1;
}

static status read_banner(market *self, span line, diagnostic *why) {
  const bool is_matrix = !take_choice(&line, "%%MatrixMarket") && !take_choice(&line, "matrix");
  const int layout = take_choice(&line, "array|coordinate");
  const int field = take_choice(&line, "pattern|real|complex|integer|double|unsigned-integer");
  self->symmetry = take_choice(&line, "general|symmetric|skew-symmetric|hermitian");
  self->is_sparse = layout == 1;
  self->parts = field > 2 ? 1 : field;
  if (is_matrix && layout >= 0 && field >= !layout && self->symmetry >= 0) return STATUS_OK;
  return REFUSE(why,
                "more entries than were announced, or an unknown banner; expected one such as "
                "'%%%%MatrixMarket matrix array real general'");
}

// Skips comments and empty lines, but not a banner.
static status next_filled_line(line_reader *lines, span *line, diagnostic *why) {
  do {
    TRY(bounded_file_next_line(lines, line, why));
    *line = span_trim(*line);
  } while (line->bytes &&
           (!line->length || (line->bytes[0] == '%' && !span_starts(*line, "%%MatrixMarket"))));
  return STATUS_OK;
}

static bool take_counts(span *line, uint64_t *counts, int count) {
  span word;
  for (int i = 0; i < count; i++) {
    if (!next_word(line, &word) || !span_to_count(word, &counts[i])) return false;
  }
  return true;
}

static status set_once(market *self, int row, int column, const span parts[2], const int signs[2],
                       diagnostic *why) {
  bool *is_set = &self->is_set[&AT(self->out->values, row, column) - self->out->values.entries];
  if (*is_set) {
    return REFUSE(why, "row %d, column %d is given twice; expected it once", row + 1, column + 1);
  }
  *is_set = true;
  return spelling_set_parts(self->out, self->memory, row, column, parts, signs, why);
}

static status read_entry(market *self, span line, int row, int column, diagnostic *why) {
  static const int mirror_signs[][2] = {{1, 1}, {1, 1}, {-1, -1}, {1, -1}};
  const matrix values = self->out->values;
  if (self->is_sparse) {
    uint64_t place[2];
    if (!take_counts(&line, place, 2) || place[0] - 1 >= (uint64_t)values.rows ||
        place[1] - 1 >= (uint64_t)values.columns) {
      return REFUSE(why,
                    "the entry's place is not valid; expected a row from 1 to %d and a column "
                    "from 1 to %d",
                    values.rows, values.columns);
    }
    row = (int)place[0] - 1, column = (int)place[1] - 1;
  }
  span parts[3] = {span_of("1")};
  int found = 0;
  while (found < 3 && next_word(&line, &parts[found])) found++;
  if (found != self->parts) {
    return REFUSE(why, "the entry has too %s numbers; expected %d, as the banner says",
                  found < self->parts ? "few" : "many", self->parts + 2 * self->is_sparse);
  }
  TRY(set_once(self, row, column, parts, mirror_signs[GENERAL], why));
  if (self->symmetry == GENERAL || row == column) return STATUS_OK;
  const int mirror_row = column, mirror_column = row;
  return set_once(self, mirror_row, mirror_column, parts, mirror_signs[self->symmetry], why);
}

static status blame_line(status result, const line_reader *lines, diagnostic *why) {
  if (result == STATUS_BAD_INPUT) diagnostic_locate(why, lines->name, lines->number);
  return result;
}

static status read_next_entry(market *self, int row, int column, diagnostic *why) {
  span line;
  TRY(next_filled_line(self->lines, &line, why));
  const status result =
      line.bytes && line.bytes[0] != '%'
          ? read_entry(self, line, row, column, why)
          : REFUSE(why, "the matrix ends early; expected as many entries as were announced");
  return blame_line(result, self->lines, why);
}

static status read_matrix(matrix_list *out, line_reader *lines, span line, diagnostic *why) {
  market self = {.lines = lines, .memory = out->memory};
  TRY(blame_line(read_banner(&self, line, why), lines, why));
  TRY(next_filled_line(lines, &line, why));
  const saved_matrix place = {.file = lines->name, .line = lines->number};
  uint64_t sizes[3] = {0};
  span surplus;
  if (!take_counts(&line, sizes, 2 + self.is_sparse) || next_word(&line, &surplus) || !sizes[0] ||
      !sizes[1] || (self.symmetry != GENERAL && sizes[0] != sizes[1])) {
    return REFUSE_MATRIX(why, &place, "the sizes are not valid; expected rows, columns%s%s",
                         self.is_sparse ? " and entries" : "",
                         self.symmetry == GENERAL ? "" : " of a square matrix");
  }
  TRY(matrix_list_add(out, &self.out, place, sizes[0], sizes[1], why));
  SCRATCH(scratch);
  ALLOCATE(&scratch, self.is_set, sizes[0] * sizes[1]);
  for (uint64_t k = 0; k < sizes[2]; k++) TRY(read_next_entry(&self, 0, 0, why));
  for (int j = 0; !self.is_sparse && j < (int)sizes[1]; j++) {
    const int first = self.symmetry == GENERAL ? 0 : j + (self.symmetry == SKEW);
    for (int i = first; i < (int)sizes[0]; i++) TRY(read_next_entry(&self, i, j, why));
  }
  return STATUS_OK;
}

status market_read(matrix_list *out, line_reader *lines, span first_line, diagnostic *why) {
  for (span line = first_line; line.bytes;) {
    TRY(read_matrix(out, lines, line, why));
    TRY(next_filled_line(lines, &line, why));
  }
  return STATUS_OK;
}
