#include "libs/apps/control/plant/units.h"

#include <math.h>

#include "libs/linalg/dense/eigen.h"
#include "libs/linalg/exact/gaussian.h"
#include "libs/linalg/exact/number.h"

enum { MAX_SWEEPS = 2000 };

// The moduli of [A B; C 0] without A's diagonal, as they are scaled, and the logarithms so far.
typedef struct {
  int rows, columns;
  double *entries, *row_logs, *column_logs;
} moduli;

// The nonzero entries of a row or column.
typedef struct {
  double sum;
  int count;
} weight;

static weight weigh(const double *first, int length, int stride) {
  weight total = {0};
  for (int k = 0; k < length; k++) {
    total.sum += first[k * stride];
    total.count += first[k * stride] > 0;
  }
  return total;
}

// Divides a row and multiplies a column, either of which may be -1 for none, by the f that
// minimizes Σ (entry - level · log entry). The sum alone is Osborne's measure. The logarithm keeps
// an entry that nothing balances, as in a chain of integrators, near `level`. Returns whether f was
// far from 1.
static bool rescale(moduli *self, int row, int column, double level) {
  const weight in = row < 0 ? (weight){0} : weigh(&AT(*self, row, 0), self->columns, self->rows);
  const weight out = column < 0 ? (weight){0} : weigh(&AT(*self, 0, column), self->rows, 1);
  // The positive root of out · f² + 2 · pull · f - in.
  const double pull = level * (in.count - out.count) / 2;
  const double root = hypot(pull, sqrt(in.sum) * sqrt(out.sum));
  const double factor = pull > 0 ? in.sum / (pull + root) : (root - pull) / out.sum;
  if (!isnormal(factor)) return false;
  for (int j = 0; row >= 0 && j < self->columns; j++) AT(*self, row, j) /= factor;
  for (int i = 0; column >= 0 && i < self->rows; i++) AT(*self, i, column) *= factor;
  if (row >= 0) self->row_logs[row] += log2(factor);
  if (column >= 0) self->column_logs[column] += log2(factor);
  return fabs(factor - 1) > 0.005;
}

// The measure is convex in the units' logarithms, so the result does not depend on the user's
// units.
static bool sweep(moduli *self, int states, double rate) {
  const double level = rate / sqrt(states);
  bool has_moved = false;
  for (int j = states; j < self->columns; j++) has_moved |= rescale(self, -1, j, level);
  for (int i = states; i < self->rows; i++) has_moved |= rescale(self, i, -1, level);
  for (int k = 0; k < states; k++) has_moved |= rescale(self, k, k, level);
  return has_moved;
}

static status find_rate(double *rate, const plant *given) {
  scalar poles[MAX_STATES];
  TRY(matrix_eigenvalues(poles, plant_values(given, PART_A)));
  *rate = 0;
  for (int i = 0; i < given->states; i++) *rate = fmax(*rate, cabs(poles[i]));
  *rate = fmax(*rate, plant_pole_scale(given, 0));
  return STATUS_OK;
}

static status round_logs(int **out, arena *memory, const double *logs, int count) {
  ALLOCATE(memory, *out, count);
  for (int i = 0; i < count; i++) (*out)[i] = (int)lround(logs[i]);
  return STATUS_OK;
}

status plant_units_init(plant_units *out, arena *memory, const plant *given) {
  SCRATCH(scratch);
  const int n = given->states;
  moduli sizes = {.rows = n + given->outputs, .columns = n + given->inputs};
  ALLOCATE(&scratch, sizes.entries, sizes.rows * sizes.columns);
  ALLOCATE(&scratch, sizes.row_logs, sizes.rows);
  ALLOCATE(&scratch, sizes.column_logs, sizes.columns);
  for (plant_part part = PART_A; part < PART_D; part++) {
    const matrix block = plant_values(given, part);
    for (int j = 0; j < block.columns; j++) {
      for (int i = 0; i < block.rows; i++) {
        if (part == PART_A && i == j) continue;
        AT(sizes, i + n * (part == PART_C), j + n * (part == PART_B)) = cabs(AT(block, i, j));
      }
    }
  }
  TRY(find_rate(&out->rate, given));
  for (int sweeps = 0; sweeps < MAX_SWEEPS && sweep(&sizes, n, out->rate);) sweeps++;
  TRY(round_logs(&out->states, memory, sizes.row_logs, n));
  TRY(round_logs(&out->outputs, memory, sizes.row_logs + n, given->outputs));
  return round_logs(&out->inputs, memory, sizes.column_logs + n, given->inputs);
}

int plant_units_exponent(const plant_units *self, plant_part part, int row, int column) {
  const int *of_rows = part == PART_A || part == PART_B ? self->states : self->outputs;
  const int *of_columns = part == PART_A || part == PART_C ? self->states : self->inputs;
  return of_columns[column] - of_rows[row];
}

status plant_clear_rounding_errors(plant *self, arena *memory) {
  double in_row[2 * MAX_STATES] = {0}, in_column[2 * MAX_STATES] = {0};
  for (int pass = 0; pass < 2; pass++) {
    for (plant_part part = PART_A; part < PART_D; part++) {
      matrix *block = &self->parts[part].values;
      if (pass) TRY(matrix_init_copy(block, memory, *block));
      for (int j = 0; j < block->columns; j++) {
        for (int i = 0; i < block->rows; i++) {
          double *row = &in_row[i + self->states * (part == PART_C)];
          double *column = &in_column[j + self->states * (part == PART_B)];
          const double size = cabs(AT(*block, i, j));
          *row = fmax(*row, size);
          *column = fmax(*column, size);
          if (pass && size <= 1e-13 * fmin(*row, *column)) AT(*block, i, j) = 0;
        }
      }
    }
  }
  return STATUS_OK;
}

status plant_read_wide(wide_matrix *out, arena *memory, const plant *given, plant_part part,
                       const plant_units *units) {
  const typed_matrix *typed = &given->parts[part];
  TRY(wide_matrix_init(out, memory, typed->values.rows, typed->values.columns));
  for (int j = 0; j < out->columns; j++) {
    for (int i = 0; i < out->rows; i++) {
      TRY(number_parse_wide(&AT(*out, i, j), typed_matrix_word(typed, i, j),
                            plant_units_exponent(units, part, i, j)));
    }
  }
  return STATUS_OK;
}

status plant_type_wide(plant *out, arena *memory, plant_part part, wide_matrix source,
                       const plant_units *units) {
  SCOPED_GAUSSIAN_NUMBER(sum);
  typed_matrix *typed = &out->parts[part];
  TRY(typed_matrix_init(typed, memory, source.rows, source.columns));
  for (int j = 0; j < source.columns; j++) {
    for (int i = 0; i < source.rows; i++) {
      const int exponent = part == PART_B   ? -units->inputs[j]
                           : part == PART_C ? units->outputs[i]
                                            : 0;
      mpq_set_ui(sum.re, 0, 1);
      for (size_t k = 0; k < LENGTH_OF(source.entries->re); k++) {
        const double limb = ldexp(AT(source, i, j).re[k], exponent);
        if (!isfinite(limb)) return STATUS_NUMERICAL;
        mpq_set_d(sum.im, limb);
        mpq_add(sum.re, sum.re, sum.im);
      }
      TRY(typed_matrix_set_fraction(typed, memory, i, j, sum.re, &(diagnostic){0}));
    }
  }
  return STATUS_OK;
}
