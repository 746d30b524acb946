#include "libs/continuation/circuit/wire_matrix.h"

#include <limits.h>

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

// Exchanges two rows from column `first` on, and in a skew matrix those columns too. Either changes
// the sign of the product.
static void exchange_rows_if(circuit *self, wire test, wire_matrix work, bool is_skew, int first,
                             const int rows[2], wire *product) {
  for (int j = first; j < work.columns; j++)
    exchange_if(self, test, &AT(work, rows[0], j), &AT(work, rows[1], j));
  for (int i = first; is_skew && i < work.rows; i++)
    exchange_if(self, test, &AT(work, i, rows[0]), &AT(work, i, rows[1]));
  *product = circuit_select(self, test, circuit_subtract(self, WIRE_ZERO, *product), *product);
}

// Brings to row k the one that has the largest entry, of what is left after k pivots.
static void raise_row(circuit *self, wire_matrix work, bool is_skew, int k, wire *product) {
  wire largest = largest_in_row(self, work, k, k, work.columns);
  for (int i = k + 1; i < work.rows; i++) {
    const wire rival = largest_in_row(self, work, i, k, work.columns);
    const wire test = circuit_is_larger(self, rival, largest);
    largest = circuit_select(self, test, rival, largest);
    exchange_rows_if(self, test, work, is_skew, k, (int[]){k, i}, product);
  }
}

wire wire_matrix_any_determinant(circuit *self, wire_matrix square) {
  enum { CHEAPER_BY_MINORS = 7 };
  wire product = WIRE_ONE;
  int k = 0;
  for (; square.rows - k > CHEAPER_BY_MINORS; k++) {
    raise_row(self, square, false, k, &product);
    product = circuit_multiply(self, product, reduce_row(self, square, k, k));
  }
  const wire_matrix rest = wire_matrix_block(self, square, k, square.rows - k, k, square.rows - k);
  return circuit_multiply(self, product, wire_matrix_determinant(self, rest));
}

// Expands along the first of a set of rows. `known` remembers the sets that have been met.
static wire expand_pfaffian(circuit *self, wire_matrix skew, wire *known, unsigned rows) {
  if (!rows) return WIRE_ONE;
  if (known[rows]) return known[rows];
  const int first = __builtin_ctz(rows);
  wire minors[CHAR_BIT * sizeof rows];
  for (int j = first + 1; j < skew.rows; j++) {
    minors[j] = rows >> j & 1 ? expand_pfaffian(self, skew, known, rows ^ 1U << first ^ 1U << j)
                              : WIRE_ZERO;
  }
  for (int j = first + 1, terms = 0; j < skew.rows; j++) {
    if (!(rows >> j & 1)) continue;
    known[rows] = (terms++ % 2 ? circuit_subtract_product : circuit_add_product)(
        self, known[rows], AT(skew, first, j), minors[j]);
  }
  return known[rows];
}

wire wire_matrix_pfaffian(circuit *self, wire_matrix skew) {
  enum { CHEAPER_BY_MINORS = 12 };
  wire product = WIRE_ONE;
  int k = 0;
  for (; skew.rows - k > CHEAPER_BY_MINORS; k += 2) {
    for (int j = k; j < skew.rows; j++) {
      AT(skew, j, j) = WIRE_ZERO;
      for (int i = k; i < j; i++)
        AT(skew, j, i) = circuit_subtract(self, WIRE_ZERO, AT(skew, i, j));
    }
    raise_row(self, skew, true, k, &product);
    for (int j = k + 2; j < skew.rows; j++) {
      const wire test = circuit_is_larger(self, AT(skew, k, j), AT(skew, k, k + 1));
      exchange_rows_if(self, test, skew, true, k, (int[]){k + 1, j}, &product);
    }
    product = circuit_multiply(self, product, AT(skew, k, k + 1));
    const wire inverse = circuit_inverse(self, AT(skew, k, k + 1));
    for (int j = k + 2; j < skew.rows; j++) {
      AT(skew, j, k) = circuit_multiply(self, AT(skew, k, j), inverse);
      for (int i = k + 2; i < j; i++) {
        AT(skew, i, j) = circuit_subtract_product(
            self, circuit_add_product(self, AT(skew, i, j), AT(skew, j, k), AT(skew, k + 1, i)),
            AT(skew, i, k), AT(skew, k + 1, j));
      }
    }
  }
  const wire_matrix rest = wire_matrix_block(self, skew, k, skew.rows - k, k, skew.rows - k);
  wire *known = circuit_wires(self, (size_t)1 << rest.rows);
  if (self->has_failed) return WIRE_ZERO;
  return circuit_multiply(self, product, expand_pfaffian(self, rest, known, (1U << rest.rows) - 1));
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
