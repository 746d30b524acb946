// Factors an integer polynomial over Q.
#pragma once

#include "libs/proof/arb/polynomials.h"

// After polynomials.h, which has GMP's header first.
#include <flint/fmpz_poly_factor.h>

static inline void factors_release(fmpz_poly_factor_t *self) { fmpz_poly_factor_clear(*self); }

#define SCOPED_FACTORS(name)                       \
  SCOPED(factors_release) fmpz_poly_factor_t name; \
  fmpz_poly_factor_init(name)

// Of one that is not constant, into an `out` that is empty. The factors are primitive.
MUST_USE status factor_over_q(fmpz_poly_factor_t out, const fmpz_poly_t f);
