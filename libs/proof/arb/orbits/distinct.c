// The number det(AX) / det(BX) depends on the span of X alone, and has a value only if its columns
// are independent. Planes differ if its values do modulo a prime: that is, if the product of its
// characteristic polynomials has no repeated factor there.
#include "libs/proof/arb/orbits/distinct.h"

#include <flint/nmod_poly_factor.h>
#include <string.h>

#include "libs/base/rng.h"
#include "libs/base/stop.h"
#include "libs/proof/arb/orbits/residue_ring.h"

// Distinct planes fail an attempt about once in 2^62 / d² times.
enum { ATTEMPTS = 2 };

static void draw_minor(nmod_poly_t out, const residue_ring *ring, slong step, rng *random) {
  SCOPED_RESIDUE_MATRIX(product, step, step, ring->prime);
  for (slong k = 0; k < step; k++) {
    for (slong i = 0; i < ring->plane->r; i++) {
      const ulong weight = rng_below(random, ring->prime);
      for (slong j = 0; j < step; j++) {
        nmod_poly_scalar_addmul_nmod(nmod_poly_mat_entry(product, k, j),
                                     nmod_poly_mat_entry(ring->plane, i, j), weight);
      }
    }
  }
  nmod_poly_mat_det(out, product);
  nmod_poly_rem(out, out, ring->f);
}

static void characteristic_of(nmod_poly_t out, nmod_poly_t value, const residue_ring *ring) {
  const slong degree = nmod_poly_degree(ring->f);
  SCOPED_RESIDUES(multiples, degree, degree, ring->prime);
  for (slong i = 0; i < degree; i++) {
    for (slong j = 0; j < value->length; j++) nmod_mat_entry(multiples, i, j) = value->coeffs[j];
    if (value->length) nmod_poly_shift_left(value, value, 1);
    nmod_poly_rem(value, value, ring->f);
  }
  nmod_mat_charpoly(out, multiples);
}

// Of the sum of such a number for each step.
static bool find_characteristic(nmod_poly_t out, const algebraic_plane *plane,
                                const incidence_problem *problem, ulong prime) {
  SCOPED(residue_ring_clear) residue_ring ring;
  if (!residue_ring_init(&ring, plane, prime)) return false;
  SCOPED_RESIDUE(sum, prime);
  SCOPED_RESIDUE(minor, prime);
  SCOPED_RESIDUE(common, prime);
  SCOPED_RESIDUE(inverse, prime);
  SCOPED_RESIDUE(unused, prime);
  rng random = rng_for(prime, "distinct planes", 0);
  for (int k = 0; k < problem->step_count; k++) {
    draw_minor(minor, &ring, problem->steps[k], &random);
    nmod_poly_xgcd(common, inverse, unused, minor, ring.f);
    if (!nmod_poly_is_one(common)) return false;
    draw_minor(minor, &ring, problem->steps[k], &random);
    nmod_poly_mulmod(minor, minor, inverse, ring.f);
    nmod_poly_add(sum, sum, minor);
  }
  characteristic_of(out, sum, &ring);
  return true;
}

static status mark_repeats(bool *repeats, bool *has_any, const orbit_check *checks,
                           const algebraic_planes *planes, const incidence_problem *problem,
                           ulong prime) {
  SCOPED_RESIDUE(earlier, prime);
  SCOPED_RESIDUE(all, prime);
  nmod_poly_one(earlier);
  *has_any = false;
  for (size_t k = 0; k < planes->count; k++) {
    TRY(stop_check());
    if (checks[k].verdict != ORBIT_SOLVES) continue;
    const bool has_values = find_characteristic(all, &planes->at[k], problem, prime);
    nmod_poly_mul(all, all, earlier);
    repeats[k] = !has_values || !nmod_poly_is_squarefree(all);
    *has_any |= repeats[k];
    if (!repeats[k]) nmod_poly_swap(earlier, all);
  }
  return STATUS_OK;
}

status check_distinct(orbit_check *checks, const algebraic_planes *planes,
                      const incidence_problem *problem) {
  SCRATCH(scratch);
  bool *repeats, has_any = true;
  ALLOCATE(&scratch, repeats, planes->count);
  for (size_t attempt = 0; has_any && attempt < ATTEMPTS; attempt++)
    TRY(mark_repeats(repeats, &has_any, checks, planes, problem, first_prime_of(attempt)));
  for (size_t k = 0; k < planes->count; k++) {
    if (repeats[k]) checks[k].verdict = ORBIT_NOT_DISTINCT;
  }
  return STATUS_OK;
}
