// What exact arithmetic says about eigenvalues. Every polynomial passed in is squarefree.
#pragma once

#include "libs/proof/arb/fractions.h"

// After fractions.h, which has GMP's header first.
#include <flint/fmpq_poly.h>
#include <flint/fmpz_poly.h>

static inline void polynomial_release(fmpz_poly_t *self) { fmpz_poly_clear(*self); }
static inline void rational_release(fmpq_poly_t *self) { fmpq_poly_clear(*self); }

#define SCOPED_POLYNOMIAL(name)                \
  SCOPED(polynomial_release) fmpz_poly_t name; \
  fmpz_poly_init(name)
#define SCOPED_RATIONAL_POLYNOMIAL(name)     \
  SCOPED(rational_release) fmpq_poly_t name; \
  fmpq_poly_init(name)

// An integer multiple of the characteristic polynomial.
void characteristic_polynomial(fmpz_poly_t out, const fmpq_mat_t square);

// The polynomial that has each eigenvalue of the matrix as a simple root.
void polynomial_of_eigenvalues(fmpz_poly_t out, const fmpq_mat_t square);

// Whether r and -r are both roots, for some r; or else r and 1/r.
bool has_opposite_roots(const fmpz_poly_t f);
bool has_reciprocal_roots(const fmpz_poly_t f);

// The number of real t such that a + t·(b + i√d) is a root, where d > 0.
slong count_roots_on_line(const fmpz_poly_t f, const fmpq_t a, const fmpq_t b, const fmpq_t d);
