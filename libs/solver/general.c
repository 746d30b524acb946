#include "libs/solver/general.h"

#include "libs/solver/solver.h"

enum { ATTEMPTS = 4 };

status general_count(uint64_t *count, const problem_type *type, diagnostic *why) {
  SCOPED_TEXT(digits);
  TRY(count_solutions_text(&digits, count, type, why));
  if (*count <= MAX_GENERAL_SOLUTIONS) return STATUS_OK;
  return REFUSE(why, "the problem has %.60s%s solutions; expected at most %d", digits.bytes,
                digits.length > 60 ? "..." : "", MAX_GENERAL_SOLUTIONS);
}

status family_of_type(family *out, const problem_type *type) {
  return type->space->family->init(out, type);
}

static status solve_one(general_instance *solved, family *system, const path_plan *paths,
                        rng *random, int threads) {
  if (!paths->plan.details) return monodromy_solve(solved, system, paths->count, random, threads);
  SCRATCH(scratch);
  start_system starts;
  const uint64_t seed = rng_bits(random);
  TRY(general_instance_init(solved, system, paths->count, random));
  solved->at.uncertainty = 0;
  TRY(start_system_init_method(&starts, &scratch, paths, &solved->at, false, seed, threads));
  return solve_instance(&(solve_request){
      .starts = &starts, .sink = general_instance_sink(solved), .seed = seed, .threads = threads});
}

status general_instance_solve(general_instance *out, family *system, const problem_type *type,
                              uint64_t seed, int threads, diagnostic *why) {
  *out = (general_instance){0};
  SCOPED(path_plan_clear) path_plan paths = {0};
  TRY(path_plan_init(&paths, NULL, type, why));
  for (uint64_t attempt = 0; attempt < ATTEMPTS; attempt++) {
    general_instance_clear(out);
    rng random = rng_for(seed, "general source", attempt);
    const status result = solve_one(out, system, &paths, &random, threads);
    if (result == STATUS_NUMERICAL) continue;
    if (result != STATUS_OK || out->count == paths.count) return result;
  }
  return STATUS_NUMERICAL;
}
