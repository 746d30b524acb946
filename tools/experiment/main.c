#include "libs/apps/experiment/experiment.h"
#include "libs/front/cli/cli.h"
#include "libs/front/cli/space_options.h"
#include "libs/io/records/experiment/records.h"

enum { DEFAULT_INSTANCES = 1000 };

typedef struct {
  experiment_design design;
  space_choice space;
  int family;  // -1 unless given.
  uint64_t instance, threads;
  shard_option shard;
} settings;

static status write_instance(invocation *call, const experiment_design *design, uint64_t number) {
  TRY(design_check_instance(design, number, &call->why));
  SCOPED_TEXT(out);
  sample drawn;
  TRY(sample_draw(&drawn, &call->memory, design, number));
  TRY(sample_write(&out, &drawn, &call->why));
  return stream_send(&call->output, &out);
}

static void show_progress(void *call, uint64_t done, uint64_t total) {
  cli_progress(call, "instances", done, total);
}

static status write_table(invocation *call, const settings *chosen) {
  const experiment_design *design = &chosen->design;
  SCOPED(frequency_table_clear)
  frequency_table counted = {.part = chosen->shard.part, .parts = chosen->shard.parts};
  TRY(experiment_tabulate(&counted, design, (int)chosen->threads,
                          (experiment_progress){call, show_progress}, &call->why));
  call->incomplete = counted.undecided_count > 0;
  SCOPED_TEXT(out);
  TRY(frequency_table_write(&out, &counted, design, (span){0}));
  if (!counted.parts) frequency_table_write_summary(&out, &counted, design, !call->incomplete, "");
  TRY(stream_send(&call->output, &out));
  if (!call->incomplete) return STATUS_OK;
  frequency_table_name_undecided(&out, &counted);
  cli_say(call, "%s", text_string(&out));
  return text_status(&out);
}

static status run(invocation *call, void *given) {
  settings *chosen = given;
  experiment_design *design = &chosen->design;
  const bool has_instances = design->instances;
  if (!has_instances) {
    design->instances = chosen->instance > DEFAULT_INSTANCES ? chosen->instance : DEFAULT_INSTANCES;
  }
  TRY(problem_type_parse(&design->type, &call->memory, chosen->space, call->operand_count,
                         call->operands, &call->why));
  TRY(design_finish_request(design, chosen->family, !has_instances || chosen->instance,
                            &call->memory, &call->why));
  return chosen->instance ? write_instance(call, design, chosen->instance)
                          : write_table(call, chosen);
}

int main(int argc, char **argv) {
  settings chosen = {.family = -1};
  option options[] = {
      [OTHER_SPACE_COUNT] = {.name = "--family",
                             .value = FAMILY_NAMES,
                             .choice = &chosen.family,
                             .help = "the flags: normal entries (default), osculating the\n"
                                     "moment curve, or spanned by points on disjoint arcs"},
      {.name = "--instances",
       .value = "N",
       .count = &chosen.design.instances,
       .least = 1,
       .most = MAX_INSTANCES,
       .help = "how many to solve (default 1000)"},
      {.name = "--pairs",
       .value = "K",
       .count = &chosen.design.pairs,
       .most = MAX_AMBIENT * MAX_AMBIENT,
       .help = "osculate at K pairs of conjugate points; they go to\n"
               "the first K pairs of equal conditions"},
      {.name = "--necklace",
       .value = "WORD|all",
       .word = &chosen.design.necklace,
       .help = "stand the conditions A, B, ... round the circle in this\n"
               "order, or in each order in turn; the family is then\n"
               "osculating by default"},
      {.name = "--overlap",
       .flag = &chosen.design.overlaps,
       .help = "let the secant arcs mix, and tabulate by their overlap"},
      {.name = "--examples",
       .flag = &chosen.design.has_examples,
       .help = "name the first instance of each frequency"},
      {.name = "--instance",
       .value = "I",
       .count = &chosen.instance,
       .least = 1,
       .most = MAX_INSTANCES,
       .help = "write instance I as an exact problem, and solve nothing"},
      {.name = "--certify", .flag = &chosen.design.certifies, .help = "prove every count"},
      option_shard(&chosen.shard),
      option_seed(&chosen.design.seed),
      option_threads(&chosen.threads),
  };
  space_options_fill(options, &chosen.space);
  const tool_description tool = {
      .name = "schubert-experiment",
      .summary = "Tabulate how many solutions are real, over many real instances.",
      .usage = "M P [CONDITION...] [OPTION...]",
      .description =
          "The space and conditions are those of schubert-problem. Writes a `frequency` for\n"
          "each number of real solutions that occurred, and a `summary`. An instance that\n"
          "cannot be decided, even in 62 digits, is named in a `failure`, never guessed.\n"
          "\n"
          "A shard has no summary: schubert-verify adds up the shards, and writes it.\n",
      .example = "schubert-experiment 3 2 --family osculating --pairs 1 --instances 1000",
      .options = options,
      .option_count = LENGTH_OF(options),
  };
  return cli_main(&tool, argc, argv, run, &chosen);
}
