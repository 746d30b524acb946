// The ring F_q[T]/(f), in which an orbit's planes are checked.
#pragma once

#include "libs/proof/arb/orbits/algebraic_plane.h"

// After that, which has GMP's header first.
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_mat.h>

static inline void residue_release(nmod_poly_t *self) { nmod_poly_clear(*self); }
static inline void residue_matrix_release(nmod_poly_mat_t *self) { nmod_poly_mat_clear(*self); }

#define SCOPED_RESIDUE(name, prime)         \
  SCOPED(residue_release) nmod_poly_t name; \
  nmod_poly_init(name, prime)
#define SCOPED_RESIDUE_MATRIX(name, rows, columns, prime) \
  SCOPED(residue_matrix_release) nmod_poly_mat_t name;    \
  nmod_poly_mat_init(name, rows, columns, prime)

// Every prime that is used is above 2 to this power. GMP divides by larger ones more slowly.
enum { RING_PRIME_BITS = 61 };

// The first prime of a sequence that meets no other, and the one after a prime.
ulong first_prime_of(size_t sequence);
ulong prime_after(ulong prime);

typedef struct {
  ulong prime;
  nmod_poly_t f, reciprocal;
  nmod_poly_mat_t plane;
} residue_ring;

// With the plane's image. False if the prime lowers the degree of f. It is to be cleared even then.
bool residue_ring_init(residue_ring *out, const algebraic_plane *source, ulong prime);
void residue_ring_clear(residue_ring *self);

// Of a sum of products of two elements, in place.
void residue_ring_reduce(nmod_poly_t value, const residue_ring *self);
