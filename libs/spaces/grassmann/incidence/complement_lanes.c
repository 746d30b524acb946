// Any condition λ, as exactly |λ| equations. Some rows of M = AX have rank r exactly when, after r
// pivots among them, what is left of them vanishes: the Schur complement. Each entry of that is
// yᵀMc for the elimination's own vectors y and c, and its derivative is yᵀ(dM)c.
//
// The pivots are chosen afresh at each point. That changes the equations, but not their solutions.
#include "libs/linalg/dense/plane.h"
#include "libs/spaces/grassmann/incidence/equations.h"

// M, column by column, as Gauss-Jordan exchanges leave it. Pivot k is in column k.
typedef struct {
  complex_lanes *entries;
  int rows, columns, rank;
  int pivot_rows[MAX_AMBIENT];
  real_lanes *row_order, *column_order;  // Where each row and column came from.
} tableau;

static void swap_reals(mask_lanes mask, real_lanes *one, real_lanes *other) {
  const real_lanes kept = *one;
  *one = real_select(mask, *other, kept);
  *other = real_select(mask, kept, *other);
}

// Brings the largest entry of the rows from `row` to `end`, in the unused columns, to (row, rank).
static real_lanes raise_pivot(tableau *self, int row, int end) {
  real_lanes largest = {0}, best_row = real_all(row), best_column = real_all(self->rank);
  for (int j = self->rank; j < self->columns; j++) {
    for (int i = row; i < end; i++) {
      const real_lanes size = lanes_squared_modulus(AT(*self, i, j));
      const mask_lanes better = size > largest;
      largest = real_max(size, largest);
      best_row = real_select(better, real_all(i), best_row);
      best_column = real_select(better, real_all(j), best_column);
    }
  }
  for (int i = row + 1; i < end; i++) {
    const mask_lanes here = best_row == (lane_real)i;
    if (!mask_any(here)) continue;
    for (int j = 0; j < self->columns; j++) lanes_swap(here, &AT(*self, row, j), &AT(*self, i, j));
    swap_reals(here, &self->row_order[row], &self->row_order[i]);
  }
  for (int j = self->rank + 1; j < self->columns; j++) {
    const mask_lanes here = best_column == (lane_real)j;
    if (!mask_any(here)) continue;
    for (int i = 0; i < self->rows; i++) {
      lanes_swap(here, &AT(*self, i, self->rank), &AT(*self, i, j));
    }
    swap_reals(here, &self->column_order[self->rank], &self->column_order[j]);
  }
  return largest;
}

// Afterwards the pivot rows hold c, and the pivot columns -y, beside the Schur complement.
static void exchange(tableau *self, int row) {
  const int column = self->rank;
  const complex_lanes inverse = lanes_inverse(AT(*self, row, column));
  for (int j = 0; j < self->columns; j++) {
    if (j == column) continue;
    const complex_lanes factor = lanes_negate(lanes_multiply(AT(*self, row, j), inverse));
    for (int i = 0; i < self->rows; i++) {
      AT(*self, i, j) = lanes_add_product(AT(*self, i, j), AT(*self, i, column), factor);
    }
    AT(*self, row, j) = factor;
  }
  for (int i = 0; i < self->rows; i++) {
    AT(*self, i, column) = lanes_multiply(AT(*self, i, column), inverse);
  }
  AT(*self, row, column) = inverse;
  self->pivot_rows[self->rank++] = row;
}

// The y of an unpivoted row, over the first `end` rows in their original order.
static void left_vector(complex_lanes *y, const tableau *self, int row, int end) {
  for (int i = 0; i < end; i++) {
    complex_lanes entry =
        lanes_select(self->row_order[row] == (lane_real)i, lanes_all(-1), lanes_all(0));
    for (int k = 0; k < self->rank; k++) {
      entry = lanes_select(self->row_order[self->pivot_rows[k]] == (lane_real)i, AT(*self, row, k),
                           entry);
    }
    y[i] = lanes_negate(entry);
  }
}

static void right_vector(complex_lanes *c, const tableau *self, int column) {
  for (int j = 0; j < self->columns; j++) {
    c[j] = lanes_select(self->column_order[column] == (lane_real)j, lanes_all(1), lanes_all(0));
    for (int k = 0; k < self->rank; k++) {
      c[j] = lanes_select(self->column_order[k] == (lane_real)j,
                          AT(*self, self->pivot_rows[k], column), c[j]);
    }
  }
}

// out[j] = y · (column j), over the first `length` rows of a matrix.
LANES_INLINE void combine_rows(complex_lanes *restrict out, const complex_lanes *y, int length,
                               const lane_constant *shared, const complex_lanes *own,
                               const bool is_shared, int rows, int columns) {
  for (int j = 0; j < columns; j++) {
    complex_lanes sum = lanes_all(0);
    for (int i = 0; i < length; i++) {
      sum = lanes_add_product(sum, y[i], annihilator_entry(shared, own, is_shared, j * rows + i));
    }
    out[j] = sum;
  }
}

// `through` is yᵀA and `drifted` is yᵀ(dA/ds)X.
static void write_gradient(complex_lanes *restrict row, const term *condition, const chart *space,
                           const complex_lanes *through, const complex_lanes *drifted,
                           const complex_lanes *c) {
  complex_lanes drift = lanes_all(0);
  for (int j = 0; j < condition->columns; j++) {
    const chart_column column = space->column[condition->first_column + j];
    for (int u = 0; u < column.unknowns; u++) {
      const complex_lanes weight =
          lanes_select(space->is_anchor[column.first_unknown + u], through[column.anchor_row],
                       through[column.first_row + u]);
      row[column.first_unknown + u] = lanes_multiply(weight, c[j]);
    }
    if (condition->drift) drift = lanes_add_product(drift, drifted[j], c[j]);
  }
  row[space->unknowns + 1] = drift;
}

// Writes one equation for each entry of the complement in the rows from `first` to `end`.
static complex_lanes *write_equations(complex_lanes *out, const tableau *self, int first, int end,
                                      const term *condition, const chart *space,
                                      const complex_lanes *own, workspace *scratch) {
  complex_lanes *y = scratch->left, *through = y + self->rows, *drifted = through + space->ambient;
  for (int j = self->rank; j < self->columns; j++) {
    right_vector(scratch->right + j * self->columns, self, j);
  }
  for (int i = first; i < end; i++) {
    left_vector(y, self, i, end);
    if (own) {
      combine_rows(through, y, end, NULL, own, false, self->rows, space->ambient);
    } else {
      combine_rows(through, y, end, condition->shared, NULL, true, self->rows, space->ambient);
    }
    if (condition->drift) {
      combine_rows(drifted, y, end, NULL, scratch->product_drift, false, self->rows, self->columns);
    }
    for (int j = self->rank; j < self->columns; j++, out += space->unknowns + 2) {
      write_gradient(out, condition, space, through, drifted, scratch->right + j * self->columns);
      out[space->unknowns] = AT(*self, i, j);
    }
  }
  return out;
}

complex_lanes *LANES_NAME(evaluate_complement)(complex_lanes *rows, const term *condition,
                                               const chart *space, const complex_lanes *own,
                                               workspace *scratch) {
  tableau self;
  self.entries = scratch->product;
  self.rows = condition->rows, self.columns = condition->columns, self.rank = 0;
  self.row_order = scratch->row_order, self.column_order = scratch->column_order;
  for (int i = 0; i < self.rows; i++) self.row_order[i] = real_all(i);
  for (int j = 0; j < self.columns; j++) {
    const int column = condition->first_column + j;
    self.column_order[j] = real_all(j);
    if (own) {
      multiply_column(&AT(self, 0, j), self.rows, NULL, own, false, space, column);
    } else {
      multiply_column(&AT(self, 0, j), self.rows, condition->shared, NULL, true, space, column);
    }
    if (condition->drift) {
      multiply_column(scratch->product_drift + j * self.rows, self.rows, NULL, condition->drift,
                      false, space, column);
    }
  }
  // The lowest corner concerns the fewest rows. Each higher one adds rows, and pivots among them.
  int row = 0;
  for (int i = partition_length(condition->shape); i > 0; i--) {
    if (!is_corner(condition->shape, i)) continue;
    const int end = self.columns - i + condition->shape->parts[i - 1];
    for (; self.rank < self.columns - i; row++) {
      const real_lanes size = raise_pivot(&self, row, end);
      scratch->least_pivot = real_select(size < scratch->least_pivot, size, scratch->least_pivot);
      exchange(&self, row);
    }
    rows = write_equations(rows, &self, row, end, condition, space, own, scratch);
    row = end;
  }
  return rows;
}
