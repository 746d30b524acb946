// Names a problem without its flags, by keys such as m=4 p=4 conditions=2,2^2*3*1,1,1*1^2. A `type`
// record is just that, and the `group` and `failure` records of a census have the same keys.
#pragma once

#include "libs/io/stream/problem_io.h"

// Each key comes after a space.
void type_write_fields(text *out, const problem_type *type);
void type_write(text *out, const problem_type *type);

bool record_names_a_type(const record *self);
MUST_USE status type_read(problem_type *out, arena *memory, const record *self, diagnostic *why);

// Reads the types of a stream: of whole problems, and of records that name one. It drops the rest.
typedef struct {
  stream_reader *input;  // The caller sets this, and zeroes the rest.
  const char *file;      // Where the latest one began.
  long line;
  bool is_in_problem;
} type_reader;

// `out->count` is 0 at the end. A stream that has none is refused.
MUST_USE status type_reader_next(problem_type *out, arena *memory, type_reader *self,
                                 diagnostic *why);
