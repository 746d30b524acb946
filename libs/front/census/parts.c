#include "libs/front/census/parts.h"

#include <inttypes.h>
#include <string.h>

#include "libs/front/census/run.h"
#include "libs/front/parts/draft.h"
#include "libs/io/records/census/tally.h"

static status skip(stream_reader *list, uint64_t count, diagnostic *why) {
  for (const record *next; count; count--) TRY(stream_next(list, &next, why));
  return STATUS_OK;
}

status census_keep_part(invocation *call, const run_folder *folder, uint64_t part, const char *name,
                        int threads) {
  const run_settings *kept = &folder->settings;
  const path_range share = shard_range(kept->problems, part, kept->parts);
  const char *path = folder->problem_path.bytes;
  SCOPED(stream_close) stream_reader list = {0};
  stream_open(&list, &path, 1);
  TRY(skip(&list, share.first, &call->why));
  char label[24];
  snprintf(label, sizeof label, "%" PRIu64, part);
  SCOPED(draft_clear) draft file = {0};
  TRY(draft_open(&file, folder->path, label, &call->why));
  SCOPED_TEXT(head);
  text_format(&head, "shard part=%" PRIu64 " of=%" PRIu64, part, kept->parts);
  record_end(&head);
  status result = stream_send(&file.output, &head);
  if (result == STATUS_OK) {
    result = census_run(
        call, &file.output, &(type_reader){.input = &list}, share.count,
        &(census_settings){.seed = kept->seed, .threads = threads, .extras = kept->extras});
  }
  // A failed write stays with the draft, which reports it by name.
  if (!file.output.error) TRY(result);
  return draft_finish(&file, name, &call->why);
}

static bool answers(const record *result, const record *type) {
  if (result->is_cut || !record_is_of_census(result)) return false;
  for (span rest = type->fields, word, key; next_word(&rest, &word);) {
    span_split(&word, '=', &key);
    char name[16];
    snprintf(name, sizeof name, "%.*s", (int)key.length, key.bytes);
    const span value = record_field(result, name);
    if (!value.bytes || value.length != word.length) return false;
    if (memcmp(value.bytes, word.bytes, word.length) != 0) return false;
  }
  return true;
}

static status copy_part(census_shortfall *lacking, invocation *call, stream_reader *list,
                        const char *name, uint64_t count) {
  SCOPED(stream_close) stream_reader input = {0};
  stream_open(&input, &name, 1);
  TRY(skip(&input, 1, &call->why));
  SCOPED_TEXT(out);
  for (;; count--) {
    const record *result, *type = NULL;
    TRY(stream_next(&input, &result, &call->why));
    if (!result && !count) return stream_send(&call->output, &out);
    if (count) TRY(stream_next(list, &type, &call->why));
    if (!result || !type || !answers(result, type)) {
      return REFUSE_AT(&call->why, name, result ? result->line : input.lines.number,
                       "the part does not answer its problems; expected it to be removed");
    }
    lacking->failures += record_is(result, "failure");
    lacking->unproved += span_is(record_field(result, "proved"), "no");
    record_write(&out, result);
  }
}

status census_merge_parts(invocation *call, const run_folder *folder) {
  const char *path = folder->problem_path.bytes;
  SCOPED(stream_close) stream_reader list = {0};
  stream_open(&list, &path, 1);
  SCOPED_TEXT(name);
  census_shortfall lacking = {0};
  for (uint64_t part = 1; part <= folder->settings.parts; part++) {
    const uint64_t count =
        shard_range(folder->settings.problems, part, folder->settings.parts).count;
    bool is_there;
    TRY(run_folder_has_part(&is_there, &name, folder, part, &call->why));
    TRY(is_there ? copy_part(&lacking, call, &list, name.bytes, count)
                 : skip(&list, count, &call->why));
  }
  census_report_shortfall(call, lacking, folder->settings.problems);
  return STATUS_OK;
}
