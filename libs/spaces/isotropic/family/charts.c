// The charts of an isotropic Grassmannian, and the passage between points and planes.
#include <string.h>

#include "libs/spaces/isotropic/family/family.h"
#include "libs/spaces/isotropic/form/form.h"
#include "libs/spaces/problem/nested/normal_form.h"

// Squared moduli up to which a chart is kept. Turning a pair, or two, for an entry above these
// makes the chart's minor larger, so the search ends (Mehrmann and Poloni).
static const double MOST_ON_DIAGONAL = 1.001, MOST_OFF_DIAGONAL = 2.005, MOST_IF_SKEW = 1.2;

static bool is_skew(const family *self) { return is_orthogonal(isotropic_type(self)); }

// Where the point keeps S_ij, for i ≤ j, or i < j if it is skew.
static int place_of(const family *self, int i, int j) {
  const int width = isotropic_type(self)->p;
  return i * width - i * (i - 1) / 2 + j - i - is_skew(self);
}

static void set_scaled(numbers out, int at, numbers source, int from, double factor) {
  out.coarse[at] = factor * source.coarse[from];
  if (out.fine) out.fine[at] = wide_scale(numbers_at(source, (size_t)from), factor);
}

static void set_value(numbers out, int at, double value) {
  out.coarse[at] = value;
  if (out.fine) out.fine[at] = wide_of(value);
}

static void pivot_on(numbers basis, int pairs, int row, int column) {
  const matrix rounded = {2 * pairs, pairs, basis.coarse};
  if (!basis.fine) {
    plane_pivot(rounded, row, column);
    return;
  }
  const wide_matrix fine = {2 * pairs, pairs, basis.fine};
  wide_plane_pivot(fine, row, column);
  wide_matrix_round(rounded, fine);
}

// Turns the pairs a and b, which may be one, by pivots in the basis [I; S].
static void turn(const family *self, numbers point, int a, int b) {
  const int pairs = isotropic_pairs(isotropic_type(self)), rows = 2 * pairs;
  const bool skew = is_skew(self);
  scalar coarse[rows * pairs];
  wide fine[point.fine ? rows * pairs : 1];
  const numbers basis = {coarse, point.fine ? fine : NULL};
  for (int j = 0; j < pairs; j++) {
    for (int i = 0; i < rows; i++) set_value(basis, j * rows + i, i == j);
    for (int i = 0; i < pairs; i++) {
      if (skew && i == j) continue;
      const int from = i < j ? place_of(self, i, j) : place_of(self, j, i);
      set_scaled(basis, j * rows + pairs + i, point, from, skew && i > j ? -1 : 1);
    }
  }
  pivot_on(basis, pairs, pairs + a, b);
  if (a != b) pivot_on(basis, pairs, pairs + b, a);
  // The new p is ± the old q, and the new q is ∓ the old p, as the pair is turned there or back.
  double signs[MAX_PARTS];
  for (int i = 0; i < pairs; i++) {
    const bool moves = i == a || i == b, was_turned = point.coarse[self->unknowns + i] != 0;
    signs[i] = !skew && moves && was_turned ? -1 : 1;
    set_value(point, self->unknowns + i, was_turned != moves);
  }
  for (int i = 0; i < pairs; i++) {
    const bool moves = i == a || i == b;
    for (int j = i + skew; j < pairs; j++) {
      const int column = j == a ? b : j == b ? a : j;
      set_scaled(point, place_of(self, i, j), basis, column * rows + (moves ? i : pairs + i),
                 (moves && !skew ? -1 : 1) * signs[i] * signs[j]);
    }
  }
}

// The entry among the pairs `may_turn` that most exceeds its bound. Returns their ratio.
static double find_excess(const family *self, const scalar *point, const bool *may_turn, int *a,
                          int *b) {
  const int pairs = isotropic_pairs(isotropic_type(self));
  const bool skew = is_skew(self);
  double largest[2] = {0};  // On the diagonal, and off it.
  int places[2][2] = {0};
  for (int i = 0; i < pairs; i++) {
    for (int j = i + skew; j < pairs; j++) {
      const double size = squared_modulus(*point++);
      if (!may_turn[i] || !may_turn[j] || !(size > largest[i != j])) continue;
      largest[i != j] = size;
      places[i != j][0] = i, places[i != j][1] = j;
    }
  }
  largest[0] /= MOST_ON_DIAGONAL;
  largest[1] /= skew ? MOST_IF_SKEW : MOST_OFF_DIAGONAL;
  const bool is_off = largest[1] > largest[0];
  *a = places[is_off][0], *b = places[is_off][1];
  return largest[is_off];
}

bool isotropic_normalize(const family *self, numbers point, chart_role *chart, bool chooses) {
  const int pairs = isotropic_pairs(isotropic_type(self));
  const scalar *turned = point.coarse + self->unknowns;
  chart_role *wanted = chart + self->unknowns;
  for (int round = 0; round < 64 * pairs; round++) {
    if (!matrix_is_finite((matrix){self->rows, 1, point.coarse})) return false;
    bool may_turn[MAX_PARTS], is_there = true;
    for (int i = 0; i < pairs; i++) {
      may_turn[i] = chooses || (turned[i] != 0) != (wanted[i] == CHART_ONE);
      is_there &= !may_turn[i];
    }
    int a, b;
    if (find_excess(self, point.coarse, may_turn, &a, &b) > (chooses ? 1 : 0)) {
      turn(self, point, a, b);
      continue;
    }
    if (!chooses) return is_there;
    memset(chart, CHART_FREE, (size_t)self->unknowns);
    for (int i = 0; i < pairs; i++) wanted[i] = turned[i] != 0 ? CHART_ONE : CHART_ZERO;
    return true;
  }
  return false;
}

// Puts the identity in one row of each pair. Column columns[i] has its 1 in pair i.
static bool reduce_plane(matrix plane, bool *is_turned, int *columns) {
  int rows[MAX_AMBIENT];
  plane_scale_columns(plane);
  if (!(plane_orthonormalize(plane) > 0)) return false;
  form_choose_rows(rows, plane);
  for (int j = 0; j < plane.columns; j++) {
    const int pair = rows[j] < plane.columns ? rows[j] : plane.rows - 1 - rows[j];
    is_turned[pair] = rows[j] != pair;
    columns[pair] = j;
  }
  return true;
}

// With the last pair (x + u, (x - u)/2), where x is the middle coordinate and u the new one, the
// plane's middle row is c = -2s, or -s if that pair is turned. Here s is the last column of S, and
// the other rows are S - cᵀc/2. An even number of pairs are turned, which fixes the ruling.
bool isotropic_point_of_plane(const family *self, scalar *point, matrix plane) {
  const int n = plane.columns;
  const bool skew = is_skew(self);
  bool is_turned[MAX_PARTS] = {0};
  int columns[MAX_PARTS] = {0};
  if (!reduce_plane(plane, is_turned, columns)) return false;
  for (int i = 0; i < n; i++) is_turned[n] ^= is_turned[i];
  for (int i = 0; i < n + skew; i++) point[self->unknowns + i] = is_turned[i];
  for (int i = 0; i < n; i++) {
    for (int j = i + skew; j < n; j++) {
      const scalar upper = AT(plane, is_turned[i] ? i : plane.rows - 1 - i, columns[j]);
      const scalar lower = AT(plane, is_turned[j] ? j : plane.rows - 1 - j, columns[i]);
      point[place_of(self, i, j)] =
          (skew ? upper - lower
                : (is_turned[i] ? -upper : upper) + (is_turned[j] ? -lower : lower)) /
          2;
    }
    if (skew) point[place_of(self, i, n)] = AT(plane, n, columns[i]) * (is_turned[n] ? -1 : -0.5);
  }
  chart_role chart[MAX_PARTS * MAX_PARTS / 4];
  return isotropic_normalize(self, (numbers){.coarse = point}, chart, true);
}

// The same as a circuit, in a chart that is given.
wire_matrix isotropic_point_wires(const posed_problem *self, circuit *formula, wire_matrix plane,
                                  const chart_role *chart) {
  const family *system = &self->system;
  const int n = plane.columns;
  const bool skew = is_skew(system);
  const chart_role *turned = chart + system->unknowns;
  const wire_matrix point = wire_matrix_zero(formula, system->rows, 1);
  int rows[MAX_AMBIENT] = {0};
  for (int i = 0; i < n; i++) rows[i] = turned[i] == CHART_ONE ? plane.rows - 1 - i : i;
  nested_normal_form_in_rows(self->shape, formula, plane, rows);
  if (formula->has_failed) return point;
  for (int i = 0; i < n + skew; i++)
    point.entries[system->unknowns + i] = turned[i] == CHART_ONE ? WIRE_ONE : WIRE_ZERO;
  for (int i = 0; i < n; i++) {
    for (int j = i + skew; j < n; j++) {
      const wire upper = AT(plane, plane.rows - 1 - rows[i], j);
      const wire lower = AT(plane, plane.rows - 1 - rows[j], i);
      point.entries[place_of(system, i, j)] =
          skew ? circuit_multiply(formula, circuit_subtract(formula, upper, lower),
                                  circuit_constant(formula, 0.5))
               : circuit_multiply(formula, upper, circuit_constant(formula, rows[i] == i ? 1 : -1));
    }
    if (!skew) continue;
    point.entries[place_of(system, i, n)] = circuit_multiply(
        formula, AT(plane, n, i), circuit_constant(formula, turned[n] == CHART_ONE ? -1 : -0.5));
  }
  return point;
}

wire_matrix isotropic_graph(const family *self, circuit *formula, wire_matrix point) {
  const int pairs = isotropic_pairs(isotropic_type(self));
  const wire_matrix graph = wire_matrix_zero(formula, pairs, pairs);
  for (int i = 0; i < graph.rows; i++) {
    for (int j = i + is_skew(self); j < pairs; j++) {
      const wire entry = AT(graph, i, j) = point.entries[place_of(self, i, j)];
      AT(graph, j, i) = is_skew(self) ? circuit_subtract(formula, WIRE_ZERO, entry) : entry;
    }
  }
  return graph;
}

void isotropic_plane(const family *self, circuit *formula, wire_matrix out, wire_matrix point) {
  const int n = out.columns;
  const bool skew = is_skew(self);
  const wire_matrix graph = isotropic_graph(self, formula, point);
  if (!graph.entries) return;
  wire halves[MAX_PARTS] = {0};
  for (int j = 0; skew && j < n; j++) {
    const wire entry = AT(graph, n, j), turned = isotropic_is_turned(self, formula, point, n);
    AT(out, n, j) = circuit_select(formula, turned, entry, circuit_add(formula, entry, entry));
    halves[j] = circuit_multiply(formula, AT(out, n, j), circuit_constant(formula, 0.5));
  }
  for (int i = 0; i < n; i++) {
    const wire turned = isotropic_is_turned(self, formula, point, i);
    for (int j = 0; j < n; j++) {
      const wire p = i == j ? WIRE_ONE : WIRE_ZERO;
      const wire q = circuit_subtract_product(formula, AT(graph, i, j), halves[i], AT(out, n, j));
      AT(out, i, j) =
          circuit_select(formula, turned, skew ? q : circuit_subtract(formula, WIRE_ZERO, q), p);
      AT(out, out.rows - 1 - i, j) = circuit_select(formula, turned, p, q);
    }
  }
}
