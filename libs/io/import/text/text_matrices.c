// Sorts the lines of a text file into rows, titles, empty rows and bracketed matrices.
#include "libs/io/import/saved/spelling.h"
#include "libs/io/import/text/brackets.h"
#include "libs/io/import/text/formats.h"

static const char AROUND_CELLS[] = " \t\f\v,;|\"";

typedef struct {
  grid rows;
  bracket_reader brackets;
  long gap;          // Empty rows since a table's last row; -1 if something else came between.
  text title_start;  // The first word of the last title.
} text_reader;

static void text_reader_clear(text_reader *self) {
  grid_clear(&self->rows);
  bracket_reader_clear(&self->brackets);
  text_clear(&self->title_start);
}

static bool next_token(span *line, span *token) {
  const size_t first = span_skip(*line, 0, AROUND_CELLS);
  size_t end = first;
  while (end < line->length && !is_one_of(line->bytes[end], AROUND_CELLS)) end++;
  *token = (span){line->bytes + first, end - first};
  *line = span_from(*line, end);
  return end > first;
}

// A spreadsheet's #DIV/0! is no comment, and neither is the sign of 50%.
static span without_comment(span line) {
  for (size_t at = 0; at < line.length; at++) {
    span rest = span_from(line, at), token;
    if (at && !is_one_of(line.bytes[at - 1], " \t,;]}\"") && line.bytes[at] != '#') continue;
    if (at >= 2 && line.bytes[at] == '%' && is_digit(line.bytes[at - 2]) &&
        is_one_of(span_at(line, at + 1), ",;\t\"")) {
      continue;
    }
    if (line.bytes[at] == '#'
            ? !(next_token(&rest, &token) && spelling_is_numeric(token))
            : line.bytes[at] == '%' || span_starts(rest, "// ") || span_starts(rest, "-- ")) {
      return (span){line.bytes, at};
    }
  }
  return line;
}

typedef struct {
  int numbers, words, others;
  span first, error;
} census;

static census count_tokens(span line) {
  census found = {0};
  for (span token; next_token(&line, &token);) {
    if (!found.first.bytes) found.first = token;
    if (!found.error.bytes && spelling_is_error(token)) found.error = token;
    if (spelling_is_numeric(token)) {
      found.numbers++;
    } else if (span_skip(token, 0, "+-*=:") < token.length) {
      found.words++;
    } else {
      found.others += token.length < 3;  // More make a rule under a header.
    }
  }
  return found;
}

// A line that is mostly numbers is a row, so that a slip in it is refused and not skipped.
static bool is_row(const text_reader *self, const census *found, span line) {
  if (!found->words) return true;
  if (span_at(span_trim(line), span_trim(line).length - 1) == ':') return false;
  if (found->numbers != found->words) return found->numbers > found->words;
  if (spelling_is_numeric(found->first)) return true;
  return (self->rows.row_count || self->rows.header_cells) &&
         !span_is(found->first, text_string(&self->title_start));
}

// A script's other lines are passed over, unless they would change a matrix: K = K', or K = 2 * ...
static bool changes_a_matrix(const matrix_list *saved, span line) {
  enum { NAMES_SEARCHED = 256 };  // The latest ones, so that a line takes a bounded time.
  span value = line, target;
  span_split(&value, '=', &target);
  value = span_trim(value), target = span_trim(target);
  if (span_skip(value, 0, "= ") == value.length) return false;
  const char last = value.bytes[value.length - 1];
  const bool is_plain =
      span_is(value, "...") || span_is(value, "np.array(") || span_is(value, "matrix(");
  if (!is_plain &&
      (is_one_of(last, "*-(") || (last == '.' && span_at(value, value.length - 2) == '.'))) {
    return true;
  }
  for (size_t i = saved->count; i > 0 && i + NAMES_SEARCHED > saved->count; i--) {
    const char *name = saved->items[i - 1].name;
    if (name && span_starts(target, name) && !strncmp(target.bytes, name, strlen(name)) &&
        is_one_of(span_at(line, (size_t)(target.bytes - line.bytes) + strlen(name)),
                  " \t=([*/+-")) {
      return true;
    }
  }
  return false;
}

// The name that a statement begins with, if it goes on to set that: x = 1, x(2) = 1 or x *= 2.
static span target_of(span statement) {
  const span name = {statement.bytes, span_name_end(statement, 0)};
  const char next = span_at(statement, span_skip(statement, name.length, " \t"));
  return is_one_of(next, "=([*/+-") && span_has(statement, '=') ? name : (span){0};
}

// For a search: a script's Ts = 0.1, and a table's Ts with a number in the next cell.
static status take_assignments(matrix_list *out, const census *found, span line, saved_matrix place,
                               diagnostic *why) {
  if (!span_has(line, '=')) {
    span name;
    if (!found->numbers || !next_token(&line, &name)) return STATUS_OK;
    name.length -= name.bytes[name.length - 1] == ':';
    line = span_from(line, span_skip(line, 0, AROUND_CELLS));
    while (line.length && is_one_of(line.bytes[line.length - 1], AROUND_CELLS)) line.length--;
    // "A 1" is only a title.
    return name.length > 1 ? matrix_list_assign(out, place, name, line, why) : STATUS_OK;
  }
  for (span statement; span_split(&line, ';', &statement);) {
    statement = span_trim(statement);
    const span name = target_of(statement);
    if (!name.length) continue;
    span value = span_trim(span_from(statement, name.length));
    if (value.bytes[0] == '=') value = span_trim(span_from(value, 1));
    if (value.length) TRY(matrix_list_assign(out, place, name, value, why));
  }
  return STATUS_OK;
}

static status take_title(text_reader *self, const census *found, span line, long number,
                         diagnostic *why) {
  grid *rows = &self->rows;
  TRY(grid_end_matrix(rows, why));
  if (changes_a_matrix(rows->out, line)) {
    return REFUSE_AT(why, rows->place.file, number,
                     "'%.*s' is not evaluated; expected only numbers, as in K = [1 2; 3 4]",
                     QUOTED(span_trim(line)));
  }
  const saved_matrix place = {.file = rows->place.file, .line = number};
  TRY(take_assignments(rows->out, found, line, place, why));
  self->gap = -1;
  text_truncate(&self->title_start, 0);
  text_append(&self->title_start, found->first.bytes, found->first.length);
  int cells;
  rows->place.line = number;
  TRY(grid_count_cells(rows, &cells, line, why));
  const bool has_corner = is_one_of(line.bytes[0], ",;\t") || span_starts(line, "\"\"");
  rows->header_cells = has_corner ? cells : 0;
  rows->unsure_cells = found->numbers ? cells : 0;
  rows->unsure_numbers = found->numbers;
  rows->place.unsure_header = number;
  if (found->words == 1 && !found->numbers) {
    span name = found->first;
    while (name.length && is_one_of(name.bytes[name.length - 1], "=:")) name.length--;
    grid_set_name(rows, name);
  }
  return text_status(&self->title_start);
}

// Macaulay2 prints a bar at each end of a row.
static span without_bars(span line) {
  const span row = span_trim(line);
  if (row.length < 2 || row.bytes[0] != '|' || row.bytes[row.length - 1] != '|') return line;
  return (span){row.bytes + 1, row.length - 2};
}

// Whether the line is one whole statement, which sets a name that a search does not want.
static bool sets_other_name(const matrix_list *saved, span line) {
  const span name = target_of(line);
  if (!saved->sought || !name.length || matrix_list_seeks(saved, name)) return false;
  int depth = 0, signs = 0;
  for (size_t at = 0; at < line.length; at++) {
    depth += is_one_of(line.bytes[at], "([{") - is_one_of(line.bytes[at], ")]}");
    signs += line.bytes[at] == '=';
  }
  return !depth && signs == 1 && span_at(line, span_skip(line, name.length, " \t")) == '=';
}

// A search goes on after such a line as Q = diag([1 2]).
static status take_other_statement(text_reader *self, span line, long number, diagnostic *why) {
  grid *rows = &self->rows;
  TRY(grid_end_matrix(rows, why));
  const size_t first = rows->out->count;
  status result = brackets_read_line(&self->brackets, rows, line, number, why);
  if (result == STATUS_OK) result = grid_end_matrix(rows, why);
  if (result != STATUS_BAD_INPUT) return result;
  grid_drop_rows(rows);
  self->brackets.depth = 0;
  text_truncate(&self->brackets.pending, 0);
  return matrix_list_settle(rows->out, first, (saved_matrix){.file = rows->place.file}, result,
                            why);
}

static status take_line(text_reader *self, span line, long number, diagnostic *why) {
  grid *rows = &self->rows;
  line = without_comment(line);
  if (self->brackets.depth || brackets_begin_in(line)) {
    if (rows->is_table) TRY(grid_end_matrix(rows, why));
    self->gap = -1;
    if (!self->brackets.depth && sets_other_name(rows->out, span_trim(line)))
      return take_other_statement(self, line, number, why);
    return brackets_read_line(&self->brackets, rows, line, number, why);
  }
  if (!rows->is_table) TRY(grid_end_matrix(rows, why));
  const census found = count_tokens(line);
  if (!found.numbers && !found.words && !found.others) {
    self->gap += self->gap >= 0;
    rows->unsure_cells *= rows->row_count > 0;
    return grid_end_matrix(rows, why);
  }
  if (found.error.bytes) {
    return REFUSE_AT(why, rows->place.file, number,
                     "'%.*s' is not a number but a spreadsheet's error; expected a value there",
                     QUOTED(found.error));
  }
  const bool is_statement =
      rows->out->sought && target_of(span_trim(line)).length && is_letter(span_trim(line).bytes[0]);
  if (is_statement || !is_row(self, &found, line))
    return take_title(self, &found, line, number, why);
  if (self->gap > 0) rows->place.gap = self->gap;
  self->gap = 0;
  return grid_add_table_row(rows, without_bars(line), number, why);
}

status text_matrices_read(matrix_list *out, line_reader *lines, span first_line, diagnostic *why) {
  SCOPED(text_reader_clear)
  text_reader self = {.rows = {.out = out, .place.file = lines->name}, .gap = -1};
  for (span line = first_line; line.bytes;) {
    TRY(take_line(&self, line, lines->number, why));
    TRY(bounded_file_next_line(lines, &line, why));
  }
  if (self.brackets.depth) {
    const bracket *open = &self.brackets.open[self.brackets.depth - 1];
    return REFUSE_AT(why, lines->name, open->line, "this '%c' is never closed; expected '%c'",
                     open->opener, open->opener == '[' ? ']' : '}');
  }
  TRY(grid_end_matrix(&self.rows, why));
  return grid_end_file(&self.rows, why);
}
