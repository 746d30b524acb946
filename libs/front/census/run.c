#include "libs/front/census/run.h"

#include <inttypes.h>
#include <stdlib.h>

#include "libs/base/parallel.h"
#include "libs/io/records/census/entry.h"

enum { MAX_BATCH = 1024, MAX_MESSAGES = 5 };

// The sieve settles most problems as they are read. A job for a thread is a run of those, and the
// one after them that needs loops.
typedef struct {
  text records, messages;
  uint64_t count, failures;
  census_entry latest;
  const char *file;
  long line;
} batch;

typedef struct {
  invocation *call;
  stream_writer *output;
  const census_settings *settings;
  type_reader *input;
  uint64_t left;
  ledger known;
  status reading;  // A failure waits until the problems before it have been handed on.
  uint64_t done, failures, messages;
} census;

static void census_clear(census *self) { ledger_clear(&self->known); }

static void release(void *job) {
  batch *self = job;
  text_clear(&self->records);
  text_clear(&self->messages);
  census_entry_clear(&self->latest);
  free(self);
}

static void conclude_latest(batch *self) {
  census_entry_write(&self->records, &self->latest);
  self->count++;
  if (census_has_failed(&self->latest) && self->failures++ < MAX_MESSAGES) {
    text_format(&self->messages, "%s:%ld: no group: %s\n", self->file, self->line,
                census_entry_excuse(&self->latest));
  }
  census_entry_clear(&self->latest);
}

static status fill(batch *job, census *self) {
  census_entry *entry = &job->latest;
  for (; self->left && job->count < MAX_BATCH; conclude_latest(job)) {
    TRY(type_reader_next(&entry->type, &entry->memory, self->input, &self->call->why));
    self->left = entry->type.count ? self->left - 1 : 0;
    if (!entry->type.count) break;
    job->file = self->input->file;
    job->line = self->input->line;
    TRY(census_sieve(entry, &self->known, self->settings));
    if (entry->outcome == CENSUS_NEEDS_LOOPS) break;
  }
  return STATUS_OK;
}

static status produce(void *context, void **job) {
  census *self = context;
  if (!self->left || self->reading != STATUS_OK) return self->reading;
  batch *made = *job = calloc(1, sizeof *made);
  if (!made) return STATUS_NO_MEMORY;
  self->reading = fill(made, self);
  if (self->reading != STATUS_OK) census_entry_clear(&made->latest);
  return STATUS_OK;
}

static status work(void *context, void *job) {
  batch *self = job;
  if (self->latest.type.count) {
    census_follow_loops(&self->latest, ((const census *)context)->settings);
    conclude_latest(self);
  }
  return text_status(&self->messages);
}

static status commit(void *context, void *job) {
  census *self = context;
  batch *finished = job;
  TRY(stream_send(self->output, &finished->records));
  TRY(stream_flush(self->output));
  span rest = span_of(text_string(&finished->messages)), line;
  while (span_split(&rest, '\n', &line) && line.length && self->messages < MAX_MESSAGES) {
    cli_say(self->call, "%.*s", (int)line.length, line.bytes);
    self->messages++;
  }
  self->failures += finished->failures;
  self->done += finished->count;
  cli_progress(self->call, "problems", self->done, 0);
  return STATUS_OK;
}

status census_run(invocation *call, stream_writer *output, type_reader *input, uint64_t count,
                  const census_settings *settings) {
  SCOPED(census_clear)
  census self = {
      .call = call, .output = output, .settings = settings, .input = input, .left = count};
  TRY(assembly_line_run(&(assembly_line){&self, produce, work, commit, release},
                        settings->threads));
  census_report_failures(call, self.failures, self.done);
  return STATUS_OK;
}

void census_report_failures(invocation *call, uint64_t failures, uint64_t problems) {
  if (!failures) return;
  cli_say(call, "incomplete: %" PRIu64 " of %" PRIu64 " problems have a `failure` and no `group`",
          failures, problems);
  call->incomplete = true;
}
