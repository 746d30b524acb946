#include <string.h>

#include "libs/front/cli/cli.h"
#include "libs/front/cli/space_options.h"
#include "libs/io/stream/problem_io.h"
#include "libs/spaces/problem/generate.h"
#include "tools/problem/all.h"
#include "tools/problem/files.h"

typedef struct {
  int field;  // -1 unless given.
  space_choice space;
  const char *osculating;
  uint64_t seed;
  file_settings files;
  all_settings all;
} settings;

static status read_files(problem *out, invocation *call, const settings *chosen) {
  if (chosen->osculating || chosen->field >= 0) {
    return REFUSE(&call->why, "the files give every matrix; expected no --field or --osculating");
  }
  return files_read(out, call, &chosen->files, chosen->space);
}

static status generate(problem *out, invocation *call, const settings *chosen) {
  problem_type type;
  TRY(problem_type_parse(&type, &call->memory, chosen->space, call->operand_count, call->operands,
                         &call->why));
  if (!chosen->osculating) {
    rng random = rng_for(chosen->seed, "problem", 0);
    const number_field field = chosen->field < 0 ? FIELD_COMPLEX : (number_field)chosen->field;
    return problem_init_random(out, &type, field, &random, &call->why);
  }
  if (chosen->field >= 0) {
    return REFUSE(&call->why, "--osculating draws nothing; expected it or --field, not both");
  }
  return problem_init_osculating(out, &type, span_of(chosen->osculating), &call->why);
}

static status write_all(invocation *call, const settings *chosen) {
  if (chosen->osculating || files_are_given(&chosen->files)) {
    return REFUSE(&call->why,
                  "--all draws the flags; expected no --osculating, --planes or other files");
  }
  const number_field field = chosen->field < 0 ? FIELD_COMPLEX : (number_field)chosen->field;
  return all_write(call, &chosen->all, chosen->space, field, chosen->seed);
}

static status write_problem(invocation *call, void *given) {
  const settings *chosen = given;
  TRY(files_check_options(&chosen->files, &call->why));
  if (chosen->all.is_wanted) return write_all(call, chosen);
  TRY(all_check_unused(&chosen->all, &call->why));
  SCOPED(problem_clear) problem made = {0};
  TRY(files_are_given(&chosen->files) ? read_files(&made, call, chosen)
                                      : generate(&made, call, chosen));
  SCOPED_TEXT(out);
  problem_write(&out, &made);
  return stream_send(&call->output, &out);
}

int main(int argc, char **argv) {
  settings chosen = {.field = -1, .files.argv = argv};
  option options[] = {
      [OTHER_SPACE_COUNT] = {.name = "--field",
                             .value = "complex|real|integer",
                             .choice = &chosen.field,
                             .help = "what to draw (default complex); integers are -4 to 4"},
      {.name = "--osculating",
       .value = "S1,S2,...",
       .word = &chosen.osculating,
       .help = "flags that osculate the moment curve, exactly, at one\n"
               "point for each condition; a point may be inf"},
      option_seed(&chosen.seed),
  };
  space_options_fill(options, &chosen.space);
  option every[LENGTH_OF(options) + FILE_OPTION_COUNT + ALL_OPTION_COUNT];
  memcpy(every, options, sizeof options);
  files_describe_options(every + LENGTH_OF(options), &chosen.files);
  all_describe_options(every + LENGTH_OF(options) + FILE_OPTION_COUNT, &chosen.all);
  const tool_description tool = {
      .name = "schubert-problem",
      .summary = "Write a Schubert problem on the p-planes in C^(m+p), or in another space.",
      .usage = "M P [CONDITION...] [OPTION...]",
      .description =
          "A CONDITION is a partition with an optional repeat, such as 2^5 or 2,1^3. The\n"
          "number k alone asks the plane to meet a subspace of dimension M+1-k. The sizes\n"
          "of the conditions must sum to M*P. With none, there are M*P conditions 1.\n"
          "A bracket in quotes, such as '{2,4}^4' or '[2 4]^4', is a CONDITION too.\n"
          "\n"
          "With --planes, --equations or --pluecker, the files give M, P and the\n"
          "conditions, so these may be left out. Flags need their CONDITION words, which\n"
          "go before the files, unless a file is Macaulay2's list of (condition, flag).\n"
          "\n"
          "In the other spaces the sizes, or the lengths of the permutations, must sum to\n"
          "the dimension. Of an isotropic flag, the first N columns are enough.\n",
      .example = "schubert-problem 5 2 2^5 --field real | schubert-solve",
      .options = every,
      .option_count = LENGTH_OF(every),
  };
  return cli_main(&tool, argc, argv, write_problem, &chosen);
}
