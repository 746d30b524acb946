#include "libs/spaces/problem/posed/far_basis.h"

#include <math.h>
#include <string.h>

#include "libs/spaces/problem/annihilator/balance.h"
#include "libs/spaces/problem/exact_flags.h"

void far_basis_clear(far_basis *self) {
  posed_problem_clear(&self->posed);
  problem_clear(&self->moved);
  gaussian_matrix_clear(&self->inverse);
  gaussian_matrix_clear(&self->basis);
}

static status move_flag(far_basis *self, const problem *given, int index) {
  SCRATCH(scratch);
  SCOPED_GAUSSIAN(even);
  SCOPED_GAUSSIAN(moved);
  typed_matrix flag;
  diagnostic unused;
  TRY(problem_exact_flag(&flag, &scratch, given, index));
  TRY(even_flag_init(&even, given, index, &flag));
  TRY(gaussian_matrix_init_product(&moved, self->inverse, even));
  TRY(gaussian_matrix_orthogonalize(moved));
  TRY(gaussian_matrix_type(&flag, &self->moved.memory, moved, &unused));
  return problem_add(&self->moved, &given->type.shapes[index], flag, &unused);
}

static status pose_moved(far_basis *self, const problem *given) {
  posed_problem_clear(&self->posed);
  problem_clear(&self->moved);
  TRY(problem_init(&self->moved, &given->type));
  for (int i = 0; i < given->type.count; i++) TRY(move_flag(self, given, i));
  return posed_problem_init_for_round(&self->posed, &self->moved);
}

// A basis that keeps a form must be inverted exactly. For another, any inverse will do, and the
// rounded one keeps the fractions short.
static status take_round(far_basis *self) {
  SCOPED_GAUSSIAN(basis);
  SCOPED_GAUSSIAN(step);
  const typed_matrix *exact = &self->posed.exact_basis;
  if (exact->words) {
    TRY(gaussian_matrix_init(&basis, exact->values.rows, exact->values.rows));
    TRY(gaussian_matrix_read(basis, exact, basis.columns));
    TRY(gaussian_matrix_init_inverse(&step, basis));
  } else {
    TRY(gaussian_matrix_init_numbers(&step, exact->values.rows, exact->values.rows,
                                     (numbers){.coarse = self->posed.basis_inverse.entries}));
  }
  SCOPED_GAUSSIAN(earlier);
  earlier = self->inverse;
  return gaussian_matrix_init_product(&self->inverse, step, earlier);
}

// Flags in special position may have no balanced position, and the rounds then run away. No basis
// that the input's digits could hold is worse than `most_digits`.
static status spread_flags(int *digits, far_basis *self, const problem *given) {
  const int n = given->type.m + given->type.p;
  int height;
  TRY(problem_height(&height, given));
  const int most_digits = (n + 2) * height;
  if (most_digits <= NEAR_BASIS_DIGITS) return STATUS_NUMERICAL;
  TRY(gaussian_matrix_init(&self->inverse, n, n));
  for (int i = 0; i < n; i++) mpq_set_ui(AT(self->inverse, i, i).re, 1, 1);
  for (*digits = 0; *digits <= most_digits; *digits += self->posed.basis_digits) {
    TRY(pose_moved(self, given));
    if (!self->posed.basis.entries)
      return self->posed.is_crowded || *digits <= NEAR_BASIS_DIGITS ? STATUS_NUMERICAL : STATUS_OK;
    TRY(take_round(self));
  }
  return STATUS_NUMERICAL;
}

static status adopt(posed_problem *self, far_basis *found) {
  int digits = 0;
  diagnostic unused;
  TRY(spread_flags(&digits, found, self->given));
  const int n = found->inverse.rows;
  gaussian_matrix_normalize_column((gaussian_matrix){n * n, 1, found->inverse.entries}, 0);
  TRY(gaussian_matrix_init_inverse(&found->basis, found->inverse));
  typed_matrix typed;
  TRY(gaussian_matrix_type(&typed, &self->at.memory, found->inverse, &unused));
  self->exact_basis = typed;
  self->basis_digits = digits;
  self->far = found;
  memcpy(self->at.parameters, found->posed.at.parameters,
         (size_t)self->system.parameters * sizeof(scalar));
  return STATUS_OK;
}

status far_basis_find(posed_problem *self) {
  bool is_hopeless;
  TRY(balance_is_crowded_in_general(&is_hopeless, &self->type));
  if (is_hopeless) return STATUS_OK;
  far_basis *found;
  ALLOCATE(&self->at.memory, found, 1);
  const status result = adopt(self, found);
  if (result != STATUS_OK) far_basis_clear(found);
  return result == STATUS_BAD_INPUT ? STATUS_OK : unless_numerical(result);  // Too long to type.
}

status far_basis_to_working(const far_basis *self, matrix plane) {
  SCOPED_GAUSSIAN(even);
  SCOPED_GAUSSIAN(working);
  TRY(gaussian_matrix_init_numbers(&even, plane.rows, plane.columns,
                                   (numbers){.coarse = plane.entries}));
  TRY(gaussian_matrix_init_product(&working, self->inverse, even));
  return gaussian_matrix_round_spread(plane, working);
}

status far_basis_to_even(const far_basis *self, numbers plane, int columns) {
  SCOPED_GAUSSIAN(working);
  SCOPED_GAUSSIAN(even);
  const matrix rounded = {self->basis.rows, columns, plane.coarse};
  if (!matrix_is_finite(rounded)) return STATUS_NUMERICAL;
  TRY(gaussian_matrix_init_numbers(&working, rounded.rows, columns, plane));
  TRY(gaussian_matrix_init_product(&even, self->basis, working));
  return gaussian_matrix_round_spread(rounded, even);
}
