// Turns a problem's flags into the family's parameters, and judges planes against them.
#include <math.h>
#include <string.h>

#include "libs/linalg/exact/number.h"
#include "libs/linalg/wide/wide_algebra.h"
#include "libs/spaces/isotropic/family/family.h"
#include "libs/spaces/isotropic/form/form.h"
#include "libs/spaces/isotropic/form/typed.h"
#include "libs/spaces/problem/posed/frames.h"

// A flag that is further than this from isotropic was typed with fewer digits than doubles have.
static const double ROUNDING = 4e-15;

// Multiplies row i by 2^exponents[i], if there are exponents.
static status round_to_wide(wide_matrix out, gaussian_matrix exact, const int *exponents) {
  SCOPED_TEXT(word);
  for (int j = 0; j < out.columns; j++) {
    for (int i = 0; i < out.rows; i++) {
      text_truncate(&word, 0);
      number_write_exact(&word, AT(exact, i, j).re, AT(exact, i, j).im);
      TRY(text_status(&word));
      TRY(number_parse_wide(&AT(out, i, j), (span){word.bytes, word.length},
                            exponents ? exponents[i] : 0));
    }
  }
  return STATUS_OK;
}

// The first columns of the exact flag, orthonormal in even units.
static status exact_columns(wide_matrix out, const problem *given, int index) {
  SCRATCH(scratch);
  SCOPED_GAUSSIAN(exact);
  bool has_moved;
  TRY(problem_isotropic_flag(&exact, &has_moved, given, index));
  if (has_moved) {
    TRY(round_to_wide(out, exact, given->row_exponents));
  } else {
    wide_matrix typed;
    TRY(problem_scaled_flag_wide(&typed, &scratch, given, index));
    memcpy(out.entries, typed.entries, sizeof(wide) * (size_t)out.rows * (size_t)out.columns);
  }
  return wide_plane_orthonormalize(out) > 0 ? STATUS_OK : STATUS_NUMERICAL;
}

// The inverse of a matrix that keeps the form is its transpose, turned half a turn, with signs.
static void invert_isometry(wide_matrix out, wide_matrix isometry) {
  const int size = out.rows;
  for (int j = 0; j < size; j++) {
    for (int i = 0; i < size; i++) {
      AT(out, i, j) = wide_scale(AT(isometry, size - 1 - j, size - 1 - i),
                                 form_sign(size, i) * form_sign(size, j));
    }
  }
}

static status refine(const posed_problem *self, wide *out) {
  SCRATCH(scratch);
  const int size = self->shape.ambient;
  wide_matrix inverse, working;
  TRY(wide_matrix_init(&inverse, &scratch, size, size));
  if (self->basis.entries) invert_isometry(inverse, self->fine_basis);
  for (int k = 0; k < self->type.count; k++) {
    const isotropic_blocks blocks = isotropic_blocks_of(&self->type, k);
    const wide_matrix flag = {size, blocks.columns, out};
    TRY(exact_columns(flag, self->given, k));
    if (self->basis.entries) {
      TRY(wide_init_product(&working, &scratch, inverse, flag));
      memcpy(out, working.entries, (size_t)(size * blocks.columns) * sizeof(wide));
      if (!(wide_plane_orthonormalize(flag) > 0)) return STATUS_NUMERICAL;
    }
    out += blocks.parameters;
  }
  return STATUS_OK;
}

// The frame goes on with F_(size-j), which is what the form makes orthogonal to F_j.
static status make_frame(matrix frame, const problem *given, int index) {
  SCRATCH(scratch);
  const int size = frame.rows;
  matrix flag;
  TRY(problem_orthonormal_flag(&flag, &scratch, given, index));
  if (form_defect(flag) > ROUNDING) {
    wide_matrix exact;
    TRY(wide_matrix_init(&exact, &scratch, size, flag.columns));
    TRY(exact_columns(exact, given, index));
    wide_matrix_round(flag, exact);
  }
  matrix_copy(frame, flag);
  for (int j = 0; j < flag.columns; j++)
    form_normal(&AT(frame, 0, flag.columns + j), &AT(flag, 0, j), size);
  rng random = rng_for(0, "completion", 0);
  for (int i = 0; size % 2 && i < size; i++) AT(frame, i, size - 1) = rng_complex(&random);
  if (!(plane_orthonormalize(frame) > 0)) return STATUS_NUMERICAL;
  TRY(matrix_init_copy(&flag, &scratch, frame));
  for (int j = size / 2; j < size; j++) {
    matrix_copy(matrix_columns(frame, j, 1), matrix_columns(flag, size - 1 - j + size / 2, 1));
  }
  return STATUS_OK;
}

// The exact isometry that is near a lower triangular basis.
static status complete_basis(gaussian_matrix *out, matrix basis) {
  int rows[MAX_AMBIENT];
  bool has_moved;
  TRY(gaussian_matrix_init(out, basis.rows, basis.rows));
  for (int j = 0; j < basis.rows / 2; j++) {
    rows[j] = j;
    for (int i = j; i < basis.rows; i++) mpq_set_d(AT(*out, i, j).re, creal(AT(basis, i, j)));
  }
  return form_complete_flag(*out, &has_moved, rows);
}

// Balanced coordinates are fixed up to a rotation and a scale. Of all such bases the lower
// triangular one of determinant 1 keeps the form, as far as the balancing has converged.
static status make_triangular(matrix basis) {
  SCRATCH(scratch);
  matrix adjoint;
  wide_matrix exact, rotation, triangle;
  TRY(matrix_init_adjoint(&adjoint, &scratch, basis));
  TRY(wide_matrix_init_exact(&rotation, &scratch, adjoint));
  TRY(wide_matrix_init_exact(&exact, &scratch, basis));
  if (!(wide_plane_orthonormalize(rotation) > 0)) return STATUS_NUMERICAL;
  TRY(wide_init_product(&triangle, &scratch, exact, rotation));
  wide_matrix_round(basis, triangle);
  double mean = 0;
  for (int i = 0; i < basis.rows; i++) mean += log(creal(AT(basis, i, i))) / basis.rows;
  for (size_t k = 0; k < matrix_size(basis); k++) basis.entries[k] *= exp(-mean);
  return STATUS_OK;
}

static status keep_form(posed_problem *self) {
  SCRATCH(scratch);
  SCOPED_GAUSSIAN(exact);
  const int size = self->basis.rows;
  wide_matrix inverse;
  diagnostic unused;
  TRY(make_triangular(self->basis));
  TRY(complete_basis(&exact, self->basis));
  TRY(gaussian_matrix_type(&self->exact_basis, &self->at.memory, exact, &unused));
  self->basis = self->exact_basis.values;
  TRY(wide_matrix_init(&self->fine_basis, &self->at.memory, size, size));
  TRY(round_to_wide(self->fine_basis, exact, NULL));
  TRY(wide_matrix_init(&inverse, &scratch, size, size));
  TRY(matrix_init(&self->basis_inverse, &self->at.memory, size, size));
  invert_isometry(inverse, self->fine_basis);
  wide_matrix_round(self->basis_inverse, inverse);
  return STATUS_OK;
}

static status pose(posed_problem *self) {
  SCRATCH(scratch);
  const int size = self->shape.ambient;
  matrix frames;
  TRY(matrix_init_many(&frames, &scratch, size, size, (size_t)self->type.count));
  ALLOCATE(&self->at.memory, self->at.parameters, self->system.parameters);
  scalar *next = self->at.parameters;
  for (int k = 0; k < self->type.count; k++) {
    const isotropic_blocks blocks = isotropic_blocks_of(&self->type, k);
    const matrix frame = matrix_nth(frames, (size_t)k);
    TRY(make_frame(frame, self->given, k));
    matrix_copy((matrix){size, blocks.columns, next}, matrix_columns(frame, 0, blocks.columns));
    next += blocks.parameters;
  }
  TRY(pose_shadows(self, frames));
  TRY(pose_basis(self, frames));
  if (!self->basis.entries) return STATUS_OK;
  TRY(keep_form(self));
  return self->is_round ? STATUS_OK : pose_from_exact(self);
}

static status residuals(double *out, const posed_problem *self, matrix bases, size_t count) {
  TRY(shadow_residuals(out, self, bases, count));
  for (size_t i = 0; i < count; i++) {
    const double defect = form_defect(matrix_nth(bases, i));
    if (defect > out[i]) out[i] = defect;
  }
  return STATUS_OK;
}

static wire_matrix plane_wires(const posed_problem *self, circuit *formula, wire_matrix point) {
  const wire_matrix plane = wire_matrix_zero(formula, self->shape.ambient, self->type.p);
  if (plane.entries) isotropic_plane(&self->system, formula, plane, point);
  return plane;
}

const space_family ISOTROPIC_FAMILY = {.init = isotropic_family_init,
                                       .pose = pose,
                                       .refine = refine,
                                       .state_exactly = isotropic_state_exactly,
                                       .plane_wires = plane_wires,
                                       .point_wires = isotropic_point_wires,
                                       .flag_wires = isotropic_flag_wires,
                                       .move_flags = isotropic_move_flags,
                                       .shear_flags = isotropic_shear_flags,
                                       .residuals = residuals,
                                       .plane_of_point = isotropic_plane_of_point,
                                       .point_of_plane = isotropic_point_of_plane};
