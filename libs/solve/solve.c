#include "libs/solve/solve.h"

#include <inttypes.h>

#include "libs/solve/singular.h"
#include "libs/solve/stray.h"

// A path in 62 digits costs about as much as this many in doubles.
enum { WIDE_COST = 20000, MAX_WIDE_PATHS_IN_A_PART = 64 };

static status settle_in(void *context, const finding *found, span formatted) {
  (void)formatted;
  return pass_settle(context, *found);
}

// The general route numbers the solutions differently, so it takes all of its paths to find those
// that are missing. Only they are delivered.
static status finish_by_general_route(pass *direct) {
  SCOPED(route_clear) route way = {0};
  SCOPED(fingerprint_set_clear) fingerprint_set seen = {0};
  TRY(route_init(&way, ROUTE_GENERAL, direct->way->paths, direct->way->judge, direct->way->seed));
  SCOPED(pass_clear)
  pass general = {.way = &way,
                  .sink = {.context = direct, .deliver = settle_in},
                  .seen = &seen,
                  .threads = direct->threads,
                  .traces = direct->traces};
  path_range all = {0, way.paths->count};
  const path_source source = source_of_range(&all);
  TRY(pass_follow(&general, &source));
  if (!direct->owed) return STATUS_OK;
  TRY(retry_suspects(&general));
  TRY(finish_singular_paths(&general));
  return pass_give_up(&general);
}

status solve_paths(const solve_request *request) {
  if (!request->way->paths->count)
    return report_stray_solution(request->way->judge, &request->sink);
  SCOPED(fingerprint_set_clear) fingerprint_set seen = {0};
  SCOPED(pass_clear)
  pass first = {.way = request->way,
                .sink = request->sink,
                .seen = request->known ? request->known : &seen,
                .threads = request->threads,
                .traces = request->traces};
  TRY(pass_follow(&first, &request->source));
  const uint64_t total = request->way->paths->count;
  const bool is_whole = first.followed + request->known_count == total;
  if (is_whole && request->way->kind == ROUTE_GENERAL && !request->known_count) {
    TRY(retry_suspects(&first));
    TRY(finish_singular_paths(&first));
    return pass_give_up(&first);
  }
  // Where many paths fail the flags are special, and more care would be wasted.
  if (!is_whole || first.owed <= 4 + total / 20) TRY(retry_suspects(&first));
  if (first.owed &&
      first.suspect_numbers.count <= (is_whole ? total / WIDE_COST : MAX_WIDE_PATHS_IN_A_PART)) {
    TRY(pass_retry(&first, EFFORT_WIDE));
  }
  if (first.owed && is_whole) TRY(finish_by_general_route(&first));
  return pass_give_up(&first);
}

void solution_set_clear(solution_set *self) {
  arena_clear(&self->memory);
  *self = (solution_set){0};
}

static status collect(void *context, const finding *found, span formatted) {
  (void)formatted;
  solution_set *self = context;
  RESERVE(&self->memory, self->findings, self->capacity, self->count + 1);
  tally_add(&self->totals, found);
  return finding_init_copy(&self->findings[self->count++], &self->memory, found);
}

status solve_problem(solution_set *out, const problem *given, uint64_t seed, int threads,
                     diagnostic *why) {
  *out = (solution_set){0};
  SCOPED(route_kit_clear) route_kit kit = {0};
  const problem_type type = problem_type_of(given);
  TRY(path_plan_init(&kit.paths, method_at(0), &type, why));
  if (kit.paths.count > MAX_PATHS_IN_A_RUN) {
    return REFUSE(why, "the problem has %" PRIu64 " solutions; expected at most %" PRIu64,
                  kit.paths.count, MAX_PATHS_IN_A_RUN);
  }
  out->expected = kit.paths.count;
  TRY(route_kit_choose(&kit, given, seed, false));
  path_range all = {0, kit.paths.count};
  return solve_paths(&(solve_request){.way = &kit.way,
                                      .source = source_of_range(&all),
                                      .sink = {.context = out, .deliver = collect},
                                      .threads = threads});
}
