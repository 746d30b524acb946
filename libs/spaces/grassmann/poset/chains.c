#include "libs/spaces/grassmann/poset/chains.h"

#include <string.h>

#include "libs/spaces/problem/type/combination.h"

// Chains are tallied by their end α_1 < ... < α_p, followed by the least index, from 0, that the
// next cover may raise.
typedef uint8_t chain_end[MAX_PARTS + 1];

static status start_at_bottom(combination *chains, int p) {
  chain_end bottom = {0};
  for (int j = 0; j < p; j++) bottom[j] = (uint8_t)(j + 1);
  mpz_ptr count;
  TRY(combination_entry(&count, chains, bottom));
  mpz_set_ui(count, 1);
  return STATUS_OK;
}

// Extends the chains in every way by `length` covers, whose indices do not decrease.
static status climb(combination *chains, int m, int p, int length) {
  for (int left = length; left; left--) {
    SCOPED_COMBINATION(longer, chains->keys.key_size);
    for (size_t i = 0; i < chains->keys.count; i++) {
      const uint8_t *end = table_key(&chains->keys, i);
      for (int j = end[p]; j < p; j++) {
        if (end[j] + 1 == (j + 1 < p ? end[j + 1] : m + p + 1)) continue;
        chain_end cover;
        memcpy(cover, end, (size_t)p);
        cover[j]++;
        cover[p] = (uint8_t)(left > 1 ? j : 0);
        mpz_ptr count;
        TRY(combination_entry(&count, &longer, cover));
        mpz_add(count, count, chains->values[i]);
      }
    }
    combination_swap(chains, &longer);
  }
  return STATUS_OK;
}

status count_maximal_chains(mpz_t out, int m, int p) {
  SCOPED_COMBINATION(chains, (size_t)p + 1);
  TRY(start_at_bottom(&chains, p));
  for (int rank = 0; rank < m * p; rank++) TRY(climb(&chains, m, p, 1));
  mpz_set(out, chains.values[0]);
  return STATUS_OK;
}

// With β_j = m+p+1 - α_(p+1-j), Pieri's condition on α' is β_(j-1) < α'_j ≤ β_j.
typedef struct {
  mpz_ptr sum;
  mpz_srcptr kostka;  // Of α.
  const combination *other_leaves;
  int p;
  chain_end dual, partner;  // β and α'.
} pairing;

// `slack` is what the remaining β_j - α'_j sum to.
static void add_partners(pairing *self, int j, int slack) {
  if (j == self->p) {
    const long found = table_find(&self->other_leaves->keys, self->partner);
    if (found >= 0) mpz_addmul(self->sum, self->kostka, self->other_leaves->values[found]);
    return;
  }
  const int room_here = self->dual[j] - (j ? self->dual[j - 1] : 0) - 1;
  const int room_later = self->dual[self->p - 1] - self->dual[j] - (self->p - 1 - j);
  for (int drop = slack > room_later ? slack - room_later : 0; drop <= room_here && drop <= slack;
       drop++) {
    self->partner[j] = (uint8_t)(self->dual[j] - drop);
    add_partners(self, j + 1, slack - drop);
  }
}

// The first condition is the paper's q, and each of the others goes to the shorter tree.
status count_leaf_pairs(mpz_t out, const problem_type *type) {
  const int m = type->m, p = type->p;
  SCOPED_COMBINATION(left, (size_t)p + 1);
  SCOPED_COMBINATION(right, (size_t)p + 1);
  TRY(start_at_bottom(&left, p));
  TRY(start_at_bottom(&right, p));
  for (int i = 1, lead = 0; i < type->count; i++) {
    const int length = type->shapes[i].parts[0];
    TRY(climb(lead > 0 ? &right : &left, m, p, length));
    lead += lead > 0 ? -length : length;
  }
  mpz_set_ui(out, 0);
  pairing pairs = {.sum = out, .other_leaves = &right, .p = p};
  for (size_t i = 0; i < left.keys.count; i++) {
    const uint8_t *leaf = table_key(&left.keys, i);
    for (int j = 0; j < p; j++) pairs.dual[j] = (uint8_t)(m + p + 1 - leaf[p - 1 - j]);
    pairs.kostka = left.values[i];
    add_partners(&pairs, 0, type->shapes[0].parts[0]);
  }
  return STATUS_OK;
}
