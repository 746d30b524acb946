#include "libs/spaces/isotropic/form/typed.h"

#include <math.h>

#include "libs/spaces/isotropic/form/flags.h"
#include "libs/spaces/isotropic/form/form.h"

// A solution's residual may be this large, so a flag may be moved this far.
static const double MAX_DEFECT = 1e-10;

// The cosine between the form's dual of a later column and the subspace that it must annihilate.
static double later_defect(const problem *self, int index, matrix basis, int column) {
  const matrix flag = self->flags[index].values;
  scalar entries[MAX_AMBIENT];
  const matrix scaled = {flag.rows, 1, entries};
  matrix_copy(scaled, matrix_columns(flag, column, 1));
  plane_scale_columns(scaled);
  for (int i = 0; i < flag.rows; i++) entries[i] *= ldexp(1, self->row_exponents[i]);
  if (plane_orthonormalize(scaled) == 0) return 0;
  double largest = 0;
  for (int j = 0; j < flag.rows - 1 - column; j++) {
    largest = fmax(largest, cabs(form_pair(&AT(basis, 0, j), entries, flag.rows)));
  }
  return largest;
}

static status check(const problem *self, int index, diagnostic *why) {
  SCRATCH(scratch);
  matrix basis;
  TRY(problem_orthonormal_flag(&basis, &scratch, self, index));
  const double defect = form_defect(basis);
  if (!(defect <= MAX_DEFECT)) {
    return REFUSE(why,
                  "the flag is not isotropic: the form reaches %.1e on unit vectors of F_%d; "
                  "expected at most %.0e, for the form %s",
                  defect, self->type.p, MAX_DEFECT,
                  !form_is_symmetric(basis.rows)
                      ? "that sums x_i y_(2n+1-i) - x_(2n+1-i) y_i over i <= n"
                      : "that sums x_i y_(2n+2-i)");
  }
  for (int j = self->type.p; j < self->flags[index].values.columns; j++) {
    if (later_defect(self, index, basis, j) <= MAX_DEFECT) continue;
    return REFUSE(why,
                  "the flag is not isotropic: column %d is not orthogonal to F_%d under the form; "
                  "expected it to be, or only the first n = %d columns",
                  j + 1, basis.rows - 1 - j, self->type.p);
  }
  return STATUS_OK;
}

status problem_isotropic_flag(gaussian_matrix *out, bool *has_moved, const problem *self,
                              int index) {
  SCRATCH(scratch);
  matrix basis;
  int rows[MAX_AMBIENT];
  TRY(problem_orthonormal_flag(&basis, &scratch, self, index));
  form_choose_rows(rows, basis);
  TRY(gaussian_matrix_init(out, basis.rows, basis.rows));
  TRY(gaussian_matrix_read(*out, &self->flags[index], self->type.p));
  return form_complete_flag(*out, has_moved, rows);
}

// They have e_i + e_(rows-1-i) = 0.
static void keep_in_units(int *row_exponents, int rows) {
  for (int i = 0; 2 * i < rows; i++) {
    row_exponents[i] = (row_exponents[i] - row_exponents[rows - 1 - i]) / 2;
    row_exponents[rows - 1 - i] = -row_exponents[i];
  }
}

static void draw_decimal(mpq_t out, double size, rng *random) {
  enum { SCALE = 1000000 };
  mpq_set_si(out, lround(SCALE * size * rng_normal(random)), SCALE);
  mpq_canonicalize(out);
}

static void draw_exact_complex(gaussian *out, double size, rng *random) {
  draw_decimal(out->re, size, random);
  draw_decimal(out->im, size, random);
}

static void draw_exact_real(gaussian *out, double size, rng *random) {
  draw_decimal(out->re, 1.5 * size, random);
}

static void draw_exact_integer(gaussian *out, double size, rng *random) {
  (void)size;
  mpq_set_si(out->re, (long)creal(field_draw(FIELD_INTEGER, random)), 1);
}

static status add_random(problem *self, const partition *shape, number_field field, rng *random,
                         diagnostic *why) {
  SCOPED_GAUSSIAN(flag);
  TRY(gaussian_matrix_init(&flag, self->type.m + self->type.p, self->type.m + self->type.p));
  // The digits of a whole flag grow as n³, and a simple condition sees only F_n.
  const bool is_whole = self->type.p <= 12 || partition_size(shape) > 1;
  TRY(isotropic_flag_draw(flag, is_whole, random,
                          field == FIELD_COMPLEX ? draw_exact_complex
                          : field == FIELD_REAL  ? draw_exact_real
                                                 : draw_exact_integer));
  typed_matrix typed;
  TRY(gaussian_matrix_type(&typed, &self->memory, flag, why));
  return problem_add(self, shape, typed, why);
}

const space_form ISOTROPIC_FORM = {.sign = form_sign,
                                   .keep_in_units = keep_in_units,
                                   .check = check,
                                   .make_exact = problem_isotropic_flag,
                                   .add_random = add_random,
                                   .curve_sign = isotropic_curve_sign};
