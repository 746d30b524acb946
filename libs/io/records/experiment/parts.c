#include "libs/io/records/experiment/parts.h"

#include <string.h>

void experiment_parts_clear(experiment_parts *self) {
  for (size_t i = 0; i < self->count; i++) frequency_table_clear(&self->parts[i].counted);
  text_clear(&self->notes);
  text_clear(&self->others);
  arena_clear(&self->memory);
  *self = (experiment_parts){0};
}

status stream_holds_experiment(bool *answer, stream_reader *reader, diagnostic *why) {
  const record *next;
  TRY(stream_next(reader, &next, why));
  *answer = next && (record_is(next, "experiment") || record_is(next, "frequency"));
  if (next) stream_put_back(reader);
  return STATUS_OK;
}

static bool read_count(uint64_t *count, const record *source, const char *key) {
  return span_to_count(record_field(source, key), count);
}

static void note_damage(experiment_part *self, const char *damage) {
  if (!self->damage) self->damage = damage;
}

static status take_frequency(experiment_part *self, const experiment_design *design,
                             const record *source) {
  frequency_cell cell = {0};
  if (!read_count(&cell.real, source, "real") ||
      !read_count(&cell.instances, source, "instances") ||
      (design->overlaps && !read_count(&cell.overlap, source, "overlap")) ||
      (design->necklace &&
       !necklace_list_find(&design->necklaces, record_field(source, "necklace"), &cell.necklace)) ||
      (design->has_examples && !read_count(&cell.example, source, "example"))) {
    note_damage(self, source->is_cut ? "is cut short" : "has a frequency that cannot be read");
  } else if (cell.real > design->solutions || (design->solutions - cell.real) % 2) {
    note_damage(self, "has an impossible number of real solutions");
  } else if (cell.instances > self->range.count - self->counted.instances) {
    note_damage(self, "counts too many instances");
  } else {
    return frequency_table_add_cell(&self->counted, cell);
  }
  return STATUS_OK;
}

static status take_failure(experiment_part *self, const record *source) {
  outcome result = {.doubt = DOUBT_KINDS - 1};
  while (result.doubt > DOUBT_UNSOLVED &&
         !span_is(record_field(source, "reason"), doubt_reason(result.doubt))) {
    result.doubt--;
  }
  if (!read_count(&result.instance, source, "instance") ||
      result.instance - 1 - self->range.first >= self->range.count) {
    note_damage(self, "has a failure that names none of its instances");
  } else if (self->counted.instances == self->range.count) {
    note_damage(self, "counts too many instances");
  } else {
    return frequency_table_add(&self->counted, result);
  }
  return STATUS_OK;
}

static bool summary_agrees(const frequency_table *counted, const record *summary) {
  uint64_t instances, undecided;
  return read_count(&instances, summary, "instances") && instances == counted->instances &&
         read_count(&undecided, summary, "undecided") && undecided == counted->undecided_count &&
         span_is(record_field(summary, "status"), undecided ? "incomplete" : "complete");
}

// Reads up to the next header.
static status read_rows(experiment_parts *self, experiment_part *part, stream_reader *reader,
                        diagnostic *why) {
  bool has_summary = false, agrees = true;
  while (true) {
    const record *next;
    TRY(stream_next(reader, &next, why));
    if (!next) break;
    if (record_is(next, "experiment")) {
      stream_put_back(reader);
      break;
    }
    if (record_is(next, "problem")) {
      return REFUSE_RECORD(why, next, "a problem follows an experiment; expected only its tables");
    }
    if (record_is(next, "frequency")) {
      TRY(take_frequency(part, &self->design, next));
    } else if (record_is(next, "failure")) {
      TRY(take_failure(part, next));
    } else if (record_is(next, "summary")) {
      has_summary = true;
      agrees &= summary_agrees(&part->counted, next);
    } else if (!next->is_cut || next->fields.length) {  // Not the stump of a record's kind.
      record_write(&self->others, next);
    }
  }
  if (part->counted.instances < part->range.count) {
    note_damage(part, "counts too few instances; it may be cut short");
  }
  if (!has_summary && !part->counted.parts) note_damage(part, "has no summary");
  if (!agrees) note_damage(part, "has a summary that does not bear it out");
  return text_status(&self->others);
}

static status check_same_design(const experiment_parts *self, const record *header,
                                diagnostic *why) {
  SCRATCH(scratch);
  SCOPED_TEXT(first);
  SCOPED_TEXT(here);
  experiment_design design;
  TRY(design_read(&design, &scratch, header, why));
  design_write(&first, &self->design);
  design_write(&here, &design);
  TRY(text_status(&first));
  TRY(text_status(&here));
  if (strcmp(first.bytes, here.bytes) == 0) return STATUS_OK;
  return REFUSE_RECORD(why, header, "a different experiment,%.300s; expected a part of%.300s",
                       here.bytes, first.bytes);
}

static status read_part(experiment_parts *self, const record *header, stream_reader *reader,
                        diagnostic *why) {
  // Beside m= and p=, the keys that name another space are the user's own.
  enum { SPACE_KEYS = 4 };
  static const char *const KNOWN[] = {"space", "n",          "steps",    "format",    "m",
                                      "p",     "conditions", "family",   "instances", "seed",
                                      "pairs", "necklace",   "overlap",  "certify",   "examples",
                                      "part",  "of",         "checksum", NULL};
  if (self->count) {
    TRY(check_same_design(self, header, why));
  } else {
    TRY(design_read(&self->design, &self->memory, header, why));
    record_write_other_fields(
        &self->notes, header,
        KNOWN + (self->design.type.space->names.format == FIRST_FORMAT ? SPACE_KEYS : 0));
  }
  RESERVE(&self->memory, self->parts, self->capacity, self->count + 1);
  experiment_part *part = &self->parts[self->count++];
  *part = (experiment_part){.file = header->file, .line = header->line};
  frequency_table *counted = &part->counted;
  TRY(record_count_field(&counted->part, header, "part", why));
  TRY(record_count_field(&counted->parts, header, "of", why));
  if (counted->part > counted->parts || (counted->parts && !counted->part)) {
    return REFUSE_RECORD(why, header,
                         "there is no such part; expected part=I of=N, with I in 1..N");
  }
  part->range = frequency_table_range(counted, &self->design);
  uint64_t claimed, checksum;
  const bool has_checksum = read_count(&claimed, header, "checksum");
  TRY(read_rows(self, part, reader, why));
  TRY(frequency_table_checksum(&checksum, counted, &self->design));
  if (!has_checksum) note_damage(part, "has no checksum");
  if (has_checksum && claimed != checksum) {
    note_damage(part, "does not match its checksum; it was changed after it was written");
  }
  return text_status(&self->notes);
}

status experiment_parts_read(experiment_parts *out, stream_reader *reader, diagnostic *why) {
  *out = (experiment_parts){0};
  for (bool is_first = true;; is_first = false) {
    const record *header;
    TRY(stream_next(reader, &header, why));
    if (!header) return is_first ? REFUSE(why, "the input is empty; expected a table") : STATUS_OK;
    if (!record_is(header, "experiment")) {
      return REFUSE_RECORD(why, header, "a %.*s has no header; expected an experiment record first",
                           QUOTED(header->kind));
    }
    // The checksum comes last, so without it any other key may be missing or short.
    if (header->is_cut && !record_field(header, "checksum").bytes) {
      out->cut_header = (record){.file = header->file, .line = header->line};
    } else {
      TRY(read_part(out, header, reader, why));
    }
  }
}
