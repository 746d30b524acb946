#include "libs/apps/control/place/pole_search.h"

#include <math.h>

#include "libs/apps/control/law/compensator.h"
#include "libs/linalg/dense/plane.h"

status pole_search_mark_zeros(pole_search *self, arena *memory) {
  const pole_equations *equations = self->space.equations;
  const place_options *options = self->options;
  if (!options->zero_count) return STATUS_OK;
  bool *is_zero;
  ALLOCATE(memory, is_zero, equations->m * equations->p);
  for (const gain_entry *at = options->zeros; at < options->zeros + options->zero_count; at++) {
    is_zero[equations->is_transposed ? at->row * equations->m + at->column
                                     : at->column * equations->m + at->row] = true;
  }
  self->space.is_zero = is_zero;
  return STATUS_OK;
}

// The plant's inputs and outputs are in the equations' units, and the states stay in the user's.
static status check_minimal(feedback_law *law, const pole_search *self) {
  SCRATCH(scratch);
  const pole_equations *equations = self->space.equations;
  const int m = equations->m, p = equations->p, q = self->options->order;
  matrix scaled;
  TRY(matrix_init(&scaled, &scratch, m, p));
  for (int e = 0; e < m * p; e++) {
    const double of_input = e % m < m - q ? equations->units[e % m] : 1;
    const double of_output = e / m < p - q ? equations->units[e - e % m] / *equations->units : 1;
    scaled.entries[e] =
        law->feedback.values.entries[user_index(equations, e)] / of_input / of_output;
  }
  const status result =
      compensator_hides_mode(&law->is_nonminimal, scaled, q, self->reduced->units.rate);
  return unless_numerical(result);
}

status pole_search_make_law(feedback_law *law, arena *memory, const pole_search *self, matrix gains,
                            bool is_real) {
  const pole_equations *equations = self->space.equations;
  *law = (feedback_law){.multiplicity = 1, .is_real = is_real};
  matrix *feedback = &law->feedback.values;
  TRY(matrix_init(feedback, memory, self->given->inputs, self->given->outputs));
  // What refinement leaves of an exact zero.
  double dust = 0;
  for (size_t e = 0; e < matrix_size(gains); e++)
    dust = fmax(dust, 1e-24 * (1 + cabs(gains.entries[e])));
  for (int e = 0; e < gains.rows * gains.columns; e++) {
    if (self->space.is_zero && self->space.is_zero[e]) continue;
    const double real = creal(gains.entries[e]), imaginary = is_real ? 0 : cimag(gains.entries[e]);
    feedback->entries[user_index(equations, e)] =
        scalar_of(fabs(real) > dust ? real : 0, fabs(imaginary) > dust ? imaginary : 0) *
        equations->units[e];
  }
  if (self->options->order) TRY(check_minimal(law, self));
  compensator_shift(*feedback, self->given->order, self->given->origin);
  return judge_law(law, memory, self->given, self->units, self->options);
}

bool pole_search_accepts(const pole_search *self, const feedback_law *law) {
  return self->space.rank == self->space.equations->count || law->pole_error <= POLE_TOLERANCE;
}

// Gaussian elimination with complete pivoting takes the entries that the equations fix best.
status pole_search_mark_free(feedback_law *law, const pole_search *self) {
  SCRATCH(scratch);
  const pole_equations *equations = self->space.equations;
  const int size = equations->m * equations->p, k = equations->count;
  if (self->space.rank == size) return STATUS_OK;
  matrix shifted, gains, values, jacobian;
  TRY(matrix_init_copy(&shifted, &scratch, law->feedback.values));
  compensator_shift(shifted, self->given->order, -self->given->origin);
  TRY(matrix_init(&gains, &scratch, equations->m, equations->p));
  TRY(matrix_init(&values, &scratch, k, 1));
  TRY(matrix_init(&jacobian, &scratch, k, size));
  ALLOCATE(&self->out->memory, law->is_free, size);
  for (int e = 0; e < size; e++) {
    gains.entries[e] = shifted.entries[user_index(equations, e)] / equations->units[e];
    law->is_free[e] = true;
  }
  const status result = pole_equations_evaluate(values, jacobian, equations, gains);
  for (int i = 0; self->space.is_zero && i < k * size; i++) {
    if (self->space.is_zero[i / k]) jacobian.entries[i] = 0;
  }
  for (int step = 0; result == STATUS_OK && step < self->space.rank; step++) {
    int best = 0;
    for (int i = 1; i < k * size; i++) {
      if (squared_modulus(jacobian.entries[i]) > squared_modulus(jacobian.entries[best])) best = i;
    }
    if (jacobian.entries[best] == 0) break;
    law->is_free[user_index(equations, best / k)] = false;
    plane_pivot(jacobian, best % k, best / k);
    for (int i = 0; i < k; i++) AT(jacobian, i, best / k) = 0;
  }
  return unless_numerical(result);
}
