// The passage between the points of an isotropic Grassmannian's family and planes.
#include "libs/spaces/isotropic/family/family.h"
#include "libs/spaces/isotropic/form/form.h"
#include "libs/spaces/problem/nested/normal_form.h"

static bool is_skew(const family *self) { return is_orthogonal(isotropic_type(self)); }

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
      point[isotropic_place(self, i, j)] =
          (skew ? upper - lower
                : (is_turned[i] ? -upper : upper) + (is_turned[j] ? -lower : lower)) /
          2;
    }
    if (skew)
      point[isotropic_place(self, i, n)] = AT(plane, n, columns[i]) * (is_turned[n] ? -1 : -0.5);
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
      point.entries[isotropic_place(system, i, j)] =
          skew ? circuit_multiply(formula, circuit_subtract(formula, upper, lower),
                                  circuit_constant(formula, 0.5))
               : circuit_multiply(formula, upper, circuit_constant(formula, rows[i] == i ? 1 : -1));
    }
    if (!skew) continue;
    point.entries[isotropic_place(system, i, n)] = circuit_multiply(
        formula, AT(plane, n, i), circuit_constant(formula, turned[n] == CHART_ONE ? -1 : -0.5));
  }
  return point;
}

wire_matrix isotropic_graph(const family *self, circuit *formula, wire_matrix point) {
  const int pairs = isotropic_pairs(isotropic_type(self));
  const wire_matrix graph = wire_matrix_zero(formula, pairs, pairs);
  for (int i = 0; i < graph.rows; i++) {
    for (int j = i + is_skew(self); j < pairs; j++) {
      const wire entry = AT(graph, i, j) = point.entries[isotropic_place(self, i, j)];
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

// The same in doubles.
static void round_plane(const family *self, matrix out, const scalar *point) {
  const int n = out.columns;
  const bool skew = is_skew(self);
  const scalar *turned = point + self->unknowns;
  for (int j = 0; skew && j < n; j++)
    AT(out, n, j) = point[isotropic_place(self, j, n)] * (turned[n] != 0 ? -1 : -2);
  for (int i = 0; i < n; i++) {
    for (int j = 0; j < n; j++) {
      scalar q = skew && i == j ? 0 : point[isotropic_place(self, i < j ? i : j, i < j ? j : i)];
      if (skew) q = (i > j ? -q : q) - AT(out, n, i) * AT(out, n, j) / 2;
      AT(out, i, j) = turned[i] == 0 ? i == j : skew ? q : -q;
      AT(out, out.rows - 1 - i, j) = turned[i] == 0 ? q : i == j;
    }
  }
}

status isotropic_plane_of_point(const family *self, numbers plane, numbers point) {
  const problem_type *type = isotropic_type(self);
  if (!plane.fine) {
    round_plane(self, (matrix){type->m + type->p, type->p, plane.coarse}, point.coarse);
    return STATUS_OK;
  }
  SCRATCH(scratch);
  SCOPED(circuit_clear) circuit formula = {0};
  const wire_matrix inputs = wire_matrix_inputs(&formula, self->rows, 1);
  const wire_matrix outputs = wire_matrix_zero(&formula, type->m + type->p, type->p);
  if (formula.has_failed) return STATUS_NO_MEMORY;
  isotropic_plane(self, &formula, outputs, inputs);
  program code;
  TRY(program_init(&code, &scratch, &formula, outputs.entries, outputs.rows * outputs.columns));
  return program_run(&code, PRECISION_WIDE, plane, &point, 1);
}
