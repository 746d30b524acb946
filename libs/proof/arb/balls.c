#include "libs/proof/arb/balls.h"

#include <flint/fmpq.h>
#include <math.h>

#include "libs/linalg/exact/number.h"

enum { LIMB_BITS = 512 };

slong ball_read(acb_t out, const typed_matrix *source, size_t index, slong bits) {
  if (!source->words) {
    acb_set_d_d(out, creal(source->values.entries[index]), cimag(source->values.entries[index]));
    return acb_is_finite(out) ? 64 : -1;
  }
  mpq_t parts[2];
  fmpq_t part;
  mpq_inits(parts[0], parts[1], NULL);
  fmpq_init(part);
  slong most = number_parse_exact(parts[0], parts[1], source->words[index]) == STATUS_OK ? 0 : -1;
  acb_indeterminate(out);
  for (int k = 0; k < 2 && most >= 0; k++) {
    fmpq_set_mpq(part, parts[k]);
    arb_set_fmpq(k ? acb_imagref(out) : acb_realref(out), part, bits);
    most = FLINT_MAX(most, (slong)fmpq_height_bits(part));
  }
  fmpq_clear(part);
  mpq_clears(parts[0], parts[1], NULL);
  return most;
}

double ball_take_limbs(double *limbs, int count, arb_t value) {
  SCOPED_BALL(limb);
  SCOPED_BOUND(rest);
  for (int k = 0; k < count; k++) {
    limbs[k] = arf_get_d(arb_midref(value), ARF_RND_NEAR);
    acb_set_d(limb, limbs[k]);
    arb_sub(value, value, acb_realref(limb), LIMB_BITS);
  }
  arb_get_mag(rest, value);
  return mag_cmp_2exp_si(rest, 900) < 0 ? mag_get_d(rest) * (1 + 0x1p-30) : NAN;
}

void midpoint_to_mpf(mpf_t out, const arf_t value) {
  fmpz_t mantissa, exponent;
  fmpz_init(mantissa);
  fmpz_init(exponent);
  arf_get_fmpz_2exp(mantissa, exponent, value);
  fmpz_get_mpf(out, mantissa);
  const slong shift = fmpz_get_si(exponent);
  (shift < 0 ? mpf_div_2exp : mpf_mul_2exp)(out, out, (mp_bitcnt_t)FLINT_ABS(shift));
  fmpz_clear(mantissa);
  fmpz_clear(exponent);
}

bool balls_are_finite(const balls *self) {
  for (acb_srcptr each = self->entries; each < self->entries + self->r * self->c; each++) {
    if (!acb_is_finite(each)) return false;
  }
  return true;
}

bool balls_have_accuracy(const balls *self, slong accuracy) {
  for (acb_srcptr each = self->entries; each < self->entries + self->r * self->c; each++) {
    if (mag_cmp_2exp_si(arb_radref(acb_realref(each)), -accuracy) > 0 ||
        mag_cmp_2exp_si(arb_radref(acb_imagref(each)), -accuracy) > 0) {
      return false;
    }
  }
  return true;
}

void balls_bound(mag_t out, const balls *self) {
  SCOPED_BOUND(size);
  mag_zero(out);
  for (int i = 0; i < self->r; i++) {
    for (int j = 0; j < self->c; j++) {
      acb_get_mag(size, BALL(self, i, j));
      mag_max(out, out, size);
    }
  }
}

void balls_bound_difference(mag_t out, const balls *one, const balls *other, slong bits) {
  SCOPED_BALLS(difference, one->r, one->c);
  acb_mat_sub(difference, one, other, bits);
  balls_bound(out, difference);
}

position balls_find_pivot(const balls *self, progress done, int rows, int columns) {
  position best = {-1, -1};
  arf_srcptr largest = NULL;
  for (int i = 0; i < rows; i++) {
    for (int j = 0; j < columns && !done.rows[i]; j++) {
      if (done.columns[j]) continue;
      arf_srcptr size = ball_larger_part(BALL(self, i, j));
      if (largest && arf_cmpabs(size, largest) <= 0) continue;
      largest = size;
      best = (position){i, j};
    }
  }
  return best;
}

bool balls_is_negligible(const balls *self, position entry, const mag_t negligible) {
  SCOPED_BOUND(size);
  if (entry.row >= 0) acb_get_mag(size, BALL(self, entry.row, entry.column));
  return mag_cmp(size, negligible) < 0;
}

bool balls_eliminate(balls *self, progress done, position pivot, slong bits) {
  if (pivot.row < 0 || acb_contains_zero(BALL(self, pivot.row, pivot.column))) return false;
  done.rows[pivot.row] = done.columns[pivot.column] = true;
  SCOPED_BALL(inverse);
  SCOPED_BALL(factor);
  acb_inv(inverse, BALL(self, pivot.row, pivot.column), bits);
  for (int i = 0; i < self->r; i++) {
    if (done.rows[i] || acb_is_zero(BALL(self, i, pivot.column))) continue;
    acb_mul(factor, BALL(self, i, pivot.column), inverse, bits);
    for (int j = 0; j < self->c; j++) {
      if (done.columns[j] || acb_is_zero(BALL(self, pivot.row, j))) continue;
      acb_submul(BALL(self, i, j), factor, BALL(self, pivot.row, j), bits);
    }
  }
  return true;
}
