#include "libs/front/parts/folder.h"

#include <dirent.h>
#include <inttypes.h>
#include <string.h>

#include "libs/front/parts/draft.h"
#include "libs/io/records/census/names.h"

void run_folder_clear(run_folder *self) {
  stream_problem_clear(&self->stored);
  text_clear(&self->problem_path);
  text_clear(&self->head);
}

// Reads the whole input, which is one problem, and gives it without the results of earlier runs.
static status read_only_problem(stream_problem *out, text *records, invocation *call) {
  TRY(stream_read_problem(out, &call->input, true, &call->why));
  text_append(records, out->records.bytes, out->records.length);
  TRY(gather_all_but_results(records, call));
  const record *more;
  TRY(stream_next(&call->input, &more, &call->why));
  if (!more) return STATUS_OK;
  return REFUSE_RECORD(&call->why, more, "this makes 2 problems; expected one, or --census");
}

static status read_types(text *records, uint64_t *count, invocation *call) {
  type_reader reader = {.input = &call->input};
  for (*count = 0;; ++*count) {
    SCRATCH(scratch);
    problem_type type;
    TRY(type_reader_next(&type, &scratch, &reader, &call->why));
    if (!type.count) return text_status(records);
    type_write(records, &type);
  }
}

static status read_work(stream_problem *out, text *records, run_settings *settings,
                        invocation *call) {
  if (settings->is_census) return read_types(records, &settings->problems, call);
  return read_only_problem(out, records, call);
}

// As the flags that ask for them.
static void write_extras(text *out, census_extras self) {
  if (self.certifies) text_add(out, " --certify");
  if (self.labels) text_add(out, " --label");
  if (self.keeps_generators) text_add(out, " --generators");
}

static bool extras_cover(census_extras kept, census_extras wanted) {
  return kept.certifies >= wanted.certifies && kept.labels >= wanted.labels &&
         kept.keeps_generators >= wanted.keeps_generators;
}

static bool read_settings(run_settings *out, const char *path) {
  char line[256] = "";
  FILE *file = fopen(path, "re");
  if (!file) return false;
  const bool has_line = fgets(line, sizeof line, file) != NULL;
  fclose(file);
  const record comment = {.fields = {line + 1, strcspn(line + 1, "\r\n")}};
  out->is_census = span_to_count(record_field(&comment, "census"), &out->problems);
  out->extras = (census_extras){.certifies = strstr(line, " --certify"),
                                .labels = strstr(line, " --label"),
                                .keeps_generators = strstr(line, " --generators")};
  out->method = out->is_census ? 0 : method_index(record_field(&comment, "method"));
  return has_line && line[0] == '#' && out->method >= 0 &&
         span_to_count(record_field(&comment, "seed"), &out->seed) &&
         span_to_count(record_field(&comment, "parts"), &out->parts) && out->parts >= 1 &&
         out->parts <= MAX_PARTS_OF_A_RUN;
}

// Another process may have made the run just now, and that is no obstacle.
static bool holds_other_files(const run_folder *self) {
  DIR *folder = opendir(self->path);
  if (!folder) return false;
  bool has_others = false;
  for (const struct dirent *entry; (entry = readdir(folder));) {
    const char *name = entry->d_name;
    has_others = has_others || (strcmp(name, ".") != 0 && strcmp(name, "..") != 0 &&
                                strcmp(name, "unfinished") != 0);
  }
  closedir(folder);
  return has_others && !read_settings(&(run_settings){0}, self->problem_path.bytes);
}

static status create(const run_folder *self, invocation *call, run_settings settings,
                     const stream_problem *read, const text *records) {
  // What cannot be solved is refused now, and not by each job.
  SCOPED(solving_clear) solving trial = {0};
  const solving_settings chosen = {.method = settings.method};
  if (!settings.is_census)
    TRY(solving_init(&trial, call, read, &chosen,
                     (shard_option){.part = 1, .parts = settings.parts}));
  if (holds_other_files(self)) {
    return REFUSE(&call->why,
                  "%.400s holds other files; expected a new or empty folder, or that of an earlier "
                  "run",
                  self->path);
  }
  SCOPED_TEXT(contents);
  text_format(&contents, "# parts=%" PRIu64, settings.parts);
  if (settings.is_census) {
    text_format(&contents, " census=%" PRIu64, settings.problems);
  } else {
    text_format(&contents, " method=%s", trial.engine.paths.how->name);
  }
  text_format(&contents, " seed=%" PRIu64, settings.seed);
  if (settings.is_census) write_extras(&contents, settings.extras);
  text_add_char(&contents, '\n');
  text_append(&contents, records->bytes, records->length);
  SCOPED(draft_clear) draft file = {0};
  TRY(draft_open(&file, self->path, "problem", &call->why));
  const status written = stream_send(&file.output, &contents);
  if (!file.output.error) TRY(written);
  return draft_finish(&file, self->problem_path.bytes, &call->why);
}

static status read_stored(run_folder *self, invocation *call) {
  const char *path = self->problem_path.bytes;
  if (!read_settings(&self->settings, path))
    return REFUSE(&call->why, "%.400s holds no run; expected --parts N to start one", self->path);
  const stream_reader given = call->input;
  stream_open(&call->input, &path, 1);
  run_settings found = self->settings;
  const status result = read_work(&self->stored, &self->head, &found, call);
  stream_close(&call->input);
  call->input = given;
  if (result != STATUS_OK || found.problems == self->settings.problems) return result;
  return REFUSE(&call->why,
                "%.400s lists %" PRIu64 " problems; expected the %" PRIu64 " that it had", path,
                found.problems, self->settings.problems);
}

static status check_settings(const run_folder *self, run_request wanted, diagnostic *why) {
  const run_settings *kept = &self->settings;
  if ((!wanted.values.parts || wanted.values.parts == kept->parts) &&
      (!wanted.values.is_census ||
       (kept->is_census && extras_cover(kept->extras, wanted.values.extras))) &&
      (!wanted.has_seed || wanted.values.seed == kept->seed) &&
      (!wanted.has_method || wanted.values.method == kept->method)) {
    return STATUS_OK;
  }
  SCOPED_TEXT(extras);
  write_extras(&extras, kept->extras);
  return REFUSE(why,
                "%.400s holds parts made with --parts %" PRIu64 " --%s%s --seed %" PRIu64
                "%s; expected the same, or another folder",
                self->path, kept->parts, kept->is_census ? "census" : "method ",
                kept->is_census ? "" : method_at(kept->method)->name, kept->seed,
                text_string(&extras));
}

status run_folder_open(run_folder *out, invocation *call, const char *path, run_request wanted) {
  *out = (run_folder){.path = path};
  text_format(&out->problem_path, "%s/problem", path);
  TRY(text_status(&out->problem_path));
  const bool is_new = !read_settings(&out->settings, out->problem_path.bytes);
  SCOPED(stream_problem_clear) stream_problem read = {0};
  SCOPED_TEXT(records);
  wanted.values.is_census |= !is_new && out->settings.is_census;
  if (wanted.values.is_census && wanted.has_solving_options) {
    return REFUSE(&call->why, "a census writes no solutions; expected no --method or --digits");
  }
  if (!wanted.values.is_census &&
      (wanted.values.extras.labels || wanted.values.extras.keeps_generators)) {
    return REFUSE(&call->why, "--label and --generators are for a census; expected --census too");
  }
  if (wanted.values.parts || (call->operand_count && !is_new))
    TRY(read_work(&read, &records, &wanted.values, call));
  if (wanted.values.parts && is_new) TRY(create(out, call, wanted.values, &read, &records));
  TRY(read_stored(out, call));
  TRY(check_settings(out, wanted, &call->why));
  if (records.length &&
      (out->settings.is_census ? strcmp(records.bytes, out->head.bytes) != 0
                               : !problem_equal(&read.given, &out->stored.given))) {
    return REFUSE(&call->why,
                  "%.400s holds parts of another %s; expected the same one, or another folder",
                  path, out->settings.is_census ? "census" : "problem");
  }
  SCOPED_TEXT(parts);
  text_format(&parts, "%s/parts", path);
  TRY(text_status(&parts));
  return make_folder(parts.bytes, &call->why);
}

static status begins_as_part(bool *is_part, const char *name, const run_folder *self, uint64_t part,
                             diagnostic *why) {
  SCOPED(stream_close) stream_reader input = {0};
  SCOPED(stream_problem_clear) stream_problem read = {0};
  stream_open(&input, &name, 1);
  *is_part = false;
  if (!self->settings.is_census) {
    TRY(stream_read_problem(&read, &input, false, why));
    if (!read.given.type.m || !problem_equal(&read.given, &self->stored.given)) return STATUS_OK;
  }
  const record *next;
  do {
    TRY(stream_next_of_problem(&input, &next, why));
  } while (next && !record_is(next, "shard"));
  uint64_t number, parts;
  *is_part = next && span_to_count(record_field(next, "part"), &number) && number == part &&
             span_to_count(record_field(next, "of"), &parts) && parts == self->settings.parts;
  return STATUS_OK;
}

status run_folder_has_part(bool *has, text *name, const run_folder *self, uint64_t part,
                           diagnostic *why) {
  text_truncate(name, 0);
  text_format(name, "%s/parts/%" PRIu64, self->path, part);
  TRY(text_status(name));
  *has = file_has_contents(name->bytes);
  if (!*has) return STATUS_OK;
  TRY(begins_as_part(has, name->bytes, self, part, why));
  if (*has) return STATUS_OK;
  return REFUSE(
      why, "%.400s is not part %" PRIu64 " of %" PRIu64 " of this %s; expected it to be removed",
      name->bytes, part, self->settings.parts, self->settings.is_census ? "census" : "problem");
}
