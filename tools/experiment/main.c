#include <inttypes.h>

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
  if (number > design->instances) {
    return REFUSE(&call->why, "there is no instance %" PRIu64 "; expected 1 to %" PRIu64, number,
                  design->instances);
  }
  SCOPED_TEXT(out);
  sample drawn;
  TRY(sample_draw(&drawn, &call->memory, design, number));
  TRY(sample_write(&out, &drawn, &call->why));
  return stream_send(&call->output, &out);
}

typedef struct {
  invocation *call;
  frequency_table *counted;
  uint64_t total;
} counter;

static status count_outcome(void *context, outcome result) {
  const counter *self = context;
  cli_progress(self->call, "instances", self->counted->instances, self->total);
  return frequency_table_add(self->counted, result);
}

static status write_table(invocation *call, const settings *chosen) {
  const experiment_design *design = &chosen->design;
  SCOPED(frequency_table_clear)
  frequency_table counted = {.part = chosen->shard.part, .parts = chosen->shard.parts};
  const path_range range = frequency_table_range(&counted, design);
  const outcome_sink sink = {&(counter){call, &counted, range.count}, count_outcome};
  TRY(experiment_run(design, range, (int)chosen->threads, &sink, &call->why));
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
  design->family = design->necklace ? FAMILY_OSCULATING : FAMILY_RANDOM;
  if (chosen->family >= 0) design->family = (flag_family)chosen->family;
  const bool has_instances = design->instances;
  if (!has_instances) {
    design->instances = chosen->instance > DEFAULT_INSTANCES ? chosen->instance : DEFAULT_INSTANCES;
  }
  TRY(problem_type_parse(&design->type, &call->memory, chosen->space, call->operand_count,
                         call->operands, &call->why));
  TRY(design_finish(design, &call->memory, &call->why));
  if (design->instances < design->necklaces.count) {
    if (has_instances && !chosen->instance) {
      return REFUSE(
          &call->why,
          "there are %zu necklaces; expected at least as many --instances, which they share",
          design->necklaces.count);
    }
    design->instances = design->necklaces.count;
  }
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
