#include "libs/front/filter/report.h"

#include <inttypes.h>

#include "libs/linalg/exact/number.h"

enum { RESIDUAL_DIGITS = 2, PROGRESS_INTERVAL = 64 };

status report_init(report *out, invocation *call, const stream_problem *read) {
  *out = (report){.call = call, .read = read};
  TRY(blame_problem(
      count_solutions_text(&out->expected_digits, &out->expected, &read->given.type, &call->why),
      call, read));
  out->workload = out->shards.total = out->expected == UINT64_MAX ? 0 : out->expected;
  return STATUS_OK;
}

status report_init_planned(report *out, invocation *call, const stream_problem *read,
                           const path_plan *paths) {
  *out = (report){.call = call, .read = read};
  out->expected = out->workload = out->shards.total = paths->count;
  text_add_count(&out->expected_digits, paths->count);
  return text_status(&out->expected_digits);
}

void report_clear(report *self) {
  text_clear(&self->expected_digits);
  shard_ledger_clear(&self->shards);
  proving_clear(&self->proofs);
}

static void add_count(text *out, const char *key, uint64_t count) {
  text_add(out, key);
  text_add_count(out, count);
}

static void write_trace(text *out, const finding *found) {
  add_count(out, "trace path=", found->path);
  add_count(out, " segments=", (uint64_t)found->segments);
  for (int point = 0; point < found->trace.columns; point++) {
    for (int i = 0; i < found->trace.rows; i++) {
      text_add_char(out, i ? ' ' : '\n');
      number_write(out, AT(found->trace, i, point));
    }
  }
  record_end(out);
}

static void write_marks(text *out, const proof_marks *marks) {
  if (marks->is_certified) text_add(out, " certified=yes");
  if (marks->is_unproved) text_add(out, " certified=no");
  if (marks->has_unproved_reality) text_add(out, " reality=unproved");
  if (marks->is_unrefined) text_add(out, " refined=no");
}

static void format(void *context, text *out, const finding *found) {
  (void)context;
  const bool is_solution = found->kind == FINDING_SOLUTION;
  if (is_solution && found->trace.columns) write_trace(out, found);
  text_add(out, is_solution ? "solution" : "failure");
  if (found->path) add_count(out, " path=", found->path);
  if (is_solution) {
    text_add(out, found->is_real ? " real=yes" : " real=no");
  } else {
    text_add(out, " reason=");
    text_add(out, finding_reason(found->kind));
  }
  if (found->twin) add_count(out, " same_as=", found->twin);
  if (is_solution || (found->kind == FINDING_WRONG && found->written.entries)) {
    text_add(out, " residual=");
    text_append(out, found->residual_word.bytes, found->residual_word.length);
    if (!found->residual_word.length) number_write_rounded(out, found->residual, RESIDUAL_DIGITS);
  }
  if (is_solution && found->multiplicity > 1)
    add_count(out, " multiplicity=", (uint64_t)found->multiplicity);
  if (found->dimension) add_count(out, " dimension=", (uint64_t)found->dimension);
  if (is_solution) write_marks(out, &found->marks);
  text_append(out, found->notes.bytes, found->notes.length);
  if (found->words) {
    record_end_with_typed(out, &(typed_matrix){found->written, found->words});
  } else {
    record_end_with_matrix(out, found->written.entries ? found->written : (matrix){0});
  }
}

static status deliver(void *context, const finding *found, span formatted) {
  report *self = context;
  if (found->kind == FINDING_REPEATED && !self->totals.counts[FINDING_REPEATED]) {
    self->repeat[0] = found->twin;
    self->repeat[1] = found->path;
  }
  tally_add(&self->totals, found);
  if (found->dimension > self->dimension) self->dimension = found->dimension;
  // A part that was given twice must not make up for one that is half written.
  if (found->kind != FINDING_CUT && found->twin != found->path)
    TRY(shard_ledger_count(&self->shards, found->path));
  const uint64_t done = self->totals.with_multiplicity;
  if (done % PROGRESS_INTERVAL == 0) cli_progress(self->call, "paths", done, self->workload);
  return stream_write(&self->call->output, formatted);
}

finding_sink report_sink(report *self) {
  return proving_sink(&self->proofs,
                      (finding_sink){.context = self, .format = format, .deliver = deliver});
}

static uint64_t failures_of(const report *self, finding_kind kind) {
  return self->totals.counts[kind] + self->earlier.counts[kind];
}

static void explain_repeat(text *out, const report *self) {
  if (!self->repeat[0] || !self->repeat[1]) return;
  text_add(out, " (first: ");
  for (int i = 0; i < 2; i++) {
    const uint64_t part = shard_ledger_part(&self->shards, self->repeat[i]);
    add_count(out, i ? " and path " : "path ", self->repeat[i]);
    if (part) add_count(out, " of part ", part);
  }
  text_add_char(out, ')');
}

static void explain(text *out, const report *self) {
  tally all = {0};
  SCOPED_TEXT(repeat);
  for (int kind = 0; kind < FINDING_KINDS; kind++)
    all.counts[kind] = failures_of(self, (finding_kind)kind);
  explain_repeat(&repeat, self);
  explain_failures(out, &all, self->dimension, text_string(&repeat));
  explain_proof(out, &self->proofs.counts, self->expected);
}

static status say_incomplete(report *self, text *message) {
  TRY(text_status(message));
  TRY(stream_flush(&self->call->output));
  cli_say(self->call, "%s:%ld: incomplete: %s", self->read->file, self->read->line, message->bytes);
  self->call->incomplete = true;
  return STATUS_OK;
}

status report_failures(report *self) {
  if (!tally_failures(&self->totals) && proof_has_succeeded(&self->proofs.counts)) return STATUS_OK;
  SCOPED_TEXT(message);
  text_format(&message, "%" PRIu64 " of %" PRIu64 " paths gave no solution",
              tally_failures(&self->totals),
              tally_failures(&self->totals) + self->totals.with_multiplicity);
  explain(&message, self);
  return say_incomplete(self, &message);
}

static status explain_summary(report *self, const text *missing) {
  SCOPED_TEXT(message);
  text_format(&message, "found %" PRIu64 " of %.600s solutions", self->totals.with_multiplicity,
              self->expected_digits.bytes);
  explain(&message, self);
  if (missing->length) {
    text_format(&message, "; missing or unfinished parts of %" PRIu64 ": %.2000s",
                self->shards.parts, missing->bytes);
  } else if (self->shards.parts && !failures_of(self, FINDING_INFINITE)) {
    text_add(&message, "; schubert-solve --repair, given the same files, mends this");
  }
  return say_incomplete(self, &message);
}

status report_summary(report *self) {
  const tally *totals = &self->totals;
  const proof_tally *proof = &self->proofs.counts;
  const bool is_complete = answer_is_complete(totals, proof, self->expected);
  SCOPED_TEXT(line);
  SCOPED_TEXT(missing);
  if (totals->with_multiplicity != self->expected)
    TRY(shard_ledger_write_missing(&missing, &self->shards));
  text_format(&line, "summary expected=%s", self->expected_digits.bytes);
  add_count(&line, " found=", totals->counts[FINDING_SOLUTION]);
  add_count(&line, " real=", totals->real);
  text_add(&line, " residual=");
  if (proof_is_wanted(proof->settings)) {
    write_log_residual(&line, proof->log10_residual);
  } else {
    number_write_rounded(&line, totals->residual, RESIDUAL_DIGITS);
  }
  if (proof->settings.certify) add_count(&line, " certified=", proof->certified);
  if (totals->with_multiplicity != totals->counts[FINDING_SOLUTION]) {
    add_count(&line, " with_multiplicity=", totals->with_multiplicity);
  }
  const uint64_t failures = tally_failures(totals) + tally_failures(&self->earlier);
  if (!is_complete && failures) add_count(&line, " failures=", failures);
  if (missing.length) text_format(&line, " missing_parts=%s", missing.bytes);
  if (!is_complete && failures_of(self, FINDING_INFINITE)) text_add(&line, " reason=infinite");
  text_add(&line, is_complete ? " status=complete" : " status=incomplete");
  record_end(&line);
  TRY(stream_send(&self->call->output, &line));
  if (!is_complete) return explain_summary(self, &missing);
  if (!self->expected) {
    cli_say(
        self->call,
        "%s:%ld: the problem has no solution: for general flags, no plane meets these conditions",
        self->read->file, self->read->line);
  }
  return STATUS_OK;
}
