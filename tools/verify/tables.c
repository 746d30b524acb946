#include "tools/verify/tables.h"

#include "libs/io/records/experiment/merge.h"

status verify_tables(invocation *call, proof_settings wanted) {
  SCOPED(experiment_parts_clear) experiment_parts read = {0};
  TRY(experiment_parts_read(&read, &call->input, &call->why));
  if (read.count && (wanted.digits || wanted.exact || (wanted.certify && !read.design.certifies))) {
    return REFUSE_AT(&call->why, read.parts->file, read.parts->line,
                     "a table holds no planes to prove or refine; expected a solved problem, or "
                     "--certify on schubert-experiment itself");
  }
  SCOPED_TEXT(out);
  SCOPED_TEXT(complaints);
  TRY(experiment_merge(&out, &complaints, &read));
  TRY(stream_send(&call->output, &out));
  TRY(stream_flush(&call->output));
  call->incomplete = complaints.length > 0;
  for (span rest = span_of(text_string(&complaints)), line; span_split(&rest, '\n', &line);) {
    if (line.length) cli_say(call, "%.*s", (int)line.length, line.bytes);
  }
  return STATUS_OK;
}
