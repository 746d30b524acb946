// Linear algebra in a circuit.
#pragma once

#include "libs/continuation/circuit/circuit.h"
#include "libs/linalg/dense/matrix.h"

// Laid out as a matrix is, so AT reads it. If memory runs out, a new one has no rows or columns.
typedef struct {
  int rows, columns;
  wire *entries;
} wire_matrix;

wire_matrix wire_matrix_zero(circuit *self, int rows, int columns);
wire_matrix wire_matrix_inputs(circuit *self, int rows, int columns);
wire_matrix wire_matrix_block(circuit *self, wire_matrix source, int first_row, int rows,
                              int first_column, int columns);
wire_matrix wire_matrix_transpose(circuit *self, wire_matrix source);
wire_matrix wire_matrix_product(circuit *self, wire_matrix left, wire_matrix right);
// square⁻¹ · sides.
wire_matrix wire_matrix_solve(circuit *self, wire_matrix square, wire_matrix sides);

// By expansion in minors: no division, and n 2^(n-1) gates.
enum { MAX_EXPANDED_DETERMINANT = 12 };
wire wire_matrix_determinant(circuit *self, wire_matrix square);

// One step of elimination, in place. Exchanges bring to (row, column) the largest entry of the
// block from there up to `row_end` and `column_end`. Every entry below it and to its right, in the
// whole matrix, then becomes that of the Schur complement. The pivot's row and column are kept.
void wire_matrix_pivot(circuit *self, wire_matrix work, int row, int column, int row_end,
                       int column_end);

// For a plane [T; B] with a square T, the matrix BT⁻¹. Spoils the plane.
wire_matrix wire_matrix_slope(circuit *self, wire_matrix plane);

// The determinant, at any size, of a matrix whose rows before the last are independent. Spoils it.
wire wire_matrix_eliminate(circuit *self, wire_matrix square);

// Both take complete pivots until what is left is small enough to expand in minors, and so spoil a
// large matrix. The second reads only the entries above the diagonal, and the size must be even.
wire wire_matrix_any_determinant(circuit *self, wire_matrix square);
wire wire_matrix_pfaffian(circuit *self, wire_matrix skew);

// Appends to a column the equations that bound the rank of a matrix's first rows and columns: what
// complete pivoting leaves of them. They are small wherever that block is near one of such a rank.
void wire_column_bound_rank(circuit *self, wire_matrix *column, wire_matrix whole, int rows,
                            int columns, int rank);
