#include "libs/io/stream/record.h"

#include <string.h>

#include "libs/linalg/exact/number.h"

enum { MAX_MATRIX_ENTRIES = 1 << 22 };

status record_init_copy(record *out, arena *memory, const record *source) {
  *out = *source;
  span *parts[] = {&out->comments, &out->kind, &out->fields, &out->body};
  char *copy;
  ALLOCATE(memory, copy,
           out->comments.length + out->kind.length + out->fields.length + out->body.length + 1);
  for (size_t i = 0; i < LENGTH_OF(parts); copy += parts[i++]->length) {
    if (parts[i]->length) memcpy(copy, parts[i]->bytes, parts[i]->length);
    parts[i]->bytes = copy;
  }
  return STATUS_OK;
}

static bool is_blank(char letter) { return letter == ' ' || letter == '\t' || letter == '\f'; }

static size_t leading_blanks(span line) {
  size_t count = 0;
  while (count < line.length && is_blank(line.bytes[count])) count++;
  return count;
}

char first_letter(span line) {
  const size_t first = leading_blanks(line);
  if (first == line.length || line.bytes[first] == '#') return '\0';
  return line.bytes[first];
}

bool next_word(span *line, span *word) {
  const size_t first = leading_blanks(*line);
  size_t end = first;
  while (end < line->length && !is_blank(line->bytes[end]) && line->bytes[end] != '#') end++;
  if (end == first) return false;
  *word = (span){line->bytes + first, end - first};
  *line = (span){line->bytes + end, line->length - end};
  return true;
}

span record_field(const record *self, const char *key) {
  for (span rest = self->fields, word, name; next_word(&rest, &word);) {
    if (span_split(&word, '=', &name) && word.bytes && span_is(name, key)) return word;
  }
  return (span){0};
}

status record_count_field(uint64_t *count, const record *self, const char *key, diagnostic *why) {
  const span value = record_field(self, key);
  if (!value.bytes || span_to_count(value, count)) return STATUS_OK;
  return REFUSE_RECORD(why, self, "%s=%.*s is not valid; expected a whole number below 2^64", key,
                       QUOTED(value));
}

status record_blame(status result, const record *self, diagnostic *why) {
  if (result == STATUS_BAD_INPUT) diagnostic_locate(why, self->file, self->line);
  return result;
}

static int count_words(span line) {
  int count = 0;
  for (span word; next_word(&line, &word);) count++;
  return count;
}

// The words point into the line, unless out->words is NULL.
static status read_row(typed_matrix *out, int row, span line, diagnostic *why) {
  int column = 0;
  for (span word;; column++) {
    scalar surplus;
    scalar *entry = column < out->values.columns ? &AT(out->values, row, column) : &surplus;
    if (!number_take_written(entry, &line, &word)) {
      if (!next_word(&line, &word)) break;
      TRY(number_parse(entry, word, why));
    }
    if (out->words && entry != &surplus) out->words[entry - out->values.entries] = word;
  }
  if (column == out->values.columns) return STATUS_OK;
  return REFUSE(why, "the row has %d number%s; expected %d", column, column == 1 ? "" : "s",
                out->values.columns);
}

static status read_rows(typed_matrix *out, const record *self, diagnostic *why) {
  int row = 0;
  long number = self->line + 1;
  for (span rest = self->body, line; span_split(&rest, '\n', &line); number++) {
    if (!first_letter(line)) continue;
    if (row == out->values.rows) {
      return REFUSE_AT(why, self->file, number, "the %.*s has too many rows; expected %d",
                       QUOTED(self->kind), row);
    }
    const status result = read_row(out, row++, line, why);
    if (result == STATUS_BAD_INPUT) diagnostic_locate(why, self->file, number);
    TRY(result);
  }
  if (row == out->values.rows) return STATUS_OK;
  return REFUSE_RECORD(why, self, "the %.*s has %d rows; expected %d", QUOTED(self->kind), row,
                       out->values.rows);
}

// The width is the one that most rows have, so that a message names the odd row, even the first.
status record_matrix(typed_matrix *out, arena *memory, const record *self, diagnostic *why) {
  int rows = 0, columns = 0, lead = 0;
  for (span rest = self->body, line; span_split(&rest, '\n', &line);) {
    const int words = count_words(line);
    if (!words) continue;
    rows++;
    if (!lead) columns = words;
    lead += words == columns ? 1 : -1;
  }
  if ((long)rows * columns > MAX_MATRIX_ENTRIES) {
    return REFUSE_RECORD(why, self, "the matrix is %d by %d; expected at most %d entries", rows,
                         columns, MAX_MATRIX_ENTRIES);
  }
  TRY(typed_matrix_init(out, memory, rows, columns));
  record kept = *self;
  kept.body.bytes = arena_copy_text(memory, self->body.bytes, self->body.length);
  return kept.body.bytes ? read_rows(out, &kept, why) : STATUS_NO_MEMORY;
}

status record_fill(matrix out, const record *self, diagnostic *why) {
  return read_rows(&(typed_matrix){.values = out}, self, why);
}

static void write_filled_lines(text *out, span lines) {
  for (span line; span_split(&lines, '\n', &line);) {
    if (leading_blanks(line) == line.length) continue;
    text_append(out, line.bytes, line.length);
    text_add_char(out, '\n');
  }
}

void record_write(text *out, const record *self) {
  write_filled_lines(out, self->comments);
  text_append(out, self->kind.bytes, self->kind.length);
  text_append(out, self->fields.bytes, self->fields.length);
  text_add_char(out, '\n');
  write_filled_lines(out, self->body);
  text_add_char(out, '\n');
}

void record_write_other_fields(text *out, const record *self, const char *const *known) {
  for (span rest = self->fields, word, name; next_word(&rest, &word);) {
    span_split(&(span){word.bytes, word.length}, '=', &name);
    const char *const *key = known;
    while (*key && !span_is(name, *key)) key++;
    if (*key) continue;
    text_add_char(out, ' ');
    text_append(out, word.bytes, word.length);
  }
}

void record_end(text *out) { text_add(out, "\n\n"); }

void record_end_with_matrix(text *out, matrix values) {
  for (int i = 0; i < values.rows; i++) {
    for (int j = 0; j < values.columns; j++) {
      text_add_char(out, j ? ' ' : '\n');
      number_write(out, AT(values, i, j));
    }
  }
  record_end(out);
}

void record_end_with_typed(text *out, const typed_matrix *values) {
  for (int i = 0; i < values->values.rows; i++) {
    for (int j = 0; j < values->values.columns; j++) {
      const span word = typed_matrix_word(values, i, j);
      text_add_char(out, j ? ' ' : '\n');
      text_append(out, word.bytes, word.length);
    }
  }
  record_end(out);
}
