// The determinant S_λ is h_λ1 ⋯ h_λ(p+1) plus monomials whose indices dominate λ. So the generators
// of I lead with all the monomials of p+1 factors, and those of fewer factors number C(m+p, p), the
// dimension of the quotient: the generators are a Gröbner basis. It is monic, so integers suffice.
#include "libs/spaces/grassmann/poset/ring.h"

#include <string.h>

#include "libs/spaces/problem/type/combination.h"

enum { MAX_STORED_BYTES = 64 << 20 };  // Of the determinants' monomials.

// The indices of p+1 factors, decreasing; h_0 = 1 pads them. A polynomial is a combination of
// these.
typedef uint8_t monomial[MAX_PARTS + 1];

typedef struct {
  int m, p;
  table shapes;  // The λ whose determinants have been expanded.
  combination *determinants;
  size_t capacity, stored_bytes;
} ring;

static void ring_clear(ring *self) {
  for (size_t i = 0; i < self->shapes.count; i++) combination_clear(&self->determinants[i]);
  table_clear(&self->shapes);
}

// sum += sign · h_index · terms, where no term has more than p factors.
static status add_multiple(combination *sum, int sign, int index, const combination *terms) {
  const size_t size = terms->keys.key_size;
  for (size_t i = 0; i < terms->keys.count; i++) {
    if (!mpz_sgn(terms->values[i])) continue;
    monomial product;
    memcpy(product, table_key(&terms->keys, i), size);
    size_t place = size - 1;
    for (; place && product[place - 1] < index; place--) product[place] = product[place - 1];
    product[place] = (uint8_t)index;
    mpz_ptr coefficient;
    TRY(combination_entry(&coefficient, sum, product));
    (sign > 0 ? mpz_add : mpz_sub)(coefficient, coefficient, terms->values[i]);
  }
  return STATUS_OK;
}

// sum += factor · terms.
static status add_scaled(combination *sum, mpz_srcptr factor, const combination *terms) {
  for (size_t i = 0; i < terms->keys.count; i++) {
    mpz_ptr coefficient;
    TRY(combination_entry(&coefficient, sum, table_key(&terms->keys, i)));
    mpz_addmul(coefficient, factor, terms->values[i]);
  }
  return STATUS_OK;
}

static status set_to_one(combination *empty) {
  mpz_ptr coefficient;
  TRY(combination_entry(&coefficient, empty, (monomial){0}));
  mpz_set_ui(coefficient, 1);
  return STATUS_OK;
}

// Expands S_λ along its last column: without row i, what is left is the determinant of
// (λ_1, ..., λ_(i-1), λ_(i+1) - 1, ...). *out is a view, which the ring owns.
static status determinant(combination *out, ring *self, const uint8_t *shape) {
  const long known = table_find(&self->shapes, shape);
  if (known >= 0) {
    *out = self->determinants[known];
    return STATUS_OK;
  }
  SCOPED_COMBINATION(sum, self->shapes.key_size);
  int rows = 0;
  while (rows <= self->p && shape[rows]) rows++;
  if (!rows) TRY(set_to_one(&sum));
  for (int row = rows - 1; row >= 0 && shape[row] + rows - 1 - row <= self->m; row--) {
    monomial rest = {0};
    for (int i = 0; i + 1 < rows; i++) rest[i] = (uint8_t)(i < row ? shape[i] : shape[i + 1] - 1);
    combination minor;
    TRY(determinant(&minor, self, rest));
    TRY(add_multiple(&sum, (rows - row) % 2 ? 1 : -1, shape[row] + rows - 1 - row, &minor));
  }
  self->stored_bytes += sum.keys.count * sum.keys.key_size;
  if (self->stored_bytes > MAX_STORED_BYTES) return STATUS_BAD_INPUT;
  size_t number;
  RESERVE(&self->shapes.memory, self->determinants, self->capacity, self->shapes.count + 1);
  TRY(table_intern(&self->shapes, shape, &number));
  combination_swap(&self->determinants[number], &sum);
  *out = self->determinants[number];
  return STATUS_OK;
}

// The least dominant term with p+1 factors, or -1 if the polynomial is in normal form.
static long leading_term(const combination *polynomial, int p) {
  long leading = -1;
  const uint8_t *least = NULL;
  for (size_t i = 0; i < polynomial->keys.count; i++) {
    const uint8_t *term = table_key(&polynomial->keys, i);
    if (!mpz_sgn(polynomial->values[i]) || !term[p]) continue;
    if (!least || memcmp(term, least, (size_t)p + 1) < 0) least = term, leading = (long)i;
  }
  return leading;
}

// Replaces a normal form by that of its product with h_index.
static status multiply_by_variable(combination *polynomial, ring *self, int index) {
  SCOPED_COMBINATION(product, self->shapes.key_size);
  TRY(add_multiple(&product, 1, index, polynomial));
  for (long term; (term = leading_term(&product, self->p)) >= 0;) {
    combination generator;
    TRY(determinant(&generator, self, table_key(&product.keys, (size_t)term)));
    mpz_t factor;
    mpz_init(factor);
    mpz_neg(factor, product.values[term]);
    const status result = add_scaled(&product, factor, &generator);
    mpz_clear(factor);
    TRY(result);
  }
  combination_swap(polynomial, &product);
  return STATUS_OK;
}

static status multiply_by_class(combination *polynomial, ring *self, const partition *shape) {
  SCOPED_COMBINATION(sum, self->shapes.key_size);
  combination factor;
  TRY(determinant(&factor, self, shape->parts));
  for (size_t i = 0; i < factor.keys.count; i++) {
    SCOPED_COMBINATION(part, self->shapes.key_size);
    TRY(add_scaled(&part, factor.values[i], polynomial));
    for (const uint8_t *index = table_key(&factor.keys, i); *index; index++) {
      TRY(multiply_by_variable(&part, self, *index));
    }
    TRY(add_multiple(&sum, 1, 0, &part));
  }
  combination_swap(polynomial, &sum);
  return STATUS_OK;
}

status count_in_ring(mpz_t out, const problem_type *type) {
  const size_t size = (size_t)type->p + 1;
  SCOPED(ring_clear) ring quotient = {.m = type->m, .p = type->p, .shapes = {.key_size = size}};
  RESERVE(&quotient.shapes.memory, quotient.determinants, quotient.capacity, size);
  SCOPED_COMBINATION(product, size);
  TRY(set_to_one(&product));
  for (int i = 0; i < type->count; i++) {
    TRY(multiply_by_class(&product, &quotient, &type->shapes[i]));
  }
  monomial socle = {0};
  memset(socle, type->m, (size_t)type->p);
  mpz_ptr coefficient;
  TRY(combination_entry(&coefficient, &product, socle));
  mpz_set(out, coefficient);
  return STATUS_OK;
}
