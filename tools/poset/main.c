#include "libs/front/filter/path_records.h"
#include "libs/spaces/grassmann/groebner/groebner.h"
#include "libs/spaces/grassmann/poset/rules.h"

typedef struct {
  int method;
  bool count, equations;
  int rule;  // -1 unless given.
  shard_option shard;
} settings;

// Writes the answer for a problem, in place of all its records.
static status answer(invocation *call, text *lines) {
  TRY(stream_send(&call->output, lines));
  const record *next;
  do {
    TRY(stream_next_of_problem(&call->input, &next, &call->why));
  } while (next);
  return STATUS_OK;
}

static status write_count(invocation *call, const stream_problem *read, int rule) {
  SCOPED_TEXT(line);
  const status counted =
      rule < 0 ? count_solutions_text(&line, NULL, &read->given.type, &call->why)
               : count_by_rule_text(&line, &read->given.type, (counting_rule)rule, &call->why);
  TRY(blame_problem(counted, call, read));
  text_add_char(&line, '\n');
  return answer(call, &line);
}

static status write_equations(invocation *call, const path_plan *paths) {
  SCOPED_TEXT(lines);
  TRY(groebner_write_equations(&lines, &paths->plan));
  return answer(call, &lines);
}

static status write_chains(invocation *call, const stream_problem *read, void *given) {
  const settings *chosen = given;
  if (chosen->count) return write_count(call, read, chosen->rule);
  SCOPED(path_plan_clear) path_plan paths = {0};
  TRY(plan_shards(&paths, call, read, method_at(chosen->method), chosen->shard, INT64_MAX - 1));
  if (chosen->equations) return write_equations(call, &paths);
  TRY(pass_on_problem(call, read));
  TRY(pass_on_all_but_results(call));
  path_range range;
  TRY(begin_shard(&range, call, &paths, chosen->shard, false));
  SCOPED_TEXT(line);
  for (uint64_t i = 0; i < range.count; i++) {
    TRY(write_path_header(&line, "chain", &paths, range.first + i));
    record_end(&line);
    TRY(stream_send(&call->output, &line));
  }
  return STATUS_OK;
}

static status run(invocation *call, void *given) {
  const settings *chosen = given;
  if (chosen->count && chosen->shard.parts) {
    return REFUSE(&call->why, "--count is of the whole problem; expected it or --shard, not both");
  }
  if (chosen->rule >= 0 && !chosen->count) {
    return REFUSE(&call->why, "--rule says how to count; expected --count with it");
  }
  if (chosen->equations && method_at(chosen->method) != &GROEBNER_METHOD) {
    return REFUSE(&call->why,
                  "--equations are the Groebner homotopy's; expected --method groebner");
  }
  if (chosen->equations && (chosen->count || chosen->shard.parts)) {
    return REFUSE(&call->why, "--equations lists no paths; expected it or %s, not both",
                  chosen->count ? "--count" : "--shard");
  }
  return for_each_problem(call, write_chains, given);
}

int main(int argc, char **argv) {
  settings chosen = {.rule = -1};
  const option options[] = {
      option_method(&chosen.method),
      {.name = "--count",
       .flag = &chosen.count,
       .help = "print only the number of solutions, exactly"},
      {.name = "--rule",
       .value = COUNTING_RULE_NAMES,
       .choice = &chosen.rule,
       .help = "count by one of the paper's rules: formula (1.3), the\n"
               "cohomology ring, maximal chains or Pieri trees"},
      {.name = "--equations",
       .flag = &chosen.equations,
       .help = "with --method groebner, print only the homotopy's\n"
               "quadrics, with their powers of t"},
      option_shard_of_paths(&chosen.shard),
  };
  const tool_description tool = {
      .name = "schubert-poset",
      .summary = "List the paths of a homotopy, one chain for each solution.",
      .usage = "[FILE...] [OPTION...]",
      .description =
          "Reads problems, and adds a `chain` record for each path: for the Pieri homotopy,\n"
          "a leaf of each Pieri tree and the covers that lead to it; for the other two,\n"
          "the covers of a maximal chain in Young's poset.\n"
          "\n"
          "On flag manifolds and isotropic Grassmannians a Pieri path is a chain in the\n"
          "Bruhat order. Monodromy, which serves every space, only numbers its paths.\n",
      .example = "schubert-problem 5 2 2^5 | schubert-poset",
      .options = options,
      .option_count = LENGTH_OF(options),
  };
  return cli_main(&tool, argc, argv, run, &chosen);
}
