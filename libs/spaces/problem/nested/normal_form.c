#include "libs/spaces/problem/nested/normal_form.h"

#include "libs/linalg/dense/plane.h"

static void exchange_columns_if(circuit *formula, wire test, wire_matrix work, int one, int other) {
  for (int i = 0; i < work.rows; i++) {
    const wire kept = AT(work, i, one);
    AT(work, i, one) = circuit_select(formula, test, AT(work, i, other), kept);
    AT(work, i, other) = circuit_select(formula, test, kept, AT(work, i, other));
  }
}

// Makes row k a unit vector from column `first` on, mixing only the columns up to `end`.
static void pivot_on_row(circuit *formula, wire_matrix work, int k, int first, int end) {
  for (int j = k + 1; j < end; j++)
    exchange_columns_if(formula, circuit_is_larger(formula, AT(work, k, j), AT(work, k, k)), work,
                        k, j);
  const wire inverse = circuit_inverse(formula, AT(work, k, k));
  for (int i = k + 1; i < work.rows; i++) {
    AT(work, i, k) = circuit_multiply(formula, AT(work, i, k), inverse);
    for (int j = first; j < work.columns; j++) {
      if (j != k)
        AT(work, i, j) =
            circuit_subtract_product(formula, AT(work, i, j), AT(work, i, k), AT(work, k, j));
    }
  }
}

void nested_normal_form(nested_planes shape, circuit *formula, wire_matrix plane,
                        normal_pattern pattern) {
  const int n = plane.rows, p = plane.columns;
  const wire *is_one = pattern.is_one;
  // Above the plane stand copies of the rows that are to hold the identity.
  const wire_matrix work = wire_matrix_zero(formula, p + n, p);
  if (formula->has_failed) return;
  for (int j = 0; j < p; j++) {
    for (int i = 0; i < n; i++) {
      AT(work, p + i, j) = AT(plane, i, j);
      for (int k = 0; k < p; k++)
        AT(work, k, j) =
            circuit_select(formula, is_one[k * n + i], AT(plane, i, j), AT(work, k, j));
    }
  }
  for (int step = 0, first = 0; step < shape.step_count; first = shape.steps[step++]) {
    for (int k = first; k < shape.steps[step]; k++)
      pivot_on_row(formula, work, k, first, shape.steps[step]);
  }
  for (int k = 0; k < n * p; k++)
    plane.entries[k] =
        circuit_select(formula, pattern.is_free[k], AT(work, p + k % n, k / n), is_one[k]);
}

void nested_normal_form_in_rows(nested_planes shape, circuit *formula, wire_matrix plane,
                                const int *rows) {
  const wire_matrix ones = wire_matrix_zero(formula, plane.rows, plane.columns);
  const wire_matrix free = wire_matrix_zero(formula, plane.rows, plane.columns);
  if (formula->has_failed) return;
  for (int j = 0, step = 0; j < plane.columns; j++) {
    step += j == shape.steps[step];
    for (int i = 0; i < plane.rows; i++) AT(free, i, j) = WIRE_ONE;
    for (int k = 0; k < shape.steps[step]; k++) AT(free, rows[k], j) = WIRE_ZERO;
    AT(ones, rows[j], j) = WIRE_ONE;
  }
  nested_normal_form(shape, formula, plane, (normal_pattern){ones.entries, free.entries});
}

void nested_normal_form_in_chart(nested_planes shape, circuit *formula, wire_matrix plane,
                                 const chart_role *chart) {
  int rows[MAX_AMBIENT] = {0};
  nested_rows_of_chart(shape, rows, chart);
  nested_normal_form_in_rows(shape, formula, plane, rows);
}
