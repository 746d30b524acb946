#include "libs/solver/claims/second_opinion.h"

#include <math.h>

#include "libs/continuation/singular/dimension.h"
#include "libs/spaces/problem/posed/coordinates.h"

// Solutions that are no further from a claim than this many times the nearest, and this much more,
// are all one to its doubles.
static const double AS_NEAR = 4, ROUNDING = 1e-14;

// A claim that Newton's method has accepted is not worth so large a run.
enum { MOST_PATHS_FOR_A_DOUBT = 1000000 };

void second_opinion_clear(second_opinion *self) { arena_clear(&self->memory); }

static status orthonormal_plane(matrix *out, arena *memory, const finding *found) {
  TRY(matrix_init_copy(out, memory, found->written));
  TRY(user_to_even(found->target->context, *out));
  plane_orthonormalize(*out);
  return STATUS_OK;
}

static status keep_solution(void *context, const finding *found) {
  second_opinion *self = context;
  self->is_infinite |= found->kind == FINDING_INFINITE;
  self->is_complete &= found->kind == FINDING_SOLUTION;
  if (found->kind != FINDING_SOLUTION) return STATUS_OK;
  RESERVE(&self->memory, self->solutions, self->capacity, self->count + 1);
  finding *kept = &self->solutions[self->count++];
  const size_t size = family_point_size(found->target->system);
  *kept = *found;
  kept->point = (numbers){0};
  ALLOCATE(&self->memory, kept->point.coarse, size);
  if (found->point.fine) ALLOCATE(&self->memory, kept->point.fine, size);
  numbers_copy(kept->point, found->point, size);
  TRY(long_point_keep(&kept->longhand, &self->memory, size));
  return orthonormal_plane(&kept->written, &self->memory, found);
}

static status solve_again(second_opinion *self, solver *engine, uint64_t most_paths) {
  SCOPED(path_plan_clear) path_plan paths = {0};
  diagnostic unused;
  const status planned = path_plan_init(&paths, NULL, &engine->posed.type, &unused);
  if (planned == STATUS_BAD_INPUT || paths.count > most_paths) return STATUS_OK;
  TRY(planned);
  self->has_solved = true;
  self->is_infinite = !paths.count;  // No solution is isolated then.
  if (!paths.count) return STATUS_OK;
  // No solver's instance comes from this seed, so these paths are independent of the claim.
  const uint64_t seed = rng_for(0, "verify", 0).state;
  start_system general;
  TRY(start_system_init_method(&general, &paths.memory, &paths, &engine->posed.at, true, seed,
                               engine->threads));
  self->is_complete = true;
  return solve_instance(&(solve_request){.starts = &general,
                                         .sink = {.context = self, .deliver = keep_solution},
                                         .seed = seed,
                                         .threads = engine->threads});
}

// A solution that has been taken serves only if no other is as near.
static status find_nearest(const finding **out, const second_opinion *self, const point_set *taken,
                           const finding *claim) {
  SCRATCH(scratch);
  const posed_problem *posed = claim->target->context;
  const finding *nearest[2] = {0};  // Of those that are free, and of all.
  double least[2] = {DISPLACEMENT_TOLERANCE, DISPLACEMENT_TOLERANCE};
  matrix plane;
  TRY(orthonormal_plane(&plane, &scratch, claim));
  for (const finding *each = self->solutions; each < self->solutions + self->count; each++) {
    const double distance = nested_distance(posed->shape, plane, each->written);
    uint64_t unused;
    if (distance > least[0]) continue;
    for (int k = point_set_find(taken, &each->print, &unused); k < 2; k++) {
      if (distance <= least[k]) least[k] = distance, nearest[k] = each;
    }
  }
  *out = nearest[!nearest[0] || least[0] > AS_NEAR * least[1] + ROUNDING];
  return STATUS_OK;
}

static void adopt_solution(finding *claim, const finding *solution) {
  claim->kind = FINDING_SOLUTION;
  claim->point = solution->point;
  claim->longhand = solution->longhand;
  claim->digits = solution->digits;
  claim->print = solution->print;
  claim->multiplicity = solution->multiplicity;
  claim->is_real = solution->is_real;
  for (size_t k = 0; claim->is_real && k < matrix_size(claim->written); k++)
    claim->written.entries[k] = creal(claim->written.entries[k]);
}

status second_opinion_judge(second_opinion *self, solver *engine, const point_set *taken,
                            finding *claim) {
  if (!self->has_solved) {
    TRY(solve_again(self, engine,
                    claim->kind == FINDING_SOLUTION ? MOST_PATHS_FOR_A_DOUBT : MAX_PATHS_IN_A_RUN));
  }
  const finding *solution;
  TRY(find_nearest(&solution, self, taken, claim));
  if (solution) {
    adopt_solution(claim, solution);
  } else if (self->is_complete) {
    claim->kind = FINDING_WRONG;
  } else if (self->is_infinite && claim->kind == FINDING_SINGULAR) {
    SCRATCH(scratch);
    numbers witness;
    TRY(numbers_init(&witness, &scratch, family_point_size(claim->target->system)));
    claim->kind = FINDING_INFINITE;
    return local_dimension(&claim->dimension, witness, claim->target, claim->point);
  }
  return STATUS_OK;
}
