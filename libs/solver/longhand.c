#include "libs/solver/longhand.h"

#include <float.h>
#include <math.h>

#include "libs/continuation/thresholds.h"
#include "libs/linalg/exact/gaussian.h"
#include "libs/linalg/exact/number.h"
#include "libs/solver/exact_problem.h"
#include "libs/spaces/problem/exact_flags.h"
#include "libs/spaces/problem/spans.h"

enum {
  SPARE_DIGITS = 40,
  NOISY_DIGITS = 8,  // The last ones of a point's accuracy are not relied on.
};

void longhand_clear(longhand *self) {
  arena_clear(&self->simple.memory);
  arena_clear(&self->singular.memory);
  prover_clear(&self->by);
  arena_clear(&self->memory);
}

static status make_prover(longhand *self) {
  exact_instance exact;
  diagnostic unused;
  int height;
  TRY(problem_height(&height, self->posed->given));
  self->evidence_digits = LEAST_EVIDENCE_DIGITS + self->posed->shape.ambient * height;
  TRY(exact_problem_init_for_paths(&exact, &self->memory, self->posed));
  status made = prover_init(&self->by, &exact, &unused);
  if (made == STATUS_OK) made = prover_load_arb(&self->by);
  return made == STATUS_IO ? STATUS_NUMERICAL : made;
}

status longhand_prepare(longhand *self) {
  pthread_mutex_lock(&self->lock);
  if (!self->has_tried) self->readiness = make_prover(self);
  self->has_tried = true;
  pthread_mutex_unlock(&self->lock);
  return self->readiness;
}

// The decimal places to which the words agree. No `other` stands for the real parts of `one`.
static status find_agreement(double *digits, const span *one, const span *other, size_t count) {
  SCOPED_GAUSSIAN_NUMBER(first);
  SCOPED_GAUSSIAN_NUMBER(second);
  *digits = INFINITY;
  for (size_t k = 0; k < count; k++) {
    TRY(number_parse_exact(first.re, first.im, one[k]));
    if (other) TRY(number_parse_exact(second.re, second.im, other[k]));
    if (!other) mpq_set(second.re, first.re);
    gaussian_subtract(&first, &first, &second);
    *digits = fmin(*digits, -gaussian_log_modulus(&first) / log2(10));
  }
  return STATUS_OK;
}

status long_point_settle_reality(bool *is_real, long_point *self, size_t size, arena *memory) {
  SCOPED_TEXT(part);
  double digits;
  TRY(find_agreement(&digits, self->words, NULL, size));
  *is_real = digits > self->accuracy - NOISY_DIGITS;
  for (size_t k = 0; *is_real && k < size; k++) {
    text_truncate(&part, 0);
    number_write_part(&part, self->words[k], false);
    TRY(text_status(&part));
    TRY(span_init_copy(&self->words[k], memory, (span){part.bytes, part.length}));
  }
  return STATUS_OK;
}

// A basis may lose its digits on the way out and again on the way back.
int longhand_digits(const posed_problem *posed, int places) {
  const bool are_doubles_enough = !posed->far && places <= log10(IN_31_DIGITS.regular);
  return are_doubles_enough ? 0 : DBL_DECIMAL_DIG + places + posed->basis_digits;
}

static status polish(finding *found, arena *memory, const longhand *self, numbers start,
                     const span *words) {
  SCRATCH(scratch);
  const family *system = &self->posed->system;
  const size_t size = family_point_size(system);
  long_path newton = {.start_words = words,
                      .first_depth = INFINITY,
                      .spare_digits = SPARE_DIGITS + 2 * self->posed->basis_digits};
  if (!self->by.exact.is_self_conjugate)
    newton.spare_digits =
        (int)fmax(newton.spare_digits, fmin(self->evidence_digits, MAX_EVIDENCE_DIGITS));
  chart_role *chart;
  ALLOCATE(&scratch, chart, size);
  TRY(numbers_init(&newton.start, &scratch, size));
  numbers_copy(newton.start, start, size);
  if (!family_normalize(system, newton.start, chart, true)) return STATUS_NUMERICAL;
  newton.chart = chart;
  TRY(long_path_follow(&newton, memory, &self->by));
  if (newton.outcome != LONG_PATH_REGULAR) return STATUS_NUMERICAL;
  long_point *point;
  ALLOCATE(memory, point, 1);
  *point = newton.end;
  point->digits = longhand_digits(self->posed, point->condition);
  TRY(long_point_settle_reality(&found->is_real, point, size, memory));
  found->longhand = point;
  found->condition = exp10(fmin(point->condition, DBL_MAX_10_EXP));
  return numbers_init_words(&found->point, memory, point->words, size);
}

status longhand_refine(finding *found, arena *memory, const longhand *self, const carried *source,
                       int digits) {
  SCRATCH(scratch);
  const size_t size = family_point_size(&self->posed->system);
  span *words;
  numbers start;
  finding refined = *found;
  TRY(carry_to_point(&words, &scratch, source, digits));
  TRY(numbers_init_words(&start, &scratch, words, size));
  TRY(polish(&refined, memory, self, start, words));
  // The next solution is at least about 1/κ away.
  double digits_kept;
  TRY(find_agreement(&digits_kept, words, refined.longhand->words, size));
  if (digits_kept < refined.longhand->condition + NOISY_DIGITS) return STATUS_NUMERICAL;
  *found = refined;
  return STATUS_OK;
}

static status write_plane(finding *found, arena *memory, const longhand *self) {
  long_point *point;
  typed_matrix plane;
  ALLOCATE(memory, point, 1);
  *point = *found->longhand;
  const carried source = {self->posed, &self->by, FROM_WORKING_POINT, .words = point->words};
  TRY(carry_to_user(&plane, memory, &source, point->digits));
  point->written = plane.words;
  found->written = plane.values;
  found->longhand = point;
  return STATUS_OK;
}

static status find_symmetry(bool *is_self_conjugate, longhand *self) {
  pthread_mutex_lock(&self->lock);
  const status result = self->knows_symmetry ? STATUS_OK
                                             : problem_is_self_conjugate(&self->is_self_conjugate,
                                                                         self->posed->given);
  self->knows_symmetry = result == STATUS_OK;
  *is_self_conjugate = self->is_self_conjugate;
  pthread_mutex_unlock(&self->lock);
  return result;
}

status longhand_check_reality(finding *found, longhand *self) {
  if (!found->is_real || found->longhand || !found->condition) return STATUS_OK;
  bool is_self_conjugate;
  TRY(find_symmetry(&is_self_conjugate, self));
  if (is_self_conjugate) return STATUS_OK;
  SCRATCH(scratch);
  finding refined = *found;
  status result = longhand_prepare(self);
  if (result == STATUS_OK) result = polish(&refined, &scratch, self, found->point, NULL);
  if (result == STATUS_OK) found->is_real = refined.is_real;
  return unless_numerical(result);
}

// Without Arb, 62 digits must do.
static status write_longhand(void *context, arena *memory, finding *found) {
  longhand *self = context;
  const bool is_hard = found->condition > (self->posed->far ? 0 : IN_31_DIGITS.regular);
  if (!found->longhand && !is_hard) return longhand_check_reality(found, self);
  status result = longhand_prepare(self);
  if (result != STATUS_OK) return unless_numerical(result);
  if (!found->longhand) result = polish(found, memory, self, found->point, NULL);
  if (result == STATUS_OK) result = write_plane(found, memory, self);
  if (result == STATUS_NUMERICAL) found->kind = FINDING_SINGULAR, found->longhand = NULL;
  return unless_numerical(result);
}

void longhand_init(longhand *out, posed_problem *posed) {
  *out = (longhand){.posed = posed};
  posed->write_longhand = write_longhand;
  posed->longhand_context = out;
}

static status find_place(size_t *out, long_point_set *self, const prover *by,
                         const long_point *point) {
  const int size = (int)family_point_size(by->exact.system);
  evaluation task = {.code = by->fingerprint,
                     .inputs = &(typed_matrix){{size, 1, NULL}, point->words},
                     .input_count = 1,
                     .digits = point->accuracy + NOISY_DIGITS};
  TRY(evaluation_run(&task, &self->memory, by, false));
  known_point added = {.print = task.result.words, .accuracy = point->accuracy};
  for (int k = 0; k < FINGERPRINT_SIZE; k++) added.rough.at[k] = task.result.values.entries[k];
  for (*out = 0; *out < self->count; ++*out) {
    known_point *other = &self->points[*out];
    const int same = (other->accuracy < added.accuracy ? other : &added)->accuracy - NOISY_DIGITS;
    if (fingerprint_distance(&other->rough, &added.rough) > 1e-12 + 4 * exp10(-same)) continue;
    double digits;
    TRY(find_agreement(&digits, other->print, added.print, FINGERPRINT_SIZE));
    if (digits > same) return STATUS_OK;
    other->nearness = (int)fmax(other->nearness, ceil(digits));
    added.nearness = (int)fmax(added.nearness, ceil(digits));
  }
  RESERVE(&self->memory, self->points, self->capacity, self->count + 1);
  self->points[self->count++] = added;
  return STATUS_OK;
}

// Those of simple solutions are odd.
status longhand_tag(uint32_t *out, longhand *self, const long_point *point, bool is_simple) {
  size_t place;
  TRY(find_place(&place, is_simple ? &self->simple : &self->singular, &self->by, point));
  *out = 2 * (uint32_t)place + 2 - is_simple;
  return STATUS_OK;
}

int longhand_nearness(const longhand *self, uint32_t tag) {
  return self->singular.points[tag / 2 - 1].nearness;
}
