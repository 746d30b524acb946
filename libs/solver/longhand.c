#include "libs/solver/longhand.h"

#include <float.h>
#include <math.h>

#include "libs/continuation/thresholds.h"
#include "libs/linalg/exact/gaussian.h"
#include "libs/linalg/exact/number.h"
#include "libs/solver/exact_problem.h"

enum {
  SPARE_DIGITS = 40,
  NOISY_DIGITS = 8,  // The last ones of a point's accuracy are not relied on.
};

void long_point_set_clear(long_point_set *self) { arena_clear(&self->memory); }

void longhand_clear(longhand *self) {
  long_point_set_clear(&self->known);
  prover_clear(&self->by);
  arena_clear(&self->memory);
}

static status make_prover(longhand *self) {
  exact_instance exact;
  diagnostic unused;
  TRY(exact_problem_init(&exact, &self->memory, self->posed, true));
  const status made = prover_init(&self->by, &exact, &unused);
  return made == STATUS_IO ? STATUS_NUMERICAL : made;
}

status longhand_prepare(longhand *self) {
  pthread_mutex_lock(&self->lock);
  if (!self->has_tried) self->readiness = make_prover(self);
  self->has_tried = true;
  pthread_mutex_unlock(&self->lock);
  return self->readiness;
}

// Whether the words differ by less than 10^-digits. No `other` stands for the real parts of `one`.
static status words_agree(bool *out, const span *one, const span *other, size_t count, int digits) {
  SCOPED_GAUSSIAN_NUMBER(first);
  SCOPED_GAUSSIAN_NUMBER(second);
  *out = true;
  for (size_t k = 0; *out && k < count; k++) {
    TRY(number_parse_exact(first.re, first.im, one[k]));
    if (other) TRY(number_parse_exact(second.re, second.im, other[k]));
    if (!other) mpq_set(second.re, first.re);
    gaussian_subtract(&first, &first, &second);
    *out = gaussian_log_modulus(&first) < -digits * log2(10);
  }
  return STATUS_OK;
}

static status drop_imaginary_parts(span *words, size_t count, arena *memory) {
  SCOPED_TEXT(part);
  for (size_t k = 0; k < count; k++) {
    text_truncate(&part, 0);
    number_write_part(&part, words[k], false);
    TRY(text_status(&part));
    TRY(span_init_copy(&words[k], memory, (span){part.bytes, part.length}));
  }
  return STATUS_OK;
}

// A basis may lose its digits on the way out and again on the way back.
static int digits_needed(const posed_problem *posed, int condition) {
  const bool are_doubles_enough = !posed->far && condition <= log10(IN_31_DIGITS.regular);
  return are_doubles_enough ? 0 : DBL_DECIMAL_DIG + condition + posed->basis_digits;
}

static status polish(finding *found, arena *memory, const longhand *self, numbers start,
                     const span *words) {
  SCRATCH(scratch);
  const family *system = &self->posed->system;
  const size_t size = family_point_size(system);
  long_path newton = {.start_words = words,
                      .first_depth = INFINITY,
                      .spare_digits = SPARE_DIGITS + 2 * self->posed->basis_digits};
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
  point->digits = digits_needed(self->posed, point->condition);
  TRY(words_agree(&found->is_real, point->words, NULL, size, point->accuracy - NOISY_DIGITS));
  if (found->is_real) TRY(drop_imaginary_parts(point->words, size, memory));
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
  bool is_own;
  TRY(words_agree(&is_own, words, refined.longhand->words, size,
                  refined.longhand->condition + NOISY_DIGITS));
  if (!is_own) return STATUS_NUMERICAL;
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

// Without Arb, 62 digits must do.
static status write_longhand(void *context, arena *memory, finding *found) {
  longhand *self = context;
  const bool is_hard = found->condition > (self->posed->far ? 0 : IN_31_DIGITS.regular);
  if (!found->longhand && !is_hard) return STATUS_OK;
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

status long_point_set_place(size_t *out, long_point_set *self, const prover *by,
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
    const known_point *other = &self->points[*out];
    const int digits = (other->accuracy < added.accuracy ? other : &added)->accuracy - NOISY_DIGITS;
    bool is_same = fingerprint_distance(&other->rough, &added.rough) < 1e-12 + 4 * exp10(-digits);
    if (is_same) TRY(words_agree(&is_same, other->print, added.print, FINGERPRINT_SIZE, digits));
    if (is_same) return STATUS_OK;
  }
  RESERVE(&self->memory, self->points, self->capacity, self->count + 1);
  self->points[self->count++] = added;
  return STATUS_OK;
}
