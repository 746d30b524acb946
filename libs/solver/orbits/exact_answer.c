#include "libs/solver/orbits/exact_answer.h"

#include <math.h>
#include <string.h>

#include "libs/solver/orbits/statement.h"

enum {
  TALL_DECIMALS = 8,  // After the point.
  // An answer that looks too large is sought with the bits that can be written, divided by these.
  // Long decimals are nearly always random.
  TRIAL_SHARE = 4,
  TALL_TRIAL_SHARE = 32,
};

status exact_answer_init(exact_answer *out, const problem *given, int threads, diagnostic *why) {
  *out = (exact_answer){.given = given, .asked = {.problem = &out->incidences, .threads = threads}};
  return incidence_problem_init(&out->incidences, &out->memory, given, why);
}

void exact_answer_clear(exact_answer *self) { arena_clear(&self->memory); }

static bool has_long_decimals(const problem *given) {
  for (const typed_matrix *flag = given->flags; flag < given->flags + given->type.count; flag++) {
    for (const span *word = flag->words; word < flag->words + matrix_size(flag->values); word++) {
      const char *point = memchr(word->bytes, '.', word->length);
      if (point && word->bytes + word->length - point > TALL_DECIMALS) return true;
    }
  }
  return false;
}

// Of an answer that is one orbit. The rows that hold the identity are mostly zeros.
static double coefficient_count(const exact_answer *self) {
  return (double)self->expected * (self->given->type.m + 1) * self->given->type.p;
}

static double likely_digits(const exact_answer *self) {
  return fmax(1, self->asked.height * (double)self->expected * log10(2));
}

static double most_digits(const exact_answer *self) {
  return fmin(MAX_EXACT_DIGITS, fmin(MAX_ORBIT_BYTES / coefficient_count(self),
                                     MAX_POLYNOMIAL_BYTES / (double)self->expected));
}

static double two_digits(double value) {
  const double unit = pow(10, fmax(0, floor(log10(value)) - 1));
  return unit * ceil(value / unit);
}

static void describe_size(diagnostic *out, const exact_answer *self) {
  const double digits = likely_digits(self), kilobytes = digits * coefficient_count(self) / 1000;
  const bool is_large = kilobytes >= 1000;
  diagnose(out, "about %.0f digits in each coefficient, and %.0f %s in all", two_digits(digits),
           two_digits(is_large ? kilobytes / 1000 : kilobytes), is_large ? "MB" : "kB");
}

static const char TO_INTEGERS[] = "schubert-problem --field integer gives a far shorter one";

static void say_too_large(diagnostic *out, const exact_answer *self) {
  diagnostic size;
  describe_size(&size, self);
  const bool is_tall = has_long_decimals(self->given);
  diagnose(out,
           "the exact answer looks too large to write: general flags of this height give %s; "
           "expected at most %d digits "
           "and %d MB%s%s",
           size.text, MAX_EXACT_DIGITS, MAX_ORBIT_BYTES >> 20, is_tall ? "; " : "",
           is_tall ? TO_INTEGERS : "");
}

// Special flags, such as osculating ones, give far less than the estimate. So an answer that looks
// too large gets a short trial, unless not even a bit for each solution could be written.
status exact_answer_foresee(exact_answer *self, diagnostic *cost, diagnostic *why) {
  *cost = (diagnostic){0};
  SCOPED_TEXT(decimal);
  TRY(count_solutions_text(&decimal, &self->expected, &self->given->type, why));
  if (!self->expected) return STATUS_OK;
  TRY(exact_orbits_estimate(&self->asked, why));
  const double likely = likely_digits(self) / log10(2), most = most_digits(self) / log10(2);
  if (most < (double)self->expected) {
    say_too_large(why, self);
    return STATUS_BAD_INPUT;
  }
  const bool is_tall = has_long_decimals(self->given);
  const int share = likely <= most ? 1 : is_tall ? TALL_TRIAL_SHARE : TRIAL_SHARE;
  self->asked.most_bits = lround(most / share);
  if (likely > most || !is_tall) return STATUS_OK;
  diagnostic size;
  describe_size(&size, self);
  diagnose(cost,
           "the flags' decimals are rational but tall: if they are random, the exact answer will "
           "have %s; %s",
           size.text, TO_INTEGERS);
  return STATUS_OK;
}

// Each word has a space after it.
static size_t length_of_words(const span *words, size_t count) {
  size_t length = count;
  for (size_t k = 0; k < count; k++) length += words[k].length;
  return length;
}

static bool can_be_written(const exact_orbit *orbit, size_t entry_count) {
  const size_t degree = (size_t)orbit->degree;
  bool fits = length_of_words(orbit->eliminant, degree + 1) < MAX_POLYNOMIAL_BYTES;
  for (size_t e = 0; e < entry_count; e++)
    fits &= length_of_words(orbit->entries + e * degree, degree) < MAX_POLYNOMIAL_BYTES;
  return fits && length_of_words(orbit->entries, entry_count * degree) < MAX_ORBIT_BYTES - 1024;
}

status exact_answer_find(exact_answer *self, const prover *by, certificate *points, size_t count,
                         diagnostic *shortfall) {
  orbit_question *asked = &self->asked;
  if (!count) return STATUS_OK;
  TRY(exact_orbits_find(asked, &self->memory, by, points, count));
  const size_t entry_count = (size_t)self->incidences.rows * (size_t)self->incidences.columns;
  bool fits = asked->count || likely_digits(self) <= most_digits(self);
  for (size_t k = 0; k < asked->count; k++) fits &= can_be_written(&asked->orbits[k], entry_count);
  if (!fits) {
    asked->count = 0;
    say_too_large(shortfall, self);
  } else if (!asked->count) {
    diagnose(shortfall, "no exact answer was found with coefficients of up to %.0f digits",
             (double)asked->most_bits * log10(2));
  }
  for (size_t k = 0; k < asked->count; k++) self->solutions += (uint64_t)asked->orbits[k].degree;
  return STATUS_OK;
}

status exact_answer_check(exact_answer *self, orbit_check *checks, const exact_orbit *orbits,
                          size_t count, diagnostic *why) {
  orbit_question asked = self->asked;
  asked.orbits = orbits, asked.count = count, asked.checks = checks;
  TRY(exact_orbits_check(&asked, why));
  for (size_t k = 0; k < count; k++)
    self->solutions += checks[k].verdict == ORBIT_SOLVES ? (uint64_t)orbits[k].degree : 0;
  return STATUS_OK;
}

void orbit_check_explain(diagnostic *out, orbit_check self) {
  static const char *const faults[] = {
      [ORBIT_SOLVES] = "is right",
      [ORBIT_REDUCIBLE] = "has an eliminant that is not irreducible of its degree",
      [ORBIT_NOT_ISOTROPIC] = "is not isotropic",
      [ORBIT_NOT_DISTINCT] = "has dependent columns, or a plane that comes twice"};
  if (self.verdict == ORBIT_MISSES) {
    diagnose(out, "does not meet condition %d", self.condition);
  } else {
    diagnose(out, "%s", faults[self.verdict]);
  }
}
