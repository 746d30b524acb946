// Young's poset (the paper's section 2.2): the Plücker coordinates [α], their weights, and the
// maximal chains, by number.
#pragma once

#include "libs/spaces/problem/posed/method.h"

// The elements are numbered in lexicographic order, which refines the poset's. So 0 is the bottom.
typedef struct {
  int m, p, size;
  uint8_t *labels;  // α_1 < ... < α_p of each element, counted from 0.
} young_poset;

// C(m+p, p), which must fit an int. It is below 1400 when there are fewer than 2^63 chains.
int young_size(int m, int p);

MUST_USE status young_init(young_poset *out, arena *memory, int m, int p);  // p may be 0.

static inline const uint8_t *young_label(const young_poset *self, int element) {
  return self->labels + (size_t)element * (size_t)self->p;
}

// The element whose label has these indices, in any order, or -1 if one is repeated. `sign` is
// multiplied by that of the permutation that sorts them.
int young_find(const young_poset *self, const uint8_t *indices, int *sign);

// 2v_α, an integer, for the weights (2.9).
int young_doubled_weight(const young_poset *self, int element);

// Writes "[135]", or "[1,3,10]" if m+p > 9.
void young_write(text *out, const young_poset *self, int element);

typedef struct {
  young_poset poset;
  int *covers;      // For each element and each j, the element with α_j + 1, or -1.
  uint64_t *above;  // For each element, the number of chains from it to the top.
} young_chains;

// The mp+1 elements of a maximal chain, from the bottom. Chains are in lexicographic order.
void young_chain(int *elements, const young_chains *self, uint64_t number);

// The j, from 0, in which an element differs from one that it covers.
int young_cover_index(const young_poset *self, int lower, int upper);

// A plan whose `details` are young_chains; the caller fills in the rest. Refuses, in the method's
// name, any condition but 1.
MUST_USE status young_plan(method_plan *out, arena *memory, const problem_type *type,
                           const char *name, diagnostic *why);

// The `describe` of a method with such a plan.
MUST_USE status young_describe(text *out, const method_plan *plan, uint64_t path);
