// Plans the paths of a problem that a filter has read, by its flags or by its records.
#pragma once

#include "libs/front/filter/shard_record.h"
#include "libs/io/records/solution/paths.h"
#include "libs/solver/solver.h"

option option_method(int *index);

MUST_USE status plan_problem(path_plan *out, invocation *call, const stream_problem *read,
                             const method *how);

// The same, by the method that a `chain` or `start` names. A shard's plan awaits resume_shard.
MUST_USE status plan_from_record(path_plan *out, invocation *call, const stream_problem *read,
                                 const record *first, bool is_shard);

// For a filter that met no record of the `kind` that it consumes. That is right only if d = 0.
MUST_USE status refuse_missing_stage(invocation *call, const stream_problem *read, const char *kind,
                                     const char *tool);
