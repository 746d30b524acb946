// The compensator is v = κy + Σ z_k, z_k' = h_k z_k + β_k y - α_k v, and u = K₀y + wv. A general K₀
// makes the plant controllable from a general direction w. If g is then the response of y to v, s
// is a pole when 1 + Σ α_k/(s - h_k) = (κ + Σ β_k/(s - h_k)) g(s).
#include "libs/apps/control/stabilize/interpolation.h"

#include <math.h>

// The unknowns are κ, and then β_k and α_k for each k, over |h_k|. A pair of poles gives the real
// and the imaginary part of one equation.
static status set_equation(real_matrix system, real_matrix sides, int row, const real_plant *single,
                           scalar pole, const double *basis) {
  SCRATCH(scratch);
  const int p = single->c.rows;
  matrix response;
  scalar *terms;
  TRY(real_plant_respond(&response, &scratch, single, pole));
  ALLOCATE(&scratch, terms, system.columns);
  double length = 1;
  for (int e = 0; e < system.columns; e++) {
    const int k = (e + 1) / (p + 1) - 1, j = e < p ? e : (e + 1) % (p + 1);
    terms[e] =
        (j < p ? response.entries[j] : -1) * (k < 0 ? 1 : fabs(basis[k]) / (pole - basis[k]));
    length = hypot(length, cabs(terms[e]));
  }
  const bool is_lower = cimag(pole) < 0;
  for (int e = 0; e < system.columns; e++) {
    AT(system, row, e) = (is_lower ? cimag(terms[e]) : creal(terms[e])) / length;
  }
  sides.entries[row] = is_lower ? 0 : 1 / length;
  return STATUS_OK;
}

static void assemble(real_matrix law, real_matrix direction, const double *solution,
                     const double *basis) {
  const int m = direction.rows, order = law.rows - m, p = law.columns - order;
  for (int j = 0; j < law.columns; j++) {
    const double into_v = j < p ? solution[j] : 1;
    for (int i = 0; i < m; i++) AT(law, i, j) += direction.entries[i] * into_v;
    for (int k = 0; k < order; k++) {
      const double *own = &solution[p + k * (p + 1)];
      AT(law, m + k, j) = fabs(basis[k]) * ((j < p ? own[j] : 0) - own[p] * into_v);
      if (j == p + k) AT(law, m + k, j) += basis[k];
    }
  }
}

// As assembled, H has entries that are far larger than its eigenvalues.
static status make_modal(real_matrix law, int order) {
  SCRATCH(scratch);
  const int m = law.rows - order, p = law.columns - order;
  real_matrix dynamics, before, after, product;
  real_eigensystem modes;
  TRY(real_init_block(&dynamics, &scratch, law, m, order, p, order));
  TRY(real_eigensystem_init(&modes, &scratch, dynamics));
  TRY(real_init_identity(&before, &scratch, law.rows));
  TRY(real_init_identity(&after, &scratch, law.columns));
  real_set_block(before, m, m, modes.right);
  real_set_block(after, p, p, modes.right);
  TRY(real_init_product(&product, &scratch, law, after, AS_GIVEN));
  TRY(real_solve(product, before));
  real_copy(law, product);
  return STATUS_OK;
}

status interpolating_compensator(real_matrix *out, arena *memory, const real_plant *scaled,
                                 matrix poles, const double *basis, int order, rng *random) {
  SCRATCH(scratch);
  const bool is_dual = scaled->b.columns > scaled->c.rows;
  real_plant posed = *scaled;
  if (is_dual) TRY(real_plant_init_dual(&posed, &scratch, scaled));
  const int m = posed.b.columns, p = posed.c.rows;
  real_plant single = posed;
  real_matrix first, direction, system, sides, solution, law;
  TRY(real_init_random(&first, &scratch, m, p, m > 1 ? 0.1 : 0, random));
  TRY(real_init_random(&direction, &scratch, m, 1, 1, random));
  TRY(real_plant_close(&single.a, &scratch, &posed, first));
  TRY(real_init_product(&single.b, &scratch, posed.b, direction, AS_GIVEN));
  TRY(real_init(&system, &scratch, poles.rows, p + order * (p + 1)));
  TRY(real_init(&sides, &scratch, poles.rows, 1));
  for (int i = 0; i < poles.rows; i++)
    TRY(set_equation(system, sides, i, &single, poles.entries[i], basis));
  TRY(real_init_least_squares(&solution, &scratch, system, sides));
  TRY(real_init(&law, &scratch, m + order, p + order));
  real_set_block(law, 0, 0, first);
  assemble(law, direction, solution.entries, basis);
  TRY(make_modal(law, order));
  return (is_dual ? real_init_transpose : real_init_copy)(out, memory, law);
}
