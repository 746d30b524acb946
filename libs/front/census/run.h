// Runs a census: reads the types of problems, and writes one record for each, in their order.
#pragma once

#include "libs/apps/census/decide.h"
#include "libs/front/cli/cli.h"
#include "libs/io/records/census/names.h"

// Does `count` problems, or as many as there are. A problem that fails makes the call incomplete,
// and the run goes on. Bad input ends it, after the records of the problems before.
MUST_USE status census_run(invocation *call, stream_writer *output, type_reader *input,
                           uint64_t count, const census_settings *settings);

// The problems that make a census incomplete.
typedef struct {
  uint64_t failures, unproved;
} census_shortfall;

// If there are any, says so, and makes the call incomplete.
void census_report_shortfall(invocation *call, census_shortfall found, uint64_t problems);
