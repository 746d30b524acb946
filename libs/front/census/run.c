#include "libs/front/census/run.h"

#include <inttypes.h>
#include <stdlib.h>

#include "libs/base/parallel.h"
#include "libs/io/labels/labels.h"
#include "libs/io/records/census/entry.h"
#include "libs/proof/prover.h"

enum { MAX_BATCH = 1024, MAX_MESSAGES = 5 };

// The sieve settles most problems as they are read. A job for a thread is a run of those, and the
// one after them that needs loops or a label.
typedef struct {
  text records, messages;
  uint64_t count;
  census_shortfall lacking;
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
  status reading;         // A failure waits until the problems before it have been handed on.
  group_library library;  // Only `commit` uses it.
  census_shortfall lacking;
  uint64_t done, unlabelled, messages;
} census;

static void census_clear(census *self) {
  ledger_clear(&self->known);
  group_library_close(&self->library);
}

static void release(void *job) {
  batch *self = job;
  text_clear(&self->records);
  text_clear(&self->messages);
  census_entry_clear(&self->latest);
  free(self);
}

static void conclude_latest(batch *self, const census_settings *settings) {
  const census_entry *entry = &self->latest;
  census_entry_write(&self->records, entry, settings->extras.keeps_generators);
  self->count++;
  if (census_has_failed(entry) && self->lacking.failures++ < MAX_MESSAGES) {
    text_format(&self->messages, "%s:%ld: no group: %s\n", self->file, self->line,
                census_entry_excuse(entry));
  }
  if (group_answer_lacks_proof(&entry->group)) {
    self->lacking.unproved++;
    text_format(&self->messages, "%s:%ld: " UNPROVED_GROUP "\n", self->file, self->line);
  }
  census_entry_clear(&self->latest);
}

static bool needs_label(const census_entry *entry, const census_settings *settings) {
  return settings->extras.labels && census_knows_order(entry);
}

static status find_label(census_entry *entry, census *self) {
  if (!needs_label(entry, self->settings)) return STATUS_OK;
  group_answer *group = &entry->group;
  TRY(group_library_find(&group->number, &self->library, &group->facts, &self->call->why));
  self->unlabelled += !group->number;
  return STATUS_OK;
}

static status fill(batch *job, census *self) {
  census_entry *entry = &job->latest;
  for (; self->left && job->count < MAX_BATCH; conclude_latest(job, self->settings)) {
    TRY(type_reader_next(&entry->type, &entry->memory, self->input, &self->call->why));
    self->left = entry->type.count ? self->left - 1 : 0;
    if (!entry->type.count) break;
    job->file = self->input->file;
    job->line = self->input->line;
    TRY(census_sieve(entry, &self->known, self->settings));
    if (entry->outcome == CENSUS_NEEDS_LOOPS || needs_label(entry, self->settings)) break;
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
  census_entry *entry = &((batch *)job)->latest;
  if (entry->type.count && entry->outcome == CENSUS_NEEDS_LOOPS) {
    census_follow_loops(entry, ((const census *)context)->settings);
  }
  return STATUS_OK;
}

static status commit(void *context, void *job) {
  census *self = context;
  batch *finished = job;
  if (finished->latest.type.count) {
    TRY(find_label(&finished->latest, self));
    conclude_latest(finished, self->settings);
  }
  TRY(text_status(&finished->messages));
  TRY(stream_send(self->output, &finished->records));
  TRY(stream_flush(self->output));
  span rest = span_of(text_string(&finished->messages)), line;
  while (span_split(&rest, '\n', &line) && line.length && self->messages < MAX_MESSAGES) {
    cli_say(self->call, "%.*s", (int)line.length, line.bytes);
    self->messages++;
  }
  self->lacking.failures += finished->lacking.failures;
  self->lacking.unproved += finished->lacking.unproved;
  self->done += finished->count;
  cli_progress(self->call, "problems", self->done, 0);
  return STATUS_OK;
}

status census_run(invocation *call, stream_writer *output, type_reader *input, uint64_t count,
                  const census_settings *settings) {
  SCOPED(census_clear)
  census self = {
      .call = call, .output = output, .settings = settings, .input = input, .left = count};
  if (settings->extras.certifies) TRY(prover_check_available(&call->why));
  if (settings->extras.labels) TRY(group_library_open(&self.library, &call->why));
  TRY(assembly_line_run(&(assembly_line){&self, produce, work, commit, release},
                        settings->threads));
  if (self.unlabelled) {
    cli_say(call,
            "no label for %" PRIu64 " group%s: GAP's library of transitive groups lacks the degree",
            self.unlabelled, plural(self.unlabelled));
  }
  census_report_shortfall(call, self.lacking, self.done);
  return STATUS_OK;
}

static void report(invocation *call, uint64_t count, uint64_t problems, const char *mark) {
  if (!count) return;
  cli_say(call, "incomplete: %" PRIu64 " of %" PRIu64 " problems have %s", count, problems, mark);
  call->incomplete = true;
}

void census_report_shortfall(invocation *call, census_shortfall found, uint64_t problems) {
  report(call, found.failures, problems, "a `failure` and no `group`");
  report(call, found.unproved, problems, "proved=no");
}
