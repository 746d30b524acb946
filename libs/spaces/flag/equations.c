// The descents of w⁻¹ and of w cut ΦX into blocks. Elimination takes from each block as many pivots
// as w's matrix has ones there. The entries that are then left in the block must vanish, and over
// all blocks they are the boxes of w's Rothe diagram, as many as its length.
#include "libs/continuation/circuit/elimination.h"
#include "libs/spaces/flag/family.h"

// Up to this size a determinant is cheaper by minors than by elimination.
enum { SMALL_DETERMINANT = 4 };

typedef struct {
  elimination steps;
  wire_matrix rows, point;  // Φ, and the columns of X that the condition mentions.
} writer;

// Writes the entries left in a row, from `first` to `end`.
static wire *write_row(const writer *self, wire *out, int row, int first, int end) {
  circuit *formula = self->steps.formula;
  wire y[MAX_PARTS], x[MAX_PARTS];
  elimination_left_vector(&self->steps, y, row);
  const wire_matrix covector =
      wire_matrix_product(formula, (wire_matrix){1, self->rows.rows, y}, self->rows);
  for (int j = first; j < end; j++) {
    elimination_right_vector(&self->steps, x, row, j);
    const wire_matrix vector =
        wire_matrix_product(formula, self->point, (wire_matrix){self->point.columns, 1, x});
    *out++ = formula->may_hold && !formula->has_failed
                 ? circuit_dot(formula, WIRE_ZERO, covector.entries, vector.entries, vector.rows)
                 : AT(self->steps.work, row, j);
  }
  return out;
}

static void write_blocks(writer *self, wire *out, const uint8_t *w, const flag_blocks *across,
                         const flag_blocks *down) {
  int next_rows[MAX_PARTS];
  for (int b = 0; b < down->count; b++) next_rows[b] = b ? down->ends[b - 1] : 0;
  for (int a = 0; a < across->count; a++) {
    // w increases along a block of columns, so its ones come in the order of the blocks of rows.
    const int end = across->ends[a];
    for (int b = 0, column = a ? across->ends[a - 1] : 0; b < down->count; b++) {
      while (column < end && w[column] <= down->ends[b]) {
        elimination_pivot(&self->steps, next_rows[b]++, column++, down->ends[b], end);
      }
      for (int row = next_rows[b]; row < down->ends[b] && column < end; row++) {
        out = write_row(self, out, row, column, end);
      }
    }
  }
}

void flag_equations(const family *self, circuit *formula, wire *out, wire_matrix point,
                    const wire *parameters) {
  const problem_type *type = flag_type(self);
  for (int k = 0; k < type->count; k++) {
    const uint8_t *w = type->shapes[k].parts;
    const flag_blocks down = flag_blocks_of(type, k),
                      across = blocks_between_descents(w, point.rows);
    const int length = condition_codimension(type, &type->shapes[k]);
    writer each = {.rows = {down.rows, point.rows, (wire *)parameters},
                   .point = {point.rows, across.rows, point.entries}};
    const wire_matrix product = wire_matrix_product(formula, each.rows, each.point);
    if (!elimination_init(&each.steps, formula, product)) return;
    if (length == 1 && down.rows <= SMALL_DETERMINANT) {
      *out = wire_matrix_determinant(formula, product);
    } else {
      write_blocks(&each, out, w, &across, &down);
    }
    out += length;
    parameters += (size_t)down.rows * (size_t)point.rows;
  }
}

wire_matrix flag_continuous_equations(const family *self, circuit *formula, wire_matrix point,
                                      const wire *parameters) {
  const problem_type *type = flag_type(self);
  wire_matrix out = {0};
  for (int k = 0; k < type->count; k++) {
    const uint8_t *w = type->shapes[k].parts;
    const flag_blocks down = flag_blocks_of(type, k),
                      across = blocks_between_descents(w, point.rows);
    const wire_matrix product =
        wire_matrix_product(formula, (wire_matrix){down.rows, point.rows, (wire *)parameters},
                            (wire_matrix){point.rows, across.rows, point.entries});
    for (int a = 0; a < across.count; a++) {
      for (int b = 0; b < down.count; b++) {
        int rank = 0;
        for (int column = 0; column < across.ends[a]; column++) rank += w[column] <= down.ends[b];
        wire_column_bound_rank(formula, &out, product, down.ends[b], across.ends[a], rank);
      }
    }
    parameters += (size_t)down.rows * (size_t)point.rows;
  }
  return out;
}
