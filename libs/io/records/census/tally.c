#include "libs/io/records/census/tally.h"

#include <string.h>

void census_tally_clear(census_tally *self) {
  arena_clear(&self->memory);
  *self = (census_tally){0};
}

bool record_is_of_census(const record *self) {
  return (record_is(self, "group") || record_is(self, "failure")) &&
         record_field(self, "conditions").bytes;
}

// Numbers compare by value, since the shorter comes first.
static int compare(span one, span other) {
  if (one.length != other.length) return one.length < other.length ? -1 : 1;
  return one.length ? memcmp(one.bytes, other.bytes, one.length) : 0;
}

static bool is_number(span word) {
  for (size_t i = 0; i < word.length; i++) {
    if (word.bytes[i] < '0' || word.bytes[i] > '9') return false;
  }
  return word.length > 0;
}

static bool names_a_giant(span name, span degree) {
  if (name.length < degree.length) return false;
  const span family = {name.bytes, name.length - degree.length};
  return !compare((span){name.bytes + family.length, degree.length}, degree) &&
         (span_is(family, "S_") || span_is(family, "A_") || span_is(family, "at_least_A_"));
}

void census_count_add(census_count *self, census_count more) {
  self->problems += more.problems;
  self->proved += more.proved;
  self->at_least += more.at_least;
  self->unproved += more.unproved;
}

static status read_verdict(census_count *out, const record *source, diagnostic *why) {
  const span word = record_field(source, "proved");
  out->proved = span_is(word, "yes");
  out->at_least = span_is(word, "at_least");
  out->unproved = span_is(word, "no");
  if (!word.bytes || census_count_has_verdicts(*out)) return STATUS_OK;
  return REFUSE_RECORD(why, source, "proved is '%.*s'; expected yes, at_least or no", QUOTED(word));
}

status census_row_init(census_row *out, text *space, const record *source, diagnostic *why) {
  static const char *const KEYS[] = {"space", "n", "steps", "m", "p"};
  for (size_t i = 0; i < LENGTH_OF(KEYS); i++) {
    const span value = record_field(source, KEYS[i]);
    if (!value.bytes) continue;
    text_format(space, "%s%s=%.*s", space->length ? " " : "", KEYS[i], QUOTED(value));
  }
  TRY(text_status(space));
  *out = (census_row){
      .space = span_of(text_string(space)), .kind = ROW_UNDECIDED, .count = {.problems = 1}};
  if (record_is(source, "failure")) {
    if (span_is(record_field(source, "reason"), "no-solutions")) out->kind = ROW_NO_SOLUTIONS;
    return STATUS_OK;
  }
  const span by = record_field(source, "by"), name = record_field(source, "name");
  const span degree = record_field(source, "degree"), order = record_field(source, "order");
  const bool has_method = span_is(by, "vakil") || span_is(by, "loops");
  // The method is the last key, so a census that was killed may end without it.
  if (!has_method && source->is_cut) return STATUS_OK;
  TRY(read_verdict(&out->count, source, why));
  if (has_method && is_number(degree) && names_a_giant(name, degree)) {
    out->kind = span_is(by, "vakil") ? ROW_BY_VAKIL : ROW_BY_LOOPS;
    return STATUS_OK;
  }
  if (!has_method || !is_number(degree) || !is_number(order) || !name.length) {
    return REFUSE_RECORD(why, source,
                         "the group has a bad or missing key; expected degree=, order=, name= and "
                         "by=, as from schubert-galois --brief");
  }
  *out = (census_row){out->space,
                      ROW_ENRICHED,
                      degree,
                      order,
                      name,
                      record_field(source, "block_sizes"),
                      record_field(source, "label"),
                      out->count};
  return STATUS_OK;
}

bool census_rows_share_space(const census_row *one, const census_row *other) {
  return !compare(one->space, other->space);
}

int census_row_compare(const census_row *one, const census_row *other) {
  const int steps[] = {
      compare(one->space, other->space),   (int)one->kind - (int)other->kind,
      compare(one->degree, other->degree), compare(one->order, other->order),
      compare(one->name, other->name),     compare(one->block_sizes, other->block_sizes),
      compare(one->label, other->label)};
  for (size_t i = 0; i < LENGTH_OF(steps); i++) {
    if (steps[i]) return steps[i];
  }
  return 0;
}

static status insert(census_tally *self, size_t place, census_row row) {
  span *const words[] = {&row.space, &row.degree,      &row.order,
                         &row.name,  &row.block_sizes, &row.label};
  for (size_t i = 0; i < LENGTH_OF(words); i++) {
    words[i]->bytes = arena_copy_text(&self->memory, words[i]->bytes, words[i]->length);
    if (!words[i]->bytes) return STATUS_NO_MEMORY;
  }
  RESERVE(&self->memory, self->rows, self->capacity, self->count + 1);
  memmove(self->rows + place + 1, self->rows + place, (self->count++ - place) * sizeof row);
  self->rows[place] = row;
  return STATUS_OK;
}

status census_tally_add(census_tally *self, const record *source, diagnostic *why) {
  SCOPED_TEXT(space);
  census_row row;
  TRY(census_row_init(&row, &space, source, why));
  census_count_add(&self->all, row.count);
  if (row.kind == ROW_ENRICHED) census_count_add(&self->enriched, row.count);
  self->undecided += row.kind == ROW_UNDECIDED;
  size_t low = 0;
  for (size_t high = self->count; low < high;) {
    const size_t middle = (low + high) / 2;
    const int order = census_row_compare(&row, &self->rows[middle]);
    if (!order) {
      census_count_add(&self->rows[middle].count, row.count);
      return STATUS_OK;
    }
    if (order < 0) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return insert(self, low, row);
}

const char *census_tally_caveat(const census_tally *self) {
  return census_count_has_verdicts(self->all)
             ? "Proved: the Galois group is the one named. At least: it holds that one. All else "
               "by loops is numerical evidence."
             : "Vakil's criterion is proof; loops are numerical evidence.";
}

const char *census_row_title(const census_row *self) {
  static const char *const TITLES[] = {
      [ROW_BY_VAKIL] = "at least alternating, by Vakil's criterion",
      [ROW_BY_LOOPS] = "at least alternating, by loops",
      [ROW_ENRICHED] = "enriched",
      [ROW_NO_SOLUTIONS] = "no solutions",
      [ROW_UNDECIDED] = "undecided"};
  return TITLES[self->kind];
}
