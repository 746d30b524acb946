#include "libs/apps/control/equations/law_coordinates.h"

int law_zero_minors(int *out, const law_coordinates *self, const minor_table *minors) {
  const int m = self->inputs.columns, p = self->outputs.rows;
  int rows[MAX_AMBIENT], count = 0;
  for (int e = 0; self->is_zero && e < m * p; e++) {
    curve_space_rows(rows, &self->space);
    rows[e / m] = rows[p + e % m];
    const int minor = minor_on_rows(minors, rows, p);
    if (self->is_zero[e] && minor >= 0) out[count++] = minor;
  }
  return count;
}

// Rewrites Σ c_k w^k, of that degree, as a polynomial in v, by multiplying it by (1 + TILT ·
// v)^degree. Its coefficients lie `stride` apart.
static void untilt(circuit *formula, wire *coefficients, int stride, int degree) {
  const wire tilt = circuit_constant(formula, TILT);
  wire *sum = circuit_wires(formula, 2 * ((size_t)degree + 1)), *power = sum + degree + 1;
  if (!sum) return;
  power[0] = WIRE_ONE;
  for (int k = degree; k >= 0; k--) {
    for (int i = degree - k; i >= 0; i--) {
      sum[i] = circuit_subtract_product(formula, i ? sum[i - 1] : WIRE_ZERO, tilt, sum[i]);
      if (i) power[i] = circuit_add_product(formula, power[i], tilt, power[i - 1]);
      sum[i] = circuit_add_product(formula, sum[i], coefficients[k * stride], power[i]);
    }
  }
  for (int k = 0; k <= degree; k++) coefficients[k * stride] = sum[k];
}

// The plane of the (y, z, u, z') that the law admits. Column j of the curve is driven by a signal
// ξ_j, and the states are the v^k ξ_j, so that z' = centre · z + radius · z/v.
static wire_matrix controller_form(circuit *formula, const law_coordinates *self,
                                   wire_matrix point) {
  const int m = self->inputs.columns, p = self->outputs.rows, q = self->space.degree;
  const wire_matrix plane = wire_matrix_zero(formula, p + q + m + q, p + q);
  int rows[MAX_AMBIENT];
  curve_space_rows(rows, &self->space);
  point = wire_matrix_block(formula, point, 0, point.rows, 0, p);
  for (int j = 0, states = 0; j < p && !formula->has_failed; j++) {
    for (int i = 0; i < m + p; i++)
      untilt(formula, &AT(point, i, j), m + p, curve_column_degree(q, p, j));
    for (int k = 0, before = j; k <= curve_column_degree(q, p, j); k++) {
      const int column = k ? p + states++ : j;
      for (int i = 0; i < m + p; i++)
        AT(plane, i < p ? i : i + q, column) = AT(point, k * (m + p) + rows[i], j);
      if (!k) continue;
      AT(plane, column, column) = WIRE_ONE;
      AT(plane, column + q + m, column) = circuit_constant(formula, self->centre);
      AT(plane, column + q + m, before) = circuit_constant(formula, self->radius);
      before = column;
    }
  }
  return plane;
}

// Multiplies by `factor` the rows that begin at `first`.
static void mix_rows(circuit *formula, wire_matrix plane, int first, wire_matrix factor) {
  const wire_matrix old = wire_matrix_block(formula, plane, first, factor.rows, 0, plane.columns);
  const wire_matrix mixed = wire_matrix_product(formula, factor, old);
  for (int e = 0; e < mixed.rows * mixed.columns; e++)
    AT(plane, first + e % mixed.rows, e / mixed.rows) = mixed.entries[e];
}

// diag(constants, I), with a row and a column for each state.
static wire_matrix with_states(circuit *formula, matrix constants, int q) {
  const wire_matrix out = wire_matrix_zero(formula, constants.rows + q, constants.columns + q);
  for (int e = 0; out.entries && e < constants.rows * constants.columns; e++)
    AT(out, e % constants.rows, e / constants.rows) =
        circuit_constant(formula, constants.entries[e]);
  for (int k = 0; out.entries && k < q; k++)
    AT(out, constants.rows + k, constants.columns + k) = WIRE_ONE;
  return out;
}

static wire_matrix list_bounded(circuit *formula, const law_coordinates *self, wire_matrix law,
                                wire_matrix other_plane) {
  const int m = self->inputs.columns, p = self->outputs.rows;
  const wire_matrix other = wire_matrix_slope(formula, other_plane);
  const wire_matrix out = wire_matrix_zero(formula, 2 * m * p + 1, 1);
  if (formula->has_failed) return out;
  for (int e = 0; e < m * p; e++) {
    out.entries[2 * e + 1] = AT(law, e % m, e / m);
    out.entries[2 * e + 2] = AT(other, e % m, e / m);
  }
  const wire scale = circuit_constant(formula, 1 / self->radius);
  for (int k = 0; k < self->space.degree; k++)
    out.entries[0] = circuit_add_product(formula, out.entries[0], scale, AT(law, m + k, p + k));
  return out;
}

wire_matrix law_of_curve(circuit *formula, wire_matrix *bounded, const law_coordinates *self,
                         wire_matrix point, wire_matrix feedthrough, wire_matrix basis) {
  const int m = self->inputs.columns, p = self->outputs.rows, q = self->space.degree;
  const wire_matrix plane = controller_form(formula, self, point);
  mix_rows(formula, plane, p, basis);
  mix_rows(formula, plane, p + q + m, basis);
  // The same plane, with y and y - Du exchanged.
  const wire_matrix other = wire_matrix_block(formula, plane, 0, plane.rows, 0, plane.columns);
  for (int e = 0; e < p * m * (p + q) && !formula->has_failed; e++) {
    const int i = e % p, k = e / p % m, j = e / p / m;
    AT(other, i, j) = (self->omits_feedthrough ? circuit_add_product : circuit_subtract_product)(
        formula, AT(other, i, j), AT(feedthrough, i, k), AT(plane, p + q + k, j));
  }
  wire_matrix law = wire_matrix_slope(formula, self->omits_feedthrough ? other : plane);
  if (bounded) *bounded = list_bounded(formula, self, law, self->omits_feedthrough ? plane : other);
  for (int e = 0; self->is_zero && law.entries && e < m * p; e++) {
    if (self->is_zero[e]) AT(law, e % m, e / m) = WIRE_ZERO;
  }
  law = wire_matrix_product(formula, with_states(formula, self->inputs, q), law);
  law = wire_matrix_product(formula, law, with_states(formula, self->outputs, q));
  if (!self->is_transposed) return law;
  const wire_matrix turned = wire_matrix_zero(formula, law.columns, law.rows);
  for (int e = 0; e < turned.rows * turned.columns; e++)
    turned.entries[e] = AT(law, e / turned.rows, e % turned.rows);
  return turned;
}
