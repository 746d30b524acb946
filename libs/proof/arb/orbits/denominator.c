// If q α_1, ..., q α_k are all integers, the lattice of the vectors (2^s q, 2^P (q α_j - n_j)) has
// one that is far shorter than chance allows. It is sought as s falls from P: each reduction then
// has little to do, and needs only the leading bits of the basis.
#include "libs/proof/arb/orbits/denominator.h"

#include <flint/fmpz_lll.h>
#include <flint/fmpz_vec.h>

#include "libs/base/rng.h"
#include "libs/base/stop.h"

enum {
  SURE_BITS = 32,  // What is recognized is this much nearer than chance would put it.
  FED_BITS = 120,  // What s falls by.
  LARGEST_WEIGHT = 1 << 16,
};

// Column 0 holds q, without its factor 2^s.
static void reduce_leading_bits(fmpz_mat_t basis, slong s) {
  const slong size = basis->r;
  SCOPED_INTEGERS(leading, size, 2 * size);
  SCOPED_INTEGERS(change, size, size);
  SCOPED_INTEGERS(changed, size, size);
  slong shortest = WORD_MAX;
  for (slong i = 0; i < size; i++) {
    const fmpz *row = fmpz_mat_entry(basis, i, 0);
    const slong rest = FLINT_ABS(_fmpz_vec_max_bits(row + 1, size - 1));
    shortest =
        FLINT_MIN(shortest, FLINT_MAX(rest, fmpz_is_zero(row) ? 0 : s + (slong)fmpz_bits(row)));
  }
  // The identity beside them keeps the rows independent, and records the change.
  for (slong i = 0; i < size; i++) {
    fmpz_one(fmpz_mat_entry(leading, i, size + i));
    for (slong j = 0; j < size; j++) {
      const slong shift = (j ? 0 : s) + FED_BITS + SURE_BITS - shortest;
      (shift < 0 ? fmpz_tdiv_q_2exp : fmpz_mul_2exp)(
          fmpz_mat_entry(leading, i, j), fmpz_mat_entry(basis, i, j), (ulong)FLINT_ABS(shift));
    }
  }
  fmpz_lll_t settings;
  fmpz_lll_context_init(settings, 0.75, 0.6, Z_BASIS, APPROX);
  fmpz_lll_d(leading, NULL, settings);  // If it gives up, the change is still one of basis.
  for (slong i = 0; i < size; i++)
    _fmpz_vec_set(fmpz_mat_entry(change, i, 0), fmpz_mat_entry(leading, i, size), size);
  fmpz_mat_mul_classical(changed, change, basis);
  fmpz_mat_swap(changed, basis);
}

// Each α_j is within 2^-accuracy of the number that is taken for it.
static bool fits(const fmpz_mat_t basis) {
  const fmpz *row = fmpz_mat_entry(basis, 0, 0);
  return FLINT_ABS(_fmpz_vec_max_bits(row + 1, basis->c - 1)) <= (slong)fmpz_bits(row) + 1;
}

// `out` is 0 if none is found.
static status reduce_gradually(fmpz_t out, arb_srcptr numbers, slong count, slong accuracy) {
  SCOPED_INTEGERS(basis, count + 1, count + 1);
  fmpz_one(fmpz_mat_entry(basis, 0, 0));
  for (slong j = 1; j <= count; j++) {
    fmpz *entry = fmpz_mat_entry(basis, 0, j);
    arf_get_fmpz_fixed_si(entry, arb_midref(numbers + j - 1), -accuracy);
    fmpz_fdiv_r_2exp(entry, entry, (ulong)accuracy);
    fmpz_setbit(fmpz_mat_entry(basis, j, j), (ulong)accuracy);
  }
  fmpz_zero(out);
  for (slong s = accuracy; s > SURE_BITS && fmpz_is_zero(out);) {
    TRY(stop_check());
    s = FLINT_MAX(s - FED_BITS, SURE_BITS);
    reduce_leading_bits(basis, s);
    if (fits(basis)) fmpz_abs(out, fmpz_mat_entry(basis, 0, 0));
  }
  return STATUS_OK;
}

// Random combinations of the values have nearly all of their denominator. By chance they may have
// none of it, so one value that is no integer joins them.
static status find_factor(fmpz_t out, const arb_mat_t values, const arb_t fraction, slong bits,
                          rng *random) {
  const slong size = values->r * values->c, count = FLINT_MIN(size, SHARED_FRACTIONS);
  SCOPED_REALS(numbers, 1, count);
  slong accuracy = bits;
  arb_set(numbers->entries, fraction);
  for (slong j = 0; j < count; j++) {
    arb_ptr sum = numbers->entries + j;
    for (slong k = 0; j && k < size; k++)
      arb_addmul_ui(sum, values->entries + k, 1 + rng_below(random, LARGEST_WEIGHT), bits);
    if (!mag_is_zero(arb_radref(sum)))
      accuracy = FLINT_MIN(accuracy, -(slong)mag_get_d_log2_approx(arb_radref(sum)) - 1);
  }
  return reduce_gradually(out, numbers->entries, count, FLINT_MAX(accuracy, 0));
}

status find_denominator(bool *is_found, fmpz_mat_t out, fmpz_t denominator, arb_mat_t values,
                        slong bits) {
  SCOPED_INTEGER(factor);
  rng random = rng_for(0, "denominator", 0);
  fmpz_one(denominator);
  *is_found = false;
  while (true) {
    arb_srcptr fraction = NULL;
    for (slong k = 0; k < values->r * values->c; k++) {
      arb_srcptr value = values->entries + k;
      if (mag_cmp_2exp_si(arb_radref(value), -SURE_BITS) > 0) return STATUS_OK;
      if (!fraction && !arb_get_unique_fmpz(out->entries + k, value)) fraction = value;
    }
    if (!fraction) break;
    TRY(find_factor(factor, values, fraction, bits, &random));
    if (fmpz_cmp_ui(factor, 1) <= 0) return STATUS_OK;
    fmpz_mul(denominator, denominator, factor);
    arb_mat_scalar_mul_fmpz(values, values, factor, bits);
  }
  *is_found = true;
  return STATUS_OK;
}
