#include "libs/spaces/grassmann/listing.h"

#include "libs/spaces/grassmann/poset/schur.h"

static bool advance(partition *shape, const problem_type *where) {
  uint8_t *parts = shape->parts;
  for (int row = where->p - 1; row >= 0; parts[row--] = 0) {
    if (parts[row]++ < (row ? parts[row - 1] : where->m)) return true;
  }
  return false;
}

static status product(combination *out, const problem_type *where, const partition *one,
                      const partition *other) {
  SCOPED(schur_clear) schur_class made = {0};
  TRY(schur_init(&made, where->m, where->p, one));
  TRY(schur_multiply(&made, other));
  for (size_t i = 0; i < made.shapes.count; i++) {
    mpz_ptr coefficient;
    TRY(combination_entry(&coefficient, out, schur_term(&made, i).parts));
    mpz_set(coefficient, made.coefficients[i]);
  }
  return STATUS_OK;
}

static bool reduces(const problem_type *where, const uint8_t *one, const uint8_t *other) {
  return partitions_fix_a_vector(one, other, where->m, where->p) ||
         partitions_fix_a_hyperplane(one, other, where->m, where->p);
}

const space_listing GRASSMANN_LISTING = {advance, product, reduces};
