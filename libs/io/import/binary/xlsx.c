// Excel's workbooks. Each sheet is written out as CSV, a line for each row, and read as that would
// be: titles, headers, labels and empty rows mean the same in both.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "libs/io/import/binary/formats.h"
#include "libs/io/import/binary/workbook.h"
#include "libs/io/import/saved/spelling.h"
#include "libs/io/import/text/formats.h"
#include "libs/linalg/exact/number.h"

enum { MAX_SHEET_ROWS = 1 << 20, MAX_SHEET_COLUMNS = 1 << 14 };

typedef enum { CELL_NUMBER, CELL_SHARED_TEXT, CELL_TRUTH, CELL_ERROR, CELL_TEXT } cell_kind;

typedef struct {
  const workbook *book;
  const matrix_list *out;
  diagnostic *why;
  text csv, value;
  long row, column, separators;  // Of the current cell, from 1; and those written in its row.
  cell_kind kind;
  bool is_date, is_formula, in_cells, in_phonetics;
  bool has_sought_name;  // Some cell begins with one.
} sheet_reader;

static void sheet_reader_clear(sheet_reader *self) {
  text_clear(&self->csv);
  text_clear(&self->value);
}

static status refuse_damage(diagnostic *why) {
  return REFUSE(why, "the sheet is damaged; expected valid cells, in order");
}

// Empty rows and cells are left out of the file. One that does not say its place is the next.
static status begin_row(sheet_reader *self, const char *place) {
  const long row = *place ? strtol(place, NULL, 10) : self->row + 1;
  if (row <= self->row || row > MAX_SHEET_ROWS) return refuse_damage(self->why);
  for (; self->row < row; self->row++) {
    if (self->row) text_add_char(&self->csv, '\n');
  }
  self->column = self->separators = 0;
  return STATUS_OK;
}

static status begin_cell(sheet_reader *self, const char **attributes) {
  long column = 0;
  for (const char *at = xml_attribute(attributes, "r"); is_letter(*at); at++) {
    if (column <= MAX_SHEET_COLUMNS) column = 26 * column + (*at & 31);
  }
  if (!column) column = self->column + 1;
  if (column <= self->column || column > MAX_SHEET_COLUMNS) return refuse_damage(self->why);
  self->column = column;
  const char *type = xml_attribute(attributes, "t");
  self->kind = !*type || !strcmp(type, "n") ? CELL_NUMBER
               : !strcmp(type, "s")         ? CELL_SHARED_TEXT
               : !strcmp(type, "b")         ? CELL_TRUTH
               : !strcmp(type, "e")         ? CELL_ERROR
                                            : CELL_TEXT;
  const unsigned long style = strtoul(xml_attribute(attributes, "s"), NULL, 10);
  self->is_date = style < self->book->style_count && self->book->style_is_date[style];
  self->is_formula = false;
  text_truncate(&self->value, 0);
  return STATUS_OK;
}

static status begin_element(void *given, const char *element, const char **attributes) {
  sheet_reader *self = given;
  self->in_cells |= !strcmp(element, "sheetData");
  if (!self->in_cells) return STATUS_OK;
  self->is_formula |= !strcmp(element, "f");
  self->in_phonetics |= !strcmp(element, "rPh");
  if (!strcmp(element, "row")) return begin_row(self, xml_attribute(attributes, "r"));
  return strcmp(element, "c") == 0 ? begin_cell(self, attributes) : STATUS_OK;
}

static void add_quoted(text *csv, span words) {
  text_add_char(csv, '"');
  for (size_t i = 0; i < words.length; i++) {
    const char letter = words.bytes[i];
    text_add_char(csv, (char)(is_one_of(letter, "\r\n") ? ' ' : letter == '"' ? '\'' : letter));
  }
  text_add_char(csv, '"');
}

// Excel makes a date of a typed 1/3, and keeps it as a count of days. Written as a date, it is not
// taken for that number.
static void add_date(sheet_reader *self, double days) {
  const double days_to_1970 = self->book->counts_from_1904 ? 24107 : 25569;
  const time_t moment = (time_t)(fmin(fmax(days, 0), 3e6) - days_to_1970) * 86400;
  struct tm date;
  gmtime_r(&moment, &date);
  text_format(&self->csv, "%d-%02d-%02d", date.tm_year + 1900, date.tm_mon + 1, date.tm_mday);
}

static status add_number(sheet_reader *self, span value) {
  scalar number;
  if (number_parse(&number, value, self->why) != STATUS_OK) return refuse_damage(self->why);
  if (self->is_date) {
    add_date(self, creal(number));
  } else if (span_skip(value, 0, "-0123456789") == value.length) {
    text_append(&self->csv, value.bytes, value.length);
  } else {
    number_write(&self->csv, number);  // A typed 1.1 is stored as 1.1000000000000001.
  }
  return text_status(&self->csv);
}

typedef struct {
  char text[32];
} cell_name;

// Such as AB12.
static cell_name name_cell(const sheet_reader *self) {
  char letters[4] = "", *first = letters + 3;
  for (long column = self->column; column && first > letters; column = (column - 1) / 26)
    *--first = (char)('A' + (column - 1) % 26);
  cell_name name;
  snprintf(name.text, sizeof name.text, "%s%ld", first, self->row);
  return name;
}

static status refuse_error(const sheet_reader *self, span error) {
  return REFUSE(self->why,
                "'%.*s' is not a number but an error, in cell %s; expected a value there",
                QUOTED(error), name_cell(self).text);
}

static status add_value(sheet_reader *self, span value) {
  if (self->kind == CELL_NUMBER) return add_number(self, value);
  if (self->kind == CELL_TRUTH) value = span_of(span_is(value, "0") ? "FALSE" : "TRUE");
  if (self->kind == CELL_SHARED_TEXT) {
    uint64_t index;
    if (!span_to_count(value, &index) || index >= self->book->string_count) {
      return refuse_damage(self->why);
    }
    value = self->book->strings[index];
  }
  const span words = span_trim(value);
  if (spelling_is_error(words)) return refuse_error(self, words);
  self->has_sought_name |=
      matrix_list_seeks(self->out, (span){words.bytes, span_name_end(words, 0)});
  add_quoted(&self->csv, value);
  return text_status(&self->csv);
}

static status end_cell(sheet_reader *self) {
  TRY(text_status(&self->value));
  const span value = span_trim(span_in(&self->value));
  if (self->kind == CELL_ERROR) return refuse_error(self, value);
  // Libraries that write a formula do not work it out: they store no value, or 0.
  const bool is_stand_in =
      self->kind == CELL_NUMBER && self->book->is_uncalculated && span_is(value, "0");
  if (self->is_formula && (!value.length || is_stand_in)) {
    return REFUSE(self->why,
                  "the formula in column %ld has no stored value, in cell %s; expected one, as in "
                  "a workbook that a spreadsheet program has calculated and saved",
                  self->column, name_cell(self).text);
  }
  if (!value.length) return STATUS_OK;
  // With a space after it, a comma cannot be a decimal one.
  for (; self->separators < self->column - 1; self->separators++) text_add(&self->csv, ", ");
  TRY(add_value(self, value));
  if (self->csv.length <= MAX_MATRIX_FILE_LENGTH) return STATUS_OK;
  return REFUSE(self->why, "the sheet is too large; expected at most %d bytes as CSV",
                MAX_MATRIX_FILE_LENGTH);
}

static status end_element(void *given, const char *element, span contents) {
  sheet_reader *self = given;
  if (!strcmp(element, "rPh")) self->in_phonetics = false;
  if (!strcmp(element, "sheetData")) self->in_cells = false;
  if (!self->in_cells) return STATUS_OK;
  if (!strcmp(element, "v") || (!strcmp(element, "t") && !self->in_phonetics)) {
    text_append(&self->value, contents.bytes, contents.length);
  }
  return strcmp(element, "c") == 0 ? end_cell(self) : STATUS_OK;
}

// A sheet with one matrix gives it its name, which a title overrules only if no one chose that
// name, as with Sheet1, or if a search wants the title alone.
static bool name_after_sheet(matrix_list *out, size_t first, const char *name) {
  if (out->count == first || !*name) return false;
  for (size_t i = first + 1; i < out->count; i++) {
    if (!out->items[i].gap) return false;
  }
  saved_matrix *only = &out->items[first];
  const bool is_chosen = !is_digit(name[strlen(name) - 1]) && !span_is(span_of(name), "Sheet");
  if (only->name && !matrix_list_seeks(out, span_of(name)) &&
      (!is_chosen || matrix_list_seeks(out, span_of(only->name)))) {
    return false;
  }
  only->name = name;
  return true;
}

static status read_table(matrix_list *out, const char *place, span csv, diagnostic *why) {
  SCOPED(line_reader_close) line_reader lines = {0};
  span line;
  TRY(line_reader_open_memory(&lines, place, csv));
  TRY(line_reader_next(&lines, &line, why));
  return text_matrices_read(out, &lines, line, why);
}

static status read_sheet(matrix_list *out, const char *file, archive *files, const workbook *book,
                         const workbook_sheet *sheet, diagnostic *why) {
  SCOPED_TEXT(title);
  text_format(&title, "%s[%.64s]", file, sheet->name);
  TRY(text_status(&title));
  const char *place = arena_copy_text(out->memory, title.bytes, title.length);
  if (!place) return STATUS_NO_MEMORY;
  SCOPED(sheet_reader_clear) sheet_reader self = {.book = book, .out = out, .why = why};
  const status walked =
      workbook_walk(files, sheet->member, (xml_visitor){begin_element, end_element}, &self, why);
  TRY(saved_matrix_blame(walked, &(saved_matrix){.file = place, .line = self.row}, why));
  TRY(text_status(&self.csv));
  const span name = span_trim(span_of(sheet->name));
  const saved_matrix whole = {.file = place,
                              .name = arena_copy_text(out->memory, name.bytes, name.length)};
  if (!whole.name) return STATUS_NO_MEMORY;
  const size_t first = out->count, asides = out->aside_count;
  const status result = read_table(out, place, span_in(&self.csv), why);
  if (result != STATUS_OK) {
    // Its titles may name matrices that would be lost with it.
    return self.has_sought_name ? result : matrix_list_settle(out, first, whole, result, why);
  }
  if (name_after_sheet(out, first, whole.name) || !matrix_list_seeks(out, name)) return STATUS_OK;
  for (size_t i = asides; i < out->aside_count; i++) {
    if (out->asides[i].name && span_is(name, out->asides[i].name)) return STATUS_OK;
  }
  return matrix_list_set_aside(out, whole, self.csv.length ? SAVED_OTHER : SAVED_EMPTY, why);
}

status xlsx_read(matrix_list *out, const char *file, archive *files, diagnostic *why) {
  SCRATCH(scratch);
  workbook book;
  TRY(saved_matrix_blame(workbook_read(&book, &scratch, files, why), &(saved_matrix){.file = file},
                         why));
  for (size_t i = 0; i < book.sheet_count; i++) {
    TRY(read_sheet(out, file, files, &book, &book.sheets[i], why));
  }
  return STATUS_OK;
}
