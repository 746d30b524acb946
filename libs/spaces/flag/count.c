// The generators are the variables x_r, numbered r, and the classes x_1 + ... + x_a of the simple
// conditions, numbered -a. A Schubert polynomial is peeled by Lascoux and Schützenberger's
// transition, which is Monk's rule for its last variable, read backwards.
#include "libs/spaces/flag/count.h"

#include <string.h>

#include "libs/spaces/flag/letters.h"
#include "libs/spaces/problem/type/cohomology.h"

// Adds the covers of w in the Bruhat order that exchange position i with one at `least` or beyond,
// in `direction`, and subtracts them if that is -1.
static status add_covers(combination *sum, const uint8_t *w, int n, int i, int direction, int least,
                         mpz_srcptr factor) {
  uint8_t cover[MAX_PARTS];
  memcpy(cover, w, (size_t)n);
  for (int j = i + direction, nearest = n; j >= 0 && j < n; j += direction) {
    const int rise = direction * (w[j] - w[i]);
    if (rise < 0 || rise > nearest) continue;
    nearest = rise;
    if (j < least) continue;
    mpz_ptr coefficient;
    letters_exchange(cover, i, j);
    TRY(combination_entry(&coefficient, sum, cover));
    letters_exchange(cover, i, j);
    (direction > 0 ? mpz_add : mpz_sub)(coefficient, coefficient, factor);
  }
  return STATUS_OK;
}

static status add_product(combination *sum, const problem_type *type, int generator,
                          const uint8_t *w, mpz_srcptr factor) {
  const int n = type->m + type->p;
  if (generator > 0) {
    TRY(add_covers(sum, w, n, generator - 1, 1, 0, factor));
    return add_covers(sum, w, n, generator - 1, -1, 0, factor);
  }
  for (int i = 0; i < -generator; i++) TRY(add_covers(sum, w, n, i, 1, -generator, factor));
  return STATUS_OK;
}

status flag_covers(combination *out, const problem_type *where, const uint8_t *w) {
  for (int k = 0; k < where->steps.count; k++)
    TRY(add_product(out, where, -where->steps.at[k], w, COEFFICIENT_ONE));
  return STATUS_OK;
}

static int last_descent(const uint8_t *w, int n) {
  int r = n - 1;
  while (r && w[r - 1] < w[r]) r--;
  return r;
}

static bool peel(int *generator, uint8_t *rest, const problem_type *type, const uint8_t *w) {
  const int n = type->m + type->p, r = last_descent(w, n);
  if (!r) return false;
  int s = n - 1;
  while (w[s] > w[r - 1]) s--;
  memcpy(rest, w, (size_t)n);
  letters_exchange(rest, r - 1, s);
  *generator = r;
  return true;
}

// Ehresmann's criterion for w ≤ goal, whose descents are at steps.
static bool contains(const problem_type *type, const uint8_t *w, const uint8_t *goal) {
  int8_t excess[MAX_PARTS + 1] = {0};
  for (int step = 0, i = 0; step < type->steps.count; step++) {
    for (; i < type->steps.at[step]; i++) excess[w[i]]++, excess[goal[i]]--;
    for (int letter = type->m + type->p, total = 0; letter; letter--) {
      total += excess[letter];
      if (total > 0) return false;
    }
  }
  return true;
}

// The Poincaré dual turns the letters upside down, and reverses them between the steps.
partition flag_dual(const problem_type *type, const uint8_t *w) {
  const int n = type->m + type->p;
  partition turned = {0};
  for (int step = 0, first = 0, end; first < n; step++, first = end) {
    end = step < type->steps.count ? type->steps.at[step] : n;
    for (int i = first; i < end; i++) turned.parts[i] = (uint8_t)(n + 1 - w[first + end - 1 - i]);
  }
  return turned;
}

static cohomology ring_of(const problem_type *type, const uint8_t *goal) {
  cohomology ring = {.type = type,
                     .key_size = (size_t)type->m + (size_t)type->p,
                     .add_product = add_product,
                     .peel = peel,
                     .contains = contains};
  memcpy(ring.goal.parts, goal, ring.key_size);
  return ring;
}

static status multiply(combination *product, cohomology *ring, const uint8_t *w) {
  const int n = (int)ring->key_size;
  return letters_inversions(w, n) == 1
             ? cohomology_multiply_by_generator(product, ring, -last_descent(w, n))
             : cohomology_multiply(product, ring, w);
}

status flag_multiply(combination *product, const problem_type *type, const uint8_t *w,
                     const uint8_t *goal) {
  cohomology ring = ring_of(type, goal);
  return multiply(product, &ring, w);
}

static status count(mpz_t out, const problem_type *type) {
  const int n = type->m + type->p;
  const int first = largest_condition(type, -1), last = largest_condition(type, first);
  mpz_set_ui(out, 1);
  if (last < 0) return STATUS_OK;
  cohomology ring = ring_of(type, flag_dual(type, type->shapes[last].parts).parts);
  SCOPED_COMBINATION(product, ring.key_size);
  TRY(cohomology_set(&product, type->shapes[first].parts));
  // The simple conditions are the cheapest, so they wait until there are most terms.
  for (int simple = 0; simple < 2; simple++) {
    for (int i = 0; i < type->count; i++) {
      const uint8_t *w = type->shapes[i].parts;
      if (i == first || i == last || (letters_inversions(w, n) == 1) != simple) continue;
      TRY(multiply(&product, &ring, w));
    }
  }
  const long term = table_find(&product.keys, ring.goal.parts);
  mpz_set_ui(out, 0);
  if (term >= 0) mpz_set(out, product.values[term]);
  return STATUS_OK;
}

status flag_count(mpz_t out, const problem_type *type, diagnostic *why) {
  return cohomology_explain(count(out, type), why);
}
