#include "libs/solver/weakening.h"

#include "libs/solver/general.h"
#include "libs/solver/solver.h"
#include "libs/spaces/problem/posed/weakening_rule.h"

enum { MOST_PATHS = 20000 };

// A plane misses the conditions if its residual is above this, and above the radius of its ball.
static const double CLEAR_MISS = 1e-6;

typedef struct {
  weakening *out;
  const problem_type *before;
  scalar *parameters;  // Of the problem before.
} sieve;

static status keep_if_near(void *context, const finding *found) {
  const sieve *self = context;
  weakening *out = self->out;
  out->shows_none &= found->kind == FINDING_SOLUTION;
  if (found->kind != FINDING_SOLUTION) return STATUS_OK;
  const matrix basis = matrix_nth(out->candidates, out->count);
  double residual;
  matrix_copy(basis, found->written);
  plane_orthonormalize(basis);
  TRY(self->before->space->weakening->residuals(&residual, self->before, self->parameters, basis,
                                                1));
  if (residual > CLEAR_MISS && residual > found->print.radius) return STATUS_OK;
  out->shows_none = false;
  out->count++;
  return STATUS_OK;
}

static status solve_last(weakening *out, arena *memory, const posed_problem *target) {
  SCRATCH(scratch);
  const weakening_rule *rule = target->type.space->weakening;
  problem_type before, last = target->type;
  for (uint64_t count = 0; !count;) {
    before = last;
    TRY(rule->take_step(&last, &count, &scratch, &before));
    if (count > MOST_PATHS) return STATUS_OK;
  }
  SCOPED(path_plan_clear) path_plan paths = {0};
  SCOPED(family_clear) family system = {0};
  instance at = {.system = &system, .uncertainty = 1};
  sieve near = {.out = out, .before = &before};
  start_system starts;
  diagnostic unused;
  TRY(path_plan_init(&paths, NULL, &last, &unused));
  TRY(family_of_type(&system, &last));
  TRY(rule->parameters(&at.parameters, &scratch, &last, target));
  TRY(rule->parameters(&near.parameters, &scratch, &before, target));
  TRY(matrix_init_many(&out->candidates, memory, system.rows, system.columns, paths.count));
  TRY(start_system_init_method(&starts, &scratch, &paths, &at, true, DEFAULT_SEED, 1));
  out->shows_none = true;
  return solve_instance(&(solve_request){
      .starts = &starts, .sink = {.context = &near, .deliver = keep_if_near}, .threads = 1});
}

status weakening_solve(weakening *out, arena *memory, const posed_problem *target) {
  *out = (weakening){0};
  if (!target->type.space->weakening) return STATUS_OK;
  const status result = solve_last(out, memory, target);
  if (result != STATUS_BAD_INPUT && result != STATUS_NUMERICAL) return result;
  *out = (weakening){0};  // Too large to count, or to start.
  return STATUS_OK;
}
