#include "libs/io/stream/problem_io.h"

#include <inttypes.h>

#include "libs/spaces/grassmann/space.h"
#include "libs/spaces/spaces.h"

void stream_problem_clear(stream_problem *self) {
  problem_clear(&self->given);
  text_clear(&self->records);
}

static status read_first_format(problem_type *out, const record *header, diagnostic *why) {
  uint64_t m = 0, p = 0;
  if (!record_field(header, "m").bytes || !record_field(header, "p").bytes) {
    return REFUSE_RECORD(why, header, "the %.*s lacks m= or p=; expected '%.*s m=2 p=2'",
                         QUOTED(header->kind), QUOTED(header->kind));
  }
  TRY(record_count_field(&m, header, "m", why));
  TRY(record_count_field(&p, header, "p", why));
  return record_blame(grassmann_type_init(out, m, p, why), header, why);
}

static status read_named_space(problem_type *out, const record *header, diagnostic *why) {
  const span name = record_field(header, "space");
  if (!name.bytes) {
    return REFUSE(
        why, "format=2 is for the other spaces; expected space=, or format=1 for a Grassmannian");
  }
  *out = (problem_type){0};
  TRY(space_named(&out->space, name, why));
  const space_names *names = &out->space->names;
  span values[MAX_SPACE_KEYS];
  for (int k = 0; k < MAX_SPACE_KEYS && names->keys[k]; k++) {
    values[k] = record_field(header, names->keys[k]);
    if (values[k].bytes) continue;
    return REFUSE(why, "the space lacks %s=; expected 'space=%s %s'", names->keys[k], names->word,
                  names->sample_keys);
  }
  return names->parse_keys(out, values, why);
}

status record_space(problem_type *out, const record *header, diagnostic *why) {
  // Beside m= and p=, `space` is a key of the user's own, as the first format allows.
  const bool names_space = record_field(header, "space").bytes &&
                           !(record_field(header, "m").bytes && record_field(header, "p").bytes);
  uint64_t format = names_space ? NEWEST_FORMAT : FIRST_FORMAT;
  TRY(record_count_field(&format, header, "format", why));
  if (format < 1 || format > NEWEST_FORMAT) {
    return REFUSE_RECORD(why, header,
                         "format=%" PRIu64 " is %s this release; expected format=1 or format=2",
                         format, format ? "newer than" : "unknown to");
  }
  if (format == NEWEST_FORMAT) return record_blame(read_named_space(out, header, why), header, why);
  if (!names_space) return read_first_format(out, header, why);
  return REFUSE_RECORD(why, header, "format=1 is for Grassmannians; expected format=2 with space=");
}

status record_conditions(problem_type *out, arena *memory, const record *header, diagnostic *why) {
  SCRATCH(scratch);
  const char **words = NULL;
  size_t count = 0, capacity = 0;
  for (span rest = record_field(header, "conditions"), word; span_split(&rest, '*', &word);
       count++) {
    RESERVE(&scratch, words, capacity, count + 1);
    words[count] = arena_copy_text(&scratch, word.bytes, word.length);
    if (!words[count]) return STATUS_NO_MEMORY;
  }
  return record_blame(problem_type_parse_conditions(out, memory, (int)count, words, why), header,
                      why);
}

void conditions_field_write(text *out, const problem_type *type) {
  text_add(out, " conditions=");
  const size_t first = out->length;
  problem_type_write(out, type);
  for (size_t i = first; i < out->length; i++) {
    if (out->bytes[i] == ' ') out->bytes[i] = '*';  // A value holds no space.
  }
}

static status read_header(stream_problem *out, const record *header, diagnostic *why) {
  problem_type where = {0};
  TRY(record_space(&where, header, why));
  TRY(problem_init(&out->given, &where));
  TRY(record_fill((matrix){0}, header, why));
  out->file = header->file;
  out->line = header->line;

  record stamped = *header;
  SCOPED_TEXT(fields);
  if (!record_field(header, "format").bytes) {
    span rest = header->fields;
    for (span word; next_word(&rest, &word);) continue;
    text_append(&fields, header->fields.bytes, header->fields.length - rest.length);
    text_format(&fields, " format=%d", out->given.type.space->names.format);
    text_append(&fields, rest.bytes, rest.length);
    stamped.fields = (span){fields.bytes, fields.length};
  }
  stamped.kind = span_of("problem");
  TRY(text_status(&fields));
  record_write(&out->records, &stamped);
  return STATUS_OK;
}

static status read_condition(stream_problem *out, const record *condition, diagnostic *why) {
  problem *self = &out->given;
  const span written = record_field(condition, self->type.space->conditions->key);
  partition shape;
  if (written.bytes) {
    TRY(record_blame(condition_parse(&shape, &self->type, written, why), condition, why));
  }
  typed_matrix flag;
  TRY(record_matrix(&flag, &self->memory, condition, why));
  TRY(record_blame(problem_add(self, written.bytes ? &shape : NULL, flag, why), condition, why));
  record spelled = *condition;
  spelled.kind = span_of("condition");
  record_write(&out->records, &spelled);
  return STATUS_OK;
}

static bool needs_a_problem(const record *self) {
  return record_is(self, "condition") || record_is(self, "chain") || record_is(self, "start") ||
         record_is(self, "solution");
}

static status pass_on(stream_problem *out, const record *other, diagnostic *why) {
  record_write(&out->records, other);
  if (out->records.length <= 4L * MAX_RECORD_LENGTH) return text_status(&out->records);
  return REFUSE_RECORD(why, other, "too many other records; expected a problem and its conditions");
}

static status read_conditions(stream_problem *out, stream_reader *reader, diagnostic *why) {
  problem *self = &out->given;
  SCRATCH(scratch);
  record *places;
  ALLOCATE(&scratch, places, space_dimension(&self->type));
  while (true) {
    const record *next;
    TRY(stream_next(reader, &next, why));
    if (!next) break;
    if (record_is(next, "condition")) {
      TRY(read_condition(out, next, why));
      places[self->type.count - 1] = (record){.file = next->file, .line = next->line};
    } else if (self->codimension == space_dimension(&self->type) || needs_a_problem(next) ||
               record_is(next, "problem")) {
      stream_put_back(reader);
      break;
    } else {
      TRY(pass_on(out, next, why));
    }
  }
  int culprit;
  const status result = problem_finish(self, &culprit, why);
  const record header = {.file = out->file, .line = out->line};
  TRY(record_blame(result, culprit < 0 ? &header : &places[culprit], why));
  return text_status(&out->records);
}

status stream_read_problem(stream_problem *out, stream_reader *reader, bool required,
                           diagnostic *why) {
  stream_problem_clear(out);
  while (true) {
    const record *next;
    TRY(stream_next(reader, &next, why));
    if (!next && !required) return STATUS_OK;
    if (!next) {
      return REFUSE_AT(why, reader->lines.name, reader->lines.number ? reader->lines.number : 1,
                       "the input %s; expected a line such as 'problem m=2 p=2'",
                       reader->lines.number ? "holds no problem" : "is empty");
    }
    if (record_is(next, "problem")) {
      TRY(read_header(out, next, why));
      return read_conditions(out, reader, why);
    }
    if (needs_a_problem(next)) {
      return REFUSE_RECORD(why, next,
                           "a %.*s comes before any problem; expected a line such as "
                           "'problem m=2 p=2' first",
                           QUOTED(next->kind));
    }
    TRY(pass_on(out, next, why));
  }
}

status stream_next_of_problem(stream_reader *reader, const record **next, diagnostic *why) {
  TRY(stream_next(reader, next, why));
  if (*next && record_is(*next, "condition")) {
    return REFUSE_RECORD(why, *next,
                         "one condition too many; expected the codimensions to sum "
                         "to the dimension, which those before it do");
  }
  if (*next && record_is(*next, "problem")) {
    stream_put_back(reader);
    *next = NULL;
  }
  return STATUS_OK;
}

void problem_write(text *out, const problem *self) {
  text_add(out, "problem ");
  space_write(out, &self->type, NAME_IN_RECORDS);
  text_format(out, " format=%d", self->type.space->names.format);
  record_end(out);
  for (int i = 0; i < self->type.count; i++) {
    const partition *shape = &self->type.shapes[i];
    text_add(out, "condition");
    if (!problem_has_subspace(self, i)) {
      text_format(out, " %s=", self->type.space->conditions->key);
      partition_write(out, shape);
    }
    record_end_with_typed(out, &self->flags[i]);
  }
}
