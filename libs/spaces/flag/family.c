#include "libs/spaces/flag/family.h"

#include <string.h>

#include "libs/spaces/flag/letters.h"
#include "libs/spaces/problem/annihilator/annihilators.h"
#include "libs/spaces/problem/nested/normal_form.h"
#include "libs/spaces/problem/posed/exact.h"
#include "libs/spaces/problem/posed/frames.h"

flag_blocks blocks_between_descents(const uint8_t *letters, int n) {
  flag_blocks out = {0};
  for (int i = 1; i < n; i++) {
    if (letters[i - 1] > letters[i]) out.rows = out.ends[out.count++] = i;
  }
  return out;
}

flag_blocks flag_blocks_of(const problem_type *type, int index) {
  uint8_t inverse[MAX_PARTS];
  letters_invert(inverse, type->shapes[index].parts, type->m + type->p);
  return blocks_between_descents(inverse, type->m + type->p);
}

static bool normalize(const family *self, numbers point, chart_role *chart, bool chooses) {
  const step_list *steps = &flag_type(self)->steps;
  return nested_normalize((nested_planes){self->rows, steps->count, steps->at}, point, chart,
                          chooses);
}

static void change_chart(const family *self, circuit *formula, wire_matrix point,
                         const wire *is_one, const wire *is_free) {
  const step_list *steps = &flag_type(self)->steps;
  nested_normal_form((nested_planes){self->rows, steps->count, steps->at}, formula, point,
                     (normal_pattern){is_one, is_free});
}

static void fingerprint_flag(const family *self, circuit *formula, wire *out, wire_matrix point) {
  const step_list *steps = &flag_type(self)->steps;
  nested_fingerprint((nested_planes){self->rows, steps->count, steps->at}, formula, out, point);
}

// Random orthonormal rows. If `plants`, they put the point whose columns are the first unit vectors
// in the Schubert cell of w: ΦX is then lower triangular times w's matrix times upper triangular.
static status draw_rows(matrix rows, const uint8_t *w, bool plants, rng *random) {
  SCRATCH(scratch);
  const int n = rows.columns;
  matrix covectors;
  TRY(matrix_init_random(&covectors, &scratch, n, n, random));
  for (int i = 0; plants && i < n; i++) {
    for (int j = 0; j < i; j++) AT(covectors, j, w[i] - 1) = 0;
  }
  if (!(plane_orthonormalize(matrix_columns(covectors, 0, rows.rows)) > 0)) return STATUS_NUMERICAL;
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < rows.rows; i++) AT(rows, i, j) = AT(covectors, j, i);
  }
  return STATUS_OK;
}

static status draw_flags(const family *self, scalar *parameters, bool plants, rng *random) {
  const problem_type *type = flag_type(self);
  for (int k = 0; k < type->count; k++) {
    const matrix rows = {flag_blocks_of(type, k).rows, self->rows, parameters};
    TRY(draw_rows(rows, type->shapes[k].parts, plants, random));
    parameters += matrix_size(rows);
  }
  return STATUS_OK;
}

static status draw(const family *self, scalar *parameters, rng *random) {
  return draw_flags(self, parameters, false, random);
}

// The group moves any point to the standard one, so that is as general as any.
static status plant(const family *self, scalar *parameters, matrix point, rng *random) {
  for (int j = 0; j < point.columns; j++) AT(point, j, j) = 1;
  return draw_flags(self, parameters, true, random);
}

static status join(const family *self, scalar *source, const scalar *target, bool is_short,
                   rng *random) {
  const problem_type *type = flag_type(self);
  for (int k = 0; k < type->count; k++) {
    const flag_blocks blocks = flag_blocks_of(type, k);
    const matrix from = {blocks.rows, self->rows, source};
    const matrix to = {blocks.rows, self->rows, (scalar *)target};
    const bool stays = !memcmp(source, target, matrix_size(from) * sizeof *source);
    for (int b = 0, first = 0; b < blocks.count && !stays; first = blocks.ends[b++]) {
      TRY(annihilator_align_rows(from, to, first, blocks.ends[b],
                                 is_short ? draw_small_turn(random) : rng_phase(random)));
    }
    source += matrix_size(from), target += matrix_size(from);
  }
  return STATUS_OK;
}

status flag_family_init(family *out, const problem_type *type) {
  *out = (family){.rows = type->m + type->p,
                  .columns = type->p,
                  .unknowns = space_dimension(type),
                  .details = type,
                  .equations = flag_equations,
                  .continuous_equations = flag_continuous_equations,
                  .may_jump_at_simple_solutions = true,
                  .normalize = normalize,
                  .change_chart = change_chart,
                  .fingerprint = fingerprint_flag,
                  .draw = draw,
                  .plant = plant,
                  .join = join};
  for (int k = 0; k < type->count; k++) {
    if (k == type->count - 2) out->held_parameters = out->parameters;
    out->parameters += flag_blocks_of(type, k).rows * out->rows;
  }
  return STATUS_OK;
}

const space_family FLAG_FAMILY = {.init = flag_family_init,
                                  .pose = pose_annihilators,
                                  .refine = refine_annihilators,
                                  .state_exactly = state_annihilators,
                                  .flag_wires = annihilator_wires,
                                  .move_flags = move_annihilators,
                                  .shear_flags = move_annihilators,
                                  .residuals = shadow_residuals};
