#include "libs/io/import/text/grid.h"

#include <stdio.h>

#include "libs/io/import/saved/spelling.h"

void grid_clear(grid *self) {
  text_clear(&self->pool);
  text_clear(&self->name);
  arena_clear(&self->memory);
}

void grid_set_name(grid *self, span name) {
  text_truncate(&self->name, 0);
  text_append(&self->name, name.bytes, name.length);
}

static const grid_cell *cell_at(const grid *self, size_t row, int column) {
  return &self->cells[self->rows[row].first + (size_t)column];
}

static span word_of(const grid *self, const grid_cell *cell) {
  return (span){self->pool.bytes + cell->first, cell->length};
}

static bool cell_is(const grid *self, const grid_cell *cell, uint64_t wanted) {
  uint64_t count;
  return span_to_count(word_of(self, cell), &count) && count == wanted;
}

// pandas heads the columns 0, 1, 2, ...
static bool first_row_counts_columns(const grid *self) {
  for (int j = 0; j < self->rows[0].count; j++) {
    if (!cell_is(self, cell_at(self, 0, j), (uint64_t)j)) return false;
  }
  return self->is_table && self->row_count > 1;
}

// Whether the rows from `first` on begin with names, or with their own numbers, before `width`
// more cells.
static bool are_labelled(const grid *self, size_t first, int width) {
  bool named = true, from_zero = true, from_one = true;
  for (size_t i = first; i < self->row_count; i++) {
    if (!width || self->rows[i].count != width + 1) return false;
    const grid_cell *label = cell_at(self, i, 0);
    named = named && !spelling_is_numeric(word_of(self, label));
    from_zero = from_zero && cell_is(self, label, i - first);
    from_one = from_one && cell_is(self, label, i - first + 1);
  }
  return named || from_zero || from_one;
}

static void drop_labels(grid *self) {
  if (first_row_counts_columns(self) && cell_at(self, 0, 0)->position == 1 &&
      are_labelled(self, 1, self->rows[0].count)) {
    memmove(self->rows, self->rows + 1, --self->row_count * sizeof *self->rows);
  } else if (!are_labelled(self, 0, self->header_cells)) {
    return;
  }
  for (size_t i = 0; i < self->row_count; i++) self->rows[i].first++, self->rows[i].count--;
}

// Whether the first row is 0, 1, 2, ... while no other cell is a bare integer.
static bool may_have_numbered_header(const grid *self) {
  if (!first_row_counts_columns(self)) return false;
  for (size_t k = self->rows[1].first; k < self->cell_count; k++) {
    const span word = word_of(self, &self->cells[k]);
    if (!span_has(word, '.') && !spelling_has_unit(word)) return false;
  }
  return true;
}

// The first row whose width is not the one that most rows have, or NULL.
static const grid_row *find_odd_row(const grid *self, bool join, int *width) {
  int lead = 0;
  for (const grid_row *row = self->rows; row < self->rows + self->row_count; row++) {
    const int count = row->count - join * row->joins;
    if (!lead) *width = count;
    lead += count == *width ? 1 : -1;
  }
  for (const grid_row *row = self->rows; row < self->rows + self->row_count; row++) {
    if (row->count - join * row->joins != *width) return row;
  }
  return NULL;
}

static status choose_width(const grid *self, int *width, bool *join, diagnostic *why) {
  int joined_width = 0;
  const grid_row *odd = find_odd_row(self, false, width);
  *join = !find_odd_row(self, true, &joined_width) && (odd || joined_width != *width);
  if (*join && !odd) {
    const grid_cell *cell = cell_at(self, 0, 0);
    while (!cell->may_join) cell++;
    return REFUSE_AT(why, self->place.file, self->rows[0].line,
                     "'%.*s %.*s' may be one number or two; expected a space on both sides of the "
                     "sign or on neither, or commas between the numbers",
                     QUOTED(word_of(self, cell - 1)), QUOTED(word_of(self, cell)));
  }
  if (*join) *width = joined_width;
  if (*join || !odd) return STATUS_OK;
  return REFUSE_AT(why, self->place.file, odd->line,
                   "the row has %d number%s; expected %d, as in the other rows%s", odd->count,
                   odd->count == 1 ? "" : "s", *width,
                   self->seen.bare_comma ? " (each comma is taken to part two numbers)" : "");
}

// A column may be empty throughout, but no cell on its own: it might mean 0, or a lost number.
static status check_positions(const grid *self, diagnostic *why) {
  for (size_t i = 1; i < self->row_count; i++) {
    if (self->rows[i].joins || self->rows[0].joins) continue;
    for (int j = 0; j < self->rows[i].count; j++) {
      if (cell_at(self, i, j)->position == cell_at(self, 0, j)->position) continue;
      return REFUSE_AT(why, self->place.file, self->rows[i].line,
                       "the empty cells are not those of line %ld; expected a number in every "
                       "cell, and one separator between cells",
                       self->rows[0].line);
    }
  }
  return STATUS_OK;
}

// The number of groups of three digits, each after `mark`, in a real number such as 12,345,678.9;
// 0 if the word is anything else. *end is the index after the last group.
static int count_thousands(span word, char mark, size_t *end) {
  static const char digits[] = "0123456789";
  const size_t first = span_skip(word, 0, "+-");
  *end = span_skip(word, first, digits);
  if (*end == first || *end > first + 3 || word.bytes[first] == '0') return 0;
  int groups = 0;
  for (; span_at(word, *end) == mark && span_skip(word, *end + 1, digits) == *end + 4; *end += 4) {
    groups++;
  }
  if (*end == word.length) return groups;
  const bool has_decimals = word.bytes[*end] != mark && is_one_of(word.bytes[*end], ".,") &&
                            span_skip(word, *end + 1, digits) == word.length;
  return has_decimals ? groups : 0;
}

// Removes marks between thousands, where they can be nothing else.
static void drop_thousands(const grid *self, text *number) {
  const span word = {number->bytes, number->length};
  for (const char *mark = ",.' "; *mark; mark++) {
    size_t end;
    const int groups = count_thousands(word, *mark, &end);
    const bool is_certain = *mark == ' ' ? self->seen.has_semicolons || span_at(word, end) == ','
                                         : *mark == '\'' || groups > 1 || end < word.length;
    if (!groups || !is_certain) continue;
    size_t kept = 0;
    for (size_t i = 0; i < word.length; i++) {
      if (word.bytes[i] != *mark) number->bytes[kept++] = word.bytes[i];
    }
    text_truncate(number, kept);
    return;
  }
}

static status take_decimal_commas(grid *self, text *number, long line, diagnostic *why) {
  const bool had_comma = strchr(number->bytes, ','), had_point = strchr(number->bytes, '.');
  drop_thousands(self, number);
  const span word = {number->bytes, number->length};
  punctuation *seen = &self->seen;
  // Commas between thousands go with decimal points, and the other way round.
  if ((span_has(word, '.') || had_comma > span_has(word, ',')) && !seen->decimal_point) {
    seen->decimal_point = line;
  }
  if (had_point > span_has(word, '.')) seen->thousands_point = line;
  if (!span_has(word, ',') || span_has(word, '(') > spelling_has_unit(word)) return STATUS_OK;
  if (span_has(word, '.')) {
    return REFUSE(why, "'%.*s' has both a comma and a point; expected one decimal mark",
                  QUOTED(word));
  }
  if (!seen->decimal_comma) {
    seen->decimal_comma = line;
    snprintf(seen->example, sizeof seen->example, "%.*s", QUOTED(word));
  }
  size_t end;
  seen->comma_is_proved = seen->comma_is_proved || !count_thousands(word, ',', &end);
  for (size_t i = 0; i < number->length; i++) {
    if (number->bytes[i] == ',') number->bytes[i] = '.';
  }
  return STATUS_OK;
}

static status fill_row(grid *self, typed_matrix *out, int row, bool join, diagnostic *why) {
  SCOPED_TEXT(number);
  const grid_cell *cell = cell_at(self, (size_t)row, 0), *end = cell + self->rows[row].count;
  for (int column = 0; cell < end; column++) {
    text_truncate(&number, 0);
    do {
      text_append(&number, word_of(self, cell).bytes, cell->length);
    } while (++cell < end && join && cell->may_join);
    TRY(text_status(&number));
    if (self->is_table) TRY(take_decimal_commas(self, &number, self->rows[row].line, why));
    TRY(spelling_set(out, self->out->memory, row, column, (span){number.bytes, number.length},
                     why));
  }
  return STATUS_OK;
}

// No one writes the 05 of 1,05 as a number of its own, and 1,234 is as likely one as two.
static status refuse_suspect_pairs(const grid *self, diagnostic *why) {
  size_t long_ones = 0;
  for (size_t i = 0; i < self->row_count; i++) {
    const span second = word_of(self, cell_at(self, i, 1));
    long_ones += second.length >= 3;
    if (second.bytes[0] != '0' && long_ones < self->row_count) continue;
    return REFUSE_AT(why, self->place.file, self->rows[i].line,
                     "'%.*s,%.*s' may be one number or two; expected a space after a comma "
                     "between numbers, or a decimal point",
                     QUOTED(word_of(self, cell_at(self, i, 0))), QUOTED(second));
  }
  return STATUS_OK;
}

status grid_take_condition(grid *self, diagnostic *why) {
  SCOPED_TEXT(numbers);
  for (size_t i = 0; i < self->cell_count; i++) {
    const span cell = {self->pool.bytes + self->cells[i].first, self->cells[i].length};
    if (span_skip(cell, 0, "0123456789") < cell.length) {
      return REFUSE_AT(why, self->place.file, self->rows[0].line,
                       "the list mixes rows and matrices; expected one or the other, or whole "
                       "numbers as the condition before a flag");
    }
    if (i) text_add_char(&numbers, ',');
    text_append(&numbers, cell.bytes, cell.length);
  }
  TRY(text_status(&numbers));
  self->place.condition = arena_copy_text(self->out->memory, numbers.bytes, numbers.length);
  self->row_count = self->cell_count = 0;
  text_truncate(&self->pool, 0);
  return self->place.condition ? STATUS_OK : STATUS_NO_MEMORY;
}

void grid_drop_rows(grid *self) {
  self->place = (saved_matrix){.file = self->place.file, .line = self->place.line};
  self->row_count = self->cell_count = 0;
  self->header_cells = self->unsure_cells = 0;
  text_truncate(&self->pool, 0);
  text_truncate(&self->name, 0);
}

status grid_end_matrix(grid *self, diagnostic *why) {
  if (!self->row_count) return STATUS_OK;
  drop_labels(self);
  int width = 0;
  bool join;
  TRY(choose_width(self, &width, &join, why));
  TRY(check_positions(self, why));
  saved_matrix place = self->place;
  place.line = self->rows[0].line;
  place.may_be_one_column = self->all_rows_are_pairs && width == 2;
  if (place.may_be_one_column) TRY(refuse_suspect_pairs(self, why));
  if (!self->unsure_cells || (self->unsure_cells != width && self->unsure_numbers != width)) {
    place.unsure_header = 0;
  }
  if (may_have_numbered_header(self)) place.unsure_header = place.line;
  if (place.gap && self->out->items[self->out->count - 1].typed.values.columns != width) {
    place.gap = 0;
  }
  TRY(text_status(&self->name));
  if (self->name.length) {
    place.name = arena_copy_text(self->out->memory, self->name.bytes, self->name.length);
    if (!place.name) return STATUS_NO_MEMORY;
  }
  span only = self->cell_count == 1 ? word_of(self, self->cells) : (span){0};
  place.is_truth = self->out->sought && spelling_take_truth(&only);
  typed_matrix *added;
  TRY(matrix_list_add(self->out, &added, place, self->row_count, (uint64_t)width, why));
  if (place.is_truth) TRY(typed_matrix_set(added, self->out->memory, 0, 0, only, why));
  for (int i = 0; !place.is_truth && i < added->values.rows; i++) {
    place.line = self->rows[i].line;
    TRY(saved_matrix_blame(fill_row(self, added, i, join, why), &place, why));
  }
  self->place.line = place.line;
  grid_drop_rows(self);
  return STATUS_OK;
}

status grid_end_file(const grid *self, diagnostic *why) {
  const punctuation *seen = &self->seen;
  if (seen->thousands_point && seen->decimal_point) {
    return REFUSE_AT(why, self->place.file, seen->thousands_point,
                     "points stand between thousands here, but line %ld has a decimal point; "
                     "expected one decimal mark",
                     seen->decimal_point);
  }
  if (!seen->decimal_comma) return STATUS_OK;
  if (seen->decimal_point || seen->bare_comma) {
    return REFUSE_AT(why, self->place.file, seen->decimal_comma,
                     "'%s' has a comma, but line %ld has %s; expected one decimal mark, and none "
                     "between thousands",
                     seen->example, seen->decimal_point ? seen->decimal_point : seen->bare_comma,
                     seen->decimal_point ? "a decimal point" : "commas between numbers");
  }
  if (seen->comma_is_proved || seen->has_semicolons || seen->thousands_point) return STATUS_OK;
  return REFUSE_AT(why, self->place.file, seen->decimal_comma,
                   "the comma in '%s' may mark decimals or thousands; expected a decimal point, or "
                   "semicolons between the numbers",
                   seen->example);
}
