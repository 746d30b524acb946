// Sparse polynomials in many unknowns, with integer coefficients.
#pragma once

#include <gmp.h>

#include "libs/base/table.h"
#include "libs/base/text.h"

typedef struct {
  table monomials;      // A key has a byte for each unknown: its exponent.
  mpz_t *coefficients;  // In the order of the keys. Some may be 0.
  size_t capacity;
} polynomial;  // {0} may be cleared.

static inline polynomial polynomial_zero(int unknowns) {
  return (polynomial){.monomials.key_size = (size_t)unknowns};
}

void polynomial_clear(polynomial *self);

// Points at the coefficient of a monomial, until another is added.
MUST_USE status polynomial_term(mpz_ptr *out, polynomial *self, const uint8_t *exponents);

// sum += sign · a · b, where sum is neither.
MUST_USE status polynomial_add_product(polynomial *sum, int sign, const polynomial *a,
                                       const polynomial *b);

// About the bytes that it takes, which bound the work of multiplying it by one term.
size_t polynomial_weight(const polynomial *self);

// Divides out the content, and makes the leading coefficient positive. False if it is 0.
bool polynomial_make_primitive(polynomial *self);

// Adds the root of a square with a positive leading coefficient to the zero polynomial `out`, and
// destroys the square. STATUS_NUMERICAL if it is none.
MUST_USE status polynomial_take_root(polynomial *out, polynomial *square);

// As in 3*x1^2*x4-x2+1, by falling degree.
MUST_USE status polynomial_write(text *out, const polynomial *self);
