#include "libs/proof/certificate/rounding.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "libs/linalg/exact/number.h"

enum { ZERO_GUARD_BITS = 24, SPARE_BITS = 128 };

static long shown_bits(int digits) { return digits ? digits * 3322L / 1000 + 1 : DBL_MANT_DIG; }

// A part is rounded from this many bits.
static long known_bits(int digits) { return shown_bits(digits) + (digits ? 12 : 40); }

long rounding_accuracy(int digits) { return shown_bits(digits) + (digits ? 40 : 56); }

long rounding_zero_exponent(int digits, int unit) {
  return -(digits ? shown_bits(digits) + ZERO_GUARD_BITS : rounding_accuracy(0)) -
         (unit > 0 ? unit : 0);
}

typedef struct {
  mpf_t middle, radius, work;
  int digits;
  text *word;
  char *figures;
} rounder;

static void rounder_clear(rounder *self) {
  mpf_clears(self->middle, self->radius, self->work, NULL);
}

static void times_power(mpf_t out, const mpf_t value, long exponent) {
  (exponent < 0 ? mpf_div_2exp : mpf_mul_2exp)(out, value, (mp_bitcnt_t)labs(exponent));
}

// The least e with |value| < 2^e.
static long exponent_of(const mpf_t value) {
  long exponent;
  return mpf_get_d_2exp(&exponent, value) == 0 ? LONG_MIN / 2 : exponent;
}

// The number 0.figures × 10^point, without its sign.
static void write_figures(text *out, const char *figures, long point, int digits) {
  const long length = (long)strlen(figures);
  const bool is_plain = point > -4 && point <= digits;
  const long before = is_plain ? point : 1;
  if (before <= 0) text_add_char(out, '0');
  for (long i = before < 0 ? before : 0; i < length || i < before; i++) {
    if (i == before) text_add_char(out, '.');
    text_add_char(out, (char)(i >= 0 && i < length ? figures[i] : '0'));
  }
  if (!is_plain) text_format(out, "e%+ld", point - 1);
}

// Returns the word less the middle, in units of the last bit shown of a number near 1.
static double write_part(rounder *self, int unit, bool imaginary) {
  mp_exp_t point;
  times_power(self->work, self->middle, unit);
  char *figures = mpf_get_str(self->figures, &point, 10, (size_t)self->digits, self->work);
  const bool is_negative = *figures == '-';
  if (is_negative || imaginary) text_add_char(self->word, is_negative ? '-' : '+');
  write_figures(self->word, figures + is_negative, point, self->digits);
  if (imaginary) text_add_char(self->word, 'j');
  const size_t length = strlen(figures);
  gmp_sprintf(figures + length, "e%ld", point - (long)length + is_negative);
  mpf_set_str(self->work, figures, 10);
  times_power(self->work, self->work, -unit);
  mpf_sub(self->work, self->work, self->middle);
  const long size = exponent_of(self->work), shown = shown_bits(self->digits);
  if (size <= exponent_of(self->radius) || size < exponent_of(self->middle) - shown - 64) return 0;
  times_power(self->work, self->work, shown);
  return mpf_get_d(self->work);
}

// GMP truncates.
static double nearest_double(rounder *self, int unit) {
  times_power(self->middle, self->middle, unit);
  const double truncated = mpf_get_d(self->middle);
  mpf_set_d(self->work, truncated);
  mpf_sub(self->work, self->middle, self->work);
  return truncated + mpf_get_d(self->work);
}

// Makes the middle 0 where it may be. False if the ball is too wide.
static bool settle(rounder *self, int unit) {
  mpf_abs(self->work, self->middle);
  if (mpf_cmp(self->work, self->radius) > 0)
    return exponent_of(self->radius) < exponent_of(self->middle) - known_bits(self->digits);
  mpf_set_ui(self->middle, 0);
  return exponent_of(self->radius) <= rounding_zero_exponent(self->digits, unit);
}

status certificate_round(certificate *self, bool *needs_accuracy, arena *memory, part_reader *read,
                         const void *view) {
  SCRATCH(scratch);
  SCOPED_TEXT(words);
  const size_t count = matrix_size(self->given.values);
  double *parts;  // Their errors, or else their doubles.
  size_t *ends;
  char *figures;
  ALLOCATE(&scratch, parts, 2 * count);
  ALLOCATE(&scratch, ends, count + 1);
  ALLOCATE(&scratch, figures, self->digits + 32);
  SCOPED(rounder_clear) rounder part = {.digits = self->digits, .word = &words, .figures = figures};
  mpf_init2(part.middle, (mp_bitcnt_t)(shown_bits(self->digits) + SPARE_BITS));
  mpf_init2(part.work, mpf_get_prec(part.middle));
  mpf_init2(part.radius, SPARE_BITS);
  for (size_t k = 0; k < 2 * count; k++) {
    const int unit = certificate_unit(self, k / 2);
    read(view, k / 2, k % 2, part.middle, part.radius);
    *needs_accuracy = !settle(&part, unit);
    if (*needs_accuracy || exponent_of(part.middle) + unit > DBL_MAX_EXP - 3) return STATUS_OK;
    if (mpf_sgn(part.middle)) {
      parts[k] = self->digits ? write_part(&part, unit, k % 2) : nearest_double(&part, unit);
    } else if (k % 2 == 0) {
      text_add_char(&words, '0');
    }
    ends[k / 2 + 1] = words.length;
  }
  TRY(text_status(&words));
  matrix kept = self->given.values;
  kept.entries = (scalar *)parts;
  TRY(matrix_init_copy(&self->rounded.values, memory, kept));
  self->is_refined = true;
  if (!self->digits) return STATUS_OK;
  self->error = self->rounded.values.entries;
  self->error_exponent = -shown_bits(self->digits);
  const char *all = arena_copy_text(memory, words.bytes, words.length);
  if (!all) return STATUS_NO_MEMORY;
  ALLOCATE(memory, self->rounded.values.entries, count);
  ALLOCATE(memory, self->rounded.words, count);
  diagnostic unused;
  for (size_t k = 0; k < count; k++) {
    self->rounded.words[k] = (span){all + ends[k], ends[k + 1] - ends[k]};
    TRY(number_parse(&self->rounded.values.entries[k], self->rounded.words[k], &unused));
  }
  return STATUS_OK;
}
