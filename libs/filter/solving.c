#include "libs/filter/solving.h"

#include "libs/filter/repair.h"
#include "libs/solve/solve.h"

status solving_init(solving *out, invocation *call, const stream_problem *read,
                    const solving_settings *chosen, uint64_t parts) {
  *out = (solving){.call = call, .read = read, .chosen = chosen};
  TRY(plan_problem(&out->kit.paths, call, read, method_at(chosen->method)));
  const uint64_t total = out->kit.paths.count;
  return check_run_size(call, read, total / (parts ? parts : 1), total);
}

void solving_clear(solving *self) { route_kit_clear(&self->kit); }

static proof proof_for(const solving_settings *chosen) {
  return (proof){.settings = chosen->proof, .threads = (int)chosen->threads};
}

status solving_write(solving *self, shard_option shard) {
  SCOPED(report_clear) report keeper = {0};
  TRY(report_init_planned(&keeper, self->call, self->read, &self->kit.paths));
  keeper.held = proof_for(self->chosen);
  path_range range;
  TRY(begin_shard(&range, self->call, &self->kit.paths, shard));
  keeper.workload = range.count;
  if (!self->kit.way.paths)
    TRY(route_kit_choose(&self->kit, &self->read->given, self->chosen->seed, shard.parts > 0));
  TRY(solve_paths(&(solve_request){.way = &self->kit.way,
                                   .source = source_of_range(&range),
                                   .sink = report_sink(&keeper),
                                   .threads = (int)self->chosen->threads}));
  return shard.parts ? report_failures(&keeper) : report_summary(&keeper);
}

status conclude_merged_problem(checker *check, void *settings) {
  const solving_settings *chosen = settings;
  check->record_keeper->held = proof_for(chosen);
  TRY(chosen->repair ? repair_problem(check, method_at(chosen->method), chosen->seed)
                     : checker_run(check));
  return report_summary(check->record_keeper);
}
