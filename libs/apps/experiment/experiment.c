#include "libs/apps/experiment/experiment.h"

#include <stdlib.h>

#include "libs/apps/experiment/decide.h"
#include "libs/base/parallel.h"
#include "libs/proof/prover.h"

// A block has about BLOCK_PATHS paths: enough that lanes seldom idle at its end.
enum { BLOCK_PATHS = 1024, MAX_BLOCK = 256 };

typedef struct {
  const experiment_design *design;
  const general_instance *source;
  const outcome_sink *sink;
  path_range left;
  diagnostic *why;
} run;

typedef struct {
  outcome outcomes[MAX_BLOCK];
  size_t count;
  status result;
  diagnostic why;
} block;

static status produce(void *context, void **made) {
  run *self = context;
  if (!self->left.count) return STATUS_OK;
  block *next = *made = calloc(1, sizeof(block));
  if (!next) return STATUS_NO_MEMORY;
  do {
    next->outcomes[next->count++].instance = ++self->left.first;
  } while (--self->left.count && next->count < MAX_BLOCK &&
           next->count * self->source->count < BLOCK_PATHS);
  return STATUS_OK;
}

// A failure waits for `commit`, where only one thread can write the diagnostic.
static status work(void *context, void *job) {
  const run *self = context;
  block *mine = job;
  mine->result =
      decide_instances(mine->outcomes, mine->count, self->design, self->source, &mine->why);
  return STATUS_OK;
}

static status commit(void *context, void *job) {
  const run *self = context;
  const block *done = job;
  if (done->result != STATUS_OK) *self->why = done->why;
  TRY(done->result);
  for (size_t i = 0; i < done->count; i++) {
    TRY(self->sink->deliver(self->sink->context, done->outcomes[i]));
  }
  return STATUS_OK;
}

status experiment_run(const experiment_design *design, path_range range, int threads,
                      const outcome_sink *sink, diagnostic *why) {
  if (design->certifies) TRY(prover_check_available(why));
  SCOPED(family_clear) family system = {0};
  SCOPED(general_instance_clear) general_instance source = {0};
  TRY(family_of_type(&system, &design->type));
  TRY(general_instance_solve(&source, &system, &design->type, design->seed, threads, why));
  run self = {design, &source, sink, range, why};
  return assembly_line_run(&(assembly_line){&self, produce, work, commit, free}, threads);
}

typedef struct {
  frequency_table *counted;
  uint64_t total;
  experiment_progress progress;
} counter;

static status count_outcome(void *context, outcome result) {
  const counter *self = context;
  TRY(frequency_table_add(self->counted, result));
  self->progress.report(self->progress.context, self->counted->instances, self->total);
  return STATUS_OK;
}

status experiment_tabulate(frequency_table *out, const experiment_design *design, int threads,
                           experiment_progress progress, diagnostic *why) {
  const path_range range = frequency_table_range(out, design);
  const outcome_sink sink = {&(counter){out, range.count, progress}, count_outcome};
  return experiment_run(design, range, threads, &sink, why);
}
