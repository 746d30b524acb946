#include "libs/apps/control/transfer/rounding.h"

#include <float.h>
#include <math.h>

#include "libs/base/order.h"

// Numbers of the first length say nothing of the rest. Below the second they are taken to be
// meant, and from the third on to be doubles.
enum { SHORT_DIGITS = 2, FEWEST_ROUNDED_DIGITS = 6, DOUBLE_DIGITS = 15 };

// Of doubles that are the result of some computation.
static const double COMPUTED = 32 * DBL_EPSILON;

// 0 for a fraction, and for a whole number that a double can hold.
static int count_digits(span word) {
  int digits = 0, zeros = 0;
  bool is_whole = true, is_exponent = false;
  for (const char *at = word.bytes; at < word.bytes + word.length; at++) {
    if (*at == '/') return 0;
    is_exponent = is_exponent || (*at | 32) == 'e';
    is_whole = is_whole && *at != '.' && !is_exponent;
    if (is_exponent || *at < '0' || *at > '9') continue;
    zeros += *at == '0' && digits;
    if (*at != '0') digits += zeros + 1, zeros = 0;
  }
  return is_whole && digits <= DOUBLE_DIGITS ? 0 : digits;
}

// Rounding leaves most numbers about as long as the longest. Exact products of short numbers grow
// with the power, and few are so long.
int fractions_rounded_digits(const fractions *self) {
  int counts[DOUBLE_DIGITS + 1] = {0}, most = 0, all = 0;
  for (int k = 0; k < 2 * self->count; k++) {
    const transfer_entry *entry = self->entries[k / 2].typed;
    const typed_matrix *polynomial = k % 2 ? &entry->numerator : &entry->denominator;
    for (size_t i = 0; i < matrix_size(polynomial->values); i++) {
      const int digits = count_digits(polynomial->words[i]);
      counts[digits < DOUBLE_DIGITS ? digits : DOUBLE_DIGITS]++;
      all += digits > SHORT_DIGITS;
      most = digits > most ? digits : most;
    }
  }
  if (most < FEWEST_ROUNDED_DIGITS) return 0;
  return most >= DOUBLE_DIGITS || 2 * (counts[most] + counts[most - 1]) > all ? most : 0;
}

// Σ |error of a coefficient| · size^power. A word that is far shorter than the longest is exact.
static double sum_own_errors(const typed_matrix *polynomial, int digits, double size) {
  double sum = 0;
  for (size_t i = 0; i < matrix_size(polynomial->values); i++) {
    const double value = cabs(polynomial->values.entries[i]);
    double error = digits >= DOUBLE_DIGITS ? COMPUTED * value : 0;
    if (value > 0 && count_digits(polynomial->words[i]) >= digits - 2)
      error = fmax(error, pow(10, floor(log10(value)) + 1 - digits) / 2);
    sum = sum * size + error;
  }
  return sum;
}

static scalar evaluate(matrix coefficients, scalar z) {
  scalar sum = 0;
  for (size_t i = 0; i < matrix_size(coefficients); i++) sum = sum * z + coefficients.entries[i];
  return sum;
}

scalar fraction_value(const fraction *self, scalar w) {
  return evaluate(self->remainder.values, w) / evaluate(self->monic.values, w);
}

static double leading_modulus(const fraction *self) {
  const matrix denominator = self->typed->denominator.values;
  return cabs(denominator.entries[matrix_size(denominator) - 1 - (size_t)self->degree]);
}

// The polynomial is about r^j times the distances to all but the j nearest roots, within r of them.
double fraction_root_doubt(const fraction *self, const fractions *all, int digits, int index) {
  const scalar *roots = self->roots.entries;
  double distances[MAX_STATES], least = INFINITY;
  for (int i = 0; i < self->degree; i++) distances[i] = cabs(roots[i] - roots[index]);
  sort_doubles(distances, (size_t)self->degree);
  double error =
      sum_own_errors(&self->typed->denominator, digits, cabs(roots[index] + all->origin)) /
      leading_modulus(self);
  for (int j = self->degree; j > 0; error /= distances[--j])
    least = fmin(least, pow(error, 1.0 / j));
  return least;
}

// The coefficient of z^k in a characteristic polynomial is about radius^(degree - k), times the
// binomial's, and a numerator is the difference of two such polynomials.
value_doubt fraction_doubt(const fraction *self, const fractions *all, int digits, scalar w,
                           scalar value) {
  const transfer_entry *typed = self->typed;
  const double size = cabs(w + all->origin), monic = cabs(evaluate(self->monic.values, w));
  const double whole = cabs(value + AT(all->feedthrough.values, typed->output, typed->input));
  const double own = sum_own_errors(&typed->numerator, digits, size) +
                     whole * sum_own_errors(&typed->denominator, digits, size);
  const double radius = all->origin + matrix_largest_entry(self->roots);
  const double shared = COMPUTED * (1 + whole) * pow(size + radius, self->degree);
  return (value_doubt){own / (leading_modulus(self) * monic),
                       digits >= DOUBLE_DIGITS ? shared / monic : 0};
}
