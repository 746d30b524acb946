#include "libs/proof/arb/orbits/factor.h"

#include <flint/nmod_poly_factor.h>

#include "libs/base/stop.h"
#include "libs/proof/arb/orbits/residue_ring.h"

// With the full symmetric group about five primes are enough. They are small for speed.
enum { MOST_PRIMES = 24, PRIMES_ABOVE = 1 << 14 };

// Clears the bit of each degree that no product of factors modulo the prime has.
static void rule_out_degrees(fmpz_t possible, const fmpz_poly_t f, ulong prime, slong *degrees) {
  SCOPED_RESIDUE(image, prime);
  SCOPED_INTEGER(sums);
  SCOPED_INTEGER(shifted);
  fmpz_poly_get_nmod_poly(image, f);
  if (image->length != f->length || !nmod_poly_is_squarefree(image)) return;
  nmod_poly_make_monic(image, image);
  nmod_poly_factor_t parts;
  nmod_poly_factor_init(parts);
  nmod_poly_factor_distinct_deg(parts, image, &degrees);
  fmpz_one(sums);
  for (slong k = 0; k < parts->num; k++) {
    for (slong left = nmod_poly_degree(parts->p + k); left > 0; left -= degrees[k]) {
      fmpz_mul_2exp(shifted, sums, (ulong)degrees[k]);
      fmpz_or(sums, sums, shifted);
    }
  }
  nmod_poly_factor_clear(parts);
  fmpz_and(possible, possible, sums);
}

// FLINT would lift the factors modulo one prime to all the bits of the coefficients. As a rule the
// degrees modulo a few primes show much sooner that there is nothing to find.
status factor_over_q(fmpz_poly_factor_t out, const fmpz_poly_t f) {
  SCRATCH(scratch);
  SCOPED_INTEGER(possible);
  SCOPED_POLYNOMIAL(primitive);
  slong *degrees;
  ALLOCATE(&scratch, degrees, f->length + 1);
  for (slong degree = 1; 2 * degree < f->length; degree++) fmpz_setbit(possible, (ulong)degree);
  ulong prime = PRIMES_ABOVE;
  for (int count = 0; count < MOST_PRIMES && !fmpz_is_zero(possible); count++) {
    TRY(stop_check());
    prime = prime_after(prime);
    rule_out_degrees(possible, f, prime, degrees);
  }
  if (!fmpz_is_zero(possible)) {
    fmpz_poly_factor(out, f);
    return STATUS_OK;
  }
  fmpz_poly_primitive_part(primitive, f);
  fmpz_poly_factor_insert(out, primitive, 1);
  return STATUS_OK;
}
