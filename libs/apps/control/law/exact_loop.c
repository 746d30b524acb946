#include "libs/apps/control/law/exact_loop.h"

// `doubt` is an estimate, so it is believed only with room to spare.
static const double BEYOND_DOUBT = 1e-3;

// The exact polynomial of a larger loop takes seconds.
enum { MOST_STATES_TO_SETTLE = 64 };

status exact_region_of(exact_region *out, arena *memory, const place_options *options) {
  typed_matrix bounds;
  scalar values[] = {options->region.decay, options->region.damping};
  TRY(typed_matrix_init_values(&bounds, memory, (matrix){2, 1, values}));
  *out = (exact_region){options->time != TIME_CONTINUOUS,
                        options->typed_decay ? span_of(options->typed_decay) : bounds.words[0],
                        options->typed_damping ? span_of(options->typed_damping) : bounds.words[1]};
  return STATUS_OK;
}

// The columns [I - DF, C; ∓BF, A] are reduced to [I, 0; *, loop], where F has the law's sign.
// STATUS_NUMERICAL if I - DF is singular.
static status close_exactly(gaussian_matrix *out, const plant *given, const typed_matrix *written,
                            bool is_negative) {
  const int n = given->states, m = given->inputs, p = given->outputs;
  SCOPED_GAUSSIAN(entrance);
  SCOPED_GAUSSIAN(law);
  TRY(gaussian_matrix_init(out, p + n, p + n));
  TRY(gaussian_matrix_init(&entrance, p + n, m));
  TRY(gaussian_matrix_init(&law, m, p));
  TRY(gaussian_matrix_read_at(entrance, 0, 0, &given->parts[PART_D]));
  TRY(gaussian_matrix_read_at(entrance, p, 0, &given->parts[PART_B]));
  TRY(gaussian_matrix_read_at(law, 0, 0, written));
  TRY(gaussian_matrix_read_at(*out, 0, p, &given->parts[PART_C]));
  TRY(gaussian_matrix_read_at(*out, p, p, &given->parts[PART_A]));
  for (int j = 0; j < p; j++) {
    mpq_set_ui(AT(*out, j, j).re, 1, 1);
    for (int k = 0; k < m; k++) {
      if (is_negative) gaussian_negate(&AT(law, k, j));
      for (int i = 0; i < p + n; i++) {
        gaussian_add_product(&AT(*out, i, j), -1, &AT(entrance, i, k), &AT(law, k, j));
      }
    }
  }
  for (int j = 0; j < p; j++) {
    int column = j;
    while (column < p && gaussian_is_zero(&AT(*out, j, column))) column++;
    if (column == p) return STATUS_NUMERICAL;
    gaussian_matrix_exchange(*out, j, column);
    gaussian_matrix_pivot(*out, j, j, NULL);
  }
  return STATUS_OK;
}

// The loops of those laws that are well posed.
typedef struct {
  gaussian_matrix *matrices;
  size_t *owners, count;
} closed_loops;  // {0} may be cleared.

static void closed_loops_clear(closed_loops *self) {
  for (size_t k = 0; k < self->count; k++) gaussian_matrix_clear(&self->matrices[k]);
}

static status add_loop(closed_loops *self, typed_matrix written, size_t owner, const plant *given,
                       bool is_negative) {
  SCRATCH(scratch);
  const int n = given->states, p = given->outputs;
  SCOPED_GAUSSIAN(whole);
  if (!written.words) TRY(typed_matrix_init_values(&written, &scratch, written.values));
  TRY(close_exactly(&whole, given, &written, is_negative));
  gaussian_matrix *loop = &self->matrices[self->count];
  TRY(gaussian_matrix_init(loop, n, n));
  self->owners[self->count++] = owner;
  for (int e = 0; e < n * n; e++) gaussian_set(&loop->entries[e], &AT(whole, p + e % n, p + e / n));
  return STATUS_OK;
}

status laws_prove_region(region_verdict *out, const feedback_law *laws, size_t count,
                         bool are_negated, const plant *given, const place_options *options,
                         diagnostic *why) {
  SCRATCH(scratch);
  SCOPED(closed_loops_clear) closed_loops loops = {0};
  plant augmented;
  exact_region region;
  region_verdict *verdicts;
  TRY(plant_init_augmented(&augmented, &scratch, given,
                           laws->feedback.values.rows - given->inputs));
  ALLOCATE(&scratch, loops.matrices, count);
  ALLOCATE(&scratch, loops.owners, count);
  ALLOCATE(&scratch, verdicts, count);
  for (size_t k = 0; k < count; k++) {
    out[k] = REGION_UNKNOWN;
    TRY(unless_numerical(add_loop(&loops, laws[k].feedback, k, &augmented, are_negated)));
  }
  TRY(exact_region_of(&region, &scratch, options));
  TRY(prove_region(verdicts, loops.matrices, loops.count, region, why));
  for (size_t k = 0; k < loops.count; k++) out[loops.owners[k]] = verdicts[k];
  return STATUS_OK;
}

status law_settle_doubt(feedback_law *law, bool is_negated, const plant *given,
                        const place_options *options) {
  if (law->doubt <= BEYOND_DOUBT) return STATUS_OK;
  const int states = given->states + law->feedback.values.rows - given->inputs;
  if (states > MOST_STATES_TO_SETTLE || !law->is_real) {
    law->is_stable = law->is_stable && law->doubt < 1;
    return STATUS_OK;
  }
  region_verdict found = REGION_UNKNOWN;
  const status result =
      laws_prove_region(&found, law, 1, is_negated, given, options, &(diagnostic){0});
  law->is_stable = result == STATUS_OK && found == REGION_INSIDE;
  return result == STATUS_IO ? STATUS_OK : result;
}
