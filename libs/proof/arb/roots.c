// For distinct points z_1..z_n and f of degree n with leading coefficient c, let
// W_i = f(z_i) / (c ∏ (z_i - z_j)). The roots of f are the eigenvalues of diag(z) - W·(1 ... 1), so
// by Gershgorin's theorem they lie in the discs about z_i of radii n|W_i|. And z_i - W_i is the
// next point of Weierstrass's iteration.
#include "libs/proof/arb/roots.h"

#include <math.h>

#include "libs/base/rng.h"
#include "libs/proof/arb/memory.h"

#if __has_include(<flint/acb_poly.h>)
#include <flint/acb_poly.h>
#include <flint/arb_fmpz_poly.h>
#else
#include <acb_poly.h>
#include <arb_fmpz_poly.h>
#endif

// The iteration needs distinct points, and from real ones it would never leave the axis. So each
// guess is moved by about the error of a double eigenvalue in doubles.
enum { SCATTER_BITS = 26, ROUGH_BITS = 64 };

// Of the two that are closest, one is likely to be a copy of the other.
static void drop_a_copy(scalar *guesses, slong count) {
  slong copy = 0;
  double least = INFINITY;
  for (slong i = 0; i < count; i++) {
    for (slong j = 0; j < i; j++) {
      const double distance = squared_modulus(guesses[i] - guesses[j]);
      if (distance < least) least = distance, copy = i;
    }
  }
  guesses[copy] = guesses[count - 1];
}

static void bound_roots(mag_t out, const fmpz_poly_t polynomial) {
  acb_poly_t rough;
  acb_poly_init(rough);
  acb_poly_set_fmpz_poly(rough, polynomial, ROUGH_BITS);
  acb_poly_root_bound_fujiwara(out, rough);
  acb_poly_clear(rough);
}

static void start_near(acb_t out, scalar guess, const mag_t bound, rng *random) {
  SCOPED_BALL(offset);
  SCOPED_BALL(size);
  SCOPED_BOUND(half);
  const scalar direction = rng_complex(random);
  if (isfinite(creal(guess)) && isfinite(cimag(guess)))
    acb_set_d_d(out, creal(guess), cimag(guess));
  acb_get_mag(half, out);
  mag_mul_2exp_si(half, half, -1);
  if (mag_cmp(half, bound) > 0) acb_zero(out);  // The guess is far from every root.
  acb_set(size, out);
  if (acb_is_zero(size)) arf_set_mag(arb_midref(acb_realref(size)), bound);
  acb_set_d_d(offset, creal(direction), cimag(direction));
  acb_mul_2exp_si(offset, offset, -SCATTER_BITS);
  acb_addmul(out, offset, size, ROUGH_BITS);
  acb_get_mid(out, out);
}

void root_boxes_init(root_boxes *out, const fmpz_poly_t polynomial, scalar *guesses,
                     slong guess_count) {
  const slong n = fmpz_poly_degree(polynomial);
  *out = (root_boxes){.polynomial = polynomial,
                      .count = n,
                      .points = _acb_vec_init(n),
                      .boxes = _acb_vec_init(n),
                      .is_alone = flint_calloc((size_t)n, sizeof(bool))};
  mag_init(out->bound);
  bound_roots(out->bound, polynomial);
  while (guess_count > n) drop_a_copy(guesses, guess_count--);
  rng random = rng_for(DEFAULT_SEED, "roots", 0);
  for (slong i = 0; i < n; i++) start_near(&out->points[i], guesses[i], out->bound, &random);
}

void root_boxes_clear(root_boxes *self) {
  _acb_vec_clear(self->points, self->count);
  _acb_vec_clear(self->boxes, self->count);
  flint_free(self->is_alone);
  mag_clear(self->bound);
}

static void find_correction(acb_t out, const root_boxes *self, slong i, slong bits) {
  SCOPED_BALL(product);
  SCOPED_BALL(difference);
  acb_set_round_fmpz(product, fmpz_poly_lead(self->polynomial), bits);
  for (slong j = 0; j < self->count; j++) {
    if (j == i) continue;
    acb_sub(difference, &self->points[i], &self->points[j], bits);
    acb_mul(product, product, difference, bits);
  }
  arb_fmpz_poly_evaluate_acb(out, self->polynomial, &self->points[i], bits);
  acb_div(out, out, product, bits);
}

static bool meets_another(const root_boxes *self, const acb_t box, slong own) {
  for (slong j = 0; j < self->count; j++) {
    if (j != own && acb_overlaps(box, &self->boxes[j])) return true;
  }
  return false;
}

// The conjugate of a root is a root. If it can lie in no other box, the two are one.
static void sharpen(root_boxes *self, slong i) {
  acb_ptr box = &self->boxes[i];
  SCOPED_BALL(mirror);
  acb_conj(mirror, box);
  if (!meets_another(self, mirror, i)) arb_zero(acb_imagref(box));
  if (fmpz_is_zero(self->polynomial->coeffs) && acb_contains_zero(box)) acb_zero(box);
}

// Points that are closer than their roots would be thrown far away, and come back slowly.
static bool move(acb_t point, acb_t correction, const mag_t bound, slong bits) {
  if (acb_contains_zero(correction) || !acb_is_finite(correction)) return false;
  SCOPED_BOUND(excess);
  SCOPED_BOUND(reach);
  SCOPED_BALL(next);
  acb_get_mag(reach, point);
  mag_add(reach, reach, bound);
  acb_get_mag(excess, correction);
  mag_div(excess, excess, reach);
  if (mag_cmp_2exp_si(excess, 1) > 0) {
    arf_set_mag(arb_midref(acb_realref(next)), excess);
    acb_div(correction, correction, next, bits);
  }
  acb_sub(next, point, correction, bits);
  acb_get_mid(next, next);
  acb_swap(point, next);
  return !acb_equal(point, next);
}

bool root_boxes_step(root_boxes *self, slong bits) {
  const slong n = self->count;
  memory_expect((size_t)n, bits);
  SCOPED_BALLS(corrections, n, 1);
  SCOPED_BOUND(radius);
  for (slong i = 0; i < n; i++) {
    find_correction(BALL(corrections, i, 0), self, i, bits);
    acb_get_mag(radius, BALL(corrections, i, 0));
    mag_mul_ui(radius, radius, (ulong)n);
    acb_set(&self->boxes[i], &self->points[i]);
    acb_add_error_mag(&self->boxes[i], radius);
  }
  for (slong i = 0; i < n; i++) self->is_alone[i] = !meets_another(self, &self->boxes[i], i);
  bool has_moved = false;
  for (slong i = 0; i < n; i++) {
    if (self->is_alone[i]) sharpen(self, i);
    has_moved |= move(&self->points[i], BALL(corrections, i, 0), self->bound, bits);
  }
  return has_moved;
}
