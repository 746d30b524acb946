// One array of the matrices of one kind, with a first axis for the problems if there are several.
#include <math.h>

#include "libs/io/export/formats.h"

static record_kind choose_kind(const document *source) {
  static const record_kind preferred[] = {KIND_PERMUTATION, KIND_FEEDBACK, KIND_SOLUTION,
                                          KIND_START};
  for (size_t i = 0; i < LENGTH_OF(preferred); i++) {
    if (document_count(source, preferred[i])) return preferred[i];
  }
  // A problem without solutions must not give its own planes, which could pass for them.
  if (document_count(source, KIND_PROBLEM)) return KIND_SOLUTION;
  if (document_count(source, KIND_A) && document_count(source, KIND_B)) return KIND_FEEDBACK;
  for (size_t i = 0; i < source->record_count; i++) {
    const kept_record *next = &source->records[i];
    if (next->rows && !kind_is_of_orbit(next->kind)) return next->kind;
  }
  return KIND_SOLUTION;
}

// A matrix of NaN stands for each failed path, and an incomplete answer has at least one.
static size_t missing_count(const section *part, record_kind kind) {
  if (!part->shortfall || kind == KIND_CONDITION) return 0;
  return part->counts[KIND_FAILURE] ? part->counts[KIND_FAILURE] : 1;
}

static status find_shape(size_t shape[3], const exporter *self, record_kind kind) {
  const document *source = self->source;
  const problem *given = &source->sections[0].given;
  const kept_record *first = NULL;
  shape[1] = (size_t)given->type.m + (size_t)given->type.p, shape[2] = (size_t)given->type.p;
  for (const kept_record *next = source->records; next < source->records + source->record_count;
       next++) {
    if (next->kind != kind) continue;
    if (!first) first = next, shape[1] = (size_t)next->rows, shape[2] = (size_t)next->columns;
    if (next->rows == first->rows && next->columns == first->columns) continue;
    return REFUSE_RECORD(self->why, &next->source,
                         "this %s is %d by %d, and the first %d by %d; expected one shape for an "
                         "array, or --to json",
                         kind_name(kind), next->rows, next->columns, first->rows, first->columns);
  }
  const bool is_unsolved = !source->sections[0].is_complete && !source->sections[0].shortfall;
  // Beside orbits, an empty array would deny their solutions.
  if (!shape[1] ||
      (!first && (kind != KIND_SOLUTION || is_unsolved || document_has_orbits(source)))) {
    return REFUSE_RECORD(self->why, &source->records[0].source,
                         "there are no solutions or feedback laws for an array; expected some, or "
                         "other matrices chosen as in --only condition");
  }
  for (size_t i = 0; i < source->section_count; i++) {
    const section *part = &source->sections[i];
    const size_t count = part->counts[kind] + missing_count(part, kind);
    if (!i) shape[0] = count;
    if (count == shape[0]) continue;
    return REFUSE_RECORD(
        self->why, &source->records[part->end ? part->end - 1 : 0].source,
        "this problem gives %zu matrices, and the first %zu; expected equal "
        "counts for an array, so merge shards with schubert-verify or use --to json",
        count, shape[0]);
  }
  return STATUS_OK;
}

static status write_item(exporter *self, const item *next, size_t number, void *context) {
  (void)number, (void)context;
  const matrix values = next->typed.values;
  for (int i = 0; i < values.rows; i++) {
    for (int j = 0; j < values.columns; j++) {
      text_append(&self->out, (const char *)&AT(values, i, j), sizeof(scalar));
    }
  }
  return STATUS_OK;
}

status export_npy(exporter *self) {
  const document *source = self->source;
  const record_kind kind = choose_kind(source);
  size_t shape[3] = {0};
  TRY(find_shape(shape, self, kind));
  // What only describes the answer is not missed.
  self->held = KIND_BIT(kind) | KIND_BIT(KIND_PROBLEM) | KIND_BIT(KIND_CONDITION) |
               KIND_BIT(KIND_SUMMARY) | KIND_BIT(KIND_FAILURE) | KIND_BIT(KIND_SHARD) |
               KIND_BIT(KIND_GROUP);
  for (record_kind part = KIND_A; kind == KIND_FEEDBACK && part <= KIND_POLES; part++) {
    self->held |= KIND_BIT(part);
  }
  enum { HEADER_LENGTH = 192, MARK_LENGTH = 10 };
  text *out = &self->out;
  text_append(out, "\x93NUMPY\1", 8);
  text_append(out, (const char[]){(char)(HEADER_LENGTH - MARK_LENGTH), 0}, 2);
  text_format(out, "{'descr': '%cc16', 'fortran_order': False, 'shape': (",
              __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? '>' : '<');
  if (source->section_count > 1) text_format(out, "%zu, ", source->section_count);
  text_format(out, "%zu, %zu, %zu)}", shape[0], shape[1], shape[2]);
  text_format(out, "%*s\n", HEADER_LENGTH - 1 - (int)out->length, "");
  for (size_t i = 0; i < source->section_count; i++) {
    const section *part = &source->sections[i];
    TRY(export_each(self, part, KIND_BIT(kind), write_item, NULL));
    self->rounded = self->rounded || export_longest_number(self, part, kind) > DOUBLE_DIGITS;
    const scalar missing = scalar_of(NAN, NAN);
    for (size_t k = 0; k < missing_count(part, kind) * shape[1] * shape[2]; k++) {
      text_append(out, (const char *)&missing, sizeof missing);
      if (out->length >> 16) TRY(stream_send(self->output, out));
    }
  }
  return STATUS_OK;
}
