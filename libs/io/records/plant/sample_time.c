#include "libs/io/records/plant/sample_time.h"

#include "libs/io/import/saved/spelling.h"
#include "libs/linalg/exact/number.h"

static const char EXPECTED[] =
    "expected a sample time: the period, 0 for continuous time, or -1 for a period that is not "
    "stated";

static span name_of(const record *self) {
  return (span){self->kind.bytes, span_name_end(self->kind, 0)};
}

bool record_is_sample_time(const record *self) {
  const span name = name_of(self);
  return (span_is(name, "Ts") || span_is(name, "dt")) &&
         (name.length == self->kind.length || is_one_of(self->kind.bytes[name.length], "=:"));
}

bool sample_time_has_record(const sample_time *self, const record *source) {
  return self->has_record[span_starts(source->kind, "dt")];
}

// Exactly, so that 1e-400 is not 0.
static status read_word(sample_time *out, span word, diagnostic *why) {
  scalar value;
  *out = (sample_time){.word = word};
  const status parsed = number_parse(&value, word, why);
  if (parsed == STATUS_BAD_INPUT)
    return REFUSE(why, "'%.*s' is not a number; %s", QUOTED(word), EXPECTED);
  TRY(parsed);
  mpq_t real, imaginary;
  mpq_inits(real, imaginary, NULL);
  const status result = number_parse_exact(real, imaginary, word);
  const bool is_valid = !mpq_sgn(imaginary) && (mpq_sgn(real) >= 0 || !mpq_cmp_si(real, -1, 1));
  out->time = mpq_sgn(real) ? TIME_DISCRETE : TIME_CONTINUOUS;
  out->period = creal(value);
  mpq_clears(real, imaginary, NULL);
  TRY(result);
  return is_valid ? STATUS_OK
                  : REFUSE(why, "%.*s is no length of time; %s", QUOTED(word), EXPECTED);
}

static status take_word(sample_time *self, span word, bool is_truth, diagnostic *why) {
  sample_time next;
  TRY(read_word(&next, is_truth && !span_is(word, "0") ? span_of("-1") : word, why));
  const bool agrees = next.time == self->time &&
                      (next.period == self->period || next.period < 0 || self->period < 0);
  if (self->word.bytes && !agrees) {
    return REFUSE(why, "the sample time is %.*s here, and %.*s before; expected one for the plant",
                  QUOTED(next.word), QUOTED(self->word));
  }
  if (!self->word.bytes || self->period < 0)
    self->word = next.word, self->period = next.period, self->time = next.time;
  return STATUS_OK;
}

status sample_time_take(sample_time *self, const saved_matrix *variable, diagnostic *why) {
  const matrix values = variable->typed.values;
  if (matrix_size(values) != 1) {
    return REFUSE_MATRIX(why, variable, "%s is %d by %d; %s", variable->name, values.rows,
                         values.columns, EXPECTED);
  }
  return saved_matrix_blame(take_word(self, variable->typed.words[0], variable->is_truth, why),
                            variable, why);
}

// Counts the words that may be the value, and keeps the last. A key such as by=me is none.
static int find_value(span *value, span line) {
  int count = 0;
  for (span word; next_word(&line, &word);) {
    word = span_from(word, span_skip(word, 0, "=:"));
    word.length -= word.length && word.bytes[word.length - 1] == ';';
    if (word.length && !span_has(word, '=')) *value = word, count++;
  }
  return count;
}

status sample_time_take_record(sample_time *self, arena *memory, const record *source,
                               diagnostic *why) {
  const span name = name_of(source);
  span value = {0};
  int count = find_value(&value, span_from(source->kind, name.length));
  count += find_value(&value, source->fields);
  for (span rest = source->body, line; span_split(&rest, '\n', &line);)
    count += find_value(&value, line);
  if (count != 1) {
    return REFUSE_RECORD(why, source, "the record %.*s has %s; %s", QUOTED(name),
                         count ? "more than one value" : "no value", EXPECTED);
  }
  self->has_record[span_starts(name, "dt")] = true;
  TRY(span_init_copy(&value, memory, value));
  const bool is_truth = spelling_take_truth(&value);
  return record_blame(take_word(self, value, is_truth, why), source, why);
}

void sample_time_write(text *out, const sample_time *self, span comments) {
  record_write(out, &(record){.comments = comments, .kind = span_of("Ts"), .body = self->word});
}
