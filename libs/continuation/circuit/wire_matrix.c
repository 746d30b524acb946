#include "libs/continuation/circuit/wire_matrix.h"

wire_matrix wire_matrix_zero(circuit *self, int rows, int columns) {
  wire *entries = circuit_wires(self, (size_t)rows * (size_t)columns);
  return entries ? (wire_matrix){rows, columns, entries} : (wire_matrix){0};
}

wire_matrix wire_matrix_inputs(circuit *self, int rows, int columns) {
  wire *entries = circuit_inputs(self, (size_t)rows * (size_t)columns);
  return entries ? (wire_matrix){rows, columns, entries} : (wire_matrix){0};
}

wire_matrix wire_matrix_block(circuit *self, wire_matrix source, int first_row, int rows,
                              int first_column, int columns) {
  const wire_matrix out = wire_matrix_zero(self, rows, columns);
  for (int e = 0; source.entries && e < out.rows * out.columns; e++)
    out.entries[e] = AT(source, first_row + e % rows, first_column + e / rows);
  return out;
}

wire_matrix wire_matrix_transpose(circuit *self, wire_matrix source) {
  const wire_matrix out = wire_matrix_zero(self, source.columns, source.rows);
  for (int e = 0; e < out.rows * out.columns; e++)
    out.entries[e] = AT(source, e / out.rows, e % out.rows);
  return out;
}

wire_matrix wire_matrix_product(circuit *self, wire_matrix left, wire_matrix right) {
  const wire_matrix out = wire_matrix_zero(self, left.rows, right.columns);
  // Sums that run side by side keep the processor from waiting for each term.
  for (int k = 0; k < left.columns && k < right.rows; k++) {
    for (int j = 0; j < out.columns; j++) {
      for (int i = 0; i < out.rows; i++)
        AT(out, i, j) = circuit_add_product(self, AT(out, i, j), AT(left, i, k), AT(right, k, j));
    }
  }
  return out;
}

wire wire_matrix_determinant(circuit *self, wire_matrix square) {
  // minors[S] is that of the rows S and the first |S| columns.
  const unsigned all = (1U << square.rows) - 1;
  wire *minors = circuit_wires(self, all + 1);
  if (!minors) return WIRE_ZERO;
  minors[0] = WIRE_ONE;
  for (unsigned rows = 1; rows <= all; rows++) {
    const int column = __builtin_popcount(rows) - 1;
    for (int i = square.rows - 1, terms = 0; i >= 0; i--) {
      if (!(rows >> i & 1)) continue;
      minors[rows] = (terms++ % 2 ? circuit_subtract_product : circuit_add_product)(
          self, minors[rows], AT(square, i, column), minors[rows ^ 1U << i]);
    }
  }
  return minors[all];
}

static void exchange_if(circuit *self, wire test, wire *one, wire *other) {
  const wire kept = *one;
  *one = circuit_select(self, test, *other, kept);
  *other = circuit_select(self, test, kept, *other);
}

static wire largest_in_row(circuit *self, wire_matrix work, int row, int first, int end) {
  wire largest = AT(work, row, first);
  for (int j = first + 1; j < end; j++) {
    const wire entry = AT(work, row, j);
    largest = circuit_select(self, circuit_is_larger(self, entry, largest), entry, largest);
  }
  return largest;
}

void wire_matrix_pivot(circuit *self, wire_matrix work, int row, int column, int row_end,
                       int column_end) {
  if (!work.entries) return;
  wire largest = largest_in_row(self, work, row, column, column_end);
  for (int i = row + 1; i < row_end; i++) {
    wire rival = largest_in_row(self, work, i, column, column_end);
    const wire test = circuit_is_larger(self, rival, largest);
    exchange_if(self, test, &largest, &rival);
    for (int j = 0; j < work.columns; j++)
      exchange_if(self, test, &AT(work, row, j), &AT(work, i, j));
  }
  for (int j = column + 1; j < column_end; j++) {
    const wire test = circuit_is_larger(self, AT(work, row, j), AT(work, row, column));
    for (int i = 0; i < work.rows; i++)
      exchange_if(self, test, &AT(work, i, column), &AT(work, i, j));
  }
  const wire inverse = circuit_inverse(self, AT(work, row, column));
  for (int j = column + 1; j < work.columns; j++) {
    const wire factor = circuit_multiply(self, AT(work, row, j), inverse);
    for (int i = row + 1; i < work.rows; i++)
      AT(work, i, j) = circuit_subtract_product(self, AT(work, i, j), AT(work, i, column), factor);
  }
}

// Makes row k a unit vector from column `first` on, by operations on columns of determinant 1 and
// then a division by the pivot, which it returns.
static wire reduce_row(circuit *self, wire_matrix work, int k, int first) {
  for (int j = k + 1; j < work.columns; j++) {
    const wire test = circuit_is_larger(self, AT(work, k, j), AT(work, k, k));
    for (int i = k; i < work.rows && test != WIRE_ZERO; i++) {
      const wire negated = circuit_subtract(self, WIRE_ZERO, AT(work, i, k));
      AT(work, i, k) = circuit_select(self, test, AT(work, i, j), AT(work, i, k));
      AT(work, i, j) = circuit_select(self, test, negated, AT(work, i, j));
    }
  }
  const wire inverse = circuit_inverse(self, AT(work, k, k));
  for (int i = k + 1; i < work.rows; i++) {
    AT(work, i, k) = circuit_multiply(self, AT(work, i, k), inverse);
    for (int j = first; j < work.columns; j++) {
      if (j != k)
        AT(work, i, j) =
            circuit_subtract_product(self, AT(work, i, j), AT(work, i, k), AT(work, k, j));
    }
  }
  return AT(work, k, k);
}

wire_matrix wire_matrix_slope(circuit *self, wire_matrix plane) {
  for (int k = 0; k < plane.columns; k++) reduce_row(self, plane, k, 0);
  return wire_matrix_block(self, plane, plane.columns, plane.rows - plane.columns, 0,
                           plane.columns);
}

wire_matrix wire_matrix_solve(circuit *self, wire_matrix square, wire_matrix sides) {
  const wire_matrix both = wire_matrix_zero(self, square.columns + sides.columns, square.rows);
  if (self->has_failed) return (wire_matrix){0};
  for (int j = 0; j < both.columns; j++) {
    for (int i = 0; i < both.rows; i++)
      AT(both, i, j) = i < square.columns ? AT(square, j, i) : AT(sides, j, i - square.columns);
  }
  return wire_matrix_transpose(self, wire_matrix_slope(self, both));
}

wire wire_matrix_eliminate(circuit *self, wire_matrix square) {
  wire product = WIRE_ONE;
  for (int k = 0; k < square.columns; k++)
    product = circuit_multiply(self, product, reduce_row(self, square, k, k));
  return product;
}

void wire_column_bound_rank(circuit *self, wire_matrix *column, wire_matrix whole, int rows,
                            int columns, int rank) {
  if (rank >= rows || rank >= columns) return;
  const wire_matrix work = wire_matrix_block(self, whole, 0, rows, 0, columns);
  const wire_matrix longer =
      wire_matrix_zero(self, column->rows + (rows - rank) * (columns - rank), 1);
  if (!work.entries || !longer.entries) return;
  for (int k = 0; k < rank; k++) wire_matrix_pivot(self, work, k, k, rows, columns);
  wire *next = longer.entries;
  for (int i = 0; i < column->rows; i++) *next++ = column->entries[i];
  for (int j = rank; j < columns; j++) {
    for (int i = rank; i < rows; i++) *next++ = AT(work, i, j);
  }
  *column = longer;
}
