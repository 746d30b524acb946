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

// Exchanges `count` entries that are `stride` apart.
LANES_INLINE void swap_lines(mask_lanes lanes, complex_lanes *restrict one,
                             complex_lanes *restrict other, int count, int stride) {
  for (int k = 0; k < count * stride; k += stride) lanes_swap(lanes, &one[k], &other[k]);
}

// Brings the largest entry of the rows from `row` to `end`, in the unused columns, to (row, rank).
// Returns its squared modulus.
static real_lanes raise_pivot(tableau *self, int row, int end) {
  const int rows = self->rows, columns = self->columns, rank = self->rank;
  complex_lanes *entries = self->entries, *column = entries + rank * rows;
  real_lanes largest = {0}, best = real_all(rank);
  for (int j = rank; j < columns; j++) {
    real_lanes size = {0};
    for (int i = row; i < end; i++)
      size = real_max(lanes_squared_modulus(entries[j * rows + i]), size);
    best = real_select(size > largest, real_all(j), best);
    largest = real_max(size, largest);
  }
  for (int j = rank + 1; j < columns; j++) {
    const mask_lanes here = best == (lane_real)j;
    if (!mask_any(here)) continue;
    swap_lines(here, column, entries + j * rows, rows, 1);
    swap_reals(here, &self->column_order[rank], &self->column_order[j]);
  }
  real_lanes bar = lanes_squared_modulus(column[row]);
  best = real_all(row);
  for (int i = row + 1; i < end; i++) {
    const real_lanes size = lanes_squared_modulus(column[i]);
    best = real_select(size > bar, real_all(i), best);
    bar = real_max(size, bar);
  }
  for (int i = row + 1; i < end; i++) {
    const mask_lanes here = best == (lane_real)i;
    if (!mask_any(here)) continue;
    swap_lines(here, entries + row, entries + i, columns, rows);
    swap_reals(here, &self->row_order[row], &self->row_order[i]);
  }
  return largest;
}

// Afterwards the pivot rows hold c, and the pivot columns -y, beside the Schur complement.
static void exchange(tableau *self, int row) {
  const int rows = self->rows;
  complex_lanes *pivots = &AT(*self, 0, self->rank);
  const complex_lanes *end = self->entries + self->columns * rows;
  const complex_lanes inverse = lanes_inverse(pivots[row]);
  for (complex_lanes *column = self->entries; column < end; column += rows) {
    if (column == pivots) continue;
    const complex_lanes factor = lanes_negate(lanes_multiply(column[row], inverse));
    for (int i = 0; i < rows; i++)
      column[i] = lanes_add_product(column[i], lanes_held(pivots[i]), factor);
    column[row] = factor;
  }
  for (int i = 0; i < rows; i++) pivots[i] = lanes_multiply(pivots[i], inverse);
  pivots[row] = inverse;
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
    const real_lanes index = real_all(j);
    complex_lanes entry =
        lanes_select(self->column_order[column] == index, lanes_all(1), lanes_all(0));
    for (int k = 0; k < self->rank; k++)
      entry = lanes_select(self->column_order[k] == index, AT(*self, self->pivot_rows[k], column),
                           entry);
    c[j] = entry;
  }
}

// Entries of an annihilator, or of another matrix: `count` lines, each `step` after the last, whose
// entries are `stride` apart.
typedef struct {
  const lane_constant *shared;
  const complex_lanes *own;  // If this is not NULL.
  int first, count, step, stride;
} lines;

// Several sums at once share their loads, and hide each other's latency.
LANES_INLINE void combine_block(complex_lanes *restrict out, const int width, const bool is_shared,
                                const bool adds, lines from, const complex_lanes *weights,
                                int length) {
  complex_lanes sums[4];
  UNROLLED
  for (int k = 0; k < width; k++) sums[k] = adds ? out[k] : lanes_all(0);
  for (int i = 0, index = from.first; i < length; i++, index += from.stride) {
    const complex_lanes weight = lanes_held(weights[i]);
    UNROLLED
    for (int k = 0; k < width; k++) {
      sums[k] = lanes_add_product(
          sums[k], annihilator_entry(from.shared, from.own, is_shared, index + k * from.step),
          weight);
    }
  }
  UNROLLED
  for (int k = 0; k < width; k++) out[k] = sums[k];
}

LANES_INLINE void combine_blocks(complex_lanes *out, const bool is_shared, const bool adds,
                                 lines from, const complex_lanes *weights, int length) {
  for (int left = from.count, width; left;
       left -= width, out += width, from.first += width * from.step) {
    width = LANES_PRECISION >= PRECISION_DOUBLE_DOUBLE ? 1
            : left % 4 == 0                            ? 4
            : left < 3                                 ? left
                                                       : 3;
    if (width == 4) combine_block(out, 4, is_shared, adds, from, weights, length);
    if (width == 3) combine_block(out, 3, is_shared, adds, from, weights, length);
    if (width == 2) combine_block(out, 2, is_shared, adds, from, weights, length);
    if (width == 1) combine_block(out, 1, is_shared, adds, from, weights, length);
  }
}

// out[k] is, or gains, the first `length` entries of line k times the weights.
LANES_INLINE void combine(complex_lanes *out, const bool adds, lines from,
                          const complex_lanes *weights, int length) {
  if (from.own) {
    combine_blocks(out, false, adds, from, weights, length);
  } else {
    combine_blocks(out, true, adds, from, weights, length);
  }
}

// out = yᵀ times the first `length` rows of a matrix.
static void combine_rows(complex_lanes *out, const complex_lanes *y, int length,
                         const lane_constant *shared, const complex_lanes *own, int rows,
                         int columns) {
  combine(out, false, (lines){shared, own, 0, columns, rows, 1}, y, length);
}

// out = the annihilator times the term's columns of X.
static void multiply(complex_lanes *out, const term *condition, const complex_lanes *own,
                     const chart *space) {
  const int rows = condition->rows;
  for (int j = condition->first_column; j < condition->first_column + condition->columns;
       j++, out += rows) {
    const chart_column column = space->column[j];
    const complex_lanes *entries = chart_entries(space, j);
    const bool is_adjacent = column.anchor_row == column.first_row + column.unknowns;
    lines from = {condition->shared, own, column.first_row * rows, rows, 1, rows};
    combine(out, false, from, entries + column.first_row, column.unknowns + is_adjacent);
    from.first = column.anchor_row * rows;
    if (!is_adjacent) combine(out, true, from, entries + column.anchor_row, 1);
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
    combine_rows(through, y, end, condition->shared, own, self->rows, space->ambient);
    if (condition->drift) {
      combine_rows(drifted, y, end, NULL, scratch->product_drift, self->rows, self->columns);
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
  for (int j = 0; j < self.columns; j++) self.column_order[j] = real_all(j);
  multiply(self.entries, condition, own, space);
  if (condition->drift) multiply(scratch->product_drift, condition, condition->drift, space);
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
