// Changes of chart on an isotropic Grassmannian. Turning the pairs K is a principal pivot: with B
// the inverse of S_KK, the blocks of S become ∓B, ±B S_KR, S_RK B and S_RR - S_RK B S_KR, where the
// upper signs are for a symmetric S.
#include <string.h>

#include "libs/spaces/isotropic/family/family.h"

// Squared moduli up to which a chart is kept. Turning a pair, or two, for an entry above these
// makes the chart's minor larger, so the search ends (Mehrmann and Poloni).
static const double MOST_ON_DIAGONAL = 1.001, MOST_OFF_DIAGONAL = 2.005, MOST_IF_SKEW = 1.2;

static bool is_skew(const family *self) { return is_orthogonal(isotropic_type(self)); }

static void set_scaled(numbers out, int at, numbers source, int from, double factor) {
  out.coarse[at] = factor * source.coarse[from];
  if (out.fine) out.fine[at] = wide_scale(numbers_at(source, (size_t)from), factor);
}

static void set_value(numbers out, int at, double value) {
  out.coarse[at] = value;
  if (out.fine) out.fine[at] = wide_of(value);
}

// To 62 digits, by pivots in the basis [I; S]. The new p is ± the old q, and the new q is ∓ the old
// p.
static void pivot_finely(const family *self, numbers point, int a, int b) {
  const int pairs = isotropic_pairs(isotropic_type(self)), rows = 2 * pairs;
  const bool skew = is_skew(self);
  scalar coarse[rows * pairs];
  wide fine[rows * pairs];
  const numbers basis = {coarse, fine};
  for (int j = 0; j < pairs; j++) {
    for (int i = 0; i < rows; i++) set_value(basis, j * rows + i, i == j);
    for (int i = 0; i < pairs; i++) {
      if (skew && i == j) continue;
      const int from = i < j ? isotropic_place(self, i, j) : isotropic_place(self, j, i);
      set_scaled(basis, j * rows + pairs + i, point, from, skew && i > j ? -1 : 1);
    }
  }
  const wide_matrix plane = {rows, pairs, fine};
  wide_plane_pivot(plane, pairs + a, b);
  if (a != b) wide_plane_pivot(plane, pairs + b, a);
  wide_matrix_round((matrix){rows, pairs, coarse}, plane);
  for (int i = 0; i < pairs; i++) {
    const bool moves = i == a || i == b;
    for (int j = i + skew; j < pairs; j++) {
      const int column = j == a ? b : j == b ? a : j;
      set_scaled(point, isotropic_place(self, i, j), basis, column * rows + (moves ? i : pairs + i),
                 moves && !skew ? -1 : 1);
    }
  }
}

static void read_row(scalar *row, const family *self, const scalar *point, int i) {
  const int pairs = self->rows - self->unknowns;
  const bool skew = is_skew(self);
  row[i] = 0;
  for (int j = 0; j < i; j++) row[j] = (skew ? -1 : 1) * point[isotropic_place(self, j, i)];
  point += isotropic_place(self, i, i + skew);
  for (int j = i + skew; j < pairs; j++) row[j] = *point++;
}

static void write_row(scalar *point, const family *self, const scalar *row, int i) {
  const int pairs = self->rows - self->unknowns;
  const bool skew = is_skew(self);
  for (int j = 0; j < i; j++) point[isotropic_place(self, j, i)] = skew ? -row[j] : row[j];
  point += isotropic_place(self, i, i + skew);
  for (int j = i + skew; j < pairs; j++) *point++ = row[j];
}

// The same in doubles, where it is done several times for each path. A single pair is taken
// together with an imagined one, which has a 1 on the diagonal and nothing else.
static void pivot(const family *self, scalar *point, int a, int b) {
  const int pairs = self->rows - self->unknowns;
  const bool skew = is_skew(self);
  scalar old[2][pairs], turned[2][pairs];
  read_row(old[0], self, point, a);
  read_row(old[1], self, point, b);
  if (a == b) memset(old[1], 0, sizeof old[1]);
  const scalar last = a == b ? 1 : old[1][b], across = a == b ? 0 : old[0][b];
  const scalar determinant = old[0][a] * last - across * old[1][a];
  const scalar scale = (skew ? -1 : 1) * conj(determinant) / squared_modulus(determinant);
  const scalar inverse[2][2] = {{last * scale, -across * scale},
                                {-old[1][a] * scale, old[0][a] * scale}};
  for (int k = 0; k < 2; k++) {
    for (int j = 0; j < pairs; j++)
      turned[k][j] = inverse[k][0] * old[0][j] + inverse[k][1] * old[1][j];
  }
  scalar *entry = point;
  for (int i = 0; i < pairs; i++) {
    for (int j = i + skew; j < pairs; j++)
      *entry++ -= old[0][i] * turned[0][j] + old[1][i] * turned[1][j];
  }
  for (int k = 0; k < 1 + (a != b); k++) {
    turned[k][b] = -inverse[k][1], turned[k][a] = -inverse[k][0];
    write_row(point, self, turned[k], k ? b : a);
  }
}

// Turns the pairs a and b, which may be one. On LG(n), turning twice would negate a pair.
static void turn(const family *self, numbers point, int a, int b) {
  if (point.fine) {
    pivot_finely(self, point, a, b);
  } else {
    pivot(self, point.coarse, a, b);
  }
  for (int k = 0; k < 1 + (a != b); k++) {
    const int i = k ? b : a;
    const bool was_turned = point.coarse[self->unknowns + i] != 0;
    set_value(point, self->unknowns + i, !was_turned);
    for (int j = 0; was_turned && !is_skew(self) && j < self->rows - self->unknowns; j++) {
      const int at = i < j ? isotropic_place(self, i, j) : isotropic_place(self, j, i);
      if (j != i) set_scaled(point, at, point, at, -1);
    }
  }
}

// Of the entries whose pairs' heights sum to 0, the one that most exceeds its bound. Returns their
// ratio, or NaN if some entry is not finite.
static double find_excess(const family *self, const scalar *point, const int *heights, int *a,
                          int *b) {
  const int pairs = isotropic_pairs(isotropic_type(self));
  const bool skew = is_skew(self);
  double largest[2] = {0}, poison = 0;  // On the diagonal, and off it.
  int places[2][2] = {0};
  for (int i = 0; i < pairs; i++) {
    for (int j = i + skew; j < pairs; j++) {
      const double size = squared_modulus(*point++);
      poison += size * 0;
      if (heights[i] + heights[j] || !(size > largest[i != j])) continue;
      largest[i != j] = size;
      places[i != j][0] = i, places[i != j][1] = j;
    }
  }
  largest[0] /= MOST_ON_DIAGONAL;
  largest[1] /= skew ? MOST_IF_SKEW : MOST_OFF_DIAGONAL;
  const bool is_off = largest[1] > largest[0];
  *a = places[is_off][0], *b = places[is_off][1];
  return largest[is_off] + poison;
}

// With a `bound` of 0 each pair is turned at most once, and then has the height 1.
static bool turn_above(const family *self, numbers points, int count, int *heights, double bound) {
  for (int round = 0; round < 64 * (self->rows - self->unknowns); round++) {
    int a, b;
    const double excess = find_excess(self, points.coarse, heights, &a, &b);
    if (!(excess > bound)) return excess <= bound;
    for (int k = 0; k < count; k++)
      turn(self, (numbers){points.coarse + k * self->rows, points.fine}, a, b);
    heights[a] = bound > 0 ? -heights[a] : 1;
    heights[b] = bound > 0 ? -heights[a] : 1;
  }
  return false;
}

bool isotropic_turn_level_pairs(const family *self, scalar *points, int count, int *heights) {
  return turn_above(self, (numbers){.coarse = points}, count, heights, 1);
}

bool isotropic_normalize(const family *self, numbers point, chart_role *chart, bool chooses) {
  const int pairs = isotropic_pairs(isotropic_type(self));
  const scalar *turned = point.coarse + self->unknowns;
  chart_role *wanted = chart + self->unknowns;
  int heights[MAX_PARTS] = {0};
  for (int i = 0; i < pairs; i++)
    heights[i] = !chooses && (turned[i] != 0) == (wanted[i] == CHART_ONE);
  if (!matrix_is_finite((matrix){pairs, 1, (scalar *)turned}) ||
      !turn_above(self, point, 1, heights, chooses)) {
    return false;
  }
  if (!chooses) {
    for (int i = 0; i < pairs; i++) {
      if (!heights[i]) return false;
    }
    return true;
  }
  memset(chart, CHART_FREE, (size_t)self->unknowns);
  for (int i = 0; i < pairs; i++) wanted[i] = turned[i] != 0 ? CHART_ONE : CHART_ZERO;
  return true;
}

// Turns a pair of rows of the basis [P; Q], or turns it back, where the test says so.
static void turn_rows_if(circuit *formula, wire test, wire *p, wire *q, bool negates) {
  const wire old_p = *p, old_q = *q;
  *p = circuit_select(formula, test, negates ? circuit_subtract(formula, WIRE_ZERO, old_q) : old_q,
                      old_p);
  *q = circuit_select(formula, test, old_p, old_q);
}

void isotropic_change_chart(const family *self, circuit *formula, wire_matrix point,
                            const wire *is_one, const wire *is_free) {
  (void)is_free;
  const int pairs = isotropic_pairs(isotropic_type(self));
  const bool skew = is_skew(self);
  const wire_matrix old = isotropic_graph(self, formula, point);
  const wire_matrix basis = wire_matrix_zero(formula, 2 * pairs, pairs);
  if (formula->has_failed) return;
  for (int i = 0; i < pairs; i++) {
    const wire was_turned = isotropic_is_turned(self, formula, point, i);
    point.entries[self->unknowns + i] = is_one[self->unknowns + i];
    for (int j = 0; j < pairs; j++) {
      wire *p = &AT(basis, i, j), *q = &AT(basis, pairs + i, j);
      *p = i == j ? WIRE_ONE : WIRE_ZERO, *q = AT(old, i, j);
      turn_rows_if(formula, was_turned, p, q, !skew);
      turn_rows_if(formula, is_one[self->unknowns + i], q, p, !skew);
    }
  }
  const wire_matrix graph = wire_matrix_slope(formula, basis);
  for (int i = 0; i < graph.rows; i++) {
    for (int j = i + skew; j < pairs; j++)
      point.entries[isotropic_place(self, i, j)] = AT(graph, i, j);
  }
}
