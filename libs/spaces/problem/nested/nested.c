#include "libs/spaces/problem/nested/nested.h"

#include <math.h>
#include <string.h>

// Subtracts multiples of the earlier columns from those from `first` to `end`, to clear their rows.
static void clear_earlier_rows(numbers point, int n, const int *rows, int first, int end) {
  for (int j = first; j < end; j++) {
    for (int k = 0; k < first; k++) {
      const scalar factor = point.coarse[j * n + rows[k]];
      for (int i = 0; i < n; i++) point.coarse[j * n + i] -= factor * point.coarse[k * n + i];
      if (!point.fine) continue;
      const wide exact = point.fine[j * n + rows[k]];
      for (int i = 0; i < n; i++) {
        wide *entry = &point.fine[j * n + i];
        *entry = wide_subtract(*entry, wide_multiply(exact, point.fine[k * n + i]));
        point.coarse[j * n + i] = wide_round(*entry);
      }
    }
  }
}

void nested_rows_of_chart(nested_planes shape, int *rows, const chart_role *chart) {
  for (int k = 0; k < shape.ambient * shape.steps[shape.step_count - 1]; k++) {
    if (chart[k] == CHART_ONE) rows[k / shape.ambient] = k % shape.ambient;
  }
}

bool nested_normalize(nested_planes shape, numbers point, chart_role *chart, bool chooses) {
  const int n = shape.ambient;
  int rows[MAX_AMBIENT] = {0};
  if (!chooses) nested_rows_of_chart(shape, rows, chart);
  for (int step = 0, first = 0; step < shape.step_count; first = shape.steps[step++]) {
    const int end = shape.steps[step];
    const matrix added = {n, end - first, point.coarse + first * n};
    clear_earlier_rows(point, n, rows, first, end);
    if (chooses && !plane_is_normal(added, M_SQRT2, rows + first) &&
        !plane_normalize(added, rows + first)) {
      return false;
    }
    if (point.fine) {
      const wide_matrix fine = {n, end - first, point.fine + first * n};
      if (!wide_plane_use_rows(fine, rows + first)) return false;
      wide_matrix_round(added, fine);
    } else if (!chooses && !plane_use_rows(added, rows + first)) {
      return false;
    }
    for (int j = first; chooses && j < end; j++) {
      memset(chart + j * n, CHART_FREE, (size_t)n);
      for (int k = 0; k < end; k++) chart[j * n + rows[k]] = k == j ? CHART_ONE : CHART_ZERO;
    }
  }
  return true;
}

bool nested_is_normal(nested_planes shape, matrix point, double bound, int *rows) {
  for (int step = 0, first = 0; step < shape.step_count; first = shape.steps[step++]) {
    const int end = shape.steps[step];
    if (!plane_is_normal(matrix_columns(point, first, end - first), bound, rows + first))
      return false;
    for (int j = first; j < end; j++) {
      for (int k = 0; k < first; k++) {
        if (AT(point, rows[k], j) != 0) return false;
      }
    }
  }
  return true;
}

double nested_distance(nested_planes shape, matrix one, matrix other) {
  double largest = 0;
  for (int step = 0; step < shape.step_count; step++) {
    one.columns = other.columns = shape.steps[step];
    const double distance = plane_distance(one, other);
    if (!(distance <= largest)) largest = isnan(distance) ? INFINITY : distance;
  }
  return largest;
}

static wire dot(circuit *formula, const wire *one, const wire *other, int length) {
  wire sum = WIRE_ZERO;
  for (int i = 0; i < length; i++) sum = circuit_add_product(formula, sum, one[i], other[i]);
  return sum;
}

// Gram and Schmidt give the orthogonal projector P on what each step adds, as the sum of qq*/q*q
// over its columns q. The functions are sums of uᵀPv, with real u and v drawn for each step.
void nested_fingerprint(nested_planes shape, circuit *formula, wire *out, wire_matrix point) {
  const int n = shape.ambient;
  rng random = rng_for(0, "fingerprint", 0);
  const wire_matrix basis = wire_matrix_zero(formula, n, point.columns);
  if (!basis.entries) return;
  memcpy(basis.entries, point.entries, sizeof(wire) * (size_t)n * (size_t)point.columns);
  wire vectors[2 * FINGERPRINT_SIZE][MAX_AMBIENT], conjugate[MAX_AMBIENT];
  for (int j = 0, step = 0; j < point.columns; j++) {
    if (j == 0 || j == shape.steps[step]) {
      step += j > 0;
      for (int k = 0; k < 2 * FINGERPRINT_SIZE; k++) {
        for (int i = 0; i < n; i++) vectors[k][i] = circuit_constant(formula, rng_normal(&random));
      }
    }
    const wire *column = &AT(basis, 0, j);
    for (int i = 0; i < n; i++) conjugate[i] = circuit_conjugate(formula, column[i]);
    const wire weight = circuit_inverse(formula, dot(formula, conjugate, column, n));
    for (int k = 0; k < FINGERPRINT_SIZE; k++) {
      const wire left = circuit_multiply(formula, dot(formula, vectors[2 * k], column, n), weight);
      out[k] = circuit_add_product(formula, out[k], left,
                                   dot(formula, vectors[2 * k + 1], conjugate, n));
    }
    for (int later = j + 1; later < point.columns; later++) {
      wire *next = &AT(basis, 0, later);
      const wire along = circuit_multiply(formula, dot(formula, conjugate, next, n), weight);
      for (int i = 0; i < n; i++)
        next[i] = circuit_subtract_product(formula, next[i], along, column[i]);
    }
  }
}
