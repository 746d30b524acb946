#include "libs/apps/control/plant/real_plant.h"

#include <math.h>

status real_plant_init(real_plant *out, arena *memory, const plant *given,
                       const plant_units *units) {
  real_matrix *parts[] = {&out->a, &out->b, &out->c, &out->d};
  for (plant_part part = PART_A; part <= PART_D; part++) {
    real_matrix *to = parts[part];
    TRY(real_init_real_part(to, memory, plant_values(given, part)));
    for (int j = 0; units && j < to->columns; j++) {
      for (int i = 0; i < to->rows; i++) {
        AT(*to, i, j) = ldexp(AT(*to, i, j), plant_units_exponent(units, part, i, j));
      }
    }
  }
  ALLOCATE(memory, out->input_units, given->inputs);
  ALLOCATE(memory, out->output_units, given->outputs);
  for (int i = 0; i < given->inputs; i++)
    out->input_units[i] = ldexp(1, units ? units->inputs[i] : 0);
  for (int i = 0; i < given->outputs; i++)
    out->output_units[i] = ldexp(1, units ? -units->outputs[i] : 0);
  return STATUS_OK;
}

status real_plant_init_dual(real_plant *out, arena *memory, const real_plant *source) {
  const real_plant from = *source;
  out->input_units = from.output_units;
  out->output_units = from.input_units;
  TRY(real_init_transpose(&out->a, memory, from.a));
  TRY(real_init_transpose(&out->b, memory, from.c));
  TRY(real_init_transpose(&out->c, memory, from.b));
  return real_init_transpose(&out->d, memory, from.d);
}

status real_plant_respond(matrix *out, arena *memory, const real_plant *self, scalar z) {
  SCRATCH(scratch);
  matrix shifted, solved, c;
  TRY(matrix_init_from_real(&shifted, &scratch, self->a));
  TRY(matrix_init_from_real(&solved, &scratch, self->b));
  TRY(matrix_init_from_real(&c, &scratch, self->c));
  for (size_t e = 0; e < matrix_size(shifted); e++) shifted.entries[e] *= -1;
  for (int i = 0; i < shifted.rows; i++) AT(shifted, i, i) += z;
  TRY(matrix_solve(solved, shifted));
  return matrix_init_product(out, memory, c, solved);
}

// Brings the lengths of the rows and columns to about 1. Those that are only rounding error beside
// the rest are not magnified to match.
static void equilibrate(double *of_rows, double *of_columns, matrix response) {
  double size = 0;
  for (size_t e = 0; e < matrix_size(response); e++) size = hypot(size, cabs(response.entries[e]));
  const double start = isnormal(size) ? 1 / sqrt(size) : 1;
  for (int i = 0; i < response.rows; i++) of_rows[i] = start;
  for (int j = 0; j < response.columns; j++) of_columns[j] = start;
  for (int round = 0; round < 20; round++) {
    const bool by_rows = round & 1;
    double *changed = by_rows ? of_rows : of_columns;
    for (int line = 0; line < (by_rows ? response.rows : response.columns); line++) {
      double length = 0;
      for (int k = 0; k < (by_rows ? response.columns : response.rows); k++) {
        const int i = by_rows ? line : k, j = by_rows ? k : line;
        length = hypot(length, cabs(AT(response, i, j)) * of_rows[i] * of_columns[j]);
      }
      if (length > 1e-12 && isfinite(length)) changed[line] /= sqrt(length);
    }
  }
}

static double power_of_two(double near) { return exp2(round(log2(near))); }

status real_plant_init_tuned(real_plant *out, arena *memory, const real_plant *source, int order,
                             double frequency) {
  SCRATCH(scratch);
  const int n = source->a.rows, m = source->b.columns, p = source->c.rows;
  const scalar s = frequency * scalar_of(0.6, 0.8);
  matrix response;
  TRY(real_plant_respond(&response, &scratch, source, s));
  TRY(real_init(&out->a, memory, n + order, n + order));
  TRY(real_init(&out->b, memory, n + order, m + order));
  TRY(real_init(&out->c, memory, p + order, n + order));
  TRY(real_init(&out->d, memory, p + order, m + order));
  ALLOCATE(memory, out->input_units, m + order);
  ALLOCATE(memory, out->output_units, p + order);
  double *of_inputs = out->input_units, *of_outputs = out->output_units;
  equilibrate(of_outputs, of_inputs, response);
  real_set_block(out->a, 0, 0, source->a);
  for (int i = 0; i < p; i++) {
    of_outputs[i] = power_of_two(of_outputs[i]);
    for (int k = 0; k < n; k++) AT(out->c, i, k) = AT(source->c, i, k) * of_outputs[i];
  }
  for (int j = 0; j < m; j++) {
    of_inputs[j] = power_of_two(of_inputs[j]);
    for (int k = 0; k < n; k++) AT(out->b, k, j) = AT(source->b, k, j) * of_inputs[j];
    for (int i = 0; i < p; i++)
      AT(out->d, i, j) = AT(source->d, i, j) * of_inputs[j] * of_outputs[i];
    of_inputs[j] *= source->input_units[j];
  }
  for (int i = 0; i < p; i++) of_outputs[i] *= source->output_units[i];
  double excess = 0;
  for (int j = 0; j < m; j++) excess += log2(of_inputs[j]) / m;
  for (int i = 0; i < p; i++) excess -= log2(of_outputs[i]) / p;
  const double skew = exp2(integrator_skew(excess)), link = power_of_two(sqrt(frequency));
  for (int k = 0; k < order; k++) {
    AT(out->b, n + k, m + k) = AT(out->c, p + k, n + k) = link;
    of_inputs[m + k] = link * skew;
    of_outputs[p + k] = link / skew;
  }
  return STATUS_OK;
}

void real_plant_to_user(real_matrix law, const real_plant *self) {
  for (int j = 0; j < law.columns; j++) {
    for (int i = 0; i < law.rows; i++)
      AT(law, i, j) *= self->input_units[i] * self->output_units[j];
  }
}

void real_plant_from_user(real_matrix law, const real_plant *self) {
  for (int j = 0; j < law.columns; j++) {
    for (int i = 0; i < law.rows; i++)
      AT(law, i, j) /= self->input_units[i] * self->output_units[j];
  }
}

status real_plant_close(real_matrix *loop, arena *memory, const real_plant *self,
                        real_matrix inner) {
  real_matrix of_state;
  TRY(real_init_product(&of_state, memory, inner, self->c, AS_GIVEN));
  TRY(real_init_copy(loop, memory, self->a));
  real_add_product(*loop, 1, self->b, of_state, AS_GIVEN);
  return STATUS_OK;
}

static status convert_law(real_matrix *out, arena *memory, double sign, real_matrix law,
                          real_matrix d) {
  real_matrix inverse;
  if (real_norm(d) == 0) return real_init_copy(out, memory, law);
  TRY(real_init_loop_inverse(&inverse, memory, sign, law, d));
  return real_init_product(out, memory, inverse, law, AS_GIVEN);
}

status real_plant_inner_law(real_matrix *inner, arena *memory, const real_plant *self,
                            real_matrix law) {
  return convert_law(inner, memory, -1, law, self->d);
}

status real_plant_outer_law(real_matrix *law, arena *memory, const real_plant *self,
                            real_matrix inner) {
  return convert_law(law, memory, 1, inner, self->d);
}

// dF₀ = (I - FD)⁻¹ dF (I - DF)⁻¹.
status real_plant_outer_gradient(real_matrix gradient, const real_plant *self, real_matrix law) {
  SCRATCH(scratch);
  real_matrix left, right, product;
  if (real_norm(self->d) == 0) return STATUS_OK;
  TRY(real_init_loop_inverse(&left, &scratch, -1, law, self->d));
  TRY(real_init_loop_inverse(&right, &scratch, -1, self->d, law));
  TRY(real_init_product(&product, &scratch, left, gradient, LEFT_TRANSPOSED));
  TRY(real_init_product(&product, &scratch, product, right, RIGHT_TRANSPOSED));
  real_copy(gradient, product);
  return STATUS_OK;
}
