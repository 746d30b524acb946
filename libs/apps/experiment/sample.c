#include "libs/apps/experiment/sample.h"

#include <math.h>
#include <string.h>

#include "libs/solver/solver.h"
#include "libs/spaces/isotropic/family/family.h"
#include "libs/spaces/isotropic/form/flags.h"
#include "libs/spaces/isotropic/form/real.h"
#include "libs/spaces/problem/annihilator/annihilators.h"
#include "libs/spaces/problem/generate.h"
#include "libs/spaces/problem/type/shadow.h"

status sample_draw(sample *out, arena *memory, const experiment_design *design, uint64_t number) {
  *out = (sample){.design = design, .number = number};
  rng random = rng_for(design->seed, "experiment", number);
  if (design->family != FAMILY_RANDOM) {
    return curve_points_draw(&out->curve, memory, design, number, &random);
  }
  const int n = design->type.m + design->type.p, count = design->type.count;
  TRY(matrix_init_many(&out->flags, memory, n, n, (size_t)count));
  for (int i = 0; i < count; i++) {
    const matrix flag = matrix_nth(out->flags, (size_t)i);
    if (space_is_isotropic(design->type.space)) {
      TRY(isotropic_flag_draw_real(matrix_columns(flag, 0, n / 2), &random));
    } else {
      for (int k = 0; k < n * n; k++) flag.entries[k] = rng_normal(&random);
    }
  }
  return STATUS_OK;
}

// With coordinate i multiplied by √C(n-1, i), rotations of the sphere of s are unitary, so no point
// of the curve is worse than another.
static void curve_weights(double *weights, int n) {
  weights[0] = 1;
  for (int i = 1; i < n; i++) weights[i] = weights[i - 1] * sqrt((double)(n - i) / i);
}

// The point that the flag's column stands on. Columns past the last point repeat it.
static scalar point_of_column(const curve_points *curve, int condition, int column) {
  const int index = curve->first[condition] + column, last = curve->first[condition + 1] - 1;
  const curve_point point = curve->points[index < last ? index : last];
  return scalar_of((double)point.re / POINT_DENOMINATOR, (double)point.im / POINT_DENOMINATOR);
}

// Multiplies a polynomial of the given degree by a multiple of constant + slope·s.
static void multiply_by_line(scalar *polynomial, int degree, scalar constant, scalar slope) {
  const double scale = 1 / sqrt(squared_modulus(constant) + squared_modulus(slope));
  polynomial[degree + 1] = 0;
  for (int i = degree; i >= 0; i--) {
    polynomial[i + 1] += scale * slope * polynomial[i];
    polynomial[i] *= scale * constant;
  }
}

// A covector is a polynomial in s, and it kills F_c if it vanishes at the flag's first c points,
// with repeats if the flag osculates. Its other roots are put opposite the next point, so that
// the covectors are nearly orthogonal. Column n-1-c receives its conjugate, for c ≥ least.
static void vanishing_polynomials(matrix out, const curve_points *curve, int condition, int least) {
  const int n = out.rows;
  double weights[MAX_AMBIENT];
  scalar product[MAX_AMBIENT + 1];
  curve_weights(weights, n);
  product[0] = 1;
  for (int c = 0; c < n; c++) {
    const scalar next = point_of_column(curve, condition, c);
    if (c >= least) {
      scalar *covector = &AT(out, 0, n - 1 - c);
      memcpy(covector, product, (size_t)(c + 1) * sizeof(scalar));
      for (int degree = c; degree < n - 1; degree++) {
        multiply_by_line(covector, degree, 1, conj(next));
      }
      for (int i = 0; i < n; i++) covector[i] = conj(covector[i]) / weights[i];
    }
    multiply_by_line(product, c, -next, 1);
  }
}

// Each returns the least sine that it met.
static double annihilate_curve_flag(matrix out, matrix square, const sample *self, int condition) {
  vanishing_polynomials(square, &self->curve, condition, square.rows - out.rows);
  const double sine = plane_orthonormalize(matrix_columns(square, 0, out.rows));
  for (int j = 0; j < out.columns; j++) {
    for (int i = 0; i < out.rows; i++) AT(out, i, j) = conj(AT(square, j, i));
  }
  return sine;
}

static double annihilate_random_flag(matrix out, matrix square, const sample *self, int condition) {
  matrix_copy(square, matrix_nth(self->flags, (size_t)condition));
  const double sine = plane_orthonormalize(square);
  annihilator_from_unitary(out, square);
  return sine;
}

// The signs make the weighted curve isotropic. The covectors that vanish at a point to the highest
// orders are then the form's duals of the first columns of its flag.
static double set_isotropic_flag(matrix out, matrix square, const sample *self, int condition) {
  const int n = out.rows;
  if (self->flags.entries) {
    matrix_copy(out, matrix_columns(matrix_nth(self->flags, (size_t)condition), 0, out.columns));
    return 1;
  }
  vanishing_polynomials(square, &self->curve, condition, n - out.columns);
  const double sine = plane_orthonormalize(matrix_columns(square, 0, out.columns));
  for (int j = 0; j < out.columns; j++) {
    for (int i = 0; i < n; i++) AT(square, i, j) *= isotropic_curve_sign(n, i);
    form_normal(&AT(out, 0, j), &AT(square, 0, j), n);
  }
  return sine;
}

status sample_parameters(scalar *out, double *magnification, const sample *self) {
  SCRATCH(scratch);
  const problem_type *type = &self->design->type;
  const int n = type->m + type->p;
  matrix square;
  TRY(matrix_init(&square, &scratch, n, n));
  *magnification = 1;
  for (int i = 0; i < type->count; i++) {
    const int count = condition_covectors(type, i);
    double sine;
    if (space_is_isotropic(type->space)) {
      sine = set_isotropic_flag((matrix){n, count, out}, square, self, i);
      out += isotropic_blocks_of(type, i).parameters;
    } else {
      sine = (self->flags.entries ? annihilate_random_flag : annihilate_curve_flag)(
          (matrix){count, n, out}, square, self, i);
      out += (ptrdiff_t)count * n;
    }
    *magnification = fmax(*magnification, 1 / sine);
  }
  return STATUS_OK;
}

status sample_exact_plane(matrix *out, arena *memory, const sample *self, const family *system,
                          matrix point) {
  const problem_type *type = &self->design->type;
  const schubert_space *space = space_of(type);
  TRY(matrix_init(out, memory, type->m + type->p, type->p));
  if (space->plane_of_point) {
    TRY(space->plane_of_point(system, (numbers){.coarse = out->entries},
                              (numbers){.coarse = point.entries}));
  } else {
    matrix_copy(*out, point);
  }
  if (self->flags.entries) return STATUS_OK;
  double weights[MAX_AMBIENT], factorial = 1;
  curve_weights(weights, out->rows);
  for (int i = 0; i < out->rows; i++) {
    if (i && space_is_isotropic(type->space)) factorial *= i;
    for (int j = 0; j < out->columns; j++) AT(*out, i, j) /= weights[i] * factorial;
  }
  return STATUS_OK;
}

static status add_secant_flag(problem *out, const sample *self, int columns, diagnostic *why) {
  SCOPED_TEXT(word);
  typed_matrix flag;
  TRY(typed_matrix_init(&flag, &out->memory, out->m + out->p, columns));
  for (int j = 0; j < columns; j++) {
    for (int i = 0; i < flag.values.rows; i++) {
      text_truncate(&word, 0);
      curve_point_write(&word, self->curve.points[self->curve.first[out->count] + j], i);
      TRY(text_status(&word));
      TRY(typed_matrix_set(&flag, &out->memory, i, j, (span){word.bytes, word.length}, why));
    }
  }
  return problem_add(out, &self->design->type.shapes[out->count], flag, why);
}

status sample_problem(problem *out, const sample *self, diagnostic *why) {
  const problem_type *type = &self->design->type;
  if (self->design->family == FAMILY_OSCULATING) {
    SCOPED_TEXT(points);
    curve_points_write(&points, &self->curve, 0, type->count);
    TRY(text_status(&points));
    return problem_init_osculating(out, type, (span){points.bytes, points.length}, why);
  }
  TRY(problem_init_in(out, type));
  for (int i = 0; i < type->count; i++) {
    const int columns = condition_columns(type, &type->shapes[i]);
    if (self->design->family == FAMILY_SECANT) {
      TRY(add_secant_flag(out, self, columns, why));
    } else {
      const matrix flag = matrix_columns(matrix_nth(self->flags, (size_t)i), 0, columns);
      TRY(problem_add_values(out, &type->shapes[i], flag, why));
    }
  }
  int culprit;
  TRY(problem_finish(out, &culprit, why));
  return type->space == SPACE_GRASSMANNIAN ? STATUS_OK : problem_complete_flags(out, why);
}
