// Runs a census: reads the types of problems, and writes one record for each, in their order.
#pragma once

#include "libs/apps/census/decide.h"
#include "libs/front/cli/cli.h"
#include "libs/io/records/census/names.h"

// Does `count` problems, or as many as there are. A problem that fails makes the call incomplete,
// and the run goes on. Bad input ends it, after the records of the problems before.
MUST_USE status census_run(invocation *call, stream_writer *output, type_reader *input,
                           uint64_t count, const census_settings *settings);

// If there are any, says so, and makes the call incomplete.
void census_report_failures(invocation *call, uint64_t failures, uint64_t problems);
