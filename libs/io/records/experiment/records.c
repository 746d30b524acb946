#include "libs/io/records/experiment/records.h"

#include <inttypes.h>

#include "libs/io/stream/problem_io.h"

static const char *const FAMILIES[FAMILY_COUNT] = {"random", "osculating", "secant"};

void design_write(text *out, const experiment_design *self) {
  text_add_char(out, ' ');
  space_write(out, &self->type, NAME_IN_RECORDS);
  if (self->type.space->names.format != FIRST_FORMAT)
    text_format(out, " format=%d", self->type.space->names.format);
  conditions_field_write(out, &self->type);
  text_format(out, " family=%s instances=%" PRIu64 " seed=%" PRIu64, FAMILIES[self->family],
              self->instances, self->seed);
  if (self->pairs) text_format(out, " pairs=%" PRIu64, self->pairs);
  if (self->necklace)
    text_format(out, " necklace=%s",
                design_has_all_necklaces(self) ? "all" : self->necklaces.words[0]);
  if (self->overlaps) text_add(out, " overlap=yes");
  if (self->certifies) text_add(out, " certify=yes");
  if (self->has_examples) text_add(out, " examples=yes");
}

status design_read(experiment_design *out, arena *memory, const record *header, diagnostic *why) {
  static const char *const REQUIRED[] = {"conditions", "family", "instances", "seed"};
  for (size_t i = 0; i < LENGTH_OF(REQUIRED); i++) {
    if (record_field(header, REQUIRED[i]).length) continue;
    return REFUSE_RECORD(why, header,
                         "the experiment lacks %s=; expected the header that "
                         "schubert-experiment wrote",
                         REQUIRED[i]);
  }
  *out = (experiment_design){.overlaps = span_is(record_field(header, "overlap"), "yes"),
                             .certifies = span_is(record_field(header, "certify"), "yes"),
                             .has_examples = span_is(record_field(header, "examples"), "yes")};
  const span family = record_field(header, "family");
  while (!span_is(family, FAMILIES[out->family])) {
    if (++out->family < FAMILY_COUNT) continue;
    return REFUSE_RECORD(why, header, "family=%.*s is unknown; expected " FAMILY_NAMES,
                         QUOTED(family));
  }
  TRY(record_space(&out->type, header, why));
  TRY(record_conditions(&out->type, memory, header, why));
  const span necklace = record_field(header, "necklace");
  if (necklace.bytes) {
    out->necklace = arena_copy_text(memory, necklace.bytes, necklace.length);
    if (!out->necklace) return STATUS_NO_MEMORY;
  }
  TRY(record_count_field(&out->instances, header, "instances", why));
  TRY(record_count_field(&out->seed, header, "seed", why));
  TRY(record_count_field(&out->pairs, header, "pairs", why));
  return record_blame(design_finish(out, memory, why), header, why);
}

static void begin_header(text *out, const frequency_table *self, const experiment_design *design) {
  text_add(out, "experiment");
  design_write(out, design);
  if (self->parts) text_format(out, " part=%" PRIu64 " of=%" PRIu64, self->part, self->parts);
}

static void write_rows(text *out, const frequency_table *self, const experiment_design *design) {
  for (size_t i = 0; i < self->cell_count; i++) {
    const frequency_cell cell = self->cells[i];
    text_format(out, "frequency real=%" PRIu64 " instances=%" PRIu64, cell.real, cell.instances);
    if (design->overlaps) text_format(out, " overlap=%" PRIu64, cell.overlap);
    if (design->necklace) text_format(out, " necklace=%s", design->necklaces.words[cell.necklace]);
    if (design->has_examples) text_format(out, " example=%" PRIu64, cell.example);
    record_end(out);
  }
  for (size_t i = 0; i < self->undecided_count; i++) {
    text_format(out, "failure instance=%" PRIu64 " reason=%s", self->undecided[i].instance,
                doubt_reason(self->undecided[i].doubt));
    record_end(out);
  }
}

status frequency_table_checksum(uint64_t *out, const frequency_table *self,
                                const experiment_design *design) {
  SCOPED_TEXT(all);
  begin_header(&all, self, design);
  write_rows(&all, self, design);
  uint64_t sum = 0;
  for (size_t i = 0; i < all.length; i++) sum = scramble(sum + (unsigned char)all.bytes[i]);
  *out = sum >> 32;
  return text_status(&all);
}

status frequency_table_write(text *out, const frequency_table *self,
                             const experiment_design *design, span notes) {
  uint64_t checksum;
  TRY(frequency_table_checksum(&checksum, self, design));
  begin_header(out, self, design);
  text_format(out, " checksum=%" PRIu64, checksum);
  if (notes.length) text_append(out, notes.bytes, notes.length);
  record_end(out);
  write_rows(out, self, design);
  return text_status(out);
}

void frequency_table_write_summary(text *out, const frequency_table *self,
                                   const experiment_design *design, bool is_complete,
                                   const char *missing_parts) {
  text_format(out, "summary instances=%" PRIu64 " undecided=%zu", self->instances,
              self->undecided_count);
  if (design->certifies) {
    text_format(out, " certified=%" PRIu64, self->instances - self->undecided_count);
  }
  if (*missing_parts) text_format(out, " missing_parts=%s", missing_parts);
  text_format(out, " status=%s", is_complete ? "complete" : "incomplete");
  record_end(out);
}

status sample_write(text *out, const sample *self, diagnostic *why) {
  SCOPED(problem_clear) problem exact = {0};
  TRY(sample_problem(&exact, self, why));
  text_format(out, "# Instance %" PRIu64 " of the experiment", self->number);
  design_write(out, self->design);
  text_add_char(out, '\n');
  if (self->design->overlaps) {
    text_format(out, "# Its overlap is %" PRIu64 ".\n", self->curve.overlap);
  }
  if (self->design->necklace)
    text_format(out, "# Its necklace is %s.\n",
                self->design->necklaces.words[self->curve.necklace]);
  for (int i = 0; self->curve.points && i < exact.type.count; i++) {
    text_format(out, "# Flag %d is at s = ", i + 1);
    curve_points_write(out, &self->curve, i, i + 1);
    text_add_char(out, '\n');
  }
  problem_write(out, &exact);
  return text_status(out);
}
