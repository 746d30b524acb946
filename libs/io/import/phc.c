#include "libs/io/import/phc.h"

#include "libs/io/import/planes.h"
#include "libs/io/import/saved/spelling.h"
#include "libs/io/stream/problem_io.h"

typedef struct {
  line_reader *lines;
  span line;  // The next line to be looked at.
} cursor;

static status advance(cursor *self, diagnostic *why) {
  TRY(line_reader_next(self->lines, &self->line, why));
  self->line = span_trim(self->line);
  return STATUS_OK;
}

static status skip_past(cursor *self, const char *heading, diagnostic *why) {
  while (self->line.bytes && !span_starts(self->line, heading)) TRY(advance(self, why));
  if (self->line.bytes) return advance(self, why);
  return REFUSE_AT(why, self->lines->name, self->lines->number ? self->lines->number : 1,
                   "the file ends before '%s'; expected the output of phc -e's Pieri homotopies",
                   heading);
}

// Joins each real part to the imaginary part after it.
static status add_row(text *rows, span line, diagnostic *why) {
  for (span parts[2] = {0}; next_word(&line, &parts[0]);) {
    if (!next_word(&line, &parts[1])) {
      return REFUSE(why, "the row has an odd count of numbers; expected real and imaginary parts");
    }
    text_append(rows, parts[0].bytes, parts[0].length);
    if (!is_one_of(parts[1].bytes[0], "+-")) text_add_char(rows, '+');
    text_append(rows, parts[1].bytes, parts[1].length);
    text_add(rows, "j ");
  }
  text_add_char(rows, '\n');
  TRY(text_status(rows));
  if (rows->length <= MAX_RECORD_LENGTH) return STATUS_OK;
  return REFUSE(why, "the plane is too long; expected at most %d bytes", MAX_RECORD_LENGTH);
}

static bool is_row(span line) { return line.bytes && line.length && !is_letter(line.bytes[0]); }

// The next block of rows, as a record whose body is in `rows`: an empty one at a heading or the
// end.
static status read_plane(record *out, text *rows, cursor *self, diagnostic *why) {
  text_truncate(rows, 0);
  while (self->line.bytes && !self->line.length) TRY(advance(self, why));
  const line_reader *lines = self->lines;
  *out = (record){.file = lines->name, .line = lines->number - 1, .kind = span_of("plane")};
  while (is_row(self->line)) {
    const record here = {.file = lines->name, .line = lines->number};
    TRY(record_blame(add_row(rows, self->line, why), &here, why));
    TRY(advance(self, why));
    if (!self->line.bytes) {
      return REFUSE_RECORD(why, &here,
                           "the file ends within a plane; expected all of phc's output");
    }
  }
  out->body = (span){text_string(rows), rows->length};
  return STATUS_OK;
}

static status read_input_planes(matrix_list *out, cursor *self, diagnostic *why) {
  SCOPED_TEXT(rows);
  while (true) {
    record plane;
    TRY(read_plane(&plane, &rows, self, why));
    if (!plane.body.length) {
      return out->count ? STATUS_OK : REFUSE_RECORD(why, &plane, "expected an input plane");
    }
    typed_matrix typed, *added;
    TRY(record_matrix(&typed, out->memory, &plane, why));
    const saved_matrix place = {.file = plane.file, .line = plane.line + 1};
    TRY(matrix_list_add(out, &added, place, (uint64_t)typed.values.rows,
                        (uint64_t)typed.values.columns, why));
    *added = typed;
  }
}

static status copy_solutions(text *out, uint64_t *found, const problem *given, cursor *self,
                             diagnostic *why) {
  SCOPED_TEXT(rows);
  for (*found = 0;;) {
    record plane;
    TRY(read_plane(&plane, &rows, self, why));
    if (!plane.body.length) return text_status(out);
    SCRATCH(scratch);
    typed_matrix typed;
    TRY(record_matrix(&typed, &scratch, &plane, why));
    if (typed.values.rows != given->type.m + given->type.p ||
        typed.values.columns != given->type.p) {
      return REFUSE_AT(why, plane.file, plane.line + 1, "the plane is %d by %d; expected %d by %d",
                       typed.values.rows, typed.values.columns, given->type.m + given->type.p,
                       given->type.p);
    }
    text_add(out, "solution path=");
    text_add_count(out, ++*found);
    record_end_with_typed(out, &typed);
  }
}

status phc_read(text *out, uint64_t *found, uint64_t *expected, line_reader *lines,
                diagnostic *why) {
  SCRATCH(memory);
  cursor self = {.lines = lines};
  TRY(advance(&self, why));
  TRY(skip_past(&self, "THE INPUT PLANES", why));
  matrix_list planes = {.memory = &memory};
  TRY(read_input_planes(&planes, &self, why));
  SCOPED(problem_clear) problem given = {0};
  TRY(problem_init_saved_planes(&given, &planes, false, 0, NULL, why));
  SCOPED_TEXT(digits);
  TRY(saved_matrix_blame(count_solutions_text(&digits, expected, &given.type, why), planes.items,
                         why));
  problem_write(out, &given);
  TRY(skip_past(&self, "THE SOLUTION PLANES", why));
  TRY(copy_solutions(out, found, &given, &self, why));
  while (self.line.bytes && !span_starts(self.line, "THE INPUT PLANES")) TRY(advance(&self, why));
  if (!self.line.bytes) return STATUS_OK;
  return REFUSE_AT(why, lines->name, lines->number, "a second run begins; expected one in a file");
}
