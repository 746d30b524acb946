// A census in parts. Part I is a `shard` record, and then the results of the I-th stretch of the
// list.
#pragma once

#include "libs/front/parts/folder.h"

// A part in which problems failed is finished too: they would fail in the same way again.
MUST_USE status census_keep_part(invocation *call, const run_folder *folder, uint64_t part,
                                 const char *name, int threads);

// Writes the results of the finished parts, which together are what one run would have written.
// Refuses a part that does not answer its problems, one for one.
MUST_USE status census_merge_parts(invocation *call, const run_folder *folder);
