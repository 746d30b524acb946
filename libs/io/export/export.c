#include "libs/io/export/export.h"

#include "libs/io/export/formats.h"
#include "libs/linalg/exact/number.h"

#define PROBLEM_KINDS (KIND_BIT(KIND_PROBLEM) | KIND_BIT(KIND_CONDITION))
#define ANSWER_KINDS \
  (KIND_BIT(KIND_SOLUTION) | KIND_BIT(KIND_FAILURE) | KIND_BIT(KIND_SHARD) | KIND_BIT(KIND_SUMMARY))
#define ALGEBRA_KINDS (PROBLEM_KINDS | ANSWER_KINDS | ORBIT_KINDS)

static const struct {
  status (*write)(exporter *self);
  kind_set held;
  bool may_omit_needed;              // It must be in the stream, but --only may leave it out.
  const char *needed, *needed_from;  // A kind of record, or NULL.
} FORMATS[] = {
    [EXPORT_JSON] = {export_json, ALL_KINDS, false, NULL, NULL},
    [EXPORT_CSV] = {export_csv, ALL_KINDS & ~ORBIT_KINDS, false, NULL, NULL},
    [EXPORT_NPY] = {export_npy, ALL_KINDS, false, NULL, NULL},
    [EXPORT_OCTAVE] = {export_octave, ALL_KINDS, false, NULL, NULL},
    [EXPORT_MACAULAY2] = {export_macaulay2, ALGEBRA_KINDS, true, "problem", "problem"},
    [EXPORT_SINGULAR] = {export_singular, ALGEBRA_KINDS, true, "problem", "problem"},
    [EXPORT_PHC] = {export_phc, PROBLEM_KINDS | ANSWER_KINDS, false, "problem", "problem"},
    [EXPORT_GAP] = {export_gap,
                    PROBLEM_KINDS | KIND_BIT(KIND_PERMUTATION) | KIND_BIT(KIND_GROUP) |
                        KIND_BIT(KIND_SUMMARY),
                    false, "group", "galois"},
    [EXPORT_LATEX] = {export_latex, ALL_KINDS & ~(KIND_BIT(KIND_TRACE) | KIND_BIT(KIND_EXACT)),
                      false, NULL, NULL},
    [EXPORT_PARI] = {export_pari, ALGEBRA_KINDS, true, "problem", "problem"},
    [EXPORT_MSOLVE] = {export_msolve, PROBLEM_KINDS, false, "problem", "problem"},
};

status export_each(exporter *self, const section *part, kind_set kinds, item_writer *write,
                   void *context) {
  size_t number = 0;
  for (size_t i = part->first; i < part->end; i++) {
    const kept_record *kept = &self->source->records[i];
    if (!(kinds & KIND_BIT(kept->kind))) continue;
    SCRATCH(scratch);
    item next;
    TRY(item_init(&next, &scratch, &kept->source, part->orbits.count, self->why));
    TRY(write(self, &next, number++, context));
    if (self->out.length >> 16) TRY(stream_send(self->output, &self->out));
  }
  return text_status(&self->out);
}

void export_headers(exporter *self, const section *part) {
  for (size_t i = part->first; i < part->end; i++) {
    text_add(&self->out, i > part->first ? ",\n  " : "\n  ");
    write_quoted_header(&self->out, &self->source->records[i].source);
  }
}

status export_matrix(text *out, const typed_matrix *typed, const matrix_style *style) {
  text_add(out, style->open);
  for (int i = 0; i < typed->values.rows; i++) {
    for (int j = 0; j < typed->values.columns; j++) {
      if (i || j) text_add(out, j ? style->between_entries : style->between_rows);
      TRY(style->write_entry(out, typed_matrix_word(typed, i, j), AT(typed->values, i, j)));
    }
  }
  text_add(out, style->close);
  return STATUS_OK;
}

status write_double(text *out, span word, scalar value) {
  (void)word;
  number_write(out, value);
  return STATUS_OK;
}

static void add_fraction(text *out, const mpq_t value) {
  char *room = text_room(
      out, mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10) + 3);
  if (room) text_truncate(out, out->length + span_of(mpq_get_str(room, 10, value)).length);
}

status write_gaussian(text *out, span word, char unit) {
  mpq_t real, imaginary;
  mpq_inits(real, imaginary, NULL);
  const status result = number_parse_exact(real, imaginary, word);
  add_fraction(out, real);
  if (mpq_sgn(imaginary)) {
    if (mpq_sgn(imaginary) > 0) text_add_char(out, '+');
    add_fraction(out, imaginary);
    text_format(out, "*%c", unit);
  }
  mpq_clears(real, imaginary, NULL);
  return result;
}

status write_rational(text *out, span word, scalar value) {
  (void)value;
  return write_gaussian(out, word, 'i');
}

bool export_has_problem(exporter *self, const section *part) {
  if (part->given.type.m) return true;
  for (int kind = 0; kind < KIND_COUNT; kind++) self->lost[kind] += part->counts[kind];
  return false;
}

status export_only_problem(const section **out, exporter *self, const char *file) {
  *out = NULL;
  for (size_t k = 0; k < self->source->section_count; k++) {
    const section *next = &self->source->sections[k];
    if (!export_has_problem(self, next)) continue;
    if (*out) {
      return REFUSE_RECORD(self->why, &self->source->records[next->first].source,
                           "a second problem begins; expected one, as %s holds one system", file);
    }
    *out = next;
  }
  return STATUS_OK;
}

size_t export_longest_number(const exporter *self, const section *part, record_kind kind) {
  size_t longest = 0;
  for (size_t i = part->first; i < part->end; i++) {
    const kept_record *kept = &self->source->records[i];
    const span body = kept->source.body;
    for (size_t k = 0, run = 0; kept->kind == kind && k < body.length; k++) {
      const char letter = body.bytes[k];
      // Leading zeros do not count.
      if ((letter >= '1' && letter <= '9') || (letter == '0' && run)) {
        run++;
      } else if (letter != '.') {
        run = 0;
      }
      if (run > longest) longest = run;
    }
  }
  return longest;
}

static status parse_kinds(kind_set *out, const char *only, diagnostic *why) {
  *out = only ? 0 : ALL_KINDS;
  for (span rest = only ? span_of(only) : (span){0}, name; span_split(&rest, ',', &name);) {
    const record_kind kind = kind_named(name);
    if (!span_is(name, kind_name(kind))) {
      return REFUSE(why,
                    "--only names '%.*s'; expected kinds of record such as solution,summary, "
                    "or other for your own",
                    QUOTED(name));
    }
    *out |= KIND_BIT(kind);
  }
  return STATUS_OK;
}

static status describe_loss(diagnostic *out, const exporter *done) {
  SCOPED_TEXT(loss);
  for (int kind = 0; kind < KIND_COUNT; kind++) {
    const size_t count = done->held & KIND_BIT(kind)
                             ? done->lost[kind]
                             : document_count(done->source, (record_kind)kind);
    if (!count) continue;
    text_format(&loss, "%s %zu %s", loss.length ? "," : "this format has no place for", count,
                kind_name((record_kind)kind));
  }
  if (loss.length) text_add(&loss, " record(s)");
  if (done->rounded) {
    text_format(&loss, "%sthe entries were rounded to doubles", loss.length ? ", and " : "");
  }
  if (loss.length) diagnose(out, "%s; --to json keeps everything", text_string(&loss));
  return text_status(&loss);
}

static status check_needs(const document *source, const stream_reader *input, export_format format,
                          kind_set chosen, diagnostic *why) {
  for (size_t i = 0; FORMATS[format].may_omit_needed && i < source->section_count; i++) {
    if (source->sections[i].given.type.m) return STATUS_OK;
  }
  if (!source->record_count) {
    return REFUSE_AT(why, input->lines.name, input->lines.number ? input->lines.number : 1,
                     "the input holds no record%s; expected a stream, as from schubert-solve",
                     source->has_other_records ? " of the chosen kinds" : "");
  }
  const char *needed = FORMATS[format].needed;
  if (!needed || (format == EXPORT_GAP && document_count(source, KIND_PERMUTATION)))
    return STATUS_OK;
  const record_kind kind = kind_named(span_of(needed));
  if (document_count(source, kind)) return STATUS_OK;
  if (!(chosen & KIND_BIT(kind)) && !FORMATS[format].may_omit_needed) {
    return REFUSE(why, "this format needs the %s record; expected it among those of --only",
                  needed);
  }
  return REFUSE_RECORD(why, &source->records[0].source,
                       "there is no %s record for this format; expected one, as from schubert-%s",
                       needed, FORMATS[format].needed_from);
}

static void exporter_clear(exporter *self) { text_clear(&self->out); }

status export_chart_seed(uint64_t *out, const exporter *self, const problem *given, chart_use use) {
  *out = self->request->seed;
  return self->request->choose_seed ? self->request->choose_seed(out, given, use, self->why)
                                    : STATUS_OK;
}

status export_stream(stream_writer *output, export_report *report, stream_reader *input,
                     const export_request *request, diagnostic *why) {
  *report = (export_report){0};
  kind_set chosen;
  TRY(parse_kinds(&chosen, request->only, why));
  SCOPED(document_clear) document source = {0};
  TRY(document_read(&source, input, chosen, why));
  TRY(check_needs(&source, input, request->format, chosen, why));
  SCOPED(exporter_clear)
  exporter self = {.source = &source,
                   .request = request,
                   .output = output,
                   .held = FORMATS[request->format].held,
                   .why = why};
  TRY(FORMATS[request->format].write(&self));
  report->remark = self.remark;
  report->shortfall = source.first_shortfall;
  TRY(describe_loss(&report->loss, &self));
  return stream_send(output, &self.out);
}
