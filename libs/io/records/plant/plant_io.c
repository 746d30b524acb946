#include "libs/io/records/plant/plant_io.h"

#include "libs/io/import/saved/spelling.h"
#include "libs/io/records/plant/pole_list.h"
#include "libs/io/records/plant/transfer_io.h"
#include "libs/io/records/plant/workspace.h"
#include "libs/linalg/exact/number.h"

// Where each part came from.
typedef struct {
  saved_matrix places[PART_COUNT];
  record records[PART_COUNT];  // Those that the stream had, whether or not they were replaced.
  size_t offsets[PART_COUNT];  // How much of `others` came before each.
  bool is_new[PART_COUNT];     // It is not what its record, if it has one, says.
  transfer_records transfer;
  text others;
  workspace files[PART_COUNT];  // Each once: the archive, and those of the parts.
  size_t file_count;
} provenance;

static void provenance_clear(provenance *self) {
  text_clear(&self->others);
  for (size_t i = 0; i < self->file_count; i++) workspace_clear(&self->files[i]);
}

void stream_plant_clear(stream_plant *self) {
  text_clear(&self->records);
  text_clear(&self->notes);
  arena_clear(&self->memory);
  *self = (stream_plant){0};
}

plant_part record_plant_part(const record *self) {
  plant_part part = PART_A;
  while (part < PART_COUNT && !record_is(self, plant_part_name(part))) part++;
  return part;
}

static bool is_replaced(const plant_source *source, plant_part part) {
  return part == PART_POLES ? source->poles && !source->ignores_poles : source->files[part] != NULL;
}

static bool holds_only_numbers(span body) {
  scalar value;
  for (span line, word; span_split(&body, '\n', &line);) {
    while (next_word(&line, &word)) {
      if (number_parse(&value, word, &(diagnostic){0}) != STATUS_OK) return false;
    }
  }
  return true;
}

static status read_typed_poles(typed_matrix *out, arena *memory, const record *source,
                               diagnostic *why) {
  long number = source->line + 1;
  for (span rest = source->body, line, list; span_split(&rest, '\n', &line); number++) {
    if (!span_split(&line, '#', &list)) continue;
    const status result = pole_list_add(out, memory, list, why);
    if (result == STATUS_BAD_INPUT) diagnostic_locate(why, source->file, number);
    TRY(result);
  }
  return STATUS_OK;
}

static status take_part(stream_plant *out, provenance *from, const plant_source *source,
                        const record *next, diagnostic *why) {
  const plant_part part = record_plant_part(next);
  TRY(record_init_copy(&from->records[part], &out->memory, next));
  from->offsets[part] = from->others.length;
  if (is_replaced(source, part) || (part == PART_POLES && source->ignores_poles)) return STATUS_OK;
  from->places[part] = (saved_matrix){.file = next->file, .line = next->line};
  from->is_new[part] = part == PART_POLES && !holds_only_numbers(next->body);
  TRY(from->is_new[part] ? read_typed_poles(&out->given.parts[part], &out->memory, next, why)
                         : record_matrix(&out->given.parts[part], &out->memory, next, why));
  if (out->given.parts[part].values.rows) return STATUS_OK;
  return REFUSE_RECORD(why, next,
                       "the record %s has no rows; expected its numbers on the lines below it",
                       plant_part_name(part));
}

// A part that the plant has already begins the next plant, and so does a plant in the other form.
static status take_record(bool *is_taken, stream_plant *out, provenance *from,
                          const plant_source *source, const record *next, diagnostic *why) {
  const plant_part part = record_plant_part(next);
  *is_taken = false;
  if (record_is_sample_time(next)) {
    *is_taken = !sample_time_has_record(&out->sampling, next);
    if (!*is_taken) return STATUS_OK;
    const bool had_time = out->sampling.word.bytes;
    TRY(sample_time_take_record(&out->sampling, &out->memory, next, why));
    if (!had_time) sample_time_write(&from->others, &out->sampling, next->comments);
    return STATUS_OK;
  }
  if (part == PART_COUNT) {
    if (from->records[PART_A].file) return STATUS_OK;
    TRY(transfer_records_add(&from->transfer, is_taken, &out->memory, next, why));
    if (*is_taken) record_write(&from->others, next);
    return STATUS_OK;
  }
  if (part != PART_POLES && from->transfer.count) {
    // An earlier run's realization is made afresh.
    *is_taken = span_is(record_field(next, "from"), "transfer");
    if (*is_taken || part == PART_A) return STATUS_OK;
    return REFUSE_RECORD(
        why, next, "%s follows a transfer function; expected a plant in one form or the other",
        plant_part_name(part));
  }
  *is_taken = !from->records[part].file;
  return *is_taken ? take_part(out, from, source, next, why) : STATUS_OK;
}

// In a stream, a row from a spreadsheet that begins with #N/A would be a comment.
static status refuse_error_rows(span lines, const char *file, long number, diagnostic *why) {
  for (span line; span_split(&lines, '\n', &line); number++) {
    line = span_trim(line);
    span word = {line.bytes, 0};
    while (word.length < line.length && !is_one_of(line.bytes[word.length], " \t,;")) word.length++;
    if (!spelling_is_error(word)) continue;
    return REFUSE_AT(why, file, number,
                     "'%.*s' is not a number but a spreadsheet's error; expected a value there",
                     QUOTED(word));
  }
  return STATUS_OK;
}

// What looks like a piece of the plant must not be passed on as a comment or an unknown record.
static status check_record(const record *next, diagnostic *why) {
  long first = next->line;
  for (size_t i = 0; i < next->comments.length; i++) first -= next->comments.bytes[i] == '\n';
  TRY(refuse_error_rows(next->comments, next->file, first, why));
  TRY(refuse_error_rows(next->body, next->file, next->line + 1, why));
  const record bare = {.kind = {next->kind.bytes, span_name_end(next->kind, 0)}};
  if (record_plant_part(&bare) == PART_COUNT ||
      !is_one_of(span_at(next->kind, bare.kind.length), "=:"))
    return STATUS_OK;
  return REFUSE_RECORD(
      why, next, "'%.*s' is no header; expected %.*s alone, and its rows on the lines below it",
      QUOTED(next->kind), QUOTED(bare.kind));
}

static status read_records(stream_plant *out, provenance *from, const plant_source *source,
                           diagnostic *why) {
  for (bool is_answered = false;;) {
    const record *next;
    TRY(stream_next(source->stream, &next, why));
    if (!next) return STATUS_OK;
    TRY(check_record(next, why));
    if (record_is(next, "feedback") || record_is(next, "summary")) {
      is_answered = out->file != NULL;
    } else if (record_plant_part(next) == PART_COUNT && !record_is_polynomial(next) &&
               !record_is_sample_time(next)) {
      record_write(&from->others, next);
    } else {
      bool is_taken = false;
      if (!is_answered) TRY(take_record(&is_taken, out, from, source, next, why));
      if (!is_taken) {
        stream_put_back(source->stream);
        return STATUS_OK;
      }
      if (!out->file) out->file = next->file, out->line = next->line;
    }
  }
}

static status realize(stream_plant *out, provenance *from, const plant_source *source,
                      diagnostic *why) {
  for (plant_part part = PART_A; part < PART_POLES; part++) {
    if (source->files[part] || from->records[part].file) {
      return REFUSE_RECORD(
          why, &from->transfer.items->place,
          "the plant has both %s and a transfer function; expected one form or the other",
          plant_part_name(part));
    }
    from->is_new[part] = part != PART_E;
    from->offsets[part] = from->others.length;
  }
  return transfer_records_realize(&out->given, &out->memory, &from->transfer, why);
}

static status open_file(workspace **file, stream_plant *out, provenance *from, const char *path,
                        diagnostic *why) {
  for (*file = from->files; *file < from->files + from->file_count; ++*file) {
    if (!strcmp((*file)->path, path)) return STATUS_OK;
  }
  from->file_count++;
  if (!out->file) out->file = path, out->line = 1;
  return workspace_read(*file, &out->memory, path, why);
}

static status take_variable(stream_plant *out, provenance *from, workspace *file, plant_part part,
                            bool is_asked, diagnostic *why) {
  const span *before = from->places[part].typed.words;
  TRY(workspace_take_part(from->places, file, part, is_asked, why));
  out->given.parts[part] = from->places[part].typed;
  from->is_new[part] |= from->places[part].typed.words != before;
  return STATUS_OK;
}

// An E goes with the A of its file. Any of the files may have the sample time.
static status read_files(stream_plant *out, provenance *from, const plant_source *source,
                         diagnostic *why) {
  workspace *archive = NULL, *file;
  if (source->archive) TRY(open_file(&archive, out, from, source->archive, why));
  if (archive && !archive->a && !source->files[PART_A]) {
    return REFUSE(why,
                  "%.400s: the file has no variable A; expected A, B and perhaps C and D, as from "
                  "[A,B,C,D] = ssdata(sys) or numpy.savez(file, A=A, B=B, C=C)",
                  source->archive);
  }
  for (plant_part part = PART_A; part < PART_POLES; part++) {
    from->places[part].typed = out->given.parts[part];
    const char *path = source->files[part];
    if (archive && !path) TRY(take_variable(out, from, archive, part, false, why));
    if (!path && part == PART_E) path = source->files[PART_A];
    if (!path) continue;
    TRY(open_file(&file, out, from, path, why));
    if (file == archive && !source->files[part]) continue;
    TRY(take_variable(out, from, file, part, source->files[part] != NULL, why));
  }
  if (archive && !source->poles && !source->ignores_poles)
    TRY(take_variable(out, from, archive, PART_POLES, false, why));
  const bool had_time = out->sampling.word.bytes;
  for (file = from->files; file < from->files + from->file_count; file++) {
    TRY(workspace_take_sample_time(&out->sampling, file, why));
    TRY(workspace_report(&out->notes, file));
  }
  if (!had_time && out->sampling.word.bytes)
    sample_time_write(&from->others, &out->sampling, (span){0});
  return STATUS_OK;
}

static status parse_poles(typed_matrix *out, arena *memory, const char *list, diagnostic *why) {
  *out = (typed_matrix){0};
  TRY(pole_list_add(out, memory, span_of(list), why));
  return out->values.rows ? STATUS_OK
                          : REFUSE(why, "the list is empty; expected poles such as -1,-2+3j,-2-3j");
}

static status blame_list(status result, diagnostic *why) {
  if (result != STATUS_BAD_INPUT) return result;
  const diagnostic cause = *why;
  return REFUSE(why, "--poles: %s", cause.text);
}

// Poles that cannot be read suggest nothing.
static status glance_at_poles(stream_plant *out, const provenance *from,
                              const plant_source *source) {
  plant listed = {0};
  typed_matrix *poles = &listed.parts[PART_POLES];
  diagnostic ignored;
  status result = STATUS_OK;
  if (source->poles) {
    result = parse_poles(poles, &out->memory, source->poles, &ignored);
  } else if (from->records[PART_POLES].file) {
    result = read_typed_poles(poles, &out->memory, &from->records[PART_POLES], &ignored);
  } else if (source->archive) {
    *poles = workspace_peek(from->files, PART_POLES);
  }
  plant_measure(&listed);
  if (result == STATUS_OK) out->time_of_poles = time_domain_of(&listed);
  return result == STATUS_BAD_INPUT ? STATUS_OK : result;
}

// Parts keep their records, unless they were replaced or changed.
static status write_records(stream_plant *out, const provenance *from, const plant_source *source) {
  size_t written = 0;
  for (plant_part part = PART_A; part < PART_COUNT; part++) {
    const record *original = &from->records[part];
    if (from->offsets[part] > written) {
      text_append(&out->records, from->others.bytes + written, from->offsets[part] - written);
      written = from->offsets[part];
    }
    out->poles_begin = out->records.length;
    if (is_replaced(source, part) && !plant_values(&out->given, part).rows) continue;
    if (is_replaced(source, part) || from->is_new[part] ||
        (part == PART_POLES && out->given.poles_were_paired)) {
      text_add(&out->records, plant_part_name(part));
      if (part != PART_POLES && from->transfer.count) text_add(&out->records, " from=transfer");
      record_end_with_typed(&out->records, &out->given.parts[part]);
    } else if (original->file) {
      record_write(&out->records, original);
    }
  }
  out->poles_end = out->records.length;
  text_add(&out->records, text_string(&from->others) + written);
  TRY(text_status(&from->others));
  return text_status(&out->records);
}

status stream_read_plant(stream_plant *out, const plant_source *source, bool required,
                         diagnostic *why) {
  stream_plant_clear(out);
  SCOPED(provenance_clear) provenance from = {0};
  if (source->stream) TRY(read_records(out, &from, source, why));
  if (!out->file && !required) return STATUS_OK;
  if (from.transfer.count) TRY(realize(out, &from, source, why));
  TRY(read_files(out, &from, source, why));
  if (!out->file && !source->stream) return REFUSE(why, "there is no plant; expected A, B and C");
  if (!out->file) {
    const line_reader *lines = &source->stream->lines;
    return REFUSE_AT(why, lines->name, lines->number ? lines->number : 1,
                     "there is no plant; expected the records A, B, C and poles");
  }
  if (is_replaced(source, PART_POLES)) {
    TRY(blame_list(parse_poles(&out->given.parts[PART_POLES], &out->memory, source->poles, why),
                   why));
  }
  typed_matrix *parts = out->given.parts;
  from.is_new[PART_C] |= !parts[PART_C].values.rows;
  if (source->needs_no_b && !parts[PART_B].values.rows) {
    const int inputs = parts[PART_D].values.columns ? parts[PART_D].values.columns : 1;
    TRY(typed_matrix_init(&parts[PART_B], &out->memory, parts[PART_A].values.rows, inputs));
  }
  plant_part culprit;
  const status result = plant_finish(&out->given, &out->memory, &culprit, why);
  if (result == STATUS_OK) {
    out->time_of_poles = time_domain_of(&out->given);
    if (source->ignores_poles) TRY(glance_at_poles(out, &from, source));
    return write_records(out, &from, source);
  }
  if (culprit == PART_POLES && source->poles) return blame_list(result, why);
  const saved_matrix whole = {.file = out->file, .line = out->line};
  return saved_matrix_blame(result, from.places[culprit].file ? &from.places[culprit] : &whole,
                            why);
}

status stream_plant_replace_poles(stream_plant *self, const typed_matrix *poles) {
  SCOPED(text_clear) text old = self->records;
  self->records = (text){0};
  text_append(&self->records, text_string(&old), self->poles_begin);
  text_add(&self->records, plant_part_name(PART_POLES));
  record_end_with_typed(&self->records, poles);
  const size_t end = self->records.length;
  text_add(&self->records, text_string(&old) + self->poles_end);
  self->poles_end = end;
  return text_status(&self->records);
}
