#include "libs/apps/control/stabilize/regulator.h"

#include <math.h>

enum { MOST_DOUBLINGS = 50 };

// Cayley's transform: with R = (γI - A)⁻¹, the plant (2γR - I, RB, 2γCR) in discrete time.
static status transform(real_plant *self, arena *memory, double gamma) {
  real_matrix resolvent;
  TRY(real_init_identity(&resolvent, memory, self->a.rows));
  real_scale(self->a, -1);
  real_add_to_diagonal(self->a, gamma);
  TRY(real_solve(resolvent, self->a));
  TRY(real_init_product(&self->b, memory, resolvent, self->b, AS_GIVEN));
  real_scale(resolvent, 2 * gamma);
  TRY(real_init_product(&self->c, memory, self->c, resolvent, AS_GIVEN));
  real_add_to_diagonal(resolvent, -1);
  self->a = resolvent;
  return STATUS_OK;
}

// X = AᵀX(I + BBᵀX)⁻¹A + weight·CᵀC, by doubling the horizon.
static status solve_riccati(real_matrix *x, arena *memory, const real_plant *sampled,
                            double weight) {
  real_matrix a, reach;
  TRY(real_init_copy(&a, memory, sampled->a));
  TRY(real_init_product(&reach, memory, sampled->b, sampled->b, RIGHT_TRANSPOSED));
  TRY(real_init_product(x, memory, sampled->c, sampled->c, LEFT_TRANSPOSED));
  real_scale(*x, weight);
  for (int k = 0; k < MOST_DOUBLINGS && real_norm(a) > 1e-10; k++) {
    SCRATCH(scratch);
    real_matrix inverse, before, after, product;
    TRY(real_init_loop_inverse(&inverse, &scratch, 1, reach, *x));
    TRY(real_init_product(&before, &scratch, a, inverse, AS_GIVEN));
    TRY(real_init_product(&after, &scratch, inverse, a, AS_GIVEN));
    TRY(real_init_product(&product, &scratch, before, reach, AS_GIVEN));
    real_add_product(reach, 1, product, a, RIGHT_TRANSPOSED);
    TRY(real_init_product(&product, &scratch, *x, after, AS_GIVEN));
    real_add_product(*x, 1, a, product, LEFT_TRANSPOSED);
    TRY(real_init_product(&product, &scratch, a, after, AS_GIVEN));
    real_copy(a, product);
  }
  return STATUS_OK;
}

status regulator_law(real_matrix *law, arena *memory, const real_plant *scaled, double weight,
                     double decay, time_domain time, double frequency) {
  SCRATCH(scratch);
  real_plant sampled = *scaled;
  real_matrix x, row, inverse, loop;
  TRY(real_init_copy(&sampled.a, &scratch, scaled->a));
  TRY(real_init_copy(&sampled.b, &scratch, scaled->b));
  if (time != TIME_CONTINUOUS) {
    real_add_to_diagonal(sampled.a, time_origin(time));
    real_scale(sampled.a, exp(decay));
    real_scale(sampled.b, exp(decay));
  } else {
    real_add_to_diagonal(sampled.a, decay);
    TRY(transform(&sampled, &scratch, 3 * frequency));
  }
  TRY(solve_riccati(&x, &scratch, &sampled, weight));
  TRY(real_init_product(&row, &scratch, sampled.b, x, LEFT_TRANSPOSED));
  TRY(real_init_loop_inverse(&inverse, &scratch, 1, row, sampled.b));
  TRY(real_init_product(&row, &scratch, inverse, row, AS_GIVEN));
  real_scale(row, -1);
  TRY(real_init_product(law, memory, row, sampled.a, AS_GIVEN));
  if (time != TIME_CONTINUOUS) return STATUS_OK;
  // The transform of A + BF is the loop L that was found, if its law is F(L + I).
  real_add_product(sampled.a, 1, sampled.b, *law, AS_GIVEN);
  real_add_to_diagonal(sampled.a, 1);
  TRY(real_init_transpose(&loop, &scratch, sampled.a));
  TRY(real_init_transpose(&row, &scratch, *law));
  TRY(real_solve(row, loop));
  return real_init_transpose(law, memory, row);
}
