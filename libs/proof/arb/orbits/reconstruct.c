#include "libs/proof/arb/orbits/reconstruct.h"

#include "libs/base/rng.h"
#include "libs/proof/arb/memory.h"
#include "libs/proof/arb/orbits/denominator.h"
#include "libs/proof/arb/orbits/factor.h"

#if __has_include(<flint/arb_fmpz_poly.h>)
#include <flint/arb_fmpz_poly.h>
#else
#include <arb_fmpz_poly.h>
#endif

enum { RANDOM_FORMS = 32, SPARE_BITS = 256 };

static bool thetas_differ(root_set roots) {
  SCOPED_BALL(mirror);
  for (size_t i = 0; i < roots.count; i++) {
    const conjugate *one = roots.at[i];
    acb_conj(mirror, one->theta);
    if (!one->is_real && arb_contains_zero(acb_imagref(mirror))) return false;
    for (size_t j = 0; j < i; j++) {
      if (acb_overlaps(one->theta, roots.at[j]->theta) || acb_overlaps(mirror, roots.at[j]->theta))
        return false;
    }
  }
  return true;
}

// θ is the first entry that tells the solutions apart, or else a combination with small weights.
static bool choose_theta(root_set roots, slong bits) {
  const slong size = roots.at[0]->plane->r * roots.at[0]->plane->c;
  for (slong form = 0; form < size + RANDOM_FORMS; form++) {
    const rng weights = rng_for(0, "primitive element", (uint64_t)form);
    for (size_t k = 0; k < roots.count; k++) {
      conjugate *each = roots.at[k];
      rng random = weights;
      acb_zero(each->theta);
      for (slong e = 0; e < size; e++) {
        const ulong weight = form < size ? e == form : rng_below(&random, 2UL << (form - size) / 2);
        if (weight) acb_addmul_ui(each->theta, each->plane->entries + e, weight, bits);
      }
    }
    if (thetas_differ(roots)) return true;
  }
  return false;
}

static void polynomial_of_row(fmpz_poly_t out, const fmpz_mat_t coefficients, slong row) {
  fmpz_poly_zero(out);
  for (slong k = coefficients->c - 1; k >= 0; k--)
    fmpz_poly_set_coeff_fmpz(out, k, fmpz_mat_entry(coefficients, row, k));
}

static status find_eliminant(bool *is_found, fmpz_poly_t out, root_set roots, slong bits) {
  const slong length = root_set_degree(roots) + 1;
  SCOPED_REALS(values, 1, length);
  SCOPED_INTEGERS(coefficients, 1, length);
  SCOPED_INTEGER(denominator);
  interpolate_eliminant(values, roots, bits);
  TRY(find_denominator(is_found, coefficients, denominator, values, bits));
  polynomial_of_row(out, coefficients, 0);
  return STATUS_OK;
}

static status find_entries(bool *is_found, algebraic_plane *out, root_set roots, slong bits,
                           int threads) {
  const slong size = out->g->r * out->g->c, degree = fmpz_poly_degree(out->f);
  memory_expect((size_t)(size * degree), bits);
  SCOPED_REALS(values, size, degree);
  SCOPED_INTEGERS(coefficients, size, degree);
  TRY(interpolate_entries(values, roots, bits, threads));
  arb_mat_scalar_mul_fmpz(values, values, fmpz_poly_lead(out->f), bits);
  TRY(find_denominator(is_found, coefficients, out->denominator, values, bits));
  for (slong e = 0; e < size; e++)
    polynomial_of_row(fmpz_poly_mat_entry(out->g, e / out->g->c, e % out->g->c), coefficients, e);
  return STATUS_OK;
}

// As a rule the leading coefficient of f clears nearly all denominators, so that the g need no more
// bits than they have.
static status find_plane(bool *is_found, algebraic_plane *out, root_set roots, slong bits,
                         int threads) {
  if (fmpz_poly_degree(out->f) == 1) {  // With f = T, the g are the entries themselves.
    fmpz_poly_zero(out->f);
    fmpz_poly_set_coeff_ui(out->f, 1, 1);
    acb_zero(roots.at[0]->theta);
  }
  const slong usual = FLINT_ABS(fmpz_poly_max_bits(out->f)) + 2 * out->f->length + SPARE_BITS;
  *is_found = false;
  if (usual < bits) TRY(find_entries(is_found, out, roots, usual, threads));
  return *is_found ? STATUS_OK : find_entries(is_found, out, roots, bits, threads);
}

// Moves those that may be roots of f to the front, and returns them.
static root_set gather_roots(root_set among, const fmpz_poly_t f, slong bits) {
  SCOPED_BALL(theta);
  SCOPED_BALL(value);
  size_t count = 0;
  for (size_t k = 0; k < among.count; k++) {
    conjugate *each = among.at[k];
    acb_set_round(theta, each->theta, bits);
    arb_fmpz_poly_evaluate_acb(value, f, theta, bits);
    if (!acb_contains_zero(value)) continue;
    among.at[k] = among.at[count];
    among.at[count++] = each;
  }
  return (root_set){among.at, count};
}

// With as few bits as single them out. There are none if all the bits are too few.
static root_set roots_of(root_set among, const fmpz_poly_t f, slong most_bits) {
  const slong degree = fmpz_poly_degree(f);
  for (slong bits = FIRST_BITS; root_set_degree(among) > degree && bits < 2 * most_bits; bits *= 2)
    among = gather_roots(among, f, bits);
  return root_set_degree(among) == degree ? among : (root_set){0};
}

status reconstruct_orbits(bool *is_found, algebraic_planes *out, root_set roots,
                          const orbit_question *asked, slong bits) {
  SCOPED_POLYNOMIAL(eliminant);
  SCOPED_FACTORS(factors);
  *is_found = choose_theta(roots, bits);
  if (*is_found) TRY(find_eliminant(is_found, eliminant, roots, bits));
  if (*is_found) TRY(factor_over_q(factors, eliminant));
  for (slong k = 0; *is_found && k < factors->num; k++) {
    const root_set own = roots_of(roots, factors->p + k, bits);
    *is_found = own.count && factors->exp[k] == 1;
    if (!*is_found) break;
    algebraic_plane *made = algebraic_planes_add(out, asked->problem);
    fmpz_poly_primitive_part(made->f, factors->p + k);
    TRY(find_plane(is_found, made, own, bits, asked->threads));
    roots = (root_set){roots.at + own.count, roots.count - own.count};
  }
  return STATUS_OK;
}
