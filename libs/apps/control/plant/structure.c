#include "libs/apps/control/plant/structure.h"

#include "libs/apps/control/plant/units.h"
#include "libs/linalg/dense/eigen.h"
#include "libs/linalg/exact/number.h"
#include "libs/proof/algebra.h"

// The exact polynomial of more takes seconds, so their modes are LAPACK's.
enum { MOST_EXACT_MODES = 64 };

static status find_channels(bool **counts, bool *feedthrough_adds, arena *memory,
                            const typed_matrix *columns, const typed_matrix *direct) {
  SCRATCH(scratch);
  const int rows = columns->values.rows, count = columns->values.columns;
  typed_matrix both;
  bool *counts_then;
  int rank, rank_then;
  ALLOCATE(memory, *counts, count);
  status result = exact_independent_columns(*counts, &rank, columns);
  if (result == STATUS_OK && rank < count) {
    ALLOCATE(&scratch, counts_then, count);
    TRY(typed_matrix_init(&both, &scratch, rows + direct->values.rows, count));
    typed_matrix_set_block(&both, 0, 0, columns);
    typed_matrix_set_block(&both, rows, 0, direct);
    result = exact_independent_columns(counts_then, &rank_then, &both);
    *feedthrough_adds |= result == STATUS_OK && rank_then > rank;
  }
  for (int j = 0; result == STATUS_NUMERICAL && j < count; j++) (*counts)[j] = true;
  return unless_numerical(result);
}

// As a rule the first entry settles it.
static status is_product_zero(bool *answer, const typed_matrix *left, const typed_matrix *right) {
  SCOPED_GAUSSIAN_NUMBER(sum);
  SCOPED_GAUSSIAN_NUMBER(one);
  SCOPED_GAUSSIAN_NUMBER(other);
  for (int e = 0; e < left->values.rows * right->values.columns && gaussian_is_zero(&sum); e++) {
    for (int k = 0; k < left->values.columns; k++) {
      const span words[] = {typed_matrix_word(left, e % left->values.rows, k),
                            typed_matrix_word(right, k, e / left->values.rows)};
      if (span_is(words[0], "0") || span_is(words[1], "0")) continue;
      TRY(number_parse_exact(one.re, one.im, words[0]));
      TRY(number_parse_exact(other.re, other.im, words[1]));
      gaussian_add_product(&sum, 1, &one, &other);
    }
  }
  *answer = gaussian_is_zero(&sum);
  return STATUS_OK;
}

status plant_cut_fixed_modes(plant *self, typed_matrix fixed[MODE_KINDS], arena *memory) {
  SCRATCH(scratch);
  plant_units units;
  minimal_part least;
  // The units only guide the pivots, and cannot be found for more states.
  if (self->states <= MAX_STATES) {
    TRY(plant_units_init(&units, &scratch, self));
  } else {
    ALLOCATE(&scratch, units.states, self->states);
  }
  TRY(exact_minimal_part(&least, memory, self->parts, units.states));
  for (plant_part part = PART_A; part < PART_D; part++) self->parts[part] = least.parts[part];
  self->states = least.parts->values.rows;
  for (mode_kind kind = 0; kind < MODE_KINDS; kind++) fixed[kind] = least.fixed[kind];
  return STATUS_OK;
}

status plant_structure_init(plant_structure *out, arena *memory, const plant *given) {
  SCRATCH(scratch);
  *out = (plant_structure){.movable = *given};
  bool is_minimal;
  status result = exact_is_plainly_minimal(&is_minimal, given->parts);
  if (result == STATUS_OK && !is_minimal)
    result = plant_cut_fixed_modes(&out->movable, out->fixed, memory);
  TRY(unless_numerical(result));
  const typed_matrix *parts = out->movable.parts;
  typed_matrix outputs, direct;
  TRY(typed_matrix_init_transpose(&outputs, &scratch, &parts[PART_C]));
  TRY(typed_matrix_init_transpose(&direct, &scratch, &parts[PART_D]));
  TRY(find_channels(&out->input_counts, &out->feedthrough_adds, memory, &parts[PART_B],
                    &parts[PART_D]));
  TRY(find_channels(&out->output_counts, &out->feedthrough_adds, memory, &outputs, &direct));
  return is_product_zero(&out->has_fixed_trace, &parts[PART_C], &parts[PART_B]);
}

status plant_structure_modes(matrix *out, arena *memory, const plant_structure *self,
                             mode_kind kind, int origin) {
  SCRATCH(scratch);
  typed_matrix block;
  TRY(typed_matrix_init_shifted(&block, &scratch, &self->fixed[kind], -origin, &(diagnostic){0}));
  const status result = block.values.rows <= MOST_EXACT_MODES
                            ? exact_eigenvalues(out, memory, &block)
                            : STATUS_NUMERICAL;
  return result == STATUS_NUMERICAL ? matrix_init_eigenvalues(out, memory, block.values) : result;
}

status plant_structure_trace(gaussian *sum, const plant_structure *self) {
  SCOPED_GAUSSIAN_NUMBER(entry);
  for (int i = 0; i < self->movable.states; i++) {
    TRY(number_parse_exact(entry.re, entry.im, typed_matrix_word(self->movable.parts, i, i)));
    mpq_add(sum->re, sum->re, entry.re);
  }
  return STATUS_OK;
}
