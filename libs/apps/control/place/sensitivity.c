// The cost is a smooth form of judge.c's estimate: √Σ (r‖(zI - loop)⁻¹‖/|s|)², over points z at a
// distance r from each wanted pole s, times the size of the loop's terms. It serves repeated poles
// too, which have no condition number.
#include "libs/apps/control/place/sensitivity.h"

#include <math.h>

#include "libs/apps/control/plant/real_plant.h"

typedef struct {
  scalar point;
  double weight;
} probe;

typedef struct {
  const pole_equations *equations;
  real_plant scaled;
  probe probes[MAX_STATES];
  int probe_count;
} sensitivity_cost;

static void place_probes(sensitivity_cost *self, const plant *given) {
  const scalar *poles = plant_values(given, PART_POLES).entries;
  for (int i = 0; i < given->pole_count; i++) {
    if (cimag(poles[i]) < 0) continue;
    const double scale = plant_pole_scale(given, poles[i]);
    double gap = 2 * scale;
    int repeats = 0;
    for (int j = 0; j < given->pole_count; j++) {
      repeats += poles[j] == poles[i];
      if (poles[j] != poles[i]) gap = fmin(gap, cabs(poles[j] - poles[i]));
    }
    const double distance = fmax(gap / (repeats > 1 ? 2 : 20), 1e-6 * scale);
    self->probes[self->probe_count++] =
        (probe){poles[i] + distance * scalar_of(0.6, 0.8), distance / scale};
  }
}

// With R the resolvent, d‖R‖² = 2 Re tr(RRᴴR · dloop).
static status add_probe(double *sum, real_matrix of_loop, real_matrix loop, probe at) {
  SCRATCH(scratch);
  matrix shifted, resolvent, product;
  TRY(matrix_init_from_real(&shifted, &scratch, loop));
  for (size_t e = 0; e < matrix_size(shifted); e++) shifted.entries[e] *= -1;
  for (int i = 0; i < loop.rows; i++) AT(shifted, i, i) += at.point;
  TRY(matrix_init_identity(&resolvent, &scratch, loop.rows));
  TRY(matrix_solve(resolvent, shifted));
  TRY(matrix_init_adjoint(&product, &scratch, resolvent));
  TRY(matrix_init_product(&product, &scratch, resolvent, product));
  TRY(matrix_init_product(&product, &scratch, product, resolvent));
  for (int j = 0; j < loop.rows; j++) {
    for (int i = 0; i < loop.rows; i++) {
      *sum += at.weight * at.weight * squared_modulus(AT(resolvent, i, j));
      AT(of_loop, i, j) += at.weight * at.weight * creal(AT(product, j, i));
    }
  }
  return STATUS_OK;
}

// ‖A‖² + Σ ‖column i of B‖² F₀(i, j)² ‖row j of C‖². Adds the gradient of half its logarithm.
static double weigh_terms(real_matrix gradient, const real_plant *scaled, real_matrix inner) {
  double sum = pow(real_norm(scaled->a), 2);
  for (int pass = 0; pass < 2; pass++) {
    for (int j = 0; j < inner.columns; j++) {
      double seen = 0;
      for (int k = 0; k < scaled->c.columns; k++) seen += pow(AT(scaled->c, j, k), 2);
      for (int i = 0; i < inner.rows; i++) {
        const double pull =
            seen * pow(real_norm(real_columns(scaled->b, i, 1)), 2) * AT(inner, i, j);
        if (pass) {
          AT(gradient, i, j) += pull / sum;
        } else {
          sum += pull * AT(inner, i, j);
        }
      }
    }
  }
  return sum;
}

static status measure(void *context, double *value, matrix gradient, matrix gains) {
  SCRATCH(scratch);
  const sensitivity_cost *self = context;
  const real_plant *scaled = &self->scaled;
  const double *units = self->equations->units;
  const int size = (int)matrix_size(gains);
  real_matrix law, inner, loop, of_loop, product, of_law;
  TRY(real_init(&law, &scratch, scaled->b.columns, scaled->c.rows));
  for (int e = 0; e < size; e++) {
    law.entries[user_index(self->equations, e)] = creal(gains.entries[e]) * units[e];
  }
  real_plant_from_user(law, scaled);
  TRY(real_plant_inner_law(&inner, &scratch, scaled, law));
  TRY(real_plant_close(&loop, &scratch, scaled, inner));
  TRY(real_init(&of_loop, &scratch, loop.rows, loop.rows));
  double sum = 0;
  for (int k = 0; k < self->probe_count; k++) TRY(add_probe(&sum, of_loop, loop, self->probes[k]));
  TRY(real_init_product(&product, &scratch, scaled->b, of_loop, LEFT_TRANSPOSED));
  TRY(real_init(&of_law, &scratch, law.rows, law.columns));
  real_add_product(of_law, 1 / sum, product, scaled->c, RIGHT_TRANSPOSED);
  *value = sqrt(sum) * sqrt(weigh_terms(of_law, scaled, inner));
  TRY(real_plant_outer_gradient(of_law, scaled, law));
  // A gradient changes units the other way from a law.
  real_plant_from_user(of_law, scaled);
  for (int e = 0; e < size; e++) {
    gradient.entries[e] = of_law.entries[user_index(self->equations, e)] * units[e];
  }
  return isfinite(*value) && matrix_is_finite(gradient) ? STATUS_OK : STATUS_NUMERICAL;
}

status search_desensitize(const pole_search *self, matrix gains) {
  SCRATCH(scratch);
  sensitivity_cost cost = {.equations = self->space.equations};
  TRY(real_plant_init(&cost.scaled, &scratch, self->given, self->units));
  place_probes(&cost, self->given);
  return newton_slide(&self->space, gains, &(law_cost){measure, &cost});
}
