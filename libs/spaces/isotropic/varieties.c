#include "libs/spaces/isotropic/varieties.h"

#include <math.h>
#include <string.h>

#include "libs/spaces/isotropic/count.h"
#include "libs/spaces/isotropic/form/form.h"
#include "libs/spaces/isotropic/varieties/cells.h"
#include "libs/spaces/isotropic/varieties/sections.h"

// In a unitary frame, the flag at right angles to the root's would be a graph in only one chart,
// and users often give that flag. So the frame is sheared by about this much.
static const double SHEAR = 0.6;

static matrix columns_of(scalar *flag, const problem_type *type, int index) {
  return (matrix){type->m + type->p, isotropic_blocks_of(type, index).columns, flag};
}

// Refines the flag at random to one of n columns.
static status refine_flag(matrix out, matrix given, const isotropic_blocks *blocks, rng *random) {
  for (int b = 0, j = 0; b < blocks->count; b++) {
    for (; j < blocks->ends[b]; j++) {
      for (int k = 0; k < blocks->ends[b]; k++) {
        const scalar weight = rng_complex(random);
        for (int i = 0; i < out.rows; i++) AT(out, i, j) += weight * AT(given, i, k);
      }
    }
  }
  if (!(plane_orthonormalize(matrix_columns(out, 0, given.columns)) > 0)) return STATUS_NUMERICAL;
  return isotropic_extend_flag(out, given.columns, random);
}

static status complete_isometry(matrix frame, rng *random) {
  SCRATCH(scratch);
  const int size = frame.rows, n = size / 2;
  for (int j = 0; j < n; j++) form_normal(&AT(frame, 0, size - 1 - j), &AT(frame, 0, j), size);
  if (size % 2 == 0) return STATUS_OK;
  matrix basis;
  TRY(matrix_init_copy(&basis, &scratch, frame));
  matrix_copy(matrix_columns(basis, n, 1), matrix_columns(frame, size - 1, 1));
  const matrix middle = matrix_columns(basis, size - 1, 1);
  for (int i = 0; i < size; i++) middle.entries[i] = rng_complex(random);
  if (!(plane_orthonormalize(basis) > 0)) return STATUS_NUMERICAL;
  matrix_scale(middle, 1 / csqrt(form_pair(middle.entries, middle.entries, size)));
  matrix_copy(matrix_columns(frame, n, 1), middle);
  return STATUS_OK;
}

// Multiplies by Cayley's transform (1 + A)⁻¹(1 - A) of a random A that keeps the form and the flag.
static status shear(matrix frame, rng *random) {
  SCRATCH(scratch);
  const int size = frame.rows;
  matrix plus, minus, sheared;
  TRY(matrix_init_identity(&plus, &scratch, size));
  TRY(matrix_init_identity(&minus, &scratch, size));
  for (int j = 0; j < size; j++) {
    for (int i = 0; i < j && i + j < size - form_is_symmetric(size); i++) {
      const scalar rate = SHEAR * rng_phase(random) / sqrt(4 * size);
      AT(plus, size - 1 - j, size - 1 - i) = -form_sign(size, i) * form_sign(size, j) * rate;
      AT(minus, size - 1 - j, size - 1 - i) = -AT(plus, size - 1 - j, size - 1 - i);
      AT(plus, i, j) = rate, AT(minus, i, j) = -rate;
    }
  }
  TRY(matrix_solve(minus, plus));
  TRY(matrix_init_product(&sheared, &scratch, frame, minus));
  matrix_copy(frame, sheared);
  return STATUS_OK;
}

static status find_frame(matrix frame, const problem_type *type, int index, scalar *flag,
                         rng *random) {
  const isotropic_blocks blocks = isotropic_blocks_of(type, index);
  TRY(refine_flag(matrix_columns(frame, 0, type->p), columns_of(flag, type, index), &blocks,
                  random));
  TRY(complete_isometry(frame, random));
  return shear(frame, random);
}

static status bring_to_frame(scalar *flag, const problem_type *type, int index, matrix frame) {
  const matrix columns = columns_of(flag, type, index);
  TRY(matrix_solve(columns, frame));
  return plane_orthonormalize(columns) > 0 ? STATUS_OK : STATUS_NUMERICAL;
}

static void standard_flag(scalar *flag, const problem_type *type, int index) {
  const matrix columns = columns_of(flag, type, index);
  for (int j = 0; j < columns.columns; j++) AT(columns, j, j) = 1;
}

static int coordinate_count(const family *system) { return system->rows; }

static void lower(scalar *point, const family *system, const scalar *coordinates) {
  memcpy(point, coordinates, (size_t)system->rows * sizeof *point);
}

static wire_matrix lower_wires(const family *system, circuit *formula, wire *coordinates) {
  (void)formula;
  return (wire_matrix){system->rows, 1, coordinates};
}

const space_varieties ISOTROPIC_VARIETIES = {.dual = isotropic_dual,
                                             .multiply = isotropic_multiply,
                                             .find_frame = find_frame,
                                             .bring_to_frame = bring_to_frame,
                                             .standard_flag = standard_flag,
                                             .centre = cell_centre,
                                             .coordinate_count = coordinate_count,
                                             .lift = cell_lift,
                                             .lower = lower,
                                             .lower_wires = lower_wires,
                                             .choose_chart = cell_choose_chart,
                                             .section_init = graph_section_init,
                                             .write_section = graph_section_write,
                                             .constants = graph_section_constants,
                                             .special_constants = graph_section_special_constants,
                                             .special_scale = graph_section_special_scale,
                                             .split = graph_section_split};
