// The three steps of a run in parts. An engine runs the second, once for each line of the first.
#pragma once

#include "libs/front/parts/folder.h"

// Shares the missing parts evenly among `least` jobs or more, and writes a line such as 3,7-9 for
// each. There are fewer only if fewer parts are missing.
MUST_USE status parts_write_jobs(invocation *call, const run_folder *folder, uint64_t least);

// Solves the listed parts that the folder lacks. The method and the seed of `chosen` do not count.
MUST_USE status parts_solve(invocation *call, const run_folder *folder, shard_option list,
                            solving_settings chosen);

// Writes the finished parts as one checked stream. It repairs only if none is missing.
MUST_USE status parts_merge(invocation *call, const run_folder *folder, solving_settings chosen);
