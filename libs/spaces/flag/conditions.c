#include "libs/spaces/flag/conditions.h"

#include <string.h>

#include "libs/spaces/flag/count.h"
#include "libs/spaces/flag/letters.h"

void steps_write(text *out, const step_list *steps) {
  for (int i = 0; i < steps->count; i++) text_format(out, i ? ",%d" : "%d", steps->at[i]);
}

static status parse_permutation(partition *out, const problem_type *where, span word,
                                diagnostic *why) {
  const int n = where->m + where->p;
  *out = (partition){0};
  TRY(letters_parse(out->parts, n, word, why));
  for (int i = 1, step = 0; i < n; i++) {
    if (where->steps.at[step] < i && step < where->steps.count) step++;
    if (out->parts[i - 1] < out->parts[i] || where->steps.at[step] == i) continue;
    SCOPED_TEXT(steps);
    steps_write(&steps, &where->steps);
    return REFUSE(why,
                  "the permutation %.*s has a descent at position %d, which is no step; expected "
                  "descents only at %s",
                  QUOTED(word), i, text_string(&steps));
  }
  if (letters_inversions(out->parts, n)) return STATUS_OK;
  return REFUSE(why, "the permutation %.*s is the identity, which asks nothing; expected a descent",
                QUOTED(word));
}

static void write_permutation(text *out, const problem_type *where, const partition *shape) {
  if (where->m + where->p > 9) {
    partition_write(out, shape);
    return;
  }
  for (int i = 0; i < where->m + where->p; i++) text_add_count(out, shape->parts[i]);
}

static int length(const problem_type *where, const partition *shape) {
  return letters_inversions(shape->parts, where->m + where->p);
}

static partition identity(const problem_type *where) {
  partition out = {0};
  for (int i = 0; i < where->m + where->p; i++) out.parts[i] = (uint8_t)(i + 1);
  return out;
}

static status simple(partition *out, const problem_type *where, diagnostic *why) {
  if (where->steps.count > 1) {
    return REFUSE(why,
                  "there is no condition; expected permutations such as s%d^2, whose lengths sum "
                  "to the dimension, %d",
                  where->p, space_dimension(where));
  }
  *out = identity(where);
  letters_exchange(out->parts, where->p - 1, where->p);
  return STATUS_OK;
}

// F_(n-k) matters where the inverse permutation has a descent at k.
static int columns(const problem_type *where, const partition *shape) {
  const int n = where->m + where->p;
  uint8_t inverse[MAX_PARTS];
  letters_invert(inverse, shape->parts, n);
  int k = 1;
  while (k < n && inverse[k - 1] < inverse[k]) k++;
  return n - k;
}

// The smallest subspace that matters is at the last descent of the inverse.
static int covectors(const problem_type *where, const partition *shape) {
  uint8_t inverse[MAX_PARTS];
  int descent = where->m + where->p - 1;
  letters_invert(inverse, shape->parts, descent + 1);
  while (descent && inverse[descent - 1] < inverse[descent]) descent--;
  return descent;
}

static partition shadow(const problem_type *where, const partition *shape, int step) {
  partition out = {0};
  for (int letter = where->m + where->p, i = 0; letter; letter--) {
    if (memchr(shape->parts, letter, (size_t)step))
      out.parts[i] = (uint8_t)(letter - step + i), i++;
  }
  return out;
}

const space_conditions PERMUTATIONS = {.key = "permutation",
                                       .sizes_noun = "lengths",
                                       .parse = parse_permutation,
                                       .write = write_permutation,
                                       .codimension = length,
                                       .simple = simple,
                                       .columns = columns,
                                       .covectors = covectors,
                                       .shadow = shadow,
                                       .least = identity,
                                       .covers = flag_covers};
