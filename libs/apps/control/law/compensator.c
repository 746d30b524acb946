#include "libs/apps/control/law/compensator.h"

#include <math.h>
#include <stdlib.h>

#include "libs/linalg/dense/eigen.h"

// A hidden mode's two distances from the singular pencils multiply to a few rounding errors.
static const double HIDDEN = 1e-12;

// With L* in place of L, so that both couplings have a row for each state.
typedef struct {
  matrix dynamics[2];   // H and H*.
  matrix couplings[2];  // G and L*.
  matrix poles;
} parts;

static status parts_init(parts *out, arena *memory, matrix law, int q) {
  for (int side = 0; side < 2; side++) {
    const int m = law.rows - q, p = law.columns - q;
    TRY(matrix_init_block(&out->dynamics[side], memory, law, m, q, p, q));
    TRY(matrix_init_block(&out->couplings[side], memory, law, m, q, 0, p));
    TRY(matrix_init_adjoint(&law, memory, law));
  }
  return matrix_init_eigenvalues(&out->poles, memory, out->dynamics[0]);
}

// outer · inner · outer*.
static status init_congruent(matrix *out, arena *memory, matrix outer, matrix inner) {
  matrix adjoint;
  TRY(matrix_init_adjoint(&adjoint, memory, outer));
  TRY(matrix_init_product(out, memory, outer, inner));
  return matrix_init_product(out, memory, *out, adjoint);
}

static int by_modulus(const void *one, const void *other) {
  const double a = cabs(*(const scalar *)one), b = cabs(*(const scalar *)other);
  return (a > b) - (a < b);
}

// Σ |s| XX* for X = (sI - H)⁻¹G, over a conjugate pair of frequencies a little beyond each pole. It
// is the usual Gramian's integral, by a rule that needs no stability and sees every time scale.
static status init_gramian(matrix *out, arena *memory, const parts *of, int side, double rate) {
  const int q = of->poles.rows, width = of->couplings[side].columns;
  matrix samples, adjoint, shifted;
  TRY(matrix_init(&samples, memory, q, 2 * q * width));
  for (int k = 0; k < 2 * q; k++) {
    const double size = 1.3 * fmax(rate, cabs(of->poles.entries[k / 2]));
    const double angle = M_PI * (floor(k / 2.0) + 0.47) / q;
    const matrix sample = matrix_columns(samples, k * width, width);
    TRY(matrix_init_copy(&shifted, memory, of->dynamics[side]));
    for (int i = 0; i < q; i++)
      AT(shifted, i, i) -= size * cexp(scalar_of(0, k % 2 ? angle : -angle));
    matrix_copy(sample, of->couplings[side]);
    TRY(matrix_solve(sample, shifted));
    matrix_scale(sample, sqrt(size));
  }
  TRY(matrix_init_adjoint(&adjoint, memory, samples));
  TRY(matrix_init_product(out, memory, samples, adjoint));
  const bool is_real = matrix_is_real(of->dynamics[side]) && matrix_is_real(of->couplings[side]);
  for (int e = 0; is_real && e < q * q; e++) out->entries[e] = creal(out->entries[e]);
  return STATUS_OK;
}

// For a positive semidefinite V Σ V*, the matrices Σ^power V* and Σ^-power V*.
static status init_roots(matrix roots[2], arena *memory, matrix gramian, double power) {
  singular_decomposition factors;
  TRY(matrix_svd(&factors, memory, gramian));
  for (int k = 0; k < 2; k++) {
    TRY(matrix_init_adjoint(&roots[k], memory, factors.u));
    for (size_t e = 0; factors.values[0] > 0 && e < matrix_size(gramian); e++) {
      const double value = factors.values[e % (size_t)gramian.rows] + 1e-15 * factors.values[0];
      roots[k].entries[e] *= pow(value, k ? -power : power);
    }
  }
  return STATUS_OK;
}

status compensator_find_balance(matrix *out, arena *memory, matrix law, int order, double rate) {
  SCRATCH(scratch);
  parts of;
  matrix gramians[2], first[2], second[2], driven;
  TRY(parts_init(&of, &scratch, law, order));
  qsort(of.poles.entries, (size_t)order, sizeof(scalar), by_modulus);
  for (int side = 0; side < 2; side++)
    TRY(init_gramian(&gramians[side], &scratch, &of, side, rate));
  TRY(init_roots(first, &scratch, gramians[0], 0.5));
  TRY(init_congruent(&gramians[1], &scratch, first[0], gramians[1]));
  TRY(init_roots(second, &scratch, gramians[1], 0.25));
  TRY(matrix_init_product(out, memory, second[0], first[1]));
  TRY(matrix_init_product(&driven, &scratch, *out, of.couplings[0]));
  // To make one entry positive would leave it an imaginary part of rounding errors, whose nearest
  // double the prover's lanes cannot find.
  for (int i = 0; i < order; i++) {
    scalar sum = 0;
    for (int j = 0; j < driven.columns; j++) sum += AT(driven, i, j) * cabs(AT(driven, i, j));
    for (int j = 0; j < order && sum != 0; j++) AT(*out, i, j) *= conj(sum) / cabs(sum);
  }
  return STATUS_OK;
}

// Hautus's test: [H - λ, G] or [H* - λ̄, L*] loses rank at a hidden mode λ.
status compensator_hides_mode(bool *answer, matrix law, int order, double rate) {
  SCRATCH(scratch);
  parts of;
  double *values;
  TRY(parts_init(&of, &scratch, law, order));
  ALLOCATE(&scratch, values, order);
  const double sizes[] = {matrix_largest_entry(of.couplings[0]),
                          matrix_largest_entry(of.couplings[1])};
  *answer = sizes[0] == 0 || sizes[1] == 0;
  for (int k = 0; k < order && !*answer; k++) {
    const scalar pole = of.poles.entries[k];
    const double speed = fmax(rate, cabs(pole));
    double product = 1;
    for (int side = 0; side < 2; side++) {
      const matrix coupling = of.couplings[side];
      matrix pencil;
      TRY(matrix_init(&pencil, &scratch, order, order + coupling.columns));
      const matrix left = matrix_columns(pencil, 0, order);
      const matrix right = matrix_columns(pencil, order, coupling.columns);
      matrix_copy(left, of.dynamics[side]);
      matrix_copy(right, coupling);
      for (int i = 0; i < order; i++) AT(left, i, i) -= side ? conj(pole) : pole;
      matrix_scale(right, sqrt(speed * sizes[!side] / sizes[side]));
      TRY(matrix_singular_values(values, pencil));
      product *= values[order - 1] / speed;
    }
    *answer = product <= HIDDEN;
  }
  return STATUS_OK;
}

void compensator_shift(matrix law, int order, int amount) {
  for (int k = 1; amount && k <= order; k++) AT(law, law.rows - k, law.columns - k) += amount;
}

status compensator_respond(matrix *out, arena *memory, matrix law, int order, scalar s) {
  const int m = law.rows - order, p = law.columns - order;
  matrix shifted, states, shown;
  TRY(matrix_init_block(out, memory, law, 0, m, 0, p));
  if (!order) return STATUS_OK;
  TRY(matrix_init_block(&shifted, memory, law, m, order, p, order));
  TRY(matrix_init_block(&states, memory, law, m, order, 0, p));
  TRY(matrix_init_block(&shown, memory, law, 0, m, p, order));
  for (int i = 0; i < order; i++) AT(shifted, i, i) -= s;
  TRY(matrix_solve(states, shifted));
  TRY(matrix_init_product(&shown, memory, shown, states));
  for (int e = 0; e < m * p; e++) out->entries[e] -= shown.entries[e];
  return STATUS_OK;
}
