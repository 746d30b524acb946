// What Octave's save writes by default: for each variable, lines "# key: value" and then numbers.
// The members of a cell or a structure follow it as variables of their own.
#include "libs/io/import/saved/spelling.h"
#include "libs/io/import/text/formats.h"
#include "libs/io/stream/record.h"

typedef enum { SKIPPED, BY_ROWS, BY_COLUMNS, DIAGONAL, SPARSE } layout;

enum { MAX_OWNERS = 32 };

// The structures that are open, the innermost last.
typedef struct {
  const char *names[MAX_OWNERS];
  uint64_t members_left[MAX_OWNERS];
  int count;
} owner_stack;

typedef struct {
  matrix_list *out;
  owner_stack *owners;
  saved_matrix place;
  layout order;
  uint64_t sizes[3], dimensions, nonzeros;  // Rows, columns and pages.
  bool is_begun, has_members;
  size_t first;  // The index of its first page in `out`.
  uint64_t expected, taken;
} variable;

static bool contains(span whole, const char *part) {
  return memmem(whole.bytes, whole.length, part, strlen(part)) != NULL;
}

static status take_type(variable *self, span type, diagnostic *why) {
  self->has_members =
      contains(type, "struct") || contains(type, "function") || contains(type, "class");
  self->place.is_truth = contains(type, "bool");
  if (contains(type, "string") || contains(type, "cell") || contains(type, "struct") ||
      contains(type, "function") || contains(type, "null")) {
    self->order = SKIPPED;
    return matrix_list_set_aside(self->out, self->place,
                                 contains(type, "null") ? SAVED_EMPTY : SAVED_OTHER, why);
  }
  if (contains(type, "diagonal")) {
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
  if (matrix_list_skips(self->out, self->place.name)) self->order = SKIPPED;
  return STATUS_OK;
}

static status take_key(variable *self, span key, span value, diagnostic *why) {
  if (span_is(key, "type")) return take_type(self, value, why);
  owner_stack *owners = self->owners;
  if (self->has_members && span_is(key, "length") && owners->count < MAX_OWNERS &&
      span_to_count(value, &owners->members_left[owners->count])) {
    owners->names[owners->count++] = self->place.name;
  }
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
  if (!rows || !columns) return matrix_list_set_aside(self->out, self->place, SAVED_EMPTY, why);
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

// A search goes on after a variable that is refused.
static status settle(variable *self, status result, diagnostic *why) {
  if (result == STATUS_BAD_INPUT) self->order = SKIPPED;
  return matrix_list_settle(self->out, self->first, self->place, result, why);
}

static const char *take_owner(owner_stack *self) {
  while (self->count && !self->members_left[self->count - 1]) self->count--;
  if (!self->count) return NULL;
  self->members_left[self->count - 1]--;
  return self->names[self->count - 1];
}

static status take_name(variable *self, span name, saved_matrix here, diagnostic *why) {
  TRY(settle(self, finish(self, why), why));
  here.name = arena_copy_text(self->out->memory, name.bytes, name.length);
  here.owner = span_is(name, "<cell-element>") ? "a cell" : take_owner(self->owners);
  *self = (variable){self->out, self->owners, here, .sizes = {1, 1, 1}, .first = self->out->count};
  return here.name ? STATUS_OK : STATUS_NO_MEMORY;
}

static status take_line(variable *self, span line, saved_matrix here, diagnostic *why) {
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
  variable current = {.out = out,
                      .owners = &(owner_stack){.count = 0},
                      .place = {.file = lines->name},
                      .first = out->count};
  for (span line = first_line; line.bytes;) {
    const saved_matrix here = {.file = lines->name, .line = lines->number};
    line = span_trim(line);
    if (span_starts(line, "# name: ")) {
      TRY(take_name(&current, span_from(line, 8), here, why));
    } else if (line.length) {
      TRY(settle(&current, take_line(&current, line, here, why), why));
    }
    TRY(bounded_file_next_line(lines, &line, why));
  }
  return settle(&current, finish(&current, why), why);
}
