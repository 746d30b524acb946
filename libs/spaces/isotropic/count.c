// The classes of OG(n) multiply as the functions P_λ, with those where λ_1 > n left out. The
// classes of LG(n) multiply as Q_λ = 2^length(λ) P_λ, so its counts differ by a power of two.
#include "libs/spaces/isotropic/count.h"

#include <assert.h>
#include <string.h>

#include "libs/spaces/isotropic/form/form.h"
#include "libs/spaces/problem/type/cohomology.h"

typedef struct {
  combination *sum;
  const uint8_t *inner;
  mpz_srcptr factor;
  int n;
  partition outer;
} strip;

// Pieri's rule: P_r P_μ = Σ 2^(pieces-1) P_λ, over the strict λ for which λ/μ is a horizontal strip
// of r boxes, in that many runs of adjacent columns.
static status add_strips(strip *self, int row, int boxes, int pieces) {
  if (!boxes) {
    assert(pieces > 0);
    mpz_ptr coefficient;
    TRY(combination_entry(&coefficient, self->sum, self->outer.parts));
    mpz_addmul_ui(coefficient, self->factor, 1UL << (pieces - 1));
    return STATUS_OK;
  }
  const int above = row ? self->inner[row - 1] : self->n, length = self->inner[row];
  if (boxes > above) return STATUS_OK;
  const int most = above - (row && self->outer.parts[row - 1] == above);
  for (int added = 0; added <= boxes && length + added <= most; added++) {
    const bool is_new_piece = added && !(row && length + added == above);
    self->outer.parts[row] = (uint8_t)(length + added);
    TRY(add_strips(self, row + 1, boxes - added, pieces + is_new_piece));
  }
  self->outer.parts[row] = (uint8_t)length;
  return STATUS_OK;
}

static status add_product(combination *sum, const problem_type *type, int generator,
                          const uint8_t *key, mpz_srcptr factor) {
  strip grown = {.sum = sum, .inner = key, .factor = factor, .n = type->p};
  memcpy(grown.outer.parts, key, sum->keys.key_size);
  return add_strips(&grown, 0, generator, 0);
}

status isotropic_covers(combination *out, const problem_type *where, const uint8_t *parts) {
  return add_product(out, where, 1, parts, COEFFICIENT_ONE);
}

// P_(λ_1) P_(λ_2, ...) is P_λ and terms with a longer first row.
static bool peel(int *generator, uint8_t *rest, const problem_type *type, const uint8_t *key) {
  *generator = key[0];
  memcpy(rest, key + 1, (size_t)type->p);
  rest[type->p] = 0;
  return key[0];
}

static bool contains(const problem_type *type, const uint8_t *key, const uint8_t *goal) {
  for (int i = 0; i < type->p; i++) {
    if (key[i] > goal[i]) return false;
  }
  return true;
}

// The Poincaré dual has the parts of 1, ..., n that the shape lacks.
partition isotropic_dual(const problem_type *type, const uint8_t *parts) {
  const int n = type->p;
  partition rest = {0};
  for (int part = n, length = 0; part; part--) {
    if (!memchr(parts, part, (size_t)n)) rest.parts[length++] = (uint8_t)part;
  }
  return rest;
}

static cohomology ring_of(const problem_type *type, size_t key_size, const uint8_t *goal) {
  cohomology ring = {.type = type,
                     .key_size = key_size,
                     .add_product = add_product,
                     .peel = peel,
                     .contains = contains};
  memcpy(ring.goal.parts, goal, key_size);
  return ring;
}

static mp_bitcnt_t length_of(const uint8_t *parts) { return strlen((const char *)parts); }

status isotropic_multiply(combination *product, const problem_type *type, const uint8_t *parts,
                          const uint8_t *goal) {
  const bool has_twos = !form_is_symmetric(type->m + type->p);
  const table *keys = &product->keys;
  cohomology ring = ring_of(type, keys->key_size, goal);
  for (size_t i = 0; has_twos && i < keys->count; i++) {
    mpz_mul_2exp(product->values[i], product->values[i],
                 length_of(table_key(keys, i)) + length_of(parts));
  }
  TRY(parts[1] ? cohomology_multiply(product, &ring, parts)
               : cohomology_multiply_by_generator(product, &ring, parts[0]));
  for (size_t i = 0; has_twos && i < keys->count; i++)
    mpz_tdiv_q_2exp(product->values[i], product->values[i], length_of(table_key(keys, i)));
  return STATUS_OK;
}

// Schur: the shifted shape has |λ|! / ∏ λ_i! · ∏_{i<j} (λ_i - λ_j) / (λ_i + λ_j) standard tableaux.
static void count_shifted_tableaux(mpz_t out, const partition *shape) {
  mpz_t below;
  mpz_init_set_ui(below, 1);
  mpz_fac_ui(out, (unsigned long)partition_size(shape));
  for (const uint8_t *part = shape->parts; *part; part++) {
    for (int k = 2; k <= *part; k++) mpz_mul_si(below, below, k);
    for (const uint8_t *later = part + 1; *later; later++) {
      mpz_mul_si(out, out, *part - *later);
      mpz_mul_si(below, below, *part + *later);
    }
  }
  mpz_divexact(out, out, below);
  mpz_clear(below);
}

static status count(mpz_t out, const problem_type *type) {
  const int n = type->p, first = largest_condition(type, -1);
  cohomology ring =
      ring_of(type, (size_t)n + 1, isotropic_dual(type, (uint8_t[MAX_PARTS]){0}).parts);
  SCOPED_COMBINATION(product, ring.key_size);
  TRY(cohomology_set(&product, type->shapes[first].parts));
  int rows = 0;
  for (int i = 0; i < type->count; i++) {
    rows += partition_length(&type->shapes[i]);
    if (i == first || partition_size(&type->shapes[i]) == 1) continue;
    TRY(cohomology_multiply(&product, &ring, type->shapes[i].parts));
  }
  // A term meets the single boxes in as many points as its dual has standard tableaux.
  mpz_t tableaux;
  mpz_init(tableaux);
  mpz_set_ui(out, 0);
  for (size_t i = 0; i < product.keys.count; i++) {
    const partition rest = isotropic_dual(type, table_key(&product.keys, i));
    count_shifted_tableaux(tableaux, &rest);
    mpz_addmul(out, tableaux, product.values[i]);
  }
  mpz_clear(tableaux);
  if (!form_is_symmetric(type->m + type->p)) {
    mpz_mul_2exp(out, out, (mp_bitcnt_t)rows);
    mpz_tdiv_q_2exp(out, out, (mp_bitcnt_t)n);
  }
  return STATUS_OK;
}

status isotropic_count(mpz_t out, const problem_type *type, diagnostic *why) {
  return cohomology_explain(count(out, type), why);
}
