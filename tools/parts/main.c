#include <inttypes.h>

#include "libs/base/parallel.h"
#include "libs/front/census/options.h"
#include "libs/io/labels/labels.h"
#include "tools/parts/steps.h"

typedef struct {
  const char *folder, *list;
  run_request run;
  uint64_t jobs;
  bool merge, no_repair, has_threads;
  solving_settings solving;
} settings;

static uint64_t threads_of_a_job(const settings *chosen) {
  return chosen->has_threads ? chosen->solving.threads : 1;
}

static status solve(invocation *call, const run_folder *folder, const settings *chosen) {
  const uint64_t parts = folder->settings.parts;
  shard_option list;
  if (!shard_init_list(&list, span_of(chosen->list), parts)) {
    return REFUSE(&call->why,
                  "--solve is '%.40s'; expected parts from 1 to %" PRIu64
                  " in increasing order, as in 3,7-9",
                  chosen->list, parts);
  }
  return parts_solve(call, folder, list, (solving_settings){.threads = threads_of_a_job(chosen)});
}

static status run(invocation *call, void *given) {
  settings *chosen = given;
  if (!chosen->folder || !*chosen->folder)
    return REFUSE(&call->why, "--folder is missing; expected --parts N --folder DIR");
  if (chosen->list && (chosen->merge || proof_is_wanted(chosen->solving.proof))) {
    return REFUSE(&call->why,
                  "--solve merges nothing; expected it without --merge, --certify and --digits");
  }
  TRY(proof_check_available(chosen->solving.proof, &call->why));
  chosen->run.has_solving_options = chosen->run.has_method || chosen->solving.proof.digits;
  chosen->run.values.extras.certifies = chosen->solving.proof.certify;
  if (chosen->run.values.extras.labels && chosen->run.values.parts) {
    // No job could do without GAP, so no folder is begun.
    SCOPED(group_library_close) group_library library = {0};
    TRY(group_library_open(&library, &call->why));
  }
  SCOPED(run_folder_clear) run_folder folder = {0};
  TRY(run_folder_open(&folder, call, chosen->folder, chosen->run));
  if (chosen->list) return solve(call, &folder, chosen);
  chosen->solving.repair = !chosen->no_repair;
  if (chosen->merge) return parts_merge(call, &folder, chosen->solving);
  const uint64_t threads = threads_of_a_job(chosen);
  const uint64_t filling = ((uint64_t)available_cores() + threads - 1) / threads;
  return parts_write_jobs(call, &folder, chosen->jobs ? chosen->jobs : filling);
}

static option noting(option plain, bool *is_given) {
  plain.is_given = is_given;
  return plain;
}

int main(int argc, char **argv) {
  settings chosen = {0};
  option threads = noting(option_threads(&chosen.solving.threads), &chosen.has_threads);
  threads.help = "threads (default: 1 for a job, every core to merge)";
  const option options[] = {
      {.name = "--folder",
       .value = "DIR",
       .word = &chosen.folder,
       .help = "where the problem and its finished parts are kept"},
      {.name = "--parts",
       .value = "N",
       .count = &chosen.run.values.parts,
       .least = 1,
       .most = MAX_PARTS_OF_A_RUN,
       .help = "cut the paths into N parts"},
      {.name = "--census",
       .flag = &chosen.run.values.is_census,
       .help = "cut a list of problems, for schubert-galois --brief"},
      option_label(&chosen.run.values.extras.labels),
      option_generators(&chosen.run.values.extras.keeps_generators),
      noting(option_method(&chosen.run.values.method), &chosen.run.has_method),
      noting(option_seed(&chosen.run.values.seed), &chosen.run.has_seed),
      {.name = "--jobs",
       .value = "N",
       .count = &chosen.jobs,
       .least = 1,
       .most = MAX_PARTS_OF_A_RUN,
       .help = "list at least N jobs (default: fill the cores)"},
      {.name = "--solve",
       .value = "LIST",
       .word = &chosen.list,
       .help = "do one job: these parts, unless they are finished"},
      {.name = "--merge", .flag = &chosen.merge, .help = "merge the parts that are finished"},
      {.name = "--no-repair",
       .flag = &chosen.no_repair,
       .help = "in the merge, only name what was lost or found twice"},
      option_certify(&chosen.solving.proof.certify),
      option_digits(&chosen.solving.proof.digits),
      threads,
  };
  const tool_description tool = {
      .name = "schubert-parts",
      .summary = "Keep the folder of a problem that is solved in parts, under any engine.",
      .usage = "[FILE] --folder DIR [OPTION...]",
      .description =
          "Makes the folder, or checks it, and writes a line such as 3,7-9 for each job that\n"
          "is still to do. Give each line to --solve, anywhere and in any order, and then\n"
          "--merge. schubert-parallel and schubert-slurm do just that.\n"
          "\n"
          "The folder of a census keeps --certify, --label and --generators for its parts.\n",
      .example = "schubert-problem 4 3 | schubert-parts --parts 8 --folder jobs-4-3 --jobs 3",
      .options = options,
      .option_count = LENGTH_OF(options),
  };
  return cli_main(&tool, argc, argv, run, &chosen);
}
