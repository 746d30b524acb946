#include "libs/io/export/expansion/polynomial.h"

#include <stdlib.h>
#include <string.h>

#include "libs/linalg/exact/number.h"

typedef struct {
  const uint8_t *exponents;
  size_t unknowns, degree;
  mpz_srcptr coefficient;
} term;

void polynomial_clear(polynomial *self) {
  for (size_t k = 0; k < self->monomials.count; k++) mpz_clear(self->coefficients[k]);
  table_clear(&self->monomials);
  *self = polynomial_zero((int)self->monomials.key_size);
}

status polynomial_term(mpz_ptr *out, polynomial *self, const uint8_t *exponents) {
  const size_t count = self->monomials.count;
  size_t number;
  RESERVE(&self->monomials.memory, self->coefficients, self->capacity, count + 1);
  TRY(table_intern(&self->monomials, exponents, &number));
  *out = self->coefficients[number];
  if (number == count) mpz_init(*out);
  return STATUS_OK;
}

status polynomial_add_product(polynomial *sum, int sign, const polynomial *a, const polynomial *b) {
  SCRATCH(scratch);
  uint8_t *product;
  ALLOCATE(&scratch, product, sum->monomials.key_size);
  for (size_t i = 0; i < a->monomials.count; i++) {
    for (size_t j = 0; mpz_sgn(a->coefficients[i]) && j < b->monomials.count; j++) {
      if (!mpz_sgn(b->coefficients[j])) continue;
      const uint8_t *one = table_key(&a->monomials, i), *other = table_key(&b->monomials, j);
      for (size_t k = 0; k < sum->monomials.key_size; k++)
        product[k] = (uint8_t)(one[k] + other[k]);
      mpz_ptr coefficient;
      TRY(polynomial_term(&coefficient, sum, product));
      (sign > 0 ? mpz_addmul : mpz_submul)(coefficient, a->coefficients[i], b->coefficients[j]);
    }
  }
  return STATUS_OK;
}

size_t polynomial_weight(const polynomial *self) {
  size_t weight = 0;
  for (size_t k = 0; k < self->monomials.count; k++) {
    const size_t limbs = mpz_size(self->coefficients[k]);
    if (limbs) weight += self->monomials.key_size + sizeof(mpz_t) + limbs * sizeof(mp_limb_t);
  }
  return weight;
}

static term term_at(const polynomial *self, size_t number) {
  term out = {table_key(&self->monomials, number), self->monomials.key_size, 0,
              self->coefficients[number]};
  for (size_t k = 0; k < out.unknowns; k++) out.degree += out.exponents[k];
  return out;
}

// Higher terms come first: by degree, and then lexicographically.
static int compare_terms(const void *one, const void *other) {
  const term *a = one, *b = other;
  if (a->degree != b->degree) return a->degree > b->degree ? -1 : 1;
  return memcmp(b->exponents, a->exponents, a->unknowns);
}

// False if there is none.
static bool find_leading(term *out, const polynomial *self) {
  bool is_found = false;
  for (size_t k = 0; k < self->monomials.count; k++) {
    if (!mpz_sgn(self->coefficients[k])) continue;
    const term next = term_at(self, k);
    if (!is_found || compare_terms(&next, out) < 0) *out = next;
    is_found = true;
  }
  return is_found;
}

bool polynomial_make_primitive(polynomial *self) {
  term leading;
  if (!find_leading(&leading, self)) return false;
  mpz_t content;
  mpz_init(content);
  for (size_t k = 0; k < self->monomials.count; k++)
    mpz_gcd(content, content, self->coefficients[k]);
  if (mpz_sgn(leading.coefficient) < 0) mpz_neg(content, content);
  for (size_t k = 0; k < self->monomials.count; k++)
    mpz_divexact(self->coefficients[k], self->coefficients[k], content);
  mpz_clear(content);
  return true;
}

// The next term of a root, from the leading term of what is left of its square: the root of that
// at first, and later that over twice the root's first term.
static status find_next_term(polynomial *out, const polynomial *root, term left) {
  SCRATCH(scratch);
  const uint8_t *first = root->monomials.count ? table_key(&root->monomials, 0) : NULL;
  uint8_t *exponents;
  mpz_ptr coefficient;
  ALLOCATE(&scratch, exponents, left.unknowns);
  for (size_t k = 0; k < left.unknowns; k++) {
    if (first ? left.exponents[k] < first[k] : left.exponents[k] % 2) return STATUS_NUMERICAL;
    exponents[k] = (uint8_t)(first ? left.exponents[k] - first[k] : left.exponents[k] / 2);
  }
  TRY(polynomial_term(&coefficient, out, exponents));
  if (!first) return mpz_root(coefficient, left.coefficient, 2) ? STATUS_OK : STATUS_NUMERICAL;
  mpz_mul_2exp(coefficient, root->coefficients[0], 1);
  if (!mpz_divisible_p(left.coefficient, coefficient)) return STATUS_NUMERICAL;
  mpz_divexact(coefficient, left.coefficient, coefficient);
  return STATUS_OK;
}

// (r + s)² - r² = s·r + s·(r + s).
status polynomial_take_root(polynomial *out, polynomial *square) {
  for (term left; find_leading(&left, square);) {
    SCOPED(polynomial_clear) polynomial next = polynomial_zero((int)left.unknowns);
    mpz_ptr coefficient;
    TRY(find_next_term(&next, out, left));
    TRY(polynomial_add_product(square, -1, &next, out));
    TRY(polynomial_term(&coefficient, out, table_key(&next.monomials, 0)));
    mpz_set(coefficient, next.coefficients[0]);
    TRY(polynomial_add_product(square, -1, &next, out));
  }
  return STATUS_OK;
}

static void write_term(text *out, const term *self) {
  bool has_factor = !self->degree || mpz_cmpabs_ui(self->coefficient, 1);
  if (has_factor) {
    number_write_integer(out, self->coefficient);
  } else if (mpz_sgn(self->coefficient) < 0) {
    text_add_char(out, '-');
  }
  for (size_t k = 0; k < self->unknowns; k++) {
    if (!self->exponents[k]) continue;
    text_format(out, "%sx%zu", has_factor ? "*" : "", k + 1);
    if (self->exponents[k] > 1) text_format(out, "^%d", self->exponents[k]);
    has_factor = true;
  }
}

status polynomial_write(text *out, const polynomial *self) {
  SCRATCH(scratch);
  term *terms;
  size_t count = 0;
  ALLOCATE(&scratch, terms, self->monomials.count);
  for (size_t k = 0; k < self->monomials.count; k++) {
    if (mpz_sgn(self->coefficients[k])) terms[count++] = term_at(self, k);
  }
  qsort(terms, count, sizeof *terms, compare_terms);
  for (size_t k = 0; k < count; k++) {
    if (k && mpz_sgn(terms[k].coefficient) > 0) text_add_char(out, '+');
    write_term(out, &terms[k]);
  }
  return text_status(out);
}
