#include "libs/continuation/singular/dimension.h"

#include <math.h>

#include "libs/continuation/thresholds.h"

// A search may fail because its slices lie nearly along the component. Only a miss of the first
// dimension gives a wrong verdict.
enum { ATTEMPTS = 4, ATTEMPTS_FOR_A_CURVE = 16, MAX_CHARTS = 12 };

static status search(bool *is_solved, numbers point, sliced_system system, precision digits) {
  const bool is_wide = digits == PRECISION_WIDE;
  system.goal = is_wide ? SOLVED_IN_62_DIGITS : SOLVED_IN_DOUBLES;
  system.least_damping = is_wide ? WIDE_ROUNDING : 1e-14;
  return CHOOSE_BUILD(solve_on_slices, digits, isa_chosen())(is_solved, point, &system);
}

static void place(numbers point, const sliced_system *system, int k, scalar move) {
  point.coarse[k] = system->centre[k] + (system->chart[k] == CHART_FREE ? move : 0);
  point.fine[k] = wide_of(point.coarse[k]);
}

// Where ranks drop, the centre's own gradients lead into local minima. So the near search starts at
// a random point, and the far one along the ray that the near one found.
static status meets_slices(bool *does, numbers found, sliced_system system, rng *random) {
  system.offset = NEAR_SLICE;
  system.reach = FAR_SLICE;
  for (int k = 0; k < system.size; k++) place(found, &system, k, NEAR_SLICE * rng_phase(random));
  TRY(search(does, found, system, PRECISION_DOUBLE));
  if (!*does) return STATUS_OK;
  system.offset = FAR_SLICE;
  system.reach = 2;
  for (int k = 0; k < system.size; k++)
    place(found, &system, k, FAR_SLICE / NEAR_SLICE * (found.coarse[k] - system.centre[k]));
  TRY(search(does, found, system, PRECISION_DOUBLE));
  return *does ? search(does, found, system, PRECISION_WIDE) : STATUS_OK;
}

status descend_to_solution(bool *is_solved, numbers point, instance *target) {
  SCRATCH(scratch);
  family *system = target->system;
  const size_t size = family_point_size(system);
  numbers centre = {0};
  chart_role *chart;
  ALLOCATE(&scratch, centre.coarse, size);
  ALLOCATE(&scratch, chart, size);
  sliced_system whole = {.size = (int)size,
                         .chart = chart,
                         .centre = centre.coarse,
                         .normals = {.rows = system->unknowns},
                         .reach = 1};
  TRY(family_program(&whole.equations, system, PROGRAM_LEAST_SQUARES));
  TRY(instance_exact(target, &whole.parameters));
  *is_solved = false;
  for (int charts = 0; charts < MAX_CHARTS && !*is_solved; charts++) {
    if (!family_normalize(system, (numbers){.coarse = point.coarse}, chart, true)) return STATUS_OK;
    numbers_copy(centre, point, size);
    numbers_copy(point, centre, size);
    TRY(search(is_solved, point, whole, PRECISION_DOUBLE));
    double moved = 0;
    for (size_t k = 0; k < size; k++) moved += squared_modulus(point.coarse[k] - centre.coarse[k]);
    if (moved < FAR_SLICE * FAR_SLICE) break;
  }
  return STATUS_OK;
}

status local_dimension(int *out, numbers witness, instance *target, numbers point) {
  SCRATCH(scratch);
  family *system = target->system;
  const size_t size = family_point_size(system);
  numbers centre, found;
  chart_role *chart;
  TRY(numbers_init(&centre, &scratch, size));
  TRY(numbers_init(&found, &scratch, size));
  ALLOCATE(&scratch, chart, size);
  numbers_copy(centre, point, size);
  *out = 0;
  if (!family_normalize(system, centre, chart, true)) return STATUS_OK;
  sliced_system sliced = {.size = (int)size, .chart = chart, .centre = centre.coarse};
  TRY(family_program(&sliced.equations, system, PROGRAM_LEAST_SQUARES));
  TRY(instance_exact(target, &sliced.parameters));
  rng random = rng_for(0, "slices", 0);
  for (int failures = 0;
       failures < (*out ? ATTEMPTS : ATTEMPTS_FOR_A_CURVE) && *out < system->unknowns;) {
    bool meets;
    TRY(matrix_init_random(&sliced.normals, &scratch, system->unknowns, *out + 1, &random));
    TRY(meets_slices(&meets, found, sliced, &random));
    failures = meets ? 0 : failures + 1;
    *out += meets;
    if (meets) numbers_copy(witness, found, size);
  }
  return STATUS_OK;
}
