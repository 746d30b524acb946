#include "libs/io/export/chart_seed.h"

#include <math.h>

#include "libs/solver/solved.h"
#include "libs/spaces/problem/count.h"

enum { MAX_DRAWS = 100 };
static const double AT_THE_EDGE = 1e-10;  // A solution's residual may be as large.

// The usual chart often misses a solution exactly, so that must not pass for a near miss, though a
// multiple solution may have few digits.
static const double SIMPLE_MARGIN = 1e-8, MULTIPLE_MARGIN = 1e-4;

// The chart holds a plane if, in its coordinates, the top square of each step is invertible.
static status holds(bool *out, matrix change, const problem *given, const finding *found,
                    chart_use use, double margin) {
  SCRATCH(scratch);
  const step_list steps = solution_steps(&given->type);
  matrix plane, top;
  TRY(matrix_init_copy(&plane, &scratch, found->written));
  // A chart for floating point is used in even units.
  for (size_t k = 0; use == FOR_FLOATING_POINT && k < matrix_size(plane); k++)
    plane.entries[k] *= ldexp(1, given->row_exponents[k % (size_t)plane.rows]);
  plane_scale_columns(plane);
  TRY(matrix_solve(plane, change));
  if (!(plane_orthonormalize(plane) > 0)) return STATUS_OK;  // Doubles cannot tell.
  for (const int *step = steps.at; step < steps.at + steps.count; step++) {
    double values[MAX_AMBIENT];
    TRY(matrix_init(&top, &scratch, *step, *step));
    for (int k = 0; k < *step * *step; k++) top.entries[k] = AT(plane, k % *step, k / *step);
    TRY(matrix_singular_values(values, top));
    *out &= values[*step - 1] > margin;
  }
  return STATUS_OK;
}

static status holds_all(bool *out, const solution_set *found, const problem *given, chart_use use,
                        uint64_t seed, diagnostic *why) {
  SCRATCH(scratch);
  chart place;
  TRY(chart_init(&place, &scratch, given, use, seed, why));
  *out = true;
  for (const finding *each = found->findings; each < found->findings + found->count; each++) {
    if (!each->written.entries) continue;
    TRY(unless_numerical(holds(out, place.change.values, given, each, use, AT_THE_EDGE)));
  }
  return STATUS_OK;
}

static status solve_if_small(solution_set *out, const problem *given, diagnostic *why) {
  if (space_dimension(&given->type) > MAX_CHECKED_UNKNOWNS) return STATUS_OK;
  SCOPED_TEXT(digits);
  uint64_t count;
  const status counted = count_solutions_text(&digits, &count, &given->type, why);
  if (counted == STATUS_BAD_INPUT) return STATUS_OK;
  TRY(counted);
  if (count > MAX_CHECKED_SOLUTIONS) return STATUS_OK;
  return unless_numerical(solve_problem(out, given, DEFAULT_SEED, 1, why));
}

status chart_try_usual(bool *serves, const problem *given, diagnostic *why) {
  SCRATCH(scratch);
  SCOPED(solution_set_clear) solution_set found = {0};
  matrix identity;
  TRY(solve_if_small(&found, given, why));
  TRY(matrix_init_identity(&identity, &scratch, given->type.m + given->type.p));
  *serves = found.is_complete;
  for (size_t k = 0; *serves && k < found.count; k++) {
    const finding *each = &found.findings[k];
    // This chart is the same in any units, and the even ones show it best.
    TRY(holds(serves, identity, given, each, FOR_FLOATING_POINT,
              each->multiplicity > 1 ? MULTIPLE_MARGIN : SIMPLE_MARGIN));
  }
  return STATUS_OK;
}

status chart_choose_seed(uint64_t *seed, const problem *given, chart_use use, diagnostic *why) {
  SCOPED(solution_set_clear) solution_set found = {0};
  TRY(solve_if_small(&found, given, why));
  for (uint64_t draw = 0; found.count && draw < MAX_DRAWS; draw++) {
    const uint64_t tried = draw ? rng_for(*seed, "other chart", draw).state : *seed;
    bool is_good;
    TRY(holds_all(&is_good, &found, given, use, tried, why));
    if (!is_good) continue;
    *seed = tried;
    break;
  }
  return STATUS_OK;
}
