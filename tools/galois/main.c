#include "libs/front/census/options.h"
#include "libs/front/census/run.h"
#include "libs/front/filter/report.h"
#include "libs/io/labels/labels.h"
#include "libs/io/records/galois/records.h"
#include "libs/proof/prover.h"

typedef struct {
  uint64_t seed, threads, loops, most_solutions;
  bool is_brief;
  census_extras extras;
  group_library library;
} settings;

// What a fresh run replaces.
static bool is_replaced(const record *self, bool has_solutions) {
  static const char *const KINDS[] = {"permutation", "blocks", "fibration",
                                      "group",       "chain",  "start"};
  for (size_t i = 0; i < LENGTH_OF(KINDS); i++) {
    if (record_is(self, KINDS[i])) return true;
  }
  return !has_solutions &&
         (record_is(self, "summary") || record_is(self, "failure") || record_is(self, "shard"));
}

// Solutions are kept as they were typed, with all of their digits.
static status read_records(text *kept, fibre *base, invocation *call) {
  while (true) {
    const record *next;
    TRY(stream_next_of_problem(&call->input, &next, &call->why));
    if (!next) return text_status(kept);
    if (record_is(next, "solution")) {
      matrix plane;
      TRY(record_blame(fibre_add(&plane, base, &call->why), next, &call->why));
      TRY(record_fill(plane, next, &call->why));
    }
    if (!is_replaced(next, base->points.count > 0)) record_write(kept, next);
  }
}

static status write_solutions(invocation *call, const stream_problem *read, const fibre *base) {
  SCOPED(report_clear) report keeper = {0};
  TRY(report_init(&keeper, call, read));
  const finding_sink sink = report_sink(&keeper);
  for (size_t i = 0; i < base->points.count; i++) {
    TRY(finding_sink_send(&sink, &base->points.findings[i]));
  }
  return report_summary(&keeper);
}

typedef struct {
  invocation *call;
  bool certifies;
  uint64_t loops;
} scribe;

static status write_loop(void *context, const int *permutation, int degree) {
  scribe *self = context;
  cli_progress(self->call, self->certifies ? "certified loops" : "loops", ++self->loops, 0);
  SCOPED_TEXT(out);
  permutation_write(&out, permutation, degree, self->certifies);
  return stream_send(&self->call->output, &out);
}

static void fall_short(invocation *call, const stream_problem *read, const char *cause) {
  cli_say(call, "%s:%ld: incomplete: %s", read->file, read->line, cause);
  call->incomplete = true;
}

static status find_label(group_answer *group, invocation *call, const stream_problem *read,
                         group_library *library) {
  TRY(group_library_find(&group->number, library, &group->facts, &call->why));
  if (group->number) return STATUS_OK;
  cli_say(call, "%s:%ld: no label: GAP's library of transitive groups lacks degree %d", read->file,
          read->line, group->facts.degree);
  return STATUS_OK;
}

static status write_group(invocation *call, const stream_problem *read, fibre *base,
                          settings *chosen) {
  const galois_request search = {.seed = chosen->seed,
                                 .least_loops = chosen->loops,
                                 .threads = (int)chosen->threads,
                                 .context = &(scribe){.call = call},
                                 .deliver = write_loop};
  galois_request proof = search;
  proof.context = &(scribe){.call = call, .certifies = true};
  SCOPED(group_answer_clear) group_answer group = {0};
  const status found = group_answer_find(&group, base, &search,
                                         chosen->extras.certifies ? &proof : NULL, &call->why);
  if (found == STATUS_NUMERICAL) {
    fall_short(call, read,
               "too many loops could not be followed, so there is no group; try another --seed");
    return STATUS_OK;
  }
  TRY(found);
  if (!group.is_linked) {
    fall_short(call, read,
               chosen->extras.certifies
                   ? "the flags are so near special position that the group is written without "
                     "its certified permutations and blocks"
                   : "the flags are so near special position that the group is written without "
                     "its permutations and blocks");
  }
  if (group_answer_lacks_proof(&group)) fall_short(call, read, UNPROVED_GROUP);
  if (chosen->extras.labels) TRY(find_label(&group, call, read, &chosen->library));
  SCOPED_TEXT(out);
  group_write(&out, &group);
  return stream_send(&call->output, &out);
}

static status find_group(invocation *call, const stream_problem *read, void *given) {
  settings *chosen = given;
  SCOPED(fibre_clear) fibre base = {0};
  SCOPED_TEXT(kept);
  TRY(blame_problem(fibre_init(&base, &read->given, &call->why), call, read));
  TRY(read_records(&kept, &base, call));
  const bool came_solved = base.points.count > 0;
  TRY(blame_problem(fibre_finish(&base, chosen->seed, (int)chosen->threads, &call->why), call,
                    read));
  TRY(pass_on_problem(call, read));
  TRY(stream_send(&call->output, &kept));
  if (!came_solved) TRY(write_solutions(call, read, &base));
  return write_group(call, read, &base, chosen);
}

static status run(invocation *call, void *given) {
  settings *chosen = given;
  if (chosen->is_brief) {
    const census_settings census = {.seed = chosen->seed,
                                    .least_loops = chosen->loops,
                                    .most_solutions = chosen->most_solutions,
                                    .threads = (int)chosen->threads,
                                    .extras = chosen->extras};
    return census_run(call, &call->output, &(type_reader){.input = &call->input}, UINT64_MAX,
                      &census);
  }
  if (chosen->most_solutions || chosen->extras.keeps_generators) {
    return REFUSE(&call->why, "%s is for a census; expected --brief too",
                  chosen->most_solutions ? "--max-solutions" : "--generators");
  }
  if (chosen->extras.certifies) TRY(prover_check_available(&call->why));
  status result =
      chosen->extras.labels ? group_library_open(&chosen->library, &call->why) : STATUS_OK;
  if (result == STATUS_OK) result = for_each_problem(call, find_group, given);
  group_library_close(&chosen->library);
  return result;
}

int main(int argc, char **argv) {
  settings chosen = {0};
  const option options[] = {
      {.name = "--certify",
       .flag = &chosen.extras.certifies,
       .help = "prove the group, or that the Galois group holds it"},
      option_label(&chosen.extras.labels),
      {.name = "--brief",
       .flag = &chosen.is_brief,
       .help = "a census: one record for each problem, by counting\nif that will do"},
      option_generators(&chosen.extras.keeps_generators),
      {.name = "--max-solutions",
       .value = "N",
       .count = &chosen.most_solutions,
       .least = 1,
       .most = INT64_MAX,
       .help = "in a census, follow no loops for a larger problem"},
      {.name = "--loops",
       .value = "N",
       .count = &chosen.loops,
       .least = 1,
       .most = UINT32_MAX,
       .help = "follow at least N loops, even where counting would do"},
      option_seed(&chosen.seed),
      option_threads(&chosen.threads),
  };
  const tool_description tool = {
      .name = "schubert-galois",
      .summary = "Find the Galois group of a Schubert problem, by monodromy.",
      .usage = "[FILE...] [OPTION...]",
      .description =
          "Carries the solutions round random loops of flags. Writes the solutions, whose\n"
          "order numbers them, a `permutation` for each loop, any `blocks`, and the `group`.\n"
          "A solved stream keeps its own order.\n"
          "\n"
          "Loops give a subgroup of the Galois group, by numerical evidence and not by proof.\n"
          "The search ends at the symmetric group, or when the group is transitive and 64\n"
          "loops in a row have each moved a solution and added nothing.\n"
          "\n"
          "--certify then proves loops that generate the group, and seeks a `fibration` that\n"
          "explains its blocks. With proved=yes the Galois group is this one, and with\n"
          "proved=at_least it holds this one. With proved=no the exit status is 1.\n"
          "\n"
          "--brief uses only the conditions, and not the flags. It first tries Vakil's\n"
          "criterion, which proves that the group holds the alternating group. It also\n"
          "reads its own records, and those of schubert-problem --all --brief.\n",
      .example = "schubert-problem 4 4 2,2^4 | schubert-galois",
      .options = options,
      .option_count = LENGTH_OF(options),
  };
  return cli_main(&tool, argc, argv, run, &chosen);
}
