// What Octave's save writes by default: for each variable, lines "# key: value" and then numbers.
// The members of a cell or a structure follow it as variables of their own.
#include "libs/io/import/saved/spelling.h"
#include "libs/io/import/text/formats.h"
#include "libs/io/stream/record.h"

typedef enum { SKIPPED, BY_ROWS, BY_COLUMNS, DIAGONAL, SPARSE } layout;

typedef struct {
  matrix_list *out;
  saved_matrix place;
  layout order;
  uint64_t sizes[3], dimensions, nonzeros;  // Rows, columns and pages.
  bool is_begun;
  size_t first;  // The index of its first page in `out`.
  uint64_t expected, taken;
} variable;

static bool contains(span whole, const char *part) {
  return memmem(whole.bytes, whole.length, part, strlen(part)) != NULL;
}

static status take_type(variable *self, span type, diagnostic *why) {
  if (contains(type, "string") || contains(type, "cell") || contains(type, "struct") ||
      contains(type, "function") || contains(type, "null")) {
    self->order = SKIPPED;
  } else if (contains(type, "diagonal")) {
    self->order = DIAGONAL;
  } else if (contains(type, "sparse")) {
    self->order = SPARSE;
  } else if (!contains(type, "permutation") &&
             (contains(type, "matrix") || contains(type, "scalar") || contains(type, "bool"))) {
    self->order = BY_ROWS;
  } else {
    return REFUSE(why,
                  "the variable is of type '%.*s'; expected a full matrix, as from full(x + 0)",
                  QUOTED(type));
  }
  return STATUS_OK;
}

static status take_key(variable *self, span key, span value, diagnostic *why) {
  if (span_is(key, "type")) return take_type(self, value, why);
  uint64_t *count = span_is(key, "rows")      ? &self->sizes[0]
                    : span_is(key, "columns") ? &self->sizes[1]
                    : span_is(key, "ndims")   ? &self->dimensions
                    : span_is(key, "nnz")     ? &self->nonzeros
                                              : NULL;
  if (!count || self->order == SKIPPED || (!self->is_begun && span_to_count(value, count))) {
    return STATUS_OK;
  }
  return REFUSE(why, "'%.*s' is not valid here; expected a size, before the numbers",
                QUOTED(value));
}

static status take_dimensions(variable *self, span line, diagnostic *why) {
  uint64_t found = 0;
  for (span word;
       found < 3 && next_word(&line, &word) && span_to_count(word, &self->sizes[found]);) {
    found++;
  }
  if (found != self->dimensions || self->order != BY_ROWS) {
    return REFUSE(why, "the array's sizes are not valid; expected two or three of them");
  }
  self->dimensions = 0;
  self->order = BY_COLUMNS;
  return STATUS_OK;
}

static status begin(variable *self, diagnostic *why) {
  const uint64_t rows = self->sizes[0], columns = self->sizes[1];
  self->is_begun = true;
  self->first = self->out->count;
  for (uint64_t page = 0; rows && columns && page < self->sizes[2]; page++) {
    typed_matrix *added;
    TRY(matrix_list_add(self->out, &added, self->place, rows, columns, why));
    self->expected += self->order == SPARSE     ? self->nonzeros
                      : self->order != DIAGONAL ? rows * columns
                      : rows < columns          ? rows
                                                : columns;
  }
  return STATUS_OK;
}

static status take_numbers(variable *self, span line, diagnostic *why) {
  const uint64_t rows = self->sizes[0], columns = self->sizes[1];
  for (span word; next_word(&line, &word); self->taken++) {
    if (self->taken == self->expected) {
      return REFUSE(why, "the variable has too many numbers; expected those that its sizes give");
    }
    const uint64_t k = self->taken % (rows * columns);
    uint64_t row = self->order == BY_ROWS ? k / columns : k % rows;
    uint64_t column = self->order == BY_ROWS ? k % columns : self->order == DIAGONAL ? k : k / rows;
    if (self->order == SPARSE &&
        !(span_to_count(word, &row) && --row < rows && next_word(&line, &word) &&
          span_to_count(word, &column) && --column < columns && next_word(&line, &word))) {
      return REFUSE(why, "the entry is not valid; expected a row, a column and a number");
    }
    const size_t page = self->order == BY_COLUMNS ? self->taken / (rows * columns) : 0;
    typed_matrix *out = &self->out->items[self->first + page].typed;
    if (word.bytes[0] == '(' && word.bytes[word.length - 1] == ')') {
      word = (span){word.bytes + 1, word.length - 2};
      TRY(spelling_set_pair(out, self->out->memory, (int)row, (int)column, word, why));
    } else {
      TRY(spelling_set(out, self->out->memory, (int)row, (int)column, word, why));
    }
  }
  return STATUS_OK;
}

static status finish(variable *self, diagnostic *why) {
  if (self->order == SKIPPED) return STATUS_OK;
  if (!self->is_begun) TRY(begin(self, why));
  if (self->taken == self->expected) return STATUS_OK;
  return REFUSE_MATRIX(why, &self->place,
                       "the variable ends early; expected the numbers that its sizes give");
}

static status take_line(variable *self, span line, saved_matrix here, diagnostic *why) {
  if (span_starts(line, "# name: ")) {
    TRY(finish(self, why));
    here.name = arena_copy_text(self->out->memory, line.bytes + 8, line.length - 8);
    *self = (variable){.out = self->out, .place = here, .sizes = {1, 1, 1}};
    return here.name ? STATUS_OK : STATUS_NO_MEMORY;
  }
  if (line.bytes[0] == '#') {
    span key, value = span_from(line, 1);
    span_split(&value, ':', &key);
    if (!value.bytes) return STATUS_OK;
    if (self->is_begun && span_is(span_trim(key), "type")) {
      return REFUSE_MATRIX(why, &here, "a type follows numbers; expected '# name:' first");
    }
    return saved_matrix_blame(take_key(self, span_trim(key), span_trim(value), why), &here, why);
  }
  if (self->order == SKIPPED) return STATUS_OK;
  if (self->dimensions) return saved_matrix_blame(take_dimensions(self, line, why), &here, why);
  if (!self->is_begun) TRY(begin(self, why));
  return saved_matrix_blame(take_numbers(self, line, why), &here, why);
}

status octave_text_read(matrix_list *out, line_reader *lines, span first_line, diagnostic *why) {
  variable current = {.out = out};
  for (span line = first_line; line.bytes;) {
    const saved_matrix here = {.file = lines->name, .line = lines->number};
    if (span_trim(line).length) TRY(take_line(&current, span_trim(line), here, why));
    TRY(bounded_file_next_line(lines, &line, why));
  }
  return finish(&current, why);
}
