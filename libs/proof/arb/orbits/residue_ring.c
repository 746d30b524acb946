#include "libs/proof/arb/orbits/residue_ring.h"

#include <flint/ulong_extras.h>

ulong prime_after(ulong prime) { return n_nextprime(prime, 1); }

ulong first_prime_of(size_t sequence) {
  return prime_after(((ulong)1 << RING_PRIME_BITS) + ((ulong)sequence << 32));
}

bool residue_ring_init(residue_ring *out, const algebraic_plane *source, ulong prime) {
  out->prime = prime;
  nmod_poly_init(out->f, prime);
  nmod_poly_init(out->reciprocal, prime);
  nmod_poly_mat_init(out->plane, source->g->r, source->g->c, prime);
  fmpz_poly_get_nmod_poly(out->f, source->f);
  const slong length = source->f->length;
  if (out->f->length != length) return false;
  SCOPED_RESIDUE(reversed, prime);
  nmod_poly_reverse(reversed, out->f, length);
  nmod_poly_inv_series(out->reciprocal, reversed, length);
  for (slong i = 0; i < source->g->r; i++) {
    for (slong j = 0; j < source->g->c; j++) {
      fmpz_poly_get_nmod_poly(nmod_poly_mat_entry(out->plane, i, j),
                              fmpz_poly_mat_entry(source->g, i, j));
    }
  }
  return true;
}

void residue_ring_clear(residue_ring *self) {
  nmod_poly_clear(self->f);
  nmod_poly_clear(self->reciprocal);
  nmod_poly_mat_clear(self->plane);
}

void residue_ring_reduce(nmod_poly_t value, const residue_ring *self) {
  if (value->length < self->f->length) return;
  SCOPED_RESIDUE(quotient, self->prime);
  nmod_poly_divrem_newton_n_preinv(quotient, value, value, self->f, self->reciprocal);
}
