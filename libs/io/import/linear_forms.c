#include "libs/io/import/linear_forms.h"

#include <inttypes.h>

#include "libs/io/import/saved/bounded_file.h"
#include "libs/io/import/saved/spelling.h"
#include "libs/linalg/exact/gaussian.h"
#include "libs/spaces/problem/problem.h"

typedef struct {
  matrix_list *out;
  arena memory;
  span names[MAX_AMBIENT];
  int unknowns, equations;
  gaussian_matrix forms;  // A column for each equation of the current subspace.
  saved_matrix place;
  int depth;  // Of the brackets around an ideal.
} reader;

static void reader_clear(reader *self) {
  gaussian_matrix_clear(&self->forms);
  arena_clear(&self->memory);
}

static bool span_equals(span one, span other) {
  return one.length == other.length && !memcmp(one.bytes, other.bytes, one.length);
}

static int find_name(const reader *self, span name) {
  for (int j = 0; j < self->unknowns; j++) {
    if (span_equals(self->names[j], name)) return j;
  }
  return -1;
}

static status add_name(reader *self, span name, diagnostic *why) {
  const bool is_name = span_is(name, "1") || is_letter(span_at(name, 0));
  if (!is_name || find_name(self, name) >= 0 || self->unknowns == MAX_AMBIENT) {
    return REFUSE(why,
                  "'%.*s' cannot be a further variable; expected at most %d different names, as "
                  "in x,y,z,w or x0..x3",
                  QUOTED(name), MAX_AMBIENT);
  }
  const char *copy = arena_copy_text(&self->memory, name.bytes, name.length);
  self->names[self->unknowns++] = (span){copy, name.length};
  return copy ? STATUS_OK : STATUS_NO_MEMORY;
}

// Parts x_12 into x_ and 12.
static bool split_index(span name, span *stem, uint64_t *index) {
  *stem = name;
  while (stem->length && is_digit(stem->bytes[stem->length - 1])) stem->length--;
  return span_to_count(span_from(name, stem->length), index);
}

static status add_names(reader *self, span word, diagnostic *why) {
  const char *dots = memmem(word.bytes, word.length, "..", 2);
  if (!dots) return add_name(self, word, why);
  const size_t middle = (size_t)(dots - word.bytes);
  span stem, last_stem;
  uint64_t index, last;
  if (!split_index((span){word.bytes, middle}, &stem, &index) ||
      !split_index(span_from(word, middle + 2), &last_stem, &last) ||
      !span_equals(stem, last_stem) || index > last) {
    return REFUSE(why, "'%.*s' is no range of variables; expected one such as x0..x3",
                  QUOTED(word));
  }
  do {
    SCOPED_TEXT(name);
    text_format(&name, "%.*s%" PRIu64, (int)stem.length, stem.bytes, index);
    TRY(text_status(&name));
    TRY(add_name(self, span_in(&name), why));
  } while (index++ < last);
  return STATUS_OK;
}

// The index of the first character of `set` from `at` on that is outside all brackets and is no
// exponent's sign; or the length.
static size_t find_outside(span words, size_t at, const char *set) {
  for (int depth = 0; at < words.length; at++) {
    const char letter = words.bytes[at];
    const bool in_exponent = at >= 2 && (words.bytes[at - 1] | 32) == 'e' &&
                             is_one_of(words.bytes[at - 2], "0123456789.") &&
                             is_one_of(letter, "+-") && is_digit(span_at(words, at + 1));
    if (!depth && !in_exponent && is_one_of(letter, set)) break;
    depth += is_one_of(letter, "([{") - is_one_of(letter, ")]}");
  }
  return at;
}

// Takes a variable off the end of a term. Returns its index, or -1.
static int take_variable(const reader *self, span *term) {
  for (size_t at = 0; at < term->length; at++) {
    if (!is_letter(term->bytes[at]) || (at && is_letter(term->bytes[at - 1]))) continue;
    const int found = find_name(self, span_from(*term, at));
    if (found < 0) continue;
    *term = span_trim((span){term->bytes, at});
    if (term->length > 1 && term->bytes[term->length - 1] == '*') term->length--;
    return found;
  }
  return -1;
}

// A term without its sign: 3, x, 2x, (1+i)*x or 3*x/4.
static status add_term(reader *self, span term, int sign, diagnostic *why) {
  span factor = term;
  uint64_t divisor;
  const char *slash = memrchr(term.bytes, '/', term.length);
  if (slash &&
      span_to_count(span_trim(span_from(term, (size_t)(slash - term.bytes) + 1)), &divisor)) {
    factor = span_trim((span){term.bytes, (size_t)(slash - term.bytes)});
  } else {
    divisor = 1;
  }
  int unknown = take_variable(self, &factor);
  if (unknown < 0) factor = term, divisor = 1;
  factor = span_trim(factor);
  if (span_at(factor, 0) == '(' && find_outside(factor, 1, ")") == factor.length - 1) {
    factor = span_trim((span){factor.bytes + 1, factor.length - 2});
  }
  SCRATCH(scratch);
  typed_matrix typed;
  TRY(typed_matrix_init(&typed, &scratch, 1, 1));
  const bool is_bare = unknown >= 0 && is_letter(term.bytes[0]) && !factor.length;
  const status read = spelling_set(&typed, &scratch, 0, 0, is_bare ? span_of("1") : factor, why);
  if (read == STATUS_BAD_INPUT || !divisor) {
    return REFUSE(why, "'%.*s' is not a linear term; expected a number times one of --variables",
                  QUOTED(term));
  }
  TRY(read);
  SCOPED_GAUSSIAN(coefficient);
  TRY(gaussian_matrix_init(&coefficient, 1, 1));
  TRY(gaussian_matrix_read(coefficient, &typed, 1));
  gaussian *value = coefficient.entries;
  if (gaussian_is_zero(value)) return STATUS_OK;
  if (unknown < 0 && (unknown = find_name(self, span_of("1"))) < 0) {
    return REFUSE(why, "'%.*s' is a constant term; expected 1 among --variables, as in 1,x,y,z",
                  QUOTED(term));
  }
  gaussian_set_scaled(value, value, sign, divisor);
  gaussian *sum = &AT(self->forms, unknown, self->equations);
  mpq_add(sum->re, sum->re, value->re);
  mpq_add(sum->im, sum->im, value->im);
  return STATUS_OK;
}

static status add_side(reader *self, span side, int side_sign, diagnostic *why) {
  size_t at = 0;
  do {
    int sign = side_sign;
    for (; is_one_of(span_at(side, at), "+- \t"); at++) sign *= side.bytes[at] == '-' ? -1 : 1;
    const size_t end = find_outside(side, at, "+-");
    if (end == at) return REFUSE(why, "a term is missing; expected each equation on one line");
    TRY(add_term(self, span_trim((span){side.bytes + at, end - at}), sign, why));
    at = end;
  } while (at < side.length);
  return STATUS_OK;
}

// A form alone is set to zero, and x = y = 0 is two equations.
static status add_equations(reader *self, span chain, diagnostic *why) {
  span left, right = span_of("0");
  span_split(&chain, '=', &left);
  do {
    if (span_at(chain, 0) == '=') chain = span_from(chain, 1);
    if (chain.bytes) span_split(&chain, '=', &right);
    if (self->equations == self->unknowns - 1) {
      return REFUSE(why,
                    "these are as many equations as variables; expected fewer, and an empty line "
                    "between subspaces");
    }
    TRY(add_side(self, left, 1, why));
    TRY(add_side(self, right, -1, why));
    self->equations++;
    left = right;
  } while (chain.bytes);
  return STATUS_OK;
}

static status end_subspace(reader *self, diagnostic *why) {
  if (!self->equations) return STATUS_OK;
  typed_matrix *added;
  TRY(matrix_list_add(self->out, &added, self->place, (uint64_t)self->equations,
                      (uint64_t)self->unknowns, why));
  for (int i = 0; i < self->equations; i++) {
    for (int j = 0; j < self->unknowns; j++) {
      gaussian *entry = &AT(self->forms, j, i);
      TRY(spelling_set_exact(added, self->out->memory, i, j, entry->re, entry->im, why));
      gaussian_set_scaled(entry, entry, 0, 1);
    }
  }
  self->equations = 0;
  return STATUS_OK;
}

static span without_comment(span line) {
  for (size_t at = 0; at < line.length; at++) {
    const span rest = span_from(line, at);
    if (is_one_of(rest.bytes[0], "#%") || span_starts(rest, "-- ") || span_starts(rest, "// ")) {
      line.length = at;
    }
  }
  return span_trim(line);
}

// Takes `L1:` or `L1 = ideal(` off the front, if it is there.
static bool take_heading(reader *self, span *line) {
  const char *keyword = memmem(line->bytes, line->length, "ideal", 5);
  const char *colon = memchr(line->bytes, ':', line->length);
  if (!keyword && !colon) return false;
  *line = span_trim(span_from(*line, (size_t)((keyword ? keyword + 5 : colon + 1) - line->bytes)));
  for (self->depth = 0; keyword && is_one_of(span_at(*line, 0), self->depth ? "[{" : "([{");) {
    *line = span_trim(span_from(*line, 1));
    self->depth++;
  }
  return true;
}

static status take_line(reader *self, span line, long number, diagnostic *why) {
  const bool is_empty = !span_trim(line).length;
  line = without_comment(line);
  if (!self->depth && (take_heading(self, &line) || is_empty)) TRY(end_subspace(self, why));
  for (size_t at = 0, end; at < line.length; at = end + 1) {
    end = find_outside(line, at, self->depth ? ",;)]}" : ",;");
    const span chain = span_trim((span){line.bytes + at, end - at});
    if (!self->equations) self->place.line = number;
    if (chain.length) TRY(add_equations(self, chain, why));
    if (is_one_of(span_at(line, end), ")]}") && !--self->depth) TRY(end_subspace(self, why));
  }
  return STATUS_OK;
}

status linear_forms_read(matrix_list *out, line_reader *lines, span variables, diagnostic *why) {
  SCOPED(reader_clear) reader self = {.out = out, .place.file = lines->name};
  for (span word; span_split(&variables, ',', &word);) TRY(add_names(&self, span_trim(word), why));
  TRY(gaussian_matrix_init(&self.forms, self.unknowns, self.unknowns));
  const size_t before = out->count;
  span line;
  do {
    TRY(bounded_file_next_line(lines, &line, why));
    const saved_matrix here = {.file = lines->name, .line = lines->number};
    TRY(saved_matrix_blame(take_line(&self, line.bytes ? line : span_of(""), here.line, why), &here,
                           why));
  } while (line.bytes);
  if (!self.depth && out->count > before) return STATUS_OK;
  return REFUSE_AT(why, lines->name, lines->number, "%s; expected equations such as x + 2*y = z",
                   self.depth ? "an ideal is never closed" : "the file holds no subspace");
}
