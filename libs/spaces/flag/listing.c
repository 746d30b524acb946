#include "libs/spaces/flag/listing.h"

#include <string.h>

#include "libs/spaces/flag/conditions.h"
#include "libs/spaces/flag/count.h"
#include "libs/spaces/problem/type/cohomology.h"

// Puts the free letters above `least` at the positions from `first` up to `end`, in order. False,
// and nothing changes, if there are too few.
static bool fill(uint8_t *w, bool *is_free, int n, int first, int end, int least) {
  int available = 0;
  for (int letter = least + 1; letter <= n; letter++) available += is_free[letter];
  if (available < end - first) return false;
  for (int letter = least + 1; first < end; letter++) {
    if (is_free[letter]) w[first++] = (uint8_t)letter;
    is_free[letter] = false;
  }
  return true;
}

// The letters increase between steps, so one can grow only if enough larger ones come after it.
static bool advance(partition *shape, const problem_type *where) {
  const int n = where->m + where->p;
  uint8_t *w = shape->parts;
  bool is_free[MAX_PARTS + 1] = {0};
  for (int i = n - 1, step = where->steps.count - 1, end = n; i >= 0; i--) {
    if (step >= 0 && i < where->steps.at[step]) end = where->steps.at[step--];
    is_free[w[i]] = true;
    if (fill(w, is_free, n, i, end, w[i])) return fill(w, is_free, n, end, n, 0);
  }
  return false;
}

static status product(combination *out, const problem_type *where, const partition *one,
                      const partition *other) {
  const partition point = flag_dual(where, PERMUTATIONS.least(where).parts);
  TRY(cohomology_set(out, one->parts));
  return flag_multiply(out, where, other->parts, point.parts);
}

static partition shadow_of(const problem_type *where, const uint8_t *w, int step) {
  partition shape = {0};
  memcpy(shape.parts, w, (size_t)where->m + (size_t)where->p);
  return PERMUTATIONS.shadow(where, &shape, step);
}

// A vector in the smallest plane, or a hyperplane round the largest, leaves flags in C^(n-1).
static bool reduces(const problem_type *where, const uint8_t *one, const uint8_t *other) {
  const int m = where->m, p = where->p, first = where->steps.at[0];
  return partitions_fix_a_vector(shadow_of(where, one, first).parts,
                                 shadow_of(where, other, first).parts, m + p - first, first) ||
         partitions_fix_a_hyperplane(shadow_of(where, one, p).parts,
                                     shadow_of(where, other, p).parts, m, p);
}

const space_listing FLAG_LISTING = {advance, product, reduces};
