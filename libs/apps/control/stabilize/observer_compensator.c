#include "libs/apps/control/stabilize/observer_compensator.h"

#include <math.h>

#include "libs/apps/control/stabilize/regulator.h"

enum { DOUBLINGS = 45 };

static bool is_well_inside(scalar pole, pole_region region, time_domain time, double reach) {
  return pole_decay(pole, time) > region.decay + 1e-6 * reach &&
         pole_damping(pole, time) >= region.damping;
}

// With U the real and imaginary parts of a left eigenvector, feedback f·Uᵀ moves only that pole or
// pair: it is feedback for the plant (Λ, UᵀB) of one or two states, here through its best input.
static status move_pole(real_matrix law, real_matrix b, real_matrix left, scalar pole,
                        const scalar targets[2]) {
  SCRATCH(scratch);
  real_matrix entrance, row, of_state;
  real_decomposition parts;
  TRY(real_init_product(&entrance, &scratch, left, b, LEFT_TRANSPOSED));
  TRY(real_svd(&parts, &scratch, entrance));
  if (!(parts.values[0] > 1e-14 * real_norm(b))) return STATUS_NUMERICAL;
  TRY(real_init(&row, &scratch, 1, left.columns));
  const double *along = parts.u.entries, trace = creal(targets[0] - pole);
  if (left.columns == 1) {
    row.entries[0] = trace * along[0];
  } else {
    // Λ = [σ -ω; ω σ] in any rotated basis. In one that begins with the input's direction, the
    // feedback adds to the first row, and so sets the trace and then the determinant.
    const double sigma = creal(pole), omega = cimag(pole);
    const double first = trace + creal(targets[1] - pole);
    const double second =
        ((sigma + first) * sigma - creal(targets[0] * targets[1])) / omega + omega;
    row.entries[0] = first * along[0] - second * along[1];
    row.entries[1] = first * along[1] + second * along[0];
  }
  TRY(real_init_product(&of_state, &scratch, row, left, RIGHT_TRANSPOSED));
  real_add_product(law, 1 / parts.values[0], real_columns(parts.v, 0, 1), of_state, AS_GIVEN);
  return STATUS_OK;
}

// A regulator knows nothing of damping. What it leaves outside the region is moved one pole or pair
// at a time, as in Varga's Schur method.
static status move_poles(real_matrix *law, arena *memory, const real_plant *scaled,
                         pole_region region, time_domain time, double reach, double weight) {
  const int n = scaled->a.rows;
  const status found = regulator_law(law, memory, scaled, weight, 1.05 * region.decay, time, reach);
  TRY(found == STATUS_NUMERICAL ? real_init(law, memory, scaled->b.columns, n) : found);
  for (int moves = 0; moves <= 2 * n; moves++) {
    SCRATCH(scratch);
    real_matrix loop;
    real_eigensystem modes;
    TRY(real_init_copy(&loop, &scratch, scaled->a));
    real_add_product(loop, 1, scaled->b, *law, AS_GIVEN);
    TRY(real_eigensystem_init(&modes, &scratch, loop));
    // A pole that will not move is left for the caller to judge.
    status result = STATUS_NUMERICAL;
    for (int i = 0; i < n && result == STATUS_NUMERICAL; i++) {
      const scalar pole = modes.values[i];
      if (cimag(pole) < 0 || is_well_inside(pole, region, time, reach)) continue;
      scalar targets[2];
      // The images of a repeated pole are kept apart.
      region_mirror(targets, pole, region, time, reach * (1 + fmod(0.618034 * moves, 1)));
      result = move_pole(*law, scaled->b, real_columns(modes.left, i, cimag(pole) > 0 ? 2 : 1),
                         pole, targets);
    }
    if (result != STATUS_OK) return unless_numerical(result);
  }
  return STATUS_OK;
}

// z' = Az + Bu + J(Cz - y) and u = Lz give the poles of A + BL and of A + JC.
status observer_compensator(real_matrix *out, arena *memory, const real_plant *scaled,
                            pole_region region, time_domain time, double reach, double weight) {
  SCRATCH(scratch);
  const int n = scaled->a.rows, m = scaled->b.columns, p = scaled->c.rows;
  real_plant dual;
  real_matrix of_state, injection, dynamics;
  TRY(real_plant_init_dual(&dual, &scratch, scaled));
  TRY(move_poles(&of_state, &scratch, scaled, region, time, reach, weight));
  TRY(move_poles(&injection, &scratch, &dual, region, time, 1.37 * reach, 3 * weight));
  TRY(real_init_copy(&dynamics, &scratch, scaled->a));
  real_add_product(dynamics, 1, scaled->b, of_state, AS_GIVEN);
  real_add_product(dynamics, 1, injection, scaled->c, LEFT_TRANSPOSED);
  TRY(real_init(out, memory, m + n, p + n));
  real_set_block(*out, 0, p, of_state);
  real_set_block(*out, m, p, dynamics);
  for (int j = 0; j < p; j++) {
    for (int i = 0; i < n; i++) AT(*out, m + i, j) = -AT(injection, j, i);
  }
  return STATUS_OK;
}

// A factor R of the last `order` rows and columns of Σ AᵏBBᵀAᵏᵀ = RRᵀ, by Smith's doubling. In
// continuous time A and B are first Cayley's transforms.
static status factor_gramian(real_matrix *out, arena *memory, real_matrix a, real_matrix b,
                             int order, time_domain time, double frequency) {
  SCRATCH(scratch);
  const int n = a.rows;
  real_matrix power, sum, product, next;
  TRY(real_init_copy(&power, &scratch, a));
  TRY(real_init_copy(&b, &scratch, b));
  if (time == TIME_CONTINUOUS) {
    TRY(real_init_copy(&product, &scratch, a));
    for (int i = 0; i < n; i++) AT(power, i, i) += frequency, AT(product, i, i) -= frequency;
    TRY(real_solve(power, product));
    TRY(real_solve(b, product));
  } else {
    real_add_to_diagonal(power, time_origin(time));
  }
  TRY(real_init_product(&sum, &scratch, b, b, RIGHT_TRANSPOSED));
  for (int k = 0; k < DOUBLINGS && real_norm(power) > 1e-8; k++) {
    SCRATCH(step);
    TRY(real_init_product(&product, &step, power, sum, AS_GIVEN));
    real_add_product(sum, 1, product, power, RIGHT_TRANSPOSED);
    TRY(real_init_product(&next, &step, power, power, AS_GIVEN));
    real_copy(power, next);
  }
  real_decomposition parts;
  TRY(real_init_block(&product, &scratch, sum, n - order, order, n - order, order));
  TRY(real_svd(&parts, memory, product));
  *out = parts.u;
  for (int j = 0; j < order; j++) {
    const double root = sqrt(parts.values[j] + 1e-15 * parts.values[0]);
    for (int i = 0; i < order; i++) AT(*out, i, j) *= root;
  }
  return STATUS_OK;
}

// diag(I, factor · vectors · values^(-1/2)).
static status init_change(real_matrix *out, arena *memory, int kept, real_matrix factor,
                          real_matrix vectors, const double *values) {
  real_matrix block;
  TRY(real_init_identity(out, memory, kept + factor.rows));
  TRY(real_init_product(&block, memory, factor, vectors, AS_GIVEN));
  for (int j = 0; j < block.columns; j++) {
    for (int i = 0; i < block.rows; i++)
      AT(*out, kept + i, kept + j) = AT(block, i, j) / sqrt(values[j]);
  }
  return STATUS_OK;
}

status compensator_sort_states(real_matrix law, const real_plant *tuned, int order,
                               time_domain time, double frequency) {
  SCRATCH(scratch);
  const int n = tuned->a.rows - order, m = law.rows - order, p = law.columns - order;
  real_matrix loop, entrance, exit, reachable, observable, product, before, after;
  TRY(real_plant_close(&loop, &scratch, tuned, law));
  // Noise enters at the plant's inputs and at its outputs, and is watched at both.
  TRY(real_init(&entrance, &scratch, n + order, m + p));
  TRY(real_init(&exit, &scratch, n + order, p + m));
  real_set_block(entrance, 0, 0, real_columns(tuned->b, 0, m));
  real_add_product(real_columns(entrance, m, p), 1, tuned->b, real_columns(law, 0, p), AS_GIVEN);
  TRY(real_init_transpose(&product, &scratch, tuned->c));
  real_set_block(exit, 0, 0, real_columns(product, 0, p));
  TRY(real_init_block(&before, &scratch, law, 0, m, 0, p + order));
  real_add_product(real_columns(exit, p, m), 1, product, before, RIGHT_TRANSPOSED);
  TRY(factor_gramian(&reachable, &scratch, loop, entrance, order, time, frequency));
  TRY(real_init_transpose(&loop, &scratch, loop));
  TRY(factor_gramian(&observable, &scratch, loop, exit, order, time, frequency));

  real_decomposition hankel;
  TRY(real_init_product(&product, &scratch, observable, reachable, LEFT_TRANSPOSED));
  TRY(real_svd(&hankel, &scratch, product));
  TRY(init_change(&before, &scratch, m, observable, hankel.u, hankel.values));
  TRY(init_change(&after, &scratch, p, reachable, hankel.v, hankel.values));
  TRY(real_init_product(&product, &scratch, before, law, LEFT_TRANSPOSED));
  TRY(real_init_product(&product, &scratch, product, after, AS_GIVEN));
  if (!isfinite(real_norm(product))) return STATUS_NUMERICAL;
  real_copy(law, product);
  return STATUS_OK;
}
