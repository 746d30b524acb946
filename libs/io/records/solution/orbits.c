#include "libs/io/records/solution/orbits.h"

#include <inttypes.h>

bool record_is_of_orbit(const record *self) {
  return (record_is(self, "eliminant") || record_is(self, "exact")) &&
         record_field(self, "orbit").bytes;
}

static void write_rows(text *out, const span *words, size_t rows, size_t columns) {
  for (size_t k = 0; k < rows * columns; k++) {
    text_add_char(out, k % columns ? ' ' : '\n');
    text_append(out, words[k].bytes, words[k].length);
  }
  record_end(out);
}

void orbit_write(text *out, const exact_orbit *self, size_t number, size_t entry_count) {
  text_format(out, "eliminant orbit=%zu degree=%d", number, self->degree);
  write_rows(out, self->eliminant, 1, (size_t)self->degree + 1);
  text_format(out, "exact orbit=%zu", number);
  write_rows(out, self->entries, entry_count, (size_t)self->degree);
}

void orbit_list_clear(orbit_list *self) {
  arena_clear(&self->memory);
  *self = (orbit_list){0};
}

static bool is_digits(span word) {
  for (size_t k = 0; k < word.length; k++) {
    if (word.bytes[k] < '0' || word.bytes[k] > '9') return false;
  }
  return word.length > 0;
}

static bool is_zero(span digits) {
  while (digits.length && *digits.bytes == '0') digits.bytes++, digits.length--;
  return !digits.length;
}

static bool is_coefficient(span word, bool may_be_fraction) {
  span numerator;
  if (*word.bytes == '-') word.bytes++, word.length--;
  if (!span_split(&word, '/', &numerator) || !is_digits(numerator)) return false;
  return !word.bytes || (may_be_fraction && is_digits(word) && !is_zero(word));
}

status orbit_record_words(span **out, int *rows, int *columns, arena *memory, const record *source,
                          diagnostic *why) {
  const bool is_eliminant = record_is(source, "eliminant");
  size_t count = 0, capacity = 0;
  long number = source->line + 1;
  *out = NULL;
  *rows = *columns = 0;
  for (span rest = source->body, line, word; span_split(&rest, '\n', &line); number++) {
    int width = 0;
    for (; next_word(&line, &word); width++) {
      if (!is_coefficient(word, !is_eliminant)) {
        return REFUSE_AT(why, source->file, number, "'%.*s' is no coefficient; expected %s",
                         QUOTED(word), is_eliminant ? "an integer" : "an integer or a fraction");
      }
      RESERVE(memory, *out, capacity, count + 1);
      (*out)[count++] = word;
    }
    if (!width) continue;
    if (!(*rows)++) *columns = width;
    if (width != *columns) {
      return REFUSE_AT(why, source->file, number, "the row has %d coefficient%s; expected %d",
                       width, plural((uint64_t)width), *columns);
    }
  }
  return STATUS_OK;
}

static status read_words(const span **out, arena *memory, const record *source, size_t rows,
                         uint64_t columns, diagnostic *why) {
  record kept;
  span *words;
  int height, width;
  TRY(record_init_copy(&kept, memory, source));
  TRY(orbit_record_words(&words, &height, &width, memory, &kept, why));
  *out = words;
  if ((size_t)height == rows && (uint64_t)width == columns) return STATUS_OK;
  return REFUSE_RECORD(why, source,
                       "the %.*s record has %d by %d coefficients; expected %zu by %" PRIu64,
                       QUOTED(source->kind), height, width, rows, columns);
}

static status read_eliminant(read_orbit *out, arena *memory, const record *source,
                             diagnostic *why) {
  uint64_t degree = 0;
  TRY(record_count_field(&degree, source, "degree", why));
  if (!degree || degree >= INT32_MAX)
    return REFUSE_RECORD(why, source, "the eliminant has no valid degree; expected degree=D");
  TRY(read_words(&out->orbit.eliminant, memory, source, 1, degree + 1, why));
  out->orbit.degree = (int)degree;
  return STATUS_OK;
}

status orbit_list_read(orbit_list *self, const record *next, size_t entry_count, diagnostic *why) {
  read_orbit made = {.file = next->file, .line = next->line};
  TRY(record_count_field(&made.number, next, "orbit", why));
  if (record_is(next, "eliminant")) {
    TRY(read_eliminant(&made, &self->memory, next, why));
    RESERVE(&self->memory, self->at, self->capacity, self->count + 1);
    self->at[self->count++] = made;
    return STATUS_OK;
  }
  read_orbit *last = self->count ? &self->at[self->count - 1] : NULL;
  if (!last || last->number != made.number || last->orbit.entries) {
    return REFUSE_RECORD(why, next,
                         "the exact record of orbit %" PRIu64
                         " has no polynomial; expected its eliminant before it",
                         made.number);
  }
  return read_words(&last->orbit.entries, &self->memory, next, entry_count,
                    (uint64_t)last->orbit.degree, why);
}
