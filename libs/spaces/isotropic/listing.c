#include "libs/spaces/isotropic/listing.h"

#include <string.h>

#include "libs/spaces/isotropic/count.h"
#include "libs/spaces/isotropic/form/form.h"
#include "libs/spaces/problem/type/cohomology.h"

// Counts in binary, with the part k for the digit of 2^(k-1).
static bool advance(partition *shape, const problem_type *where) {
  int length = partition_length(shape), part = 1;
  for (; length && shape->parts[length - 1] == part; part++) shape->parts[--length] = 0;
  shape->parts[length] = (uint8_t)part;
  return part <= where->p;
}

static status product(combination *out, const problem_type *where, const partition *one,
                      const partition *other) {
  const partition point = isotropic_dual(where, (uint8_t[MAX_PARTS]){0});
  TRY(cohomology_set(out, one->parts));
  return isotropic_multiply(out, where, other->parts, point.parts);
}

// Let X meet F_a in dimension i, and G_(a-1) in dimension a-i. The two meets are orthogonal, so the
// first is all that is orthogonal to the second in F_a, and holds the line of F_a that is
// orthogonal to G_(a-1). That happens when λ_i = n+1-a is also the i-th part of the dual of μ.
static bool fixes_a_vector(const problem_type *where, const uint8_t *one, const uint8_t *other) {
  const partition dual = isotropic_dual(where, other);
  for (int i = 0; one[i]; i++) {
    if (one[i] == dual.parts[i]) return true;
  }
  return false;
}

// With a vector v in X, X/v lies in LG(n-1) or OG(n-1). Two conditions of n parts in all put X in
// F_n + G_n. In C^(2n+1) that is a hyperplane, where each family of isotropic n-planes is OG(n-1).
static bool reduces(const problem_type *where, const uint8_t *one, const uint8_t *other) {
  const size_t parts = strlen((const char *)one) + strlen((const char *)other);
  return fixes_a_vector(where, one, other) || fixes_a_vector(where, other, one) ||
         (form_is_symmetric(where->m + where->p) && parts >= (size_t)where->p);
}

const space_listing ISOTROPIC_LISTING = {advance, product, reduces};
