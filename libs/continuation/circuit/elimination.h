// Gaussian elimination in a circuit that remembers its steps, and so can give kernel vectors.
//
// An entry of a Schur complement of Y is yᵀYx, where y and x combine its row and column with the
// pivots'. It is stationary in y and x, so its derivative is yᵀY'x: far fewer gates than the
// derivative of every step.
#pragma once

#include "libs/continuation/circuit/wire_matrix.h"

typedef struct {
  wire test;
  int one, other;
} exchange;

typedef struct {
  int row, column;
  wire inverse;
} pivot;

// Rows and columns are numbered by where they stand now, unless a comment says "original".
typedef struct {
  circuit *formula;
  wire_matrix work;
  int active_rows;          // Pivots leave later rows alone. It starts as all of them.
  wire_matrix multipliers;  // A column for each pivot.
  pivot *pivots;
  exchange *row_exchanges, *column_exchanges;
  int pivot_count, row_exchange_count, column_exchange_count;
} elimination;

// Works in place. False if memory has run out, which the circuit then knows.
bool elimination_init(elimination *out, circuit *formula, wire_matrix work);

// Exchanges bring to (row, column) the largest entry of the block from there up to `row_end` and
// `column_end`. It then clears its column in the rows below it that hold no pivot.
void elimination_pivot(elimination *self, int row, int column, int row_end, int column_end);

// Exchanges columns so that a row's largest entry from `column` on stands there.
void elimination_advance_largest(elimination *self, int row, int column, int column_end);

// The combination of original rows that a row now is, held as circuit_hold says.
void elimination_left_vector(const elimination *self, wire *out, int row);

// The combination of original columns that is a column less pivot columns, and that the pivot rows
// above `row` annihilate. It is held too.
void elimination_right_vector(const elimination *self, wire *out, int row, int column);

// Sets a row that has been zero so far. Its entries come in the original order of the columns.
void elimination_set_row(elimination *self, int row, const wire *entries);
