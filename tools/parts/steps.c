#include "tools/parts/steps.h"

#include <inttypes.h>
#include <math.h>

#include "libs/front/census/parts.h"
#include "libs/front/parts/draft.h"

// A job costs its engine as much as hundreds of paths, so it gets parts for about this long.
static const double SECONDS_IN_A_JOB = 0.6;
enum { MAX_PARTS_IN_A_JOB = 1000 };  // Their list must fit in a command.

typedef struct {
  const char **finished;  // Their files.
  uint64_t *missing;
  uint64_t finished_count, missing_count;
} inventory;

static status take_inventory(inventory *out, invocation *call, const run_folder *folder) {
  *out = (inventory){0};
  ALLOCATE(&call->memory, out->finished, folder->settings.parts);
  ALLOCATE(&call->memory, out->missing, folder->settings.parts);
  SCOPED_TEXT(name);
  for (uint64_t part = 1; part <= folder->settings.parts; part++) {
    bool is_there;
    TRY(run_folder_has_part(&is_there, &name, folder, part, &call->why));
    if (!is_there) {
      out->missing[out->missing_count++] = part;
      continue;
    }
    const char *copy = arena_copy_text(&call->memory, name.bytes, name.length);
    if (!copy) return STATUS_NO_MEMORY;
    out->finished[out->finished_count++] = copy;
  }
  return STATUS_OK;
}

// A Pieri path takes about 16 ns times the cube of the dimension. Those of the other methods take
// so much longer that each part may as well be a job.
static uint64_t count_jobs(const path_plan *paths, uint64_t missing, uint64_t parts,
                           uint64_t least) {
  const double whole = 16e-9 * pow(space_dimension(&paths->type), 3) * (double)paths->count;
  const double worthwhile = whole * (double)missing / (double)parts / SECONDS_IN_A_JOB;
  const bool is_pieri =
      paths->plan.details && method_named(span_of(paths->how->name)) == method_at(0);
  if (!is_pieri || worthwhile >= (double)missing || least >= missing) return missing;
  const uint64_t needed = (missing - 1) / MAX_PARTS_IN_A_JOB + 1;
  if (least < needed) least = needed;
  return least < (uint64_t)worthwhile ? (uint64_t)worthwhile : least;
}

static void write_list(text *out, const uint64_t *parts, uint64_t count) {
  for (uint64_t first = 0, last = 0; first < count; last = first = last + 1) {
    while (last + 1 < count && parts[last + 1] == parts[last] + 1) last++;
    text_format(out, "%s%" PRIu64, first ? "," : "", parts[first]);
    if (last > first) text_format(out, "-%" PRIu64, parts[last]);
  }
  text_add_char(out, '\n');
}

status parts_write_jobs(invocation *call, const run_folder *folder, uint64_t least) {
  inventory parts;
  TRY(take_inventory(&parts, call, folder));
  uint64_t jobs = parts.missing_count;
  if (!folder->settings.is_census) {
    SCOPED(path_plan_clear) path_plan paths = {0};
    TRY(plan_problem(&paths, call, &folder->stored, method_at(folder->settings.method)));
    jobs = count_jobs(&paths, parts.missing_count, folder->settings.parts, least);
  }
  SCOPED_TEXT(line);
  for (uint64_t job = 1; job <= jobs; job++) {
    const path_range share = shard_range(parts.missing_count, job, jobs);
    write_list(&line, parts.missing + share.first, share.count);
    TRY(stream_send(&call->output, &line));
  }
  return STATUS_OK;
}

static solving_settings as_in_folder(solving_settings chosen, const run_folder *folder) {
  chosen.method = folder->settings.method;
  chosen.seed = folder->settings.seed;
  return chosen;
}

// A part with failed paths is finished too: it would fail in the same way again.
static status keep_part(solving *solver, const run_folder *folder, shard_option part,
                        const char *name) {
  invocation *call = solver->call;
  char label[24];
  snprintf(label, sizeof label, "%" PRIu64, part.part);
  SCOPED(draft_clear) draft file = {0};
  TRY(draft_open(&file, folder->path, label, &call->why));
  const stream_writer standard = call->output;
  call->output = file.output;
  status result = stream_write(&call->output, (span){folder->head.bytes, folder->head.length});
  if (result == STATUS_OK) result = solving_write(solver, part);
  file.output = call->output;
  call->output = standard;
  // A failed write stays with the draft, which reports it by name.
  if (!file.output.error) TRY(result);
  return draft_finish(&file, name, &call->why);
}

status parts_solve(invocation *call, const run_folder *folder, shard_option list,
                   solving_settings chosen) {
  chosen = as_in_folder(chosen, folder);
  SCOPED(solving_clear) solving solver = {0};
  SCOPED_TEXT(name);
  do {
    bool is_there;
    TRY(run_folder_has_part(&is_there, &name, folder, list.part, &call->why));
    if (is_there) continue;
    if (folder->settings.is_census) {
      TRY(census_keep_part(call, folder, list.part, name.bytes, (int)chosen.threads));
      continue;
    }
    if (!solver.call) TRY(solving_init(&solver, call, &folder->stored, &chosen, list));
    const status result = keep_part(&solver, folder, list, name.bytes);
    if (result == STATUS_NUMERICAL) {
      cli_say(call, "a computation broke down; part %" PRIu64 " is not finished", list.part);
      call->incomplete = true;
      solving_clear(&solver);
      solver = (solving){0};
    } else {
      TRY(result);
    }
  } while (shard_advance(&list));
  return STATUS_OK;
}

// With no part at all, the merge must still learn what is missing.
static status open_no_part(stream_reader *out, const run_folder *folder) {
  SCOPED_TEXT(stream);
  text_append(&stream, folder->head.bytes, folder->head.length);
  text_format(&stream, "shard part=1 of=%" PRIu64, folder->settings.parts);
  record_end(&stream);
  TRY(text_status(&stream));
  return stream_open_memory(out, folder->problem_path.bytes, (span){stream.bytes, stream.length});
}

static status merge_solutions(invocation *call, const run_folder *folder, inventory parts,
                              solving_settings chosen) {
  chosen = as_in_folder(chosen, folder);
  // A path may jump onto one of another part, which only the merge can see. With parts missing,
  // the repair would do them all on this one machine.
  chosen.repair = chosen.repair && !parts.missing_count;
  stream_close(&call->input);
  stream_open(&call->input, parts.finished, (int)parts.finished_count);
  if (!parts.finished_count) TRY(open_no_part(&call->input, folder));
  return for_each_merged_problem(call, (int)chosen.threads, conclude_merged_problem, &chosen);
}

static status merge_census(invocation *call, const run_folder *folder, inventory parts) {
  TRY(census_merge_parts(call, folder));
  if (!parts.missing_count) return STATUS_OK;
  call->incomplete = true;
  SCOPED_TEXT(summary);
  text_format(&summary, "summary problems=%" PRIu64 " status=incomplete missing_parts=",
              folder->settings.problems);
  write_list(&summary, parts.missing, parts.missing_count);
  text_add_char(&summary, '\n');
  return stream_send(&call->output, &summary);
}

status parts_merge(invocation *call, const run_folder *folder, solving_settings chosen) {
  inventory parts;
  TRY(take_inventory(&parts, call, folder));
  TRY(folder->settings.is_census ? merge_census(call, folder, parts)
                                 : merge_solutions(call, folder, parts, chosen));
  if (call->incomplete && parts.missing_count) {
    cli_say(call,
            "%" PRIu64 " of %" PRIu64
            " parts are missing; a run on the same folder does only those",
            parts.missing_count, folder->settings.parts);
  }
  return STATUS_OK;
}
