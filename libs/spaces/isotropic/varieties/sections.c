#include "libs/spaces/isotropic/varieties/sections.h"

#include <math.h>
#include <string.h>

#include "libs/spaces/isotropic/varieties/cells.h"

typedef struct {
  section common;
  int pairs;
  bool is_skew, is_odd;  // The second: a skew matrix of odd size.
  matrix plane;          // F_n, with orthonormal columns.
  scalar *point;         // Of that plane, or of its mirror image if `is_odd`.
} graph_section;

status graph_section_init(section **out, arena *memory, const family *system,
                          const partition *shape, scalar *flag) {
  (void)shape;
  SCRATCH(scratch);
  const problem_type *type = isotropic_type(system);
  const int count = system->unknowns, last = isotropic_pairs(type) - 1;
  graph_section *self;
  ALLOCATE(memory, self, 1);
  *out = &self->common;
  *self = (graph_section){.common = {system, count, 2 * count},
                          .pairs = last + 1,
                          .is_skew = is_orthogonal(type),
                          .is_odd = is_orthogonal(type) && last % 2 == 0};
  matrix spare;
  TRY(matrix_init_copy(&self->plane, memory, (matrix){type->m + type->p, type->p, flag}));
  TRY(matrix_init_copy(&spare, &scratch, self->plane));
  ALLOCATE(memory, self->point, system->rows);
  if (!isotropic_point_of_plane(system, self->point, spare)) return STATUS_NUMERICAL;
  if (!self->is_odd) return STATUS_OK;
  // The mirror that fixes C^(2n+1) takes the last pair (p, q) to (2q, p/2).
  const bool was_turned = self->point[count + last] != 0;
  self->point[count + last] = !was_turned;
  for (int i = 0; i < last; i++)
    self->point[isotropic_place(system, i, last)] *= was_turned ? 0.5 : 2;
  return STATUS_OK;
}

wire graph_section_write(const section *common, circuit *formula, wire *coordinates,
                         wire *constants, bool is_special) {
  const graph_section *self = (const graph_section *)common;
  const family *system = common->system;
  const int size = self->pairs - self->is_odd;
  const wire_matrix difference = wire_matrix_zero(formula, size, size);
  wire *graph = circuit_wires(formula, (size_t)system->unknowns);
  if (formula->has_failed) return WIRE_ZERO;
  for (int k = 0; k < system->unknowns; k++) {
    graph[k] = is_special
                   ? circuit_multiply(formula, coordinates[k], constants[system->unknowns + k])
                   : coordinates[k];
  }
  for (int i = 0; i < size; i++) {
    for (int j = i + self->is_skew; j < size; j++) {
      const int k = isotropic_place(system, i, j);
      wire entry = circuit_subtract(formula, graph[k], constants[k]);
      if (self->is_odd) {
        const int row = isotropic_place(system, i, size), column = isotropic_place(system, j, size);
        entry = circuit_add_product(formula, entry, constants[row], graph[column]);
        entry = circuit_subtract_product(formula, entry, constants[column], graph[row]);
      }
      AT(difference, i, j) = AT(difference, j, i) = entry;
    }
  }
  return (self->is_skew ? wire_matrix_pfaffian : wire_matrix_any_determinant)(formula, difference);
}

// Whether a pair is turned in the chart of A.
static bool is_turned_in(const graph_section *self, const chart_role *chart, int pair) {
  return (chart[self->common.system->unknowns + pair] == CHART_ONE) !=
         (self->is_odd && pair == self->pairs - 1);
}

void graph_section_constants(scalar *out, const section *common, const chart_role *chart) {
  const graph_section *self = (const graph_section *)common;
  const family *system = common->system;
  scalar point[system->rows];
  chart_role wanted[system->rows];
  memcpy(point, self->point, sizeof point);
  for (int i = 0; i < self->pairs; i++)
    wanted[system->unknowns + i] = is_turned_in(self, chart, i) ? CHART_ONE : CHART_ZERO;
  const bool is_graph = isotropic_normalize(system, (numbers){.coarse = point}, wanted, false);
  for (int k = 0; k < system->unknowns; k++) out[k] = is_graph ? point[k] : NAN;
}

// They are the entries of A that stay, and then a 1 or a 0 for each entry of S.
void graph_section_special_constants(scalar *out, const section *common, const uint8_t *parts,
                                     const chart_role *chart, const scalar *own) {
  const graph_section *self = (const graph_section *)common;
  const int count = common->system->unknowns;
  bool centre[MAX_PARTS], keeps_graph[MAX_PARTS], keeps_own[MAX_PARTS];
  cell_turns(centre, common->system, parts);
  for (int i = 0; i < self->pairs; i++) {
    keeps_graph[i] = (chart[count + i] == CHART_ONE) != centre[i];
    keeps_own[i] = is_turned_in(self, chart, i) == centre[i];
  }
  for (int i = 0, k = 0; i < self->pairs; i++) {
    for (int j = i + self->is_skew; j < self->pairs; j++, k++) {
      out[k] = keeps_own[i] && keeps_own[j] ? own[k] : 0;
      out[count + k] = keeps_graph[i] && keeps_graph[j];
    }
  }
}

// The term's coefficient is the pairing of F_n with the centre, or on OG(n) its square root.
double graph_section_special_scale(const section *common, const uint8_t *parts) {
  const graph_section *self = (const graph_section *)common;
  const int n = self->plane.columns;
  bool is_turned[MAX_PARTS];
  scalar entries[n * n];
  const matrix pairing = {n, n, entries};
  cell_turns(is_turned, common->system, parts);
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < n; i++)
      AT(pairing, i, j) = AT(self->plane, is_turned[i] ? i : self->plane.rows - 1 - i, j);
  }
  return pow(cabs(matrix_determinant(pairing)), self->is_skew ? -0.5 : -1);
}

static scalar symmetric_determinant(const graph_section *self, const scalar *triangle) {
  scalar entries[self->pairs * self->pairs];
  const matrix square = {self->pairs, self->pairs, entries};
  for (int i = 0; i < self->pairs; i++) {
    for (int j = i; j < self->pairs; j++) AT(square, i, j) = AT(square, j, i) = *triangle++;
  }
  return matrix_determinant(square);
}

// The two centres differ in two pairs a and b, and the special section is a constant times S_ab².
int graph_section_split(scalar *square, const section *common, const uint8_t *outer,
                        const scalar *coordinates) {
  const graph_section *self = (const graph_section *)common;
  const family *system = common->system;
  const int count = system->unknowns;
  bool centre[MAX_PARTS];
  chart_role chart[system->rows];
  int differing[2] = {0};
  cell_turns(centre, system, outer);
  for (int i = 0, found = 0; i < self->pairs; i++) {
    chart[count + i] = coordinates[count + i] != 0 ? CHART_ONE : CHART_ZERO;
    if ((coordinates[count + i] != 0) != centre[i]) differing[found++ > 0] = i;
  }
  const int index = isotropic_place(system, differing[0], differing[1]);
  scalar own[count], special[2 * count];
  graph_section_constants(own, common, chart);
  graph_section_special_constants(special, common, outer, chart, own);
  for (int k = 0; k < count; k++) own[k] -= coordinates[k];
  special[index] = -1;
  *square = -symmetric_determinant(self, own) / symmetric_determinant(self, special);
  return index;
}
