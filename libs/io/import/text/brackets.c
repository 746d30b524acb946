#include "libs/io/import/text/brackets.h"

#include "libs/io/import/saved/spelling.h"

void bracket_reader_clear(bracket_reader *self) { text_clear(&self->pending); }

bool brackets_begin_in(span line) {
  for (size_t at = 0; at < line.length; at++) {
    if (!is_one_of(line.bytes[at], "[{")) continue;
    size_t first = span_skip(line, at + 1, " \t"), end = first;
    if (first == line.length || is_one_of(line.bytes[first], "[{+-") ||
        span_starts(span_from(line, first), "matrix") ||
        span_starts(span_from(line, first), "array") ||
        span_starts(span_from(line, first), "np.")) {
      return true;
    }
    while (end < line.length && !is_one_of(line.bytes[end], " \t,;[]{}")) end++;
    if (spelling_is_numeric((span){line.bytes + first, end - first})) return true;
  }
  return false;
}

static span pending_of(const bracket_reader *self) { return span_trim(span_in(&self->pending)); }

// Keeps one space of many, so that empty lines cost nothing to trim.
static status add_pending(bracket_reader *self, char letter) {
  text *pending = &self->pending;
  if (!is_space(letter) || (pending->length && pending->bytes[pending->length - 1] != ' ')) {
    text_add_char(pending, (char)(is_space(letter) ? ' ' : letter));
  }
  return text_status(pending);
}

static bool is_constructor(span word) {
  static const char *const names[] = {"matrix", "array", "np.array", "numpy.array", "np.matrix",
                                      "ZZ",     "QQ",    "RR",       "CC"};
  for (size_t i = 0; i < LENGTH_OF(names); i++) {
    if (span_is(word, names[i])) return true;
  }
  return span_starts(word, "RR_") || span_starts(word, "CC_");
}

// Macaulay2's free module, as in QQ^4 or CC_53^4, and its comma. Returns their end, or 0.
static size_t module_end(span words, size_t at) {
  const size_t ring = span_skip(words, at, " ("),
               power = span_skip(words, span_name_end(words, ring), ")");
  if (!is_letter(span_at(words, ring)) || span_at(words, power) != '^') return 0;
  const size_t comma = span_skip(words, power + 1, "0123456789 ");
  return span_at(words, comma) == ',' ? comma + 1 : 0;
}

// The end of what begins a matrix with the `word` at `at`, or 0.
static size_t constructor_end(span words, size_t at, span word) {
  at += word.length;
  if (!span_is(word, "map")) return is_constructor(word) ? at : 0;
  at = module_end(words, at);
  return at ? module_end(words, at) : 0;
}

// Around a matrix may stand its name and a constructor, but nothing that could change its value,
// such as a factor or a transpose. A search also meets statements such as Ts = 0.1.
static status take_surroundings(bracket_reader *self, grid *rows, bool ends_line, diagnostic *why) {
  const span words = pending_of(self);
  for (size_t at = 0; (at = span_skip(words, at, " \t,;()")) < words.length;) {
    const span word = {words.bytes + at, span_name_end(words, at) - at};
    const size_t sign = span_skip(words, at + word.length, " \t:");
    const size_t after_constructor = constructor_end(words, at, word);
    if (is_letter(span_at(word, 0)) && span_at(words, sign) == '=') {
      at = sign + 1;
      const size_t first = span_skip(words, at, " "),
                   end = span_skip(words, first, "0123456789.eE+-/");
      const bool is_scalar =
          end > first && (span_at(words, end) == ';' || (ends_line && end == words.length));
      if (span_is(word, "dtype")) {
        at = span_name_end(words, at);
      } else if (rows->out->sought && is_scalar) {
        const saved_matrix place = {.file = rows->place.file, .line = self->pending_line};
        TRY(matrix_list_assign(rows->out, place, word, (span){words.bytes + first, end - first},
                               why));
        at = end;
      } else {
        grid_set_name(rows, word);
      }
    } else if (after_constructor) {
      at = after_constructor;
    } else {
      return REFUSE_AT(why, rows->place.file, self->pending_line,
                       "'%.*s' stands beside a matrix, and is not evaluated; expected only "
                       "numbers in brackets, as in K = [1 2; 3 4]",
                       QUOTED(span_from(words, at)));
    }
  }
  text_truncate(&self->pending, 0);
  return STATUS_OK;
}

// MATLAB and Python read 1/2i as 1/(2i), and a stream reads it as i/2.
static bool has_imaginary_denominator(span row) {
  for (size_t at = 0; at < row.length; at++) {
    if (row.bytes[at] != '/') continue;
    if (is_one_of(span_at(row, span_skip(row, at + 1, "0123456789.")), "ij")) return true;
  }
  return false;
}

static status end_row(bracket_reader *self, grid *rows, diagnostic *why) {
  bracket *inner = &self->open[self->depth - 1];
  if (inner->holds > HOLDS_NUMBERS) return take_surroundings(self, rows, false, why);
  const span row = pending_of(self);
  if (has_imaginary_denominator(row)) {
    return REFUSE_AT(why, rows->place.file, self->pending_line,
                     "in a fraction such as 1/2i, the i may be above or below the line; expected "
                     "1i/2 or 0.5i");
  }
  if (row.length) inner->holds = HOLDS_NUMBERS;
  TRY(grid_add_list_row(rows, row, self->pending_line, why));
  text_truncate(&self->pending, 0);
  return STATUS_OK;
}

static status open_bracket(bracket_reader *self, grid *rows, char opener, long line,
                           diagnostic *why) {
  if (self->depth == MAX_BRACKET_DEPTH) {
    return REFUSE_AT(why, rows->place.file, line, "the brackets are too deep; expected at most %d",
                     MAX_BRACKET_DEPTH);
  }
  if (self->depth && self->open[self->depth - 1].holds == HOLDS_NUMBERS) {
    return REFUSE_AT(why, rows->place.file, line, "a '%c' follows numbers; expected a number",
                     opener);
  }
  // Only rows that stand bare, each in its own brackets, as Sage prints them, carry on a matrix.
  if (!self->depth && pending_of(self).length) TRY(grid_end_matrix(rows, why));
  TRY(take_surroundings(self, rows, false, why));
  if (self->depth == 1 && self->open[0].holds == HOLDS_NOTHING) TRY(grid_end_matrix(rows, why));
  // This begins a matrix's first row, and one row stood before that matrix in their list.
  bracket *list = self->depth >= 2 ? &self->open[self->depth - 2] : NULL;
  if (list && list[1].holds == HOLDS_NOTHING && list[1].opener == '{' && rows->row_count == 1 &&
      (list->holds == HOLDS_ROWS || list->holds_pairs)) {
    TRY(grid_take_condition(rows, why));
    list->holds = HOLDS_MATRICES, list->holds_pairs = true;
  }
  self->open[self->depth++] = (bracket){.opener = opener, .line = line};
  return STATUS_OK;
}

static status close_bracket(bracket_reader *self, grid *rows, char closer, long line,
                            diagnostic *why) {
  const char *file = rows->place.file;
  if (!self->depth || self->open[self->depth - 1].opener != (closer == ']' ? '[' : '{')) {
    return REFUSE_AT(why, file, line, "this '%c' closes nothing; expected brackets in pairs",
                     closer);
  }
  TRY(end_row(self, rows, why));
  const bracket inner = self->open[--self->depth];
  if (inner.holds == HOLDS_NOTHING) {
    return REFUSE_AT(why, file, line, "the brackets are empty; expected numbers");
  }
  bracket *outer = self->depth ? &self->open[self->depth - 1] : NULL;
  const bool is_cell = outer && outer->opener == '{' && inner.opener == '[';
  const bool is_row = inner.holds == HOLDS_NUMBERS && !inner.has_row_break && !is_cell;
  if (outer && inner.has_row_break && inner.holds == HOLDS_NUMBERS && outer->opener == '[') {
    return REFUSE_AT(why, file, inner.line,
                     "matrices inside [ ] may be blocks of one or a list of several; expected { } "
                     "around a list");
  }
  const bool is_condition = is_row && outer && outer->holds_pairs;
  if (rows->row_count > is_condition && (is_condition || inner.holds_pairs)) {
    return REFUSE_AT(why, file, rows->rows[0].line,
                     "a condition has no flag; expected a matrix after it");
  }
  if (is_condition) return STATUS_OK;
  if (outer && outer->holds == (is_row ? HOLDS_MATRICES : HOLDS_ROWS)) {
    return REFUSE_AT(why, file, inner.line,
                     "the list mixes rows and matrices; expected one or the other");
  }
  if (outer) outer->holds = is_row ? HOLDS_ROWS : HOLDS_MATRICES;
  return is_row ? STATUS_OK : grid_end_matrix(rows, why);
}

static status break_row(bracket_reader *self, grid *rows, diagnostic *why) {
  bracket *inner = &self->open[self->depth - 1];
  if (self->depth == 1 && inner->holds == HOLDS_NOTHING) TRY(grid_end_matrix(rows, why));
  inner->has_row_break = true;
  return end_row(self, rows, why);
}

// A line's end ends a row in MATLAB's brackets, but not in nested lists, which are wrapped freely.
static status end_line(bracket_reader *self, grid *rows, diagnostic *why) {
  if (!self->depth) return take_surroundings(self, rows, true, why);
  const span row = pending_of(self);
  const bracket *inner = &self->open[self->depth - 1];
  if (row.length > 3 && span_is(span_from(row, row.length - 3), "...")) {
    text_truncate(&self->pending, (size_t)(row.bytes - self->pending.bytes) + row.length - 3);
  } else if (row.length && inner->opener == '[' && (self->depth == 1 || inner[-1].opener != '[')) {
    return break_row(self, rows, why);
  }
  return add_pending(self, ' ');
}

status brackets_read_line(bracket_reader *self, grid *rows, span line, long number,
                          diagnostic *why) {
  for (size_t at = 0; at < line.length; at++) {
    const char letter = line.bytes[at];
    if (is_one_of(letter, "[{")) {
      TRY(open_bracket(self, rows, letter, number, why));
    } else if (is_one_of(letter, "]}")) {
      TRY(close_bracket(self, rows, letter, number, why));
    } else if (letter == ';' && self->depth) {
      TRY(break_row(self, rows, why));
    } else {
      if (!self->pending.length) self->pending_line = number;
      TRY(add_pending(self, letter));
    }
  }
  return self->pending.length ? end_line(self, rows, why) : STATUS_OK;
}
