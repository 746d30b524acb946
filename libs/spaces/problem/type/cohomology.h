// Products of Schubert classes in a ring where only the products with some generators are known.
// A class is a combination whose keys name Schubert varieties.
#pragma once

#include "libs/spaces/problem/type/combination.h"
#include "libs/spaces/problem/type/type.h"

typedef struct {
  const problem_type *type;
  size_t key_size;
  // sum += factor · generator · σ_key.
  status (*add_product)(combination *sum, const problem_type *type, int generator,
                        const uint8_t *key, mpz_srcptr factor);
  // Finds generator · σ_rest = σ_key + other terms, all of which come before σ_key in some order.
  // False for the unit.
  bool (*peel)(int *generator, uint8_t *rest, const problem_type *type, const uint8_t *key);
  // Whether the variety of `key` contains that of `goal`. Other terms are dropped.
  bool (*contains)(const problem_type *type, const uint8_t *key, const uint8_t *goal);
  partition goal;
  uint64_t work;  // Terms handled so far.
} cohomology;

// A product that would take too much time or memory is STATUS_BAD_INPUT, with no diagnostic.
MUST_USE status cohomology_multiply(combination *product, cohomology *ring, const uint8_t *key);
MUST_USE status cohomology_multiply_by_generator(combination *product, cohomology *ring,
                                                 int generator);

// Makes the empty combination σ_key.
MUST_USE status cohomology_set(combination *empty, const uint8_t *key);

// The index of the condition of highest codimension other than `skipped`, or -1. A count starts
// from one large condition and aims at the dual of another, so neither is ever multiplied by.
int largest_condition(const problem_type *type, int skipped);

// Gives such a STATUS_BAD_INPUT its diagnostic.
MUST_USE status cohomology_explain(status result, diagnostic *why);
