#include "libs/apps/control/certify/certify_region.h"

#include "libs/proof/region.h"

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
  feedback_law **laws;
  size_t count;
} closed_loops;  // {0} may be cleared.

static void closed_loops_clear(closed_loops *self) {
  for (size_t k = 0; k < self->count; k++) gaussian_matrix_clear(&self->matrices[k]);
}

static status add_loop(closed_loops *self, feedback_law *law, const plant *given,
                       bool is_negative) {
  SCRATCH(scratch);
  const int n = given->states, p = given->outputs;
  typed_matrix written;
  SCOPED_GAUSSIAN(whole);
  TRY(typed_matrix_init_values(&written, &scratch, law->feedback.values));
  TRY(close_exactly(&whole, given, &written, is_negative));
  gaussian_matrix *loop = &self->matrices[self->count];
  TRY(gaussian_matrix_init(loop, n, n));
  self->laws[self->count++] = law;
  for (int e = 0; e < n * n; e++) gaussian_set(&loop->entries[e], &AT(whole, p + e % n, p + e / n));
  return STATUS_OK;
}

static status prove_laws(placement *self, const plant *given, const place_options *options,
                         diagnostic *why) {
  SCRATCH(scratch);
  SCOPED(closed_loops_clear) closed_loops loops = {0};
  region_verdict *verdicts;
  ALLOCATE(&scratch, loops.matrices, self->count);
  ALLOCATE(&scratch, loops.laws, self->count);
  ALLOCATE(&scratch, verdicts, self->count);
  for (size_t k = 0; k < self->count; k++)
    TRY(unless_numerical(add_loop(&loops, &self->laws[k], given, options->is_negative)));

  // Like a law's entries, a bound that was not typed is the shortest decimal that gives its double.
  typed_matrix bounds;
  scalar values[] = {options->region.decay, options->region.damping};
  TRY(typed_matrix_init_values(&bounds, &scratch, (matrix){2, 1, values}));
  if (options->typed_decay) bounds.words[0] = span_of(options->typed_decay);
  if (options->typed_damping) bounds.words[1] = span_of(options->typed_damping);
  const exact_region region = {options->time == TIME_DISCRETE, bounds.words[0], bounds.words[1]};
  TRY(prove_region(verdicts, loops.matrices, loops.count, region, why));
  for (size_t k = 0; k < loops.count; k++) {
    loops.laws[k]->is_certified = verdicts[k] == REGION_INSIDE;
    self->certified += loops.laws[k]->is_certified;
  }
  return STATUS_OK;
}

status certify_region(placement *self, const plant *augmented, const place_options *options,
                      diagnostic *why) {
  if (self->count) TRY(prove_laws(self, augmented, options, why));
  if (self->kind == LAWS_NONE) {
    NOTE(self, "that there is no law holds to rounding, and was not proved for the exact plant");
  } else if (self->certified < self->count) {
    NOTE(self, "%zu of the %zu laws could not be proved for the plant exactly as typed",
         self->count - self->certified, self->count);
  }
  self->is_complete = self->is_complete && self->count && self->certified == self->count;
  return text_status(&self->notes);
}
