// Runs an experiment: solves one general instance, and carries it to each real one.
#pragma once

#include "libs/apps/experiment/frequencies.h"

// Hears of each instance, in their order, from one thread at a time.
typedef struct {
  void *context;
  status (*deliver)(void *context, outcome result);
} outcome_sink;

// `range` counts the instances from 0. The number of threads changes nothing.
MUST_USE status experiment_run(const experiment_design *design, path_range range, int threads,
                               const outcome_sink *sink, diagnostic *why);

// Is told after each instance how many of how many are done.
typedef struct {
  void *context;
  void (*report)(void *context, uint64_t done, uint64_t total);
} experiment_progress;

// Fills an empty table, or the part that it names. Whatever the status, it keeps what was counted.
MUST_USE status experiment_tabulate(frequency_table *out, const experiment_design *design,
                                    int threads, experiment_progress progress, diagnostic *why);
