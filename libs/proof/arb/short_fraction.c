#include "libs/proof/arb/short_fraction.h"

#include "libs/proof/arb/fractions.h"

enum { LEAST_BITS = 4096, SEARCHED_SHARE = 4, MOST_SEARCHED_BITS = 8192 };

// The columns. The numerator is a Gaussian integer, and the denominator 0 where there is no
// fraction.
enum { VALUE, NUMERATOR, DENOMINATOR, COLUMNS };

// The simplest fraction that agrees with the leading bits is a guess, which the others test.
static bool find_fraction(fmpq_t out, const arb_t value, slong bits) {
  SCOPED_REAL(rough);
  SCOPED_FRACTION(low);
  SCOPED_FRACTION(high);
  arb_set_round(rough, value, FLINT_MIN(bits / SEARCHED_SHARE, MOST_SEARCHED_BITS));
  if (arb_contains_zero(rough)) {
    fmpq_zero(out);
    return arb_contains_zero(value);
  }
  if (arf_cmpabs_2exp_si(arb_midref(rough), bits) > 0 ||
      arf_cmpabs_2exp_si(arb_midref(rough), -bits) < 0) {
    return false;
  }
  SCOPED_REAL(end);
  arb_get_lbound_arf(arb_midref(end), rough, bits);
  arf_get_fmpq(low, arb_midref(end));
  arb_get_ubound_arf(arb_midref(end), rough, bits);
  arf_get_fmpq(high, arb_midref(end));
  fmpq_simplest_between(out, low, high);
  return (slong)fmpq_height_bits(out) < bits / SEARCHED_SHARE && arb_contains_fmpq(value, out);
}

static void widen(acb_ptr row, const acb_t value, slong bits) {
  SCOPED_FRACTION(re);
  SCOPED_FRACTION(im);
  SCOPED_INTEGER(common);
  acb_set(row + VALUE, value);
  if (acb_is_exact(value) || !find_fraction(re, acb_realref(value), bits) ||
      !find_fraction(im, acb_imagref(value), bits)) {
    return;
  }
  fmpz_lcm(common, fmpq_denref(re), fmpq_denref(im));
  fmpq_mul_fmpz(re, re, common);
  fmpq_mul_fmpz(im, im, common);
  acb_set_fmpz_fmpz(row + NUMERATOR, fmpq_numref(re), fmpq_numref(im));
  acb_set_fmpz(row + DENOMINATOR, common);
}

void short_fractions_init(balls *out, const balls *column, slong bits) {
  acb_mat_init(out, bits < LEAST_BITS ? 0 : column->r, COLUMNS);
  for (slong i = 0; i < out->r; i++) widen(BALL(out, i, 0), BALL(column, i, 0), bits);
}

acb_srcptr short_fraction_at(const balls *self, slong row) {
  return self->c == COLUMNS && !acb_is_zero(BALL(self, row, DENOMINATOR)) ? BALL(self, row, 0)
                                                                          : NULL;
}

// The fraction and any other point of its ball are at most twice the two radii apart.
void short_fraction_multiply(acb_t out, acb_srcptr fraction, const acb_t factor, slong bits) {
  SCOPED_BOUND(error);
  SCOPED_BOUND(size);
  acb_mul(out, fraction + NUMERATOR, factor, bits);
  acb_div_arb(out, out, acb_realref(fraction + DENOMINATOR), bits);
  mag_add(error, arb_radref(acb_realref(fraction + VALUE)),
          arb_radref(acb_imagref(fraction + VALUE)));
  acb_get_mag(size, factor);
  mag_mul(error, error, size);
  mag_mul_2exp_si(error, error, 1);
  arb_add_error_mag(acb_realref(out), error);
  if (!acb_is_real(fraction + VALUE) || !acb_is_real(factor))
    arb_add_error_mag(acb_imagref(out), error);
}
