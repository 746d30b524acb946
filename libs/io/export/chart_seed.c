#include "libs/io/export/chart_seed.h"

#include <math.h>

#include "libs/solver/solved.h"
#include "libs/spaces/problem/count.h"

enum { MAX_DRAWS = 100 };
static const double AT_THE_EDGE = 1e-10;  // A solution's residual may be as large.

// The chart holds a plane if, in its coordinates, the top square of each step is invertible.
static status holds(bool *out, const chart *place, const problem *given, matrix written) {
  SCRATCH(scratch);
  const step_list steps = solution_steps(&given->type);
  matrix plane, top;
  TRY(matrix_init_copy(&plane, &scratch, written));
  plane_scale_columns(plane);
  TRY(matrix_solve(plane, place->change.values));
  if (!(plane_orthonormalize(plane) > 0)) return STATUS_OK;  // Doubles cannot tell.
  for (const int *step = steps.at; step < steps.at + steps.count; step++) {
    double values[MAX_AMBIENT];
    TRY(matrix_init(&top, &scratch, *step, *step));
    for (int k = 0; k < *step * *step; k++) top.entries[k] = AT(plane, k % *step, k / *step);
    TRY(matrix_singular_values(values, top));
    *out &= values[*step - 1] > AT_THE_EDGE;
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
    matrix plane;
    TRY(matrix_init_copy(&plane, &scratch, each->written));
    // A chart for floating point is used in even units.
    for (size_t k = 0; use == FOR_FLOATING_POINT && k < matrix_size(plane); k++)
      plane.entries[k] *= ldexp(1, given->row_exponents[k % (size_t)plane.rows]);
    TRY(unless_numerical(holds(out, &place, given, plane)));
  }
  return STATUS_OK;
}

status chart_choose_seed(uint64_t *seed, const problem *given, chart_use use, diagnostic *why) {
  if (space_dimension(&given->type) > MAX_CHECKED_UNKNOWNS) return STATUS_OK;
  SCOPED_TEXT(digits);
  SCOPED(solution_set_clear) solution_set found = {0};
  uint64_t count;
  const status counted = count_solutions_text(&digits, &count, &given->type, why);
  if (counted == STATUS_BAD_INPUT) return STATUS_OK;
  TRY(counted);
  if (count > MAX_CHECKED_SOLUTIONS) return STATUS_OK;
  TRY(unless_numerical(solve_problem(&found, given, DEFAULT_SEED, 1, why)));
  for (uint64_t draw = 0; draw < MAX_DRAWS; draw++) {
    const uint64_t tried = draw ? rng_for(*seed, "other chart", draw).state : *seed;
    bool is_good;
    TRY(holds_all(&is_good, &found, given, use, tried, why));
    if (!is_good) continue;
    *seed = tried;
    break;
  }
  return STATUS_OK;
}
