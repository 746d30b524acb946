// The records of schubert-place and schubert-experiment.
#include <string.h>

#include "libs/io/plot/survey/survey.h"
#include "libs/linalg/exact/number.h"

enum { MAX_DRAWN_ORDER = 300 };

static const char *const PLANT_RECORDS[PLANT_PARTS] = {"A", "B", "C", "D", "poles"};

static status read_values(matrix *out, arena *memory, const record *source, diagnostic *why) {
  SCRATCH(scratch);
  typed_matrix typed;
  TRY(record_matrix(&typed, &scratch, source, why));
  if (!typed.values.rows) {
    return REFUSE_RECORD(why, source, "the record %.*s has no rows; expected a matrix",
                         QUOTED(source->kind));
  }
  return matrix_init_copy(out, memory, typed.values);
}

// A part that the last plant has already, or that follows its answer, begins the next plant.
static status take_plant_part(survey *self, int part, const record *source, diagnostic *why) {
  surveyed_plant *plant = self->plant_count ? &self->plants[self->plant_count - 1] : NULL;
  if (!plant || plant->parts[part].rows || plant->law_count || plant->said.has_summary) {
    RESERVE(&self->memory, self->plants, self->plant_capacity, self->plant_count + 1);
    plant = &self->plants[self->plant_count++];
  }
  self->speaker = &plant->said;
  plant->places[part] = (record){.file = source->file, .line = source->line};
  return read_values(&plant->parts[part], &self->memory, source, why);
}

static status take_feedback(survey *self, const record *source, diagnostic *why) {
  if (!self->plant_count) {
    return REFUSE_RECORD(why, source,
                         "a feedback comes before any plant; expected the records A, B and C");
  }
  surveyed_plant *plant = &self->plants[self->plant_count - 1];
  self->speaker = &plant->said;
  feedback_law law = {.place = {.file = source->file, .line = source->line}};
  law.is_observer = span_is(record_field(source, "observer"), "yes");
  const int inputs = law.is_observer ? plant->parts[PLANT_A].rows : plant->parts[PLANT_B].columns;
  if (!inputs || !plant_outputs(plant)) {
    return REFUSE_RECORD(why, source, "the plant lacks A or B; expected them before a feedback");
  }
  uint64_t order = 0;
  TRY(record_count_field(&order, source, "order", why));
  if (order > MAX_DRAWN_ORDER) {
    return REFUSE_RECORD(why, source, "the order is too high; expected at most %d",
                         MAX_DRAWN_ORDER);
  }
  law.order = (int)order;
  TRY(matrix_init(&law.gain, &self->memory, inputs + law.order, plant_outputs(plant) + law.order));
  TRY(record_fill(law.gain, source, why));
  const span sign = record_field(source, "sign"), real = record_field(source, "real");
  if (span_is(sign, "negative")) {
    for (size_t i = 0; i < matrix_size(law.gain); i++) law.gain.entries[i] *= -1;
  } else if (sign.bytes && !span_is(sign, "positive")) {
    return REFUSE_RECORD(why, source, "sign=%.*s is not valid; expected positive or negative",
                         QUOTED(sign));
  }
  law.is_real = real.bytes ? span_is(real, "yes") : matrix_is_real(law.gain);
  RESERVE(&self->memory, plant->laws, plant->law_capacity, plant->law_count + 1);
  plant->laws[plant->law_count++] = law;
  return STATUS_OK;
}

static status read_bound(double *out, const record *summary, const char *key, diagnostic *why) {
  const span word = record_field(summary, key);
  scalar value = 0;
  if (word.bytes) TRY(record_blame(number_parse(&value, word, why), summary, why));
  *out = creal(value);
  return STATUS_OK;
}

static status take_plant_summary(survey *self, const record *source, diagnostic *why) {
  surveyed_plant *plant = self->plant_count ? &self->plants[self->plant_count - 1] : NULL;
  if (!plant || self->speaker != &plant->said) return STATUS_OK;
  plant->has_time = record_field(source, "time").bytes != NULL;
  plant->is_sampled = span_is(record_field(source, "time"), "discrete");
  plant->has_region = record_field(source, "min_decay").bytes != NULL;
  TRY(read_bound(&plant->min_decay, source, "min_decay", why));
  return read_bound(&plant->min_damping, source, "min_damping", why);
}

static status begin_experiment(survey *self, const record *header) {
  static const char *const KEYS[] = {"m",        "p",          "space",  "n",     "steps",
                                     "necklace", "conditions", "family", "pairs", "overlap"};
  SCOPED_TEXT(family);
  for (size_t i = 0; i < LENGTH_OF(KEYS); i++) {
    const span value = record_field(header, KEYS[i]);
    if (!value.bytes) continue;
    text_format(&family, "%s%s=%.*s", family.length ? " " : "", KEYS[i],
                (int)(value.length < 200 ? value.length : 200), value.bytes);
  }
  TRY(text_status(&family));
  const size_t count = self->experiment_count;
  if (count && strcmp(self->experiments[count - 1].family, text_string(&family)) == 0) {
    surveyed_experiment *last = &self->experiments[count - 1];
    last->has_open_part |= !last->said.has_summary;
    last->said.has_summary = false;
  } else {
    const char *kept = arena_copy_text(&self->memory, family.bytes, family.length);
    if (!kept) return STATUS_NO_MEMORY;
    RESERVE(&self->memory, self->experiments, self->experiment_capacity, count + 1);
    self->experiments[self->experiment_count++] = (surveyed_experiment){
        .family = kept, .place = {.file = header->file, .line = header->line}};
  }
  self->speaker = &self->experiments[self->experiment_count - 1].said;
  return STATUS_OK;
}

static status number_necklace(uint64_t *out, surveyed_experiment *self, arena *memory,
                              const record *source, diagnostic *why) {
  const span word = record_field(source, "necklace");
  for (*out = 0; *out < self->necklace_count; ++*out) {
    if (span_is(word, self->necklaces[*out])) return STATUS_OK;
  }
  char *kept = arena_copy_text(memory, word.bytes, word.length);
  if (!kept) return STATUS_NO_MEMORY;
  if (!word.length || strspn(kept, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") != word.length) {
    return REFUSE_RECORD(why, source, "necklace=%.*s is not valid; expected capital letters",
                         QUOTED(word));
  }
  RESERVE(memory, self->necklaces, self->necklace_capacity, self->necklace_count + 1);
  self->necklaces[self->necklace_count++] = kept;
  return STATUS_OK;
}

static status take_frequency(survey *self, const record *source, diagnostic *why) {
  if (!record_field(source, "real").bytes || !record_field(source, "instances").bytes) {
    return REFUSE_RECORD(why, source,
                         "the frequency lacks a key; expected 'frequency real=R instances=N'");
  }
  frequency cell = {0};
  TRY(record_count_field(&cell.real, source, "real", why));
  TRY(record_count_field(&cell.overlap, source, "overlap", why));
  TRY(record_count_field(&cell.instances, source, "instances", why));
  if (!self->experiment_count) TRY(begin_experiment(self, source));
  surveyed_experiment *current = &self->experiments[self->experiment_count - 1];
  self->speaker = &current->said;
  current->has_overlap |= record_field(source, "overlap").bytes != NULL;
  if (record_field(source, "necklace").bytes)
    TRY(number_necklace(&cell.overlap, current, &self->memory, source, why));
  RESERVE(&self->memory, current->cells, current->cell_capacity, current->cell_count + 1);
  current->cells[current->cell_count++] = cell;
  return STATUS_OK;
}

status survey_take_application(survey *self, const record *next, diagnostic *why) {
  for (int part = 0; part < PLANT_PARTS; part++) {
    if (record_is(next, PLANT_RECORDS[part])) return take_plant_part(self, part, next, why);
  }
  if (record_is(next, "feedback")) return take_feedback(self, next, why);
  if (record_is(next, "summary")) return take_plant_summary(self, next, why);
  if (record_is(next, "experiment")) return begin_experiment(self, next);
  return record_is(next, "frequency") ? take_frequency(self, next, why) : STATUS_OK;
}
