// The simple condition s_a says that det(Φ E_a) = 0, for a basis of the plane E_a and a matrix Φ of
// a rows. The special section of w takes for Φ the rows in which its first a columns end. Monk's
// rule gives the varieties on which that vanishes, each once.
#include "libs/spaces/flag/varieties.h"

#include <string.h>

#include "libs/spaces/flag/count.h"
#include "libs/spaces/flag/tower.h"
#include "libs/spaces/problem/annihilator/annihilators.h"

static matrix covectors_of(scalar *flag, const problem_type *type, int index) {
  return (matrix){flag_blocks_of(type, index).rows, type->m + type->p, flag};
}

static status find_frame(matrix frame, const problem_type *type, int index, scalar *flag,
                         rng *random) {
  SCRATCH(scratch);
  const flag_blocks blocks = flag_blocks_of(type, index);
  matrix normals, mixing, mixed, unitary;
  TRY(matrix_init_adjoint(&normals, &scratch, covectors_of(flag, type, index)));
  TRY(matrix_init_random(&mixing, &scratch, blocks.rows, blocks.rows, random));
  for (int b = 0, j = 0; b < blocks.count; b++) {
    for (; j < blocks.ends[b]; j++) {
      for (int i = blocks.ends[b]; i < blocks.rows; i++) AT(mixing, i, j) = 0;
    }
  }
  TRY(matrix_init_product(&mixed, &scratch, normals, mixing));
  TRY(flag_complete(&unitary, &scratch, mixed, random));
  for (int j = 0; j < frame.columns; j++)
    matrix_copy(matrix_columns(frame, j, 1), matrix_columns(unitary, frame.columns - 1 - j, 1));
  return STATUS_OK;
}

static status bring_to_frame(scalar *flag, const problem_type *type, int index, matrix frame) {
  SCRATCH(scratch);
  matrix given;
  TRY(matrix_init_copy(&given, &scratch, covectors_of(flag, type, index)));
  return annihilator_change_basis(covectors_of(flag, type, index), given, frame);
}

static void standard_flag(scalar *flag, const problem_type *type, int index) {
  const matrix rows = covectors_of(flag, type, index);
  for (int i = 0; i < rows.rows; i++) AT(rows, i, rows.columns - 1 - i) = 1;
}

static void centre(scalar *point, const family *system, const uint8_t *w) {
  for (int j = 0; j < system->columns; j++) point[(j + 1) * system->rows - w[j]] = 1;
}

typedef struct {
  section common;
  matrix columns;  // Φᵀ, with the identity in some rows, which saves products.
  double norm;     // Of its minors.
} determinant;

static status section_init(section **out, arena *memory, const family *system,
                           const partition *shape, scalar *flag) {
  const int n = system->rows, a = blocks_between_descents(shape->parts, n).rows;
  determinant *self;
  ALLOCATE(memory, self, 1);
  *out = &self->common;
  self->common = (section){.system = system, .special_constant_count = a * n};
  TRY(matrix_init(&self->columns, memory, n, a));
  for (int k = 0; k < a * n; k++) AT(self->columns, k / a, k % a) = flag[k];
  int rows[MAX_AMBIENT];
  if (!plane_normalize(self->columns, rows)) return STATUS_NUMERICAL;
  double values[MAX_AMBIENT];
  TRY(matrix_singular_values(values, self->columns));
  self->norm = 1;
  for (int k = 0; k < a; k++) self->norm *= values[k];
  return STATUS_OK;
}

static wire write_section(const section *common, circuit *formula, wire *coordinates,
                          wire *constants, bool is_special) {
  const matrix columns = ((const determinant *)common)->columns;
  const wire_matrix rows = wire_matrix_zero(formula, columns.columns, columns.rows);
  for (int k = 0; k < rows.rows * rows.columns; k++) {
    rows.entries[k] = is_special
                          ? constants[k]
                          : circuit_constant(formula, AT(columns, k / rows.rows, k % rows.rows));
  }
  return wire_matrix_any_determinant(formula,
                                     tower_restrict(common->system, formula, rows, coordinates));
}

static void special_constants(scalar *out, const section *common, const uint8_t *w,
                              const chart_role *chart, const scalar *own) {
  (void)chart, (void)own;
  const matrix columns = ((const determinant *)common)->columns;
  const matrix rows = {columns.columns, columns.rows, out};
  memset(out, 0, matrix_size(rows) * sizeof *out);
  for (int i = 0; i < rows.rows; i++) AT(rows, i, rows.columns - w[i]) = 1;
}

static double special_scale(const section *common, const uint8_t *w) {
  (void)w;
  return ((const determinant *)common)->norm;
}

const space_varieties FLAG_VARIETIES = {.dual = flag_dual,
                                        .multiply = flag_multiply,
                                        .find_frame = find_frame,
                                        .bring_to_frame = bring_to_frame,
                                        .standard_flag = standard_flag,
                                        .centre = centre,
                                        .coordinate_count = tower_coordinate_count,
                                        .lift = tower_lift,
                                        .lower = tower_lower,
                                        .lower_wires = tower_lower_wires,
                                        .choose_chart = tower_choose_chart,
                                        .section_init = section_init,
                                        .write_section = write_section,
                                        .special_constants = special_constants,
                                        .special_scale = special_scale};
