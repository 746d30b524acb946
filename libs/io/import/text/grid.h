// Gathers rows of text into a matrix. What one row leaves open, such as the meaning of a comma or
// of "1 -2i", the other rows may settle; what they do not settle is refused.
#pragma once

#include "libs/io/import/saved/matrix_list.h"

typedef struct {
  uint32_t first, length;  // In the grid's `pool`.
  uint32_t position;       // The number of separators before it.
  bool may_join;           // It is the "-2i" of "1 -2i".
} grid_cell;

typedef struct {
  size_t first;  // Its first cell.
  int count, joins;
  long line;
} grid_row;

// Where each use of commas and points was seen in the file, or 0.
typedef struct {
  long decimal_comma, decimal_point, thousands_point, bare_comma;
  bool has_semicolons, comma_is_proved;
  char example[41];  // The number at decimal_comma.
} punctuation;

typedef struct {
  matrix_list *out;  // The caller sets this and place.file, and zeroes the rest.
  saved_matrix place;
  int header_cells;  // Of a header whose first cell is empty, as over a column of labels.
  int unsure_cells, unsure_numbers;  // Of the line at place.unsure_header.
  bool is_table, all_rows_are_pairs;
  punctuation seen;
  text name, pool;
  grid_cell *cells;
  grid_row *rows;
  size_t cell_count, cell_capacity, row_count, row_capacity;
  arena memory;
} grid;

void grid_clear(grid *self);

// Names the next matrix to be ended.
void grid_set_name(grid *self, span name);

// A table's row may be parted by semicolons, tabs, commas or spaces, and have decimal commas.
MUST_USE status grid_add_table_row(grid *self, span row, long line, diagnostic *why);

// Between brackets a comma always parts two entries.
MUST_USE status grid_add_list_row(grid *self, span row, long line, diagnostic *why);

// The number of filled cells that a table's line would have.
MUST_USE status grid_count_cells(grid *self, int *count, span line, diagnostic *why);

// Makes the one row so far the condition of the next matrix, as in Macaulay2's ({2,1}, F).
MUST_USE status grid_take_condition(grid *self, diagnostic *why);

// Forgets the rows so far, and their name.
void grid_drop_rows(grid *self);

// Turns the rows so far, if there are any, into a matrix.
MUST_USE status grid_end_matrix(grid *self, diagnostic *why);

// Checks that the file's commas had one clear meaning.
MUST_USE status grid_end_file(const grid *self, diagnostic *why);
