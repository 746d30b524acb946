#include "libs/solver/weakening.h"

#include <string.h>

#include "libs/solver/solver.h"
#include "libs/spaces/grassmann/family/family.h"
#include "libs/spaces/problem/annihilator/residual.h"

enum { MOST_PATHS = 20000 };

// A plane misses the conditions if its residual is above this, and above the radius of its ball.
static const double CLEAR_MISS = 1e-6;

// Takes a box from row `row` of condition `index`, and adds a simple condition at the end.
static status weaken(problem_type *out, arena *memory, const problem_type *from, int index,
                     int row) {
  partition *shapes;
  ALLOCATE(memory, shapes, from->count + 1);
  memcpy(shapes, from->shapes, (size_t)from->count * sizeof *shapes);
  shapes[index].parts[row]--;
  shapes[from->count] = partition_row(1);
  *out = (problem_type){.m = from->m, .p = from->p, .count = from->count + 1, .shapes = shapes};
  return STATUS_OK;
}

// The step that gives the fewest solutions but some; or if there is none, one at the largest shape.
static status take_step(problem_type *out, uint64_t *count, arena *memory,
                        const problem_type *from) {
  int largest = 0;
  *count = 0;
  for (int k = 0; k < from->count; k++) {
    const partition *shape = &from->shapes[k];
    const int size = partition_size(shape);
    for (int i = 1; size > 1 && shape->parts[i - 1]; i++) {
      if (!is_corner(shape, i)) continue;
      SCOPED_TEXT(digits);
      problem_type next;
      uint64_t solutions;
      diagnostic unused;
      TRY(weaken(&next, memory, from, k, i - 1));
      TRY(count_solutions_text(&digits, &solutions, &next, &unused));
      if (solutions ? *count && solutions >= *count : *count || size <= largest) continue;
      *out = next, *count = solutions, largest = size;
    }
  }
  return STATUS_OK;
}

// Each draw takes a whole flag, so the added conditions get the same ones in every problem.
static status annihilators_of(scalar **out, arena *memory, const problem_type *self,
                              const posed_problem *target) {
  family system;
  rng random = rng_for(0, "hyperplanes", 0);
  TRY(grassmann_family_init(&system, self));
  ALLOCATE(memory, *out, system.parameters);
  TRY(system.draw(&system, *out, &random));
  for (int k = 0; k < target->type.count; k++) {
    const matrix rows = annihilator_at(*out, self, k);
    const matrix given = annihilator_at(target->at.parameters, &target->type, k);
    for (int j = 0; j < rows.columns; j++)
      memcpy(&AT(rows, 0, j), &AT(given, 0, j), (size_t)rows.rows * sizeof(scalar));
  }
  return STATUS_OK;
}

typedef struct {
  weakening *out;
  const problem_type *before;
  scalar *annihilators;  // Of the problem before.
} sieve;

static status keep_if_near(void *context, const finding *found, span formatted) {
  (void)formatted;
  const sieve *self = context;
  weakening *out = self->out;
  out->shows_none &= found->kind == FINDING_SOLUTION;
  if (found->kind != FINDING_SOLUTION) return STATUS_OK;
  const matrix basis = matrix_nth(out->candidates, out->count);
  double residual;
  matrix_copy(basis, found->written);
  plane_orthonormalize(basis);
  TRY(residuals_of(&residual, self->before, self->annihilators, basis, 1));
  if (residual > CLEAR_MISS && residual > found->print.radius) return STATUS_OK;
  out->shows_none = false;
  out->count++;
  return STATUS_OK;
}

static status solve_last(weakening *out, arena *memory, const posed_problem *target) {
  SCRATCH(scratch);
  problem_type before, last = target->type;
  for (uint64_t count = 0; !count;) {
    before = last;
    TRY(take_step(&last, &count, &scratch, &before));
    if (count > MOST_PATHS) return STATUS_OK;
  }
  SCOPED(path_plan_clear) path_plan paths = {0};
  SCOPED(family_clear) family system = {0};
  instance at = {.system = &system, .uncertainty = 1};
  sieve near = {.out = out, .before = &before};
  start_system starts;
  diagnostic unused;
  TRY(path_plan_init(&paths, NULL, &last, &unused));
  TRY(grassmann_family_init(&system, &last));
  TRY(annihilators_of(&at.parameters, &scratch, &last, target));
  TRY(annihilators_of(&near.annihilators, &scratch, &before, target));
  TRY(matrix_init_many(&out->candidates, memory, system.rows, system.columns, paths.count));
  TRY(start_system_init_method(&starts, &scratch, &paths, &at, true, DEFAULT_SEED, 1));
  out->shows_none = true;
  return solve_instance(&(solve_request){
      .starts = &starts, .sink = {.context = &near, .deliver = keep_if_near}, .threads = 1});
}

status weakening_solve(weakening *out, arena *memory, const posed_problem *target) {
  *out = (weakening){0};
  const status result = solve_last(out, memory, target);
  if (result != STATUS_BAD_INPUT && result != STATUS_NUMERICAL) return result;
  *out = (weakening){0};  // Too large to count, or to start.
  return STATUS_OK;
}
