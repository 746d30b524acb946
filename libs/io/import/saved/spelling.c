#include "libs/io/import/saved/spelling.h"

#include "libs/linalg/exact/number.h"

static const char DIGITS[] = "0123456789", SPACES[] = " \t";

span span_trim(span self) {
  while (self.length && is_space(self.bytes[0])) self = span_from(self, 1);
  while (self.length && is_space(self.bytes[self.length - 1])) self.length--;
  return self;
}

bool span_starts(span self, const char *prefix) {
  const size_t length = strlen(prefix);
  return self.length >= length && span_is((span){self.bytes, length}, prefix);
}

size_t span_skip(span self, size_t first, const char *set) {
  while (is_one_of(span_at(self, first), set)) first++;
  return first;
}

size_t span_name_end(span self, size_t first) {
  while (is_letter(span_at(self, first)) || is_digit(span_at(self, first)) ||
         is_one_of(span_at(self, first), "_.")) {
    first++;
  }
  return first;
}

// The length of the imaginary unit that stands at an index, or 0.
static size_t unit_length(span word, size_t at) {
  size_t end = at;
  while (end < at + 3 && is_letter(span_at(word, end))) end++;
  if (end == at || (at && is_letter(word.bytes[at - 1]))) return 0;
  const span name = {word.bytes + at, end - at};
  const bool is_unit =
      span_is(name, "i") || span_is(name, "j") || span_is(name, "ii") || span_is(name, "im");
  return is_unit ? name.length : 0;
}

bool spelling_has_unit(span word) {
  for (size_t at = 0; at < word.length; at++) {
    if (unit_length(word, at)) return true;
  }
  return false;
}

bool spelling_take_truth(span *word) {
  const bool is_true = span_is(*word, "true"), is_truth = is_true || span_is(*word, "false");
  if (is_truth) *word = span_of(is_true ? "1" : "0");
  return is_truth;
}

bool spelling_is_error(span word) {
  // Most are capitals before a ! or a ?. These have no such mark, or are also seen in lower case.
  static const char *const names[] = {"#n/a",  "#n/b",   "#n/d",    "#nv",     "#yok",
                                      "#i/t",  "#Н/Д",   "#div/0!", "#ref!",   "#saknas",
                                      "#num!", "#name?", "#null!",  "#value!", "#getting_data"};
  for (size_t i = 0; i < LENGTH_OF(names); i++) {
    if (span_is(word, names[i])) return true;
  }
  if (span_starts(word, "Err:")) return word.length == 7 && span_skip(word, 4, DIGITS) == 7;
  if (word.length < 4 || word.bytes[0] != '#' || !is_one_of(word.bytes[word.length - 1], "!?")) {
    return false;
  }
  for (size_t at = 1; at + 1 < word.length; at++) {
    const char letter = word.bytes[at];
    if (!(letter & 0x80) && !(letter >= 'A' && letter <= 'Z') && !is_one_of(letter, "/0_."))
      return false;
  }
  return true;
}

bool spelling_is_numeric(span word) {
  static const char *const names[] = {"nan",  "inf", "infinity", "na",    "n/a", "null",
                                      "none", "pi",  "true",     "false", "?"};
  word = span_from(word, span_skip(word, 0, "\"'(+-.,$="));
  while (word.length && is_one_of(word.bytes[word.length - 1], "\"')")) word.length--;
  if (spelling_is_error(word)) return true;
  if (span_starts(word, "toCC(")) return true;
  // The digits may follow a sign that we do not know, such as a long dash or a currency's.
  size_t first = 0;
  while (span_at(word, first) & 0x80) first++;
  if (first <= 3 && is_digit(span_at(word, first))) return true;
  const size_t unit = unit_length(word, 0);
  if (unit && (unit == word.length || is_one_of(word.bytes[unit], "+-*/"))) return true;
  for (size_t i = 0; i < LENGTH_OF(names); i++) {
    if (span_is(word, names[i])) return true;
  }
  return false;
}

// Whether the parenthesis at an index holds one factor of a term, as in (1/2)*ii and (3*I)/4, so
// that nothing changes without it.
static bool is_idle_parenthesis(span word, size_t at) {
  size_t end = at + 1;
  while (end < word.length && !is_one_of(word.bytes[end], "()+-")) end++;
  return span_at(word, end) == ')' && is_one_of(span_at(word, end + 1), "*/");
}

// Writes the unit that ends at `at`. Mathematica puts a denominator after it.
static size_t add_unit(text *out, span word, size_t at, bool follows_digits) {
  if (span_at(word, at) == '/' && is_digit(span_at(word, at + 1))) {
    const size_t end = span_skip(word, at + 1, DIGITS);
    if (!follows_digits) text_add_char(out, '1');
    text_append(out, word.bytes + at, end - at);
    at = end;
  }
  text_add_char(out, 'j');
  return at;
}

// Whatever this does not know is copied, for number_parse to refuse.
static void add_plain(text *out, span word) {
  const bool is_complex = spelling_has_unit(word);
  // Around a real number, parentheses may be an accountant's minus sign.
  if (is_complex && word.bytes[0] == '(' && word.bytes[word.length - 1] == ')') {
    word = span_trim((span){word.bytes + 1, word.length - 2});
  }
  bool in_parentheses = false;
  char last = '+';
  for (size_t at = 0; at < word.length;) {
    const char letter = word.bytes[at], next = span_at(word, at + 1);
    const size_t ahead = span_skip(word, at + 1, SPACES), unit = unit_length(word, at);
    const bool after_digits = is_digit(last) || last == '.', after_sign = is_one_of(last, "+-");
    const size_t length = out->length;
    if (unit) {
      at += unit;
      if (in_parentheses && span_at(word, at) == ')') at++, in_parentheses = false;
      at = add_unit(out, word, at, after_digits);
    } else if (is_space(letter) &&
               (after_sign || is_one_of(span_at(word, ahead), "+-*") || unit_length(word, ahead))) {
      at = ahead;
    } else if (is_space(letter)) {
      text_add_char(out, ' ');
      at = ahead;
    } else if ((letter == '+' && span_at(word, ahead) == '-') || (letter == '/' && next == '/') ||
               (letter == '*' && after_digits && unit_length(word, ahead))) {
      at++;
    } else if (is_complex &&
               (in_parentheses ? letter == ')'
                               : letter == '(' && after_sign && is_idle_parenthesis(word, at))) {
      in_parentheses = !in_parentheses;
      at++;
    } else if (after_digits && letter == '`') {
      at = span_skip(word, span_skip(word, at, "`"), "0123456789.");
    } else if (after_digits && letter == 'p' && is_digit(next) && is_digit(span_at(word, at + 2))) {
      at = span_skip(word, at + 1, DIGITS);
    } else if (after_digits && ((letter == '*' && next == '^') || (letter | 32) == 'd')) {
      text_add_char(out, 'e');
      at += letter == '*' ? 2 : 1;
    } else {
      text_add_char(out, word.bytes[at++]);
    }
    if (out->length > length) last = out->bytes[out->length - 1];
  }
}

static status set_text(typed_matrix *out, arena *memory, int row, int column, const text *word,
                       diagnostic *why) {
  TRY(text_status(word));
  return typed_matrix_set(out, memory, row, column, span_in(word), why);
}

status spelling_set(typed_matrix *out, arena *memory, int row, int column, span word,
                    diagnostic *why) {
  if (span_starts(word, "toCC(") && word.bytes[word.length - 1] == ')') {
    return spelling_set_pair(out, memory, row, column, (span){word.bytes + 5, word.length - 6},
                             why);
  }
  SCOPED_TEXT(plain);
  if (word.length <= MAX_NUMBER_LENGTH) add_plain(&plain, word);
  const status result = set_text(out, memory, row, column, &plain, why);
  if (result != STATUS_BAD_INPUT) return result;
  // Again, so that the message quotes what the user wrote.
  return typed_matrix_set(out, memory, row, column, word, why);
}

status spelling_set_parts(typed_matrix *out, arena *memory, int row, int column,
                          const span parts[2], const int signs[2], diagnostic *why) {
  SCOPED_TEXT(plain);
  for (int k = 0; k < 2 && (!k || parts[k].bytes); k++) {
    span part = span_trim(parts[k]);
    const bool negative = (span_at(part, 0) == '-') != (signs[k] < 0);
    if (is_one_of(span_at(part, 0), "+-")) part = span_from(part, 1);
    if (!is_one_of(span_at(part, 0), "0123456789.") || spelling_has_unit(part)) {
      return REFUSE(why, "'%.*s' is not a number; expected a finite, real one", QUOTED(parts[k]));
    }
    if (negative || k) text_add_char(&plain, negative ? '-' : '+');
    add_plain(&plain, part);
    if (k) text_add_char(&plain, 'j');
  }
  return set_text(out, memory, row, column, &plain, why);
}

status spelling_set_pair(typed_matrix *out, arena *memory, int row, int column, span pair,
                         diagnostic *why) {
  span parts[2] = {pair, pair};
  span_split(&parts[1], ',', &parts[0]);
  return spelling_set_parts(out, memory, row, column, parts, (const int[]){1, 1}, why);
}

status spelling_set_value(typed_matrix *out, arena *memory, int row, int column, scalar value,
                          diagnostic *why) {
  if (!matrix_is_finite((matrix){1, 1, &value})) {
    return REFUSE(why, "row %d, column %d is infinite or NaN; expected a finite number", row + 1,
                  column + 1);
  }
  SCOPED_TEXT(word);
  number_write(&word, value);
  return set_text(out, memory, row, column, &word, why);
}

status spelling_set_exact(typed_matrix *out, arena *memory, int row, int column, const mpq_t real,
                          const mpq_t imaginary, diagnostic *why) {
  SCOPED_TEXT(word);
  number_write_exact(&word, real, imaginary);
  return set_text(out, memory, row, column, &word, why);
}
