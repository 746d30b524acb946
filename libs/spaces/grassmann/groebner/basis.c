// The basis is found by straightening. Let α come before β, and let k be the first place where
// α_k > β_k. Then β_1 < ... < β_k < α_k < ... < α_p are p+1 vectors in a p-space, so the
// alternating sum of [α][β] over all ways to deal them back to those places is zero. Every other
// term of this syzygy has a factor that comes before α, and so has been straightened already.
#include "libs/spaces/grassmann/groebner/basis.h"

#include <stdlib.h>
#include <string.h>

#include "libs/linalg/dense/plane.h"

typedef struct {
  const young_poset *poset;
  quadric_basis *basis;
  int *quadric_of;  // For each pair: 1 + the number of its quadric, or 0 if it is comparable.
  // The quadric in the making. Its terms all have the same indices, so the first factor tells them
  // apart.
  quadric_term *sum;
  uint8_t alpha[MAX_AMBIENT], beta[MAX_AMBIENT];  // As dealt so far.
  uint8_t dealt[MAX_AMBIENT + 1];
  int k;  // From 0.
} straightener;

static void add_standard(straightener *self, int first, int second, int coefficient) {
  self->sum[first].second = second;
  self->sum[first].coefficient += coefficient;
}

static void add_dealt_product(straightener *self, int sign) {
  const int one = young_find(self->poset, self->alpha, &sign);
  const int other = young_find(self->poset, self->beta, &sign);
  const int first = one < other ? one : other, second = one + other - first;
  const quadric_basis *basis = self->basis;
  const int quadric = self->quadric_of[first * self->poset->size + second] - 1;
  if (quadric < 0) add_standard(self, first, second, sign);
  if (quadric < 0 || quadric == basis->count) return;  // The latter is [α][β] itself.
  for (int i = basis->first_term[quadric] + 1; i < basis->first_term[quadric + 1]; i++) {
    const quadric_term *term = &basis->terms[i];
    add_standard(self, term->first, term->second, -sign * term->coefficient);
  }
}

// Gives the next index to each of the two brackets that has room for it and lacks it.
static void deal(straightener *self, int to_beta, int to_alpha, int sign) {
  const int p = self->poset->p, k = self->k;
  if (to_beta + to_alpha > p) {
    add_dealt_product(self, sign);
    return;
  }
  const uint8_t index = self->dealt[to_beta + to_alpha];
  if (to_beta <= k && !memchr(self->beta + k + 1, index, (size_t)(p - k - 1))) {
    self->beta[to_beta] = index;
    deal(self, to_beta + 1, to_alpha, to_alpha % 2 ? -sign : sign);
  }
  if (k + to_alpha < p && !memchr(self->alpha, index, (size_t)k)) {
    self->alpha[k + to_alpha] = index;
    deal(self, to_beta, to_alpha + 1, sign);
  }
}

// Leaves the terms that follow [α][β] in `sum`. False if the two are comparable.
static bool straighten(straightener *self, int first, int second) {
  const int p = self->poset->p;
  const uint8_t *alpha = young_label(self->poset, first), *beta = young_label(self->poset, second);
  int k = 0;
  while (k < p && alpha[k] <= beta[k]) k++;
  if (k == p) return false;
  self->k = k;
  for (int j = 0; j < p; j++) self->alpha[j] = alpha[j], self->beta[j] = beta[j];
  for (int j = 0; j <= p; j++) self->dealt[j] = j <= k ? beta[j] : alpha[j - 1];
  self->quadric_of[first * self->poset->size + second] = self->basis->count + 1;
  memset(self->sum, 0, (size_t)first * sizeof(quadric_term));
  deal(self, 0, 0, 1);
  return true;
}

static int compare_terms(const void *one, const void *other) {
  const quadric_term *a = one, *b = other;
  return a->power != b->power ? a->power - b->power : b->first - a->first;
}

static int doubled_weight(const young_poset *poset, quadric_term term) {
  return young_doubled_weight(poset, term.first) + young_doubled_weight(poset, term.second);
}

static void keep_quadric(const straightener *self, quadric_term leading) {
  quadric_basis *basis = self->basis;
  quadric_term *terms = basis->terms + basis->first_term[basis->count];
  int count = 0;
  terms[count++] = leading;
  for (int first = 0; first < leading.first; first++) {
    quadric_term term = self->sum[first];
    if (!term.coefficient) continue;
    term.first = first;
    term.power = (doubled_weight(self->poset, term) - doubled_weight(self->poset, leading)) / 2;
    if (term.power > basis->highest_power) basis->highest_power = term.power;
    terms[count++] = term;
  }
  qsort(terms, (size_t)count, sizeof(quadric_term), compare_terms);
  basis->first_term[basis->count + 1] = basis->first_term[basis->count] + count;
  basis->count++;
}

status quadric_basis_init(quadric_basis *out, arena *memory, const young_poset *poset) {
  SCRATCH(scratch);
  const int size = poset->size;
  size_t capacity = 0;
  *out = (quadric_basis){0};
  straightener self = {.poset = poset, .basis = out};
  ALLOCATE(&scratch, self.quadric_of, size * size);
  ALLOCATE(&scratch, self.sum, size);
  ALLOCATE(memory, out->first_term, size * size / 2);
  for (int first = 0; first < size; first++) {
    for (int second = first + 1; second < size; second++) {
      if (!straighten(&self, first, second)) continue;
      RESERVE(memory, out->terms, capacity, out->first_term[out->count] + first + 1);
      keep_quadric(&self, (quadric_term){first, second, 1, 0});
    }
  }
  return STATUS_OK;
}

void quadric_basis_write(text *out, const quadric_basis *self, const young_poset *poset) {
  for (int quadric = 0; quadric < self->count; quadric++) {
    for (int i = self->first_term[quadric]; i < self->first_term[quadric + 1]; i++) {
      const quadric_term *term = &self->terms[i];
      if (i > self->first_term[quadric]) text_add(out, term->coefficient < 0 ? " - " : " + ");
      if (abs(term->coefficient) != 1) text_format(out, "%d*", abs(term->coefficient));
      if (term->power == 1) text_add(out, "t*");
      if (term->power > 1) text_format(out, "t^%d*", term->power);
      young_write(out, poset, term->first);
      young_write(out, poset, term->second);
    }
    text_add(out, " = 0\n");
  }
}
