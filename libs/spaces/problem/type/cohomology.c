#include "libs/spaces/problem/type/cohomology.h"

#include <assert.h>
#include <string.h>

enum { MAX_WORK = 20000000, MAX_REMEMBERED_TERMS = 3000000, MAX_DEPTH = 2000 };

status cohomology_set(combination *empty, const uint8_t *key) {
  mpz_ptr coefficient;
  TRY(combination_entry(&coefficient, empty, key));
  mpz_set_ui(coefficient, 1);
  return STATUS_OK;
}

static status add_times_generator(combination *sum, cohomology *ring, int generator,
                                  const combination *terms) {
  ring->work += terms->keys.count;
  if (ring->work > MAX_WORK) return STATUS_BAD_INPUT;
  for (size_t i = 0; i < terms->keys.count; i++) {
    const uint8_t *key = table_key(&terms->keys, i);
    if (!mpz_sgn(terms->values[i]) || !ring->contains(ring->type, key, ring->goal.parts)) continue;
    TRY(ring->add_product(sum, ring->type, generator, key, terms->values[i]));
  }
  return STATUS_OK;
}

status cohomology_multiply_by_generator(combination *product, cohomology *ring, int generator) {
  SCOPED_COMBINATION(sum, ring->key_size);
  TRY(add_times_generator(&sum, ring, generator, product));
  combination_swap(product, &sum);
  return STATUS_OK;
}

// The products of one class with the Schubert classes met so far.
typedef struct {
  cohomology *ring;
  const combination *original;
  table factors;
  combination *products;
  size_t capacity, term_count;
} multiples;

static void multiples_clear(multiples *self) {
  for (size_t i = 0; i < self->factors.count; i++) combination_clear(&self->products[i]);
  table_clear(&self->factors);
}

static status subtract_scaled(combination *sum, mpz_srcptr factor, const combination *terms) {
  for (size_t i = 0; i < terms->keys.count; i++) {
    if (!mpz_sgn(terms->values[i])) continue;
    mpz_ptr coefficient;
    TRY(combination_entry(&coefficient, sum, table_key(&terms->keys, i)));
    mpz_submul(coefficient, factor, terms->values[i]);
  }
  return STATUS_OK;
}

// f σ_key = generator · f σ_rest - Σ f σ_other. *out is a view of what `self` owns.
static status find_multiple(combination *out, multiples *self, const uint8_t *key, int depth) {
  cohomology *ring = self->ring;
  const long known = table_find(&self->factors, key);
  assert(known < 0 || self->products);
  int generator;
  uint8_t rest[MAX_PARTS] = {0};
  if (known >= 0 || !ring->peel(&generator, rest, ring->type, key)) {
    *out = known >= 0 ? self->products[known] : *self->original;
    return STATUS_OK;
  }
  if (depth > MAX_DEPTH) return STATUS_BAD_INPUT;
  SCOPED_COMBINATION(sum, ring->key_size);
  SCOPED_COMBINATION(relation, ring->key_size);
  combination part;
  TRY(find_multiple(&part, self, rest, depth + 1));
  TRY(add_times_generator(&sum, ring, generator, &part));
  TRY(ring->add_product(&relation, ring->type, generator, rest, COEFFICIENT_ONE));
  for (size_t i = 0; i < relation.keys.count; i++) {
    const uint8_t *other = table_key(&relation.keys, i);
    if (memcmp(other, key, ring->key_size) == 0) continue;
    TRY(find_multiple(&part, self, other, depth + 1));
    ring->work += part.keys.count;
    TRY(subtract_scaled(&sum, relation.values[i], &part));
  }
  self->term_count += sum.keys.count + 32;  // Even an empty table takes room.
  if (self->term_count > MAX_REMEMBERED_TERMS) return STATUS_BAD_INPUT;
  size_t number;
  RESERVE(&self->factors.memory, self->products, self->capacity, self->factors.count + 1);
  TRY(table_intern(&self->factors, key, &number));
  combination_swap(&self->products[number], &sum);
  *out = self->products[number];
  return STATUS_OK;
}

status cohomology_multiply(combination *product, cohomology *ring, const uint8_t *key) {
  SCOPED(multiples_clear)
  multiples known = {.ring = ring, .original = product, .factors = {.key_size = ring->key_size}};
  combination found;
  TRY(find_multiple(&found, &known, key, 0));
  const long number = table_find(&known.factors, key);
  if (number >= 0) combination_swap(product, &known.products[number]);
  return STATUS_OK;
}

int largest_condition(const problem_type *type, int skipped) {
  int largest = -1, most = 0;
  for (int i = 0; i < type->count; i++) {
    const int codimension = condition_codimension(type, &type->shapes[i]);
    if (i != skipped && codimension > most) largest = i, most = codimension;
  }
  return largest;
}

status cohomology_explain(status result, diagnostic *why) {
  if (result != STATUS_BAD_INPUT) return result;
  return REFUSE(why,
                "the problem is too large to count; expected products of its conditions with at "
                "most about a million Schubert classes");
}
