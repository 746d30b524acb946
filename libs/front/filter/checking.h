// Checks the `solution` records of a stream, whoever wrote them.
#pragma once

#include "libs/front/filter/report.h"
#include "libs/solver/claims/claims.h"

typedef struct {
  report *record_keeper;
  claim_ledger claims;
  // For a caller that mends them: no failure is written, new or old, and no `shard` record.
  bool drops_failures;
  // A proof is also wanted where the first part was written with one. Text is never taken on trust,
  // so each plane is proved again.
  proof_settings wanted;
  stream_problem *upcoming;
} checker;

// Reads the rest of the problem, and of the parts of it that follow, and passes on other records.
MUST_USE status checker_run(checker *self);

// Calls `handle` for each problem of the input, parts of one problem counting as one. The problem
// has been passed on by then, and `handle` must call checker_run.
MUST_USE status for_each_merged_problem(invocation *call, int threads,
                                        status (*handle)(checker *check, void *settings),
                                        void *settings);
