// What a list of all the problems in a space asks of that space. Keys have m+p parts.
#pragma once

#include "libs/spaces/problem/type/combination.h"
#include "libs/spaces/problem/type/type.h"

typedef struct space_listing {
  // Steps through the shapes in lexicographic order, from the least. False after the last.
  bool (*advance)(partition *shape, const problem_type *where);

  // Makes the empty combination the product of two classes. Some coefficients may be 0.
  status (*product)(combination *out, const problem_type *where, const partition *one,
                    const partition *other);

  // Whether any problem that has these two conditions, and a solution, is the same as one in a
  // smaller space. `other` may be the least shape, which asks nothing.
  bool (*reduces)(const problem_type *where, const uint8_t *one, const uint8_t *other);
} space_listing;

// Whether two conditions on p-planes in C^(m+p) put one vector in every plane that meets both.
static inline bool partitions_fix_a_vector(const uint8_t *one, const uint8_t *other, int m, int p) {
  for (int i = 0; i < p; i++) {
    if (one[i] + other[p - 1 - i] >= m) return true;
  }
  return false;
}

// Whether they put every such plane in one hyperplane.
static inline bool partitions_fix_a_hyperplane(const uint8_t *one, const uint8_t *other, int m,
                                               int p) {
  for (int i = 0; i + 1 < p; i++) {
    if (one[i] + other[p - 2 - i] > m) return true;
  }
  return one[p - 1] || other[p - 1];
}
