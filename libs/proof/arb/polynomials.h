// What exact arithmetic says about eigenvalues. Every polynomial passed in is squarefree.
#pragma once

// FLINT 3 declares its functions of GMP's types only if this comes first.
#include <gmp.h>

// The rest of FLINT.
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpz_poly.h>
#include <stdbool.h>

#include "libs/base/status.h"

static inline void polynomial_release(fmpz_poly_t *self) { fmpz_poly_clear(*self); }
static inline void fraction_release(fmpq_t *self) { fmpq_clear(*self); }

#define SCOPED_POLYNOMIAL(name)                \
  SCOPED(polynomial_release) fmpz_poly_t name; \
  fmpz_poly_init(name)
#define SCOPED_FRACTION(name)           \
  SCOPED(fraction_release) fmpq_t name; \
  fmpq_init(name)

// The polynomial that has each eigenvalue of the matrix as a simple root.
void polynomial_of_eigenvalues(fmpz_poly_t out, const fmpq_mat_t square);

// Whether r and -r are both roots, for some r; or else r and 1/r.
bool has_opposite_roots(const fmpz_poly_t f);
bool has_reciprocal_roots(const fmpz_poly_t f);

// The number of real t such that a + t·(b + i√d) is a root, where d > 0.
slong count_roots_on_line(const fmpz_poly_t f, const fmpq_t a, const fmpq_t b, const fmpq_t d);
