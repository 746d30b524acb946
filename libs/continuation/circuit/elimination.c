#include "libs/continuation/circuit/elimination.h"

bool elimination_init(elimination *out, circuit *formula, wire_matrix work) {
  const size_t rows = (size_t)work.rows, columns = (size_t)work.columns;
  *out = (elimination){
      .formula = formula,
      .work = work,
      .active_rows = work.rows,
      .multipliers = wire_matrix_zero(formula, work.rows, work.columns),
      .pivots = arena_allocate(&formula->memory, columns, sizeof(pivot)),
      .row_exchanges = arena_allocate(&formula->memory, rows * columns, sizeof(exchange)),
      .column_exchanges = arena_allocate(&formula->memory, columns * columns, sizeof(exchange))};
  formula->has_failed |= !out->pivots || !out->row_exchanges || !out->column_exchanges;
  return !formula->has_failed;
}

static void exchange_if(circuit *formula, wire test, wire *one, wire *other) {
  const wire kept = *one;
  *one = circuit_select(formula, test, *other, kept);
  *other = circuit_select(formula, test, kept, *other);
}

static wire largest_in_row(const elimination *self, int row, int first, int end) {
  wire largest = AT(self->work, row, first);
  for (int j = first + 1; j < end; j++) {
    const wire entry = AT(self->work, row, j);
    const wire test = circuit_is_larger(self->formula, entry, largest);
    largest = circuit_select(self->formula, test, entry, largest);
  }
  return largest;
}

static void raise_largest(elimination *self, int row, int column, int row_end, int column_end) {
  wire largest = largest_in_row(self, row, column, column_end);
  for (int i = row + 1; i < row_end; i++) {
    wire rival = largest_in_row(self, i, column, column_end);
    const wire test = circuit_is_larger(self->formula, rival, largest);
    self->row_exchanges[self->row_exchange_count++] = (exchange){test, row, i};
    exchange_if(self->formula, test, &largest, &rival);
    for (int j = 0; j < self->work.columns; j++) {
      exchange_if(self->formula, test, &AT(self->work, row, j), &AT(self->work, i, j));
      exchange_if(self->formula, test, &AT(self->multipliers, row, j),
                  &AT(self->multipliers, i, j));
    }
  }
}

void elimination_advance_largest(elimination *self, int row, int column, int column_end) {
  const wire_matrix work = self->work;
  for (int j = column + 1; j < column_end; j++) {
    const wire test = circuit_is_larger(self->formula, AT(work, row, j), AT(work, row, column));
    self->column_exchanges[self->column_exchange_count++] = (exchange){test, column, j};
    for (int i = 0; i < work.rows; i++) {
      exchange_if(self->formula, test, &AT(work, i, column), &AT(work, i, j));
    }
  }
}

static bool holds_pivot(const elimination *self, int row) {
  for (int k = 0; k < self->pivot_count; k++) {
    if (self->pivots[k].row == row) return true;
  }
  return false;
}

void elimination_pivot(elimination *self, int row, int column, int row_end, int column_end) {
  circuit *formula = self->formula;
  const wire_matrix work = self->work;
  raise_largest(self, row, column, row_end, column_end);
  elimination_advance_largest(self, row, column, column_end);
  const wire inverse = circuit_inverse(formula, AT(work, row, column));
  for (int i = row + 1; i < self->active_rows; i++) {
    if (holds_pivot(self, i)) continue;
    const wire factor = circuit_multiply(formula, AT(work, i, column), inverse);
    AT(self->multipliers, i, self->pivot_count) = factor;
    for (int j = column + 1; j < work.columns; j++) {
      AT(work, i, j) = circuit_subtract_product(formula, AT(work, i, j), factor, AT(work, row, j));
    }
  }
  self->pivots[self->pivot_count++] = (pivot){row, column, inverse};
}

static void restore_order(circuit *formula, wire *vector, int length, const exchange *made,
                          int count) {
  while (count--) {
    exchange_if(formula, made[count].test, &vector[made[count].one], &vector[made[count].other]);
  }
  for (int i = 0; i < length; i++) vector[i] = circuit_hold(formula, vector[i]);
}

void elimination_left_vector(const elimination *self, wire *out, int row) {
  for (int i = 0; i < self->work.rows; i++) out[i] = i == row ? WIRE_ONE : WIRE_ZERO;
  for (int k = self->pivot_count - 1; k >= 0; k--) {
    wire *weight = &out[self->pivots[k].row];
    for (int i = self->pivots[k].row + 1; i <= row; i++) {
      *weight =
          circuit_subtract_product(self->formula, *weight, out[i], AT(self->multipliers, i, k));
    }
  }
  restore_order(self->formula, out, self->work.rows, self->row_exchanges, self->row_exchange_count);
}

void elimination_right_vector(const elimination *self, wire *out, int row, int column) {
  for (int j = 0; j < self->work.columns; j++) out[j] = j == column ? WIRE_ONE : WIRE_ZERO;
  for (int k = self->pivot_count - 1; k >= 0; k--) {
    const pivot *made = &self->pivots[k];
    wire sum = WIRE_ZERO;
    for (int j = made->column + 1; j <= column && made->row < row; j++) {
      sum = circuit_subtract_product(self->formula, sum, AT(self->work, made->row, j), out[j]);
    }
    out[made->column] = circuit_multiply(self->formula, sum, made->inverse);
  }
  restore_order(self->formula, out, self->work.columns, self->column_exchanges,
                self->column_exchange_count);
}

void elimination_set_row(elimination *self, int row, const wire *entries) {
  const wire_matrix work = self->work;
  for (int j = 0; j < work.columns; j++) AT(work, row, j) = entries[j];
  for (int k = 0; k < self->column_exchange_count; k++) {
    const exchange *made = &self->column_exchanges[k];
    exchange_if(self->formula, made->test, &AT(work, row, made->one), &AT(work, row, made->other));
  }
}
