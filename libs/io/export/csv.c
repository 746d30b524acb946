// One row for each record, and one column for each key and for each part of each entry.
#include <string.h>

#include "libs/io/export/formats.h"
#include "libs/linalg/exact/number.h"

enum { MAX_CSV_COLUMNS = 16384 };  // What spreadsheets take.

typedef struct {
  arena *memory;
  const char *keys[MAX_ITEM_FIELDS];
  int key_count, rows, columns;
  bool has_words;
  size_t problem_number;
} layout;

// A spreadsheet evaluates text that begins like a formula, unless an apostrophe comes first.
static void write_text(text *out, span string) {
  text_add(out, string.length && strchr("=+-@'", string.bytes[0]) ? ",\"'" : ",\"");
  for (size_t i = 0; i < string.length; i++) {
    if (string.bytes[i] == '"') text_add_char(out, '"');
    text_add_char(out, string.bytes[i]);
  }
  text_add_char(out, '"');
}

static status measure(exporter *self, const item *next, size_t number, void *context) {
  (void)number;
  layout *table = context;
  table->has_words = table->has_words || next->words.length;
  if (next->typed.values.rows > table->rows) table->rows = next->typed.values.rows;
  if (next->typed.values.columns > table->columns) table->columns = next->typed.values.columns;
  for (int i = 0; i < next->field_count; i++) {
    const field *one = &next->fields[i];
    int k = 0;
    while (k < table->key_count && !span_is(one->key, table->keys[k])) k++;
    if (k < table->key_count) continue;
    if (k == MAX_ITEM_FIELDS) {
      return REFUSE_RECORD(self->why, next->source,
                           "too many keys for a table; expected at most %d", MAX_ITEM_FIELDS);
    }
    table->keys[table->key_count++] =
        arena_copy_text(table->memory, one->key.bytes, one->key.length);
    if (!table->keys[k]) return STATUS_NO_MEMORY;
  }
  if (2L * table->rows * table->columns + table->key_count + 3 <= MAX_CSV_COLUMNS) return STATUS_OK;
  return REFUSE_RECORD(self->why, next->source,
                       "this record makes the table too wide; expected at most %d columns, so "
                       "choose kinds with --only, or use --to json",
                       MAX_CSV_COLUMNS);
}

// A decimal keeps its digits. A spreadsheet would take a fraction for a date.
static void write_entry(exporter *self, span word, scalar value) {
  const bool is_fraction = memchr(word.bytes, '/', word.length);
  self->rounded = self->rounded || is_fraction;
  for (int imaginary = 0; imaginary < 2; imaginary++) {
    text_add_char(&self->out, ',');
    if (is_fraction) {
      number_write(&self->out, imaginary ? cimag(value) : creal(value));
    } else {
      number_write_part(&self->out, word, imaginary);
    }
  }
}

static status write_row(exporter *self, const item *next, size_t number, void *context) {
  (void)number;
  const layout *table = context;
  text *out = &self->out;
  text_add_count(out, table->problem_number);
  write_text(out, next->kind == KIND_OTHER ? next->source->kind : span_of(kind_name(next->kind)));
  for (int k = 0; k < table->key_count; k++) {
    const field *one = NULL;
    for (int i = 0; !one && i < next->field_count; i++) {
      if (span_is(next->fields[i].key, table->keys[k])) one = &next->fields[i];
    }
    if (one && one->type != VALUE_NUMBER) {
      write_text(out, one->value);
    } else {
      text_add_char(out, ',');
      if (one) text_append(out, one->value.bytes, one->value.length);
    }
  }
  if (table->has_words) write_text(out, next->words);
  const matrix values = next->typed.values;
  for (int i = 0; i < table->rows; i++) {
    for (int j = 0; j < table->columns; j++) {
      if (i < values.rows && j < values.columns) {
        write_entry(self, typed_matrix_word(&next->typed, i, j), AT(values, i, j));
      } else {
        text_add(out, ",,");
      }
    }
  }
  text_add_char(out, '\n');
  return STATUS_OK;
}

status export_csv(exporter *self) {
  SCRATCH(scratch);
  layout table = {.memory = &scratch};
  const section *first = self->source->sections, *end = first + self->source->section_count;
  for (const section *part = first; part < end; part++) {
    TRY(export_each(self, part, self->held, measure, &table));
    table.has_words = table.has_words || part->shortfall;
  }
  text_add(&self->out, "problem,kind");
  for (int k = 0; k < table.key_count; k++) text_format(&self->out, ",%s", table.keys[k]);
  if (table.has_words) text_add(&self->out, ",words");
  for (int i = 1; i <= table.rows; i++) {
    for (int j = 1; j <= table.columns; j++)
      text_format(&self->out, ",re_%d_%d,im_%d_%d", i, j, i, j);
  }
  text_add_char(&self->out, '\n');
  for (const section *part = first; part < end; part++) {
    table.problem_number++;
    TRY(export_each(self, part, self->held, write_row, &table));
    if (!part->shortfall) continue;
    const record mark = {.kind = span_of("INCOMPLETE")};
    const item last = {.source = &mark, .kind = KIND_OTHER, .words = span_of(part->shortfall)};
    TRY(write_row(self, &last, 0, &table));
  }
  return STATUS_OK;
}
