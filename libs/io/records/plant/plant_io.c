#include "libs/io/records/plant/plant_io.h"

#include "libs/io/import/matrix_file.h"
#include "libs/io/records/plant/plant_archive.h"
#include "libs/io/records/plant/pole_list.h"
#include "libs/io/records/plant/transfer_io.h"
#include "libs/linalg/exact/number.h"

// Where each part came from.
typedef struct {
  saved_matrix places[PART_COUNT];
  record records[PART_COUNT];  // Those that the stream had, whether or not they were replaced.
  size_t offsets[PART_COUNT];  // How much of `others` came before each.
  bool is_new[PART_COUNT];     // It is not what its record, if it has one, says.
  transfer_records transfer;
  text others;
} provenance;

static void provenance_clear(provenance *self) { text_clear(&self->others); }

void stream_plant_clear(stream_plant *self) {
  text_clear(&self->records);
  arena_clear(&self->memory);
  *self = (stream_plant){0};
}

plant_part record_plant_part(const record *self) {
  plant_part part = PART_A;
  while (part < PART_COUNT && !record_is(self, plant_part_name(part))) part++;
  return part;
}

static bool is_replaced(const plant_source *source, plant_part part) {
  return part == PART_POLES ? source->poles != NULL : source->files[part] != NULL;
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

static status read_typed_poles(stream_plant *out, const record *source, diagnostic *why) {
  long number = source->line + 1;
  for (span rest = source->body, line, list; span_split(&rest, '\n', &line); number++) {
    if (!span_split(&line, '#', &list)) continue;
    const status result = pole_list_add(&out->given.parts[PART_POLES], &out->memory, list, why);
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
  TRY(from->is_new[part] ? read_typed_poles(out, next, why)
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

static status read_records(stream_plant *out, provenance *from, const plant_source *source,
                           diagnostic *why) {
  for (bool is_answered = false;;) {
    const record *next;
    TRY(stream_next(source->stream, &next, why));
    if (!next) return STATUS_OK;
    if (record_is(next, "feedback") || record_is(next, "summary")) {
      is_answered = out->file != NULL;
    } else if (record_plant_part(next) == PART_COUNT && !record_is_polynomial(next)) {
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

static status read_archive(stream_plant *out, provenance *from, const plant_source *source,
                           diagnostic *why) {
  TRY(plant_archive_read(from->places, &out->is_sampled, &out->memory, source->archive, why));
  out->file = source->archive;
  out->line = 1;
  if (source->ignores_poles) from->places[PART_POLES] = (saved_matrix){0};
  for (plant_part part = PART_A; part < PART_COUNT; part++) {
    out->given.parts[part] = from->places[part].typed;
    from->is_new[part] = from->places[part].file != NULL;
  }
  return STATUS_OK;
}

static status read_files(stream_plant *out, provenance *from, const plant_source *source,
                         diagnostic *why) {
  typed_matrix *parts = out->given.parts;
  for (plant_part part = PART_A; part < PART_POLES; part++) {
    if (!source->files[part]) continue;
    const int n = parts[PART_A].values.rows;
    const wanted_matrix wanted = {.name = plant_part_name(part),
                                  .is_square = part == PART_A,
                                  .rows = part == PART_B   ? n
                                          : part == PART_D ? parts[PART_C].values.rows
                                                           : 0,
                                  .columns = part == PART_C   ? n
                                             : part == PART_D ? parts[PART_B].values.columns
                                                              : 0};
    TRY(matrix_file_read_one(&from->places[part], &out->memory, source->files[part], wanted, why));
    parts[part] = from->places[part].typed;
    if (!out->file) out->file = source->files[part], out->line = 1;
  }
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
  if (source->archive) TRY(read_archive(out, &from, source, why));
  if (!out->file && !required) return STATUS_OK;
  if (from.transfer.count) TRY(realize(out, &from, source, why));
  TRY(read_files(out, &from, source, why));
  if (!out->file && !source->stream) return REFUSE(why, "there is no plant; expected A, B and C");
  if (!out->file) {
    const line_reader *lines = &source->stream->lines;
    return REFUSE_AT(why, lines->name, lines->number ? lines->number : 1,
                     "there is no plant; expected the records A, B, C and poles");
  }
  if (source->poles) {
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
  if (result == STATUS_OK) return write_records(out, &from, source);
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
