#include "libs/io/records/census/names.h"

#include <string.h>

#include "libs/io/records/census/tally.h"

void type_write_fields(text *out, const problem_type *type) {
  text_add_char(out, ' ');
  space_write(out, type, NAME_IN_RECORDS);
  conditions_field_write(out, type);
}

void type_write(text *out, const problem_type *type) {
  text_add(out, "type");
  type_write_fields(out, type);
  record_end(out);
}

bool record_names_a_type(const record *self) {
  return record_is(self, "type") || record_is_of_census(self);
}

status type_read(problem_type *out, arena *memory, const record *self, diagnostic *why) {
  TRY(record_space(out, self, why));
  if (!record_field(self, "conditions").length) {
    return REFUSE_RECORD(why, self, "there are no conditions; expected as in conditions=2*1^4");
  }
  return record_conditions(out, memory, self, why);
}

static status read_problem(problem_type *out, arena *memory, type_reader *self, diagnostic *why) {
  SCOPED(stream_problem_clear) stream_problem read = {0};
  TRY(stream_read_problem(&read, self->input, true, why));
  *out = read.given.type;
  partition *shapes;
  ALLOCATE(memory, shapes, out->count);
  out->shapes = memcpy(shapes, out->shapes, (size_t)out->count * sizeof *shapes);
  return STATUS_OK;
}

status type_reader_next(problem_type *out, arena *memory, type_reader *self, diagnostic *why) {
  *out = (problem_type){0};
  while (true) {
    const record *next = NULL;
    if (self->is_in_problem) TRY(stream_next_of_problem(self->input, &next, why));
    if (!next) TRY(stream_next(self->input, &next, why));
    // With no problem to be had, this gives the usual refusal.
    if (!next) return self->file ? STATUS_OK : read_problem(out, memory, self, why);
    const bool is_named = record_names_a_type(next);
    if (!is_named && !record_is(next, "problem") && !record_is(next, "condition")) continue;
    self->file = next->file;
    self->line = next->line;
    self->is_in_problem = !is_named;
    if (is_named) return type_read(out, memory, next, why);
    stream_put_back(self->input);
    return read_problem(out, memory, self, why);
  }
}
