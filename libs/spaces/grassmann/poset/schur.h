// Classes in the cohomology ring of the Grassmannian, in the basis of Schur functions.
#pragma once

#include <gmp.h>

#include "libs/base/table.h"
#include "libs/spaces/problem/type/partition.h"

// A product with more terms than this is STATUS_BAD_INPUT, with no diagnostic.
enum { MAX_SCHUR_TERMS = 2000000 };

typedef struct {
  int m, p;
  table shapes;  // The first p parts of each term's partition.
  mpz_t *coefficients;
  size_t capacity;
} schur_class;  // {0} may be cleared.

// The class of one Schubert variety.
MUST_USE status schur_init(schur_class *out, int m, int p, const partition *shape);
void schur_clear(schur_class *self);

// By the Littlewood-Richardson rule. Terms that leave the box vanish.
MUST_USE status schur_multiply(schur_class *self, const partition *factor);

partition schur_term(const schur_class *self, size_t index);
