// Cuts a row into cells.
#include "libs/io/import/saved/spelling.h"
#include "libs/io/import/text/grid.h"

// The index of the first character of `set` outside quotes and parentheses, or the length.
static size_t find_outside(span row, size_t at, const char *set) {
  bool quoted = false;
  for (int depth = 0; at < row.length; at++) {
    const char letter = row.bytes[at];
    if (!quoted && !depth && is_one_of(letter, set)) break;
    quoted ^= letter == '"';
    if (!quoted) depth += (letter == '(') - (letter == ')' && depth);
  }
  return at;
}

static bool has_outside(span row, const char *set) {
  return find_outside(row, 0, set) < row.length;
}

// The end of the number that begins at `at`. Spaces end it, except after a sign, around a lone
// sign, and before a lone unit that no digit follows: "1 + 2 I".
static size_t number_end(span row, size_t at) {
  for (bool after_operator = false;; after_operator = true) {
    const size_t end = find_outside(row, at, " \t\f\v");
    const size_t next = span_skip(row, end, " ");
    if (next == row.length || next == end || row.bytes[next] == '\t') return end;
    const bool is_lone = next + 1 == row.length || is_space(row.bytes[next + 1]);
    if (!is_one_of(row.bytes[end - 1], "+-*") && !(is_lone && is_one_of(row.bytes[next], "+-*")) &&
        !(is_lone && after_operator && row.bytes[next] == 'I')) {
      return end;
    }
    at = next;
  }
}

static status add_cell(grid *self, span word, uint32_t position, bool may_join, diagnostic *why) {
  grid_row *row = &self->rows[self->row_count - 1];
  word = span_trim(word);
  if (word.length >= 2 && is_one_of(word.bytes[0], "\"'") &&
      word.bytes[word.length - 1] == word.bytes[0]) {
    word = span_trim((span){word.bytes + 1, word.length - 2});
  }
  if (!word.length) return STATUS_OK;
  if (self->cell_count == MAX_SAVED_ENTRIES) {
    return REFUSE_AT(why, self->place.file, row->line,
                     "the matrix is too large; expected at most %d entries", MAX_SAVED_ENTRIES);
  }
  RESERVE(&self->memory, self->cells, self->cell_capacity, self->cell_count + 1);
  self->cells[self->cell_count++] =
      (grid_cell){(uint32_t)self->pool.length, (uint32_t)word.length, position, may_join};
  text_append(&self->pool, word.bytes, word.length);
  row->count++;
  row->joins += may_join;
  return text_status(&self->pool);
}

static bool is_signed_imaginary(span word) {
  if (!is_one_of(span_at(word, 0), "+-") || !spelling_has_unit(word)) return false;
  for (size_t i = 1; i < word.length; i++) {
    if (is_one_of(word.bytes[i], "+-") && (word.bytes[i - 1] | 32) != 'e') return false;
  }
  return true;
}

// Two tabs in a row may stand around an empty cell, so they count towards a cell's position.
static status split_at_spaces(grid *self, span row, diagnostic *why) {
  bool after_real = false;
  uint32_t position = 0;
  for (size_t at = 0;; position++) {
    uint32_t tabs = 0;
    for (; is_space(span_at(row, at)); at++) tabs += row.bytes[at] == '\t';
    if (at == row.length) return STATUS_OK;
    position += tabs && position ? tabs - 1 : tabs;
    const span word = {row.bytes + at, number_end(row, at) - at};
    TRY(add_cell(self, word, position, after_real && !tabs && is_signed_imaginary(word), why));
    after_real = !spelling_has_unit(word);
    at += word.length;
  }
}

static status split_row(grid *self, span row, const char *separator, long line, diagnostic *why) {
  RESERVE(&self->memory, self->rows, self->row_capacity, self->row_count + 1);
  self->rows[self->row_count++] = (grid_row){.first = self->cell_count, .line = line};
  if (*separator == ' ') return split_at_spaces(self, row, why);
  for (size_t at = 0, position = 0; at < row.length; position++) {
    const size_t end = find_outside(row, at, separator);
    TRY(add_cell(self, (span){row.bytes + at, end - at}, (uint32_t)position, false, why));
    at = end + 1;
  }
  return STATUS_OK;
}

static bool is_decimal_comma(span row, size_t at) {
  return at && is_digit(row.bytes[at - 1]) && is_digit(span_at(row, at + 1));
}

// Tabs and spaces may be mixed, but between tabs "1 234" and "1 -2i" are meant as one number each.
static const char *choose_blank(span row) {
  if (!span_has(span_trim(row), '\t')) return " ";
  for (size_t at = 1; at < row.length; at++) {
    if (row.bytes[at] != ' ' || !is_digit(row.bytes[at - 1])) continue;
    if (span_skip(row, at + 1, "0123456789") == at + 4) return "\t";
  }
  return spelling_has_unit(row) ? "\t" : " ";
}

// Commas part the cells, unless something else does and they all stand between digits.
static const char *choose_separator(const grid *self, span *row) {
  span filled = *row;
  while (filled.length && is_one_of(filled.bytes[filled.length - 1], "; \t")) filled.length--;
  if (self->seen.has_semicolons && filled.length < row->length) return ";";
  *row = filled;
  if (has_outside(filled, ";")) return ";";
  if (!has_outside(filled, ",")) return choose_blank(filled);
  for (size_t at = 0; (at = find_outside(filled, at, ",")) < filled.length; at++) {
    if (!is_decimal_comma(filled, at)) return ",";
  }
  filled = span_trim(filled);
  const bool has_blanks = number_end(filled, 0) < filled.length;
  return self->seen.has_semicolons || has_blanks ? choose_blank(filled) : ",";
}

// Whether the row could as well be one number with a decimal comma. Few write 1 as 1,0.
static bool is_pair(span row) {
  row = span_trim(row);
  const size_t comma = span_skip(row, span_skip(row, 0, "+-"), "0123456789");
  if (span_at(row, comma) != ',' || !is_decimal_comma(row, comma)) return false;
  const span fraction = span_from(row, comma + 1);
  return span_skip(fraction, 0, "0123456789eE+-") == fraction.length && !span_is(fraction, "0");
}

status grid_add_table_row(grid *self, span row, long line, diagnostic *why) {
  const char *separator = choose_separator(self, &row);
  if (*separator == ';') self->seen.has_semicolons = true;
  if (*separator == ',' && !span_has(row, '"') && !self->seen.bare_comma) {
    self->seen.bare_comma = line;
  }
  self->all_rows_are_pairs =
      (self->all_rows_are_pairs || !self->row_count) && *separator == ',' && is_pair(row);
  self->is_table = true;
  return split_row(self, row, separator, line, why);
}

status grid_add_list_row(grid *self, span row, long line, diagnostic *why) {
  row = span_trim(row);
  if (!row.length) return STATUS_OK;
  self->is_table = self->all_rows_are_pairs = false;
  TRY(split_row(self, row, has_outside(row, ",") ? "," : " ", line, why));
  const grid_row *added = &self->rows[self->row_count - 1];
  if (!has_outside(row, ",")) {
    for (int j = 0; j < added->count; j++) self->cells[added->first + j].position = (uint32_t)j;
  }
  if (added->count && self->cells[self->cell_count - 1].position + 1 == (uint32_t)added->count) {
    return STATUS_OK;
  }
  return REFUSE_AT(why, self->place.file, line, "an entry is empty; expected a number, such as 0");
}

status grid_count_cells(grid *self, int *count, span line, diagnostic *why) {
  const char *separator = choose_separator(self, &line);
  TRY(split_row(self, line, separator, self->place.line, why));
  const grid_row *trial = &self->rows[--self->row_count];
  *count = trial->count;
  self->cell_count = trial->first;
  return STATUS_OK;
}
