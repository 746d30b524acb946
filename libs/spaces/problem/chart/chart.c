#include "libs/spaces/problem/chart/chart.h"

#include <math.h>

#include "libs/spaces/problem/nested/nested.h"

long draw_two_digits(rng *random) { return (long)rng_below(random, 199) - 99; }

static status draw_change(typed_matrix *out, arena *memory, int n, rng *random) {
  matrix change;
  TRY(matrix_init(&change, memory, n, n));
  double values[MAX_AMBIENT];
  do {
    for (int k = 0; k < n * n; k++) change.entries[k] = (double)draw_two_digits(random);
    TRY(matrix_singular_values(values, change));
  } while (values[n - 1] * 8 * n <= values[0]);
  return typed_matrix_init_values(out, memory, change);
}

void chart_add_term(chart *self, int row, int column, int factor, int x, int other_x) {
  self->terms[self->count++] = (chart_term){row, column, factor, {x, other_x}};
}

status chart_init(chart *out, arena *memory, const problem *given, chart_use use, uint64_t seed,
                  diagnostic *why) {
  const step_list steps = solution_steps(&given->type);
  const int size = given->type.m + given->type.p;
  const space_charts *rules = given->type.space->charts;
  *out = (chart){0};
  ALLOCATE(memory, out->terms, 2 * size * given->type.p);
  for (int row = 0, unknowns = 0; row < size; row++) {
    for (int j = 0, step = 0; j < given->type.p; j++) {
      step += j == steps.at[step];
      if (row < steps.at[step]) {
        if (row == j) chart_add_term(out, row, j, 1, ABSENT, ABSENT);
      } else if (rules->add_entry) {
        rules->add_entry(out, size, row, j);
      } else {
        chart_add_term(out, row, j, 1, unknowns++, ABSENT);
      }
    }
  }
  rng random = rng_for(seed, "chart", 0);
  return rules->draw_change ? rules->draw_change(&out->change, memory, size, use, &random, why)
                            : draw_change(&out->change, memory, size, &random);
}

status chart_coordinates(scalar *out, const chart *self, const problem *given, matrix point) {
  SCRATCH(scratch);
  const int unknowns = space_dimension(&given->type);
  const step_list steps = solution_steps(&given->type);
  chart_role *roles;
  double *weights;
  ALLOCATE(&scratch, roles, matrix_size(point));
  ALLOCATE(&scratch, weights, unknowns);
  for (int j = 0; j < point.columns; j++) roles[j * point.rows + j] = CHART_ONE;
  if (!nested_normalize((nested_planes){point.rows, steps.count, steps.at},
                        (numbers){.coarse = point.entries}, roles, false)) {
    return STATUS_NUMERICAL;
  }
  // The quadratic terms are symmetric, and cancel from a skew unknown.
  for (int k = 0; k < unknowns; k++) out[k] = 0;
  for (const chart_term *each = self->terms; each < self->terms + self->count; each++) {
    if (each->x[0] == ABSENT || each->x[1] != ABSENT) continue;
    out[each->x[0]] += each->factor * AT(point, each->row, each->column);
    weights[each->x[0]] += each->factor * each->factor;
  }
  for (int k = 0; k < unknowns; k++) out[k] /= weights[k];
  return matrix_is_finite(point) ? STATUS_OK : STATUS_NUMERICAL;
}

void chart_to_user_units(matrix change, const problem *given) {
  for (int i = 0; i < change.rows; i++) {
    for (int j = 0; j < change.columns; j++)
      AT(change, i, j) = ldexp(creal(AT(change, i, j)), -given->row_exponents[i]);
  }
}
