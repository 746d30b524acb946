// The `problem` and `condition` records.
#pragma once

#include "libs/io/stream/reader.h"
#include "libs/spaces/problem/problem.h"

// Reads the `format` of a header, and its `m` and `p` or its `space`, `n` and `steps`. The type has
// no conditions yet.
MUST_USE status record_space(problem_type *out, const record *header, diagnostic *why);

// Gives that type the conditions of a header's `conditions=2,2^2*3*1^2`, in `memory`.
MUST_USE status record_conditions(problem_type *out, arena *memory, const record *header,
                                  diagnostic *why);

// Writes that key, after a space.
void conditions_field_write(text *out, const problem_type *type);

// A problem as it stood in a stream.
typedef struct {
  problem given;  // given.type.m is 0 if the stream had ended.
  const char *file;
  long line;
  text records;    // Its records and any others before or among them, ready to be passed on.
} stream_problem;  // {0} may be cleared.

void stream_problem_clear(stream_problem *self);

// Reads up to the last condition of the next problem, in place of the one that `out` held. The
// stream must hold one if `required`.
MUST_USE status stream_read_problem(stream_problem *out, stream_reader *reader, bool required,
                                    diagnostic *why);

// The next record that belongs to the problem last read: NULL at the next problem or the end.
MUST_USE status stream_next_of_problem(stream_reader *reader, const record **next, diagnostic *why);

void problem_write(text *out, const problem *self);
