#include "libs/spaces/problem/type/type.h"

#include <string.h>

#include "libs/spaces/problem/type/letters.h"

const char *space_word(space_kind space) {
  static const char *const words[] = {"grassmannian", "flag", "lagrangian", "orthogonal"};
  return words[space];
}

static status parse_steps(step_list *out, span word, int n, diagnostic *why) {
  uint64_t previous = 0, step;
  for (span rest = word, piece; span_split(&rest, ',', &piece); previous = step) {
    if (!span_to_count(piece, &step) || step <= previous || step >= (uint64_t)n) {
      return REFUSE(why, "the steps are '%.*s'; expected increasing dimensions from 1 to n-1 = %d",
                    QUOTED(word), n - 1);
    }
    out->at[out->count++] = (int)step;
  }
  return out->count ? STATUS_OK : REFUSE(why, "there are no steps; expected some, such as 2,3");
}

status space_parse(problem_type *out, space_kind space, span n, span steps, diagnostic *why) {
  *out = (problem_type){.space = space};
  const int least = space == SPACE_FLAG ? 2 : 1;
  const int most = space == SPACE_FLAG ? MAX_PARTS : (MAX_PARTS - 1) / 2;
  uint64_t size;
  if (!span_to_count(n, &size) || size < (uint64_t)least || size > (uint64_t)most) {
    return REFUSE(why, "n is '%.*s'; expected a whole number from %d to %d", QUOTED(n), least,
                  most);
  }
  if (space == SPACE_FLAG) {
    TRY(parse_steps(&out->steps, steps, (int)size, why));
    out->p = out->steps.at[out->steps.count - 1];
    out->m = (int)size - out->p;
  } else {
    out->p = (int)size;
    out->m = out->p + (space == SPACE_ORTHOGONAL);
  }
  return STATUS_OK;
}

int space_dimension(const problem_type *self) {
  if (self->space == SPACE_GRASSMANNIAN) return self->m * self->p;
  if (self->space != SPACE_FLAG) return self->p * (self->p + 1) / 2;
  int dimension = 0;
  for (int i = 0, before = 0; i < self->steps.count; before = self->steps.at[i++]) {
    dimension += (self->steps.at[i] - before) * (self->m + self->p - self->steps.at[i]);
  }
  return dimension;
}

bool space_equal(const problem_type *one, const problem_type *other) {
  return one->space == other->space && one->m == other->m && one->p == other->p &&
         memcmp(one->steps.at, other->steps.at, sizeof one->steps.at) == 0;
}

static void write_steps(text *out, const step_list *steps) {
  for (int i = 0; i < steps->count; i++) text_format(out, i ? ",%d" : "%d", steps->at[i]);
}

void space_write_fields(text *out, const problem_type *self) {
  if (self->space == SPACE_GRASSMANNIAN) {
    text_format(out, "m=%d p=%d", self->m, self->p);
  } else if (self->space == SPACE_FLAG) {
    text_format(out, "space=flag n=%d steps=", self->m + self->p);
    write_steps(out, &self->steps);
  } else {
    text_format(out, "space=%s n=%d", space_word(self->space), self->p);
  }
}

void space_write_name(text *out, const problem_type *self) {
  if (self->space == SPACE_GRASSMANNIAN) {
    text_format(out, "Gr(%d,%d)", self->p, self->m + self->p);
  } else if (self->space == SPACE_FLAG) {
    text_add(out, "Fl(");
    write_steps(out, &self->steps);
    text_format(out, ";%d)", self->m + self->p);
  } else {
    text_format(out, "%cG(%d)", self->space == SPACE_LAGRANGIAN ? 'L' : 'O', self->p);
  }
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
    write_steps(&steps, &where->steps);
    return REFUSE(why,
                  "the permutation %.*s has a descent at position %d, which is no step; expected "
                  "descents only at %s",
                  QUOTED(word), i, text_string(&steps));
  }
  if (letters_inversions(out->parts, n)) return STATUS_OK;
  return REFUSE(why, "the permutation %.*s is the identity, which asks nothing; expected a descent",
                QUOTED(word));
}

static status parse_strict(partition *out, int n, span word, diagnostic *why) {
  *out = (partition){0};
  uint64_t previous = UINT64_MAX, part;
  int length = 0;
  for (span rest = word, piece; span_split(&rest, ',', &piece); previous = part) {
    if (!span_to_count(piece, &part) || part > previous) {
      return REFUSE(why, "'%.*s' is not a partition; expected decreasing numbers such as 2,1",
                    QUOTED(word));
    }
    if (part > (uint64_t)n) {
      return REFUSE(why, "the partition %.*s is too large; expected parts of at most n=%d",
                    QUOTED(word), n);
    }
    if (part && part == previous) {
      return REFUSE(why, "the partition %.*s is not strict; expected no two equal parts",
                    QUOTED(word));
    }
    if (part) out->parts[length++] = (uint8_t)part;
  }
  return length ? STATUS_OK : REFUSE(why, "the partition is empty; expected a positive part");
}

status condition_parse(partition *out, const problem_type *where, span word, diagnostic *why) {
  if (where->space == SPACE_FLAG) return parse_permutation(out, where, word, why);
  if (space_is_isotropic(where->space)) return parse_strict(out, where->p, word, why);
  return partition_parse(out, word, where->m, where->p, why);
}

void condition_write(text *out, const problem_type *where, const partition *shape) {
  if (where->space != SPACE_FLAG || where->m + where->p > 9) {
    partition_write(out, shape);
    return;
  }
  for (int i = 0; i < where->m + where->p; i++) text_add_count(out, shape->parts[i]);
}

int condition_codimension(const problem_type *where, const partition *shape) {
  return where->space == SPACE_FLAG ? letters_inversions(shape->parts, where->m + where->p)
                                    : partition_size(shape);
}

int condition_columns(const problem_type *where, const partition *shape) {
  if (where->space == SPACE_GRASSMANNIAN) return partition_flag_dimension(shape, where->m);
  if (where->space != SPACE_FLAG) return where->p;
  // F_(n-k) matters where the inverse permutation has a descent at k.
  const int n = where->m + where->p;
  uint8_t inverse[MAX_PARTS];
  letters_invert(inverse, shape->parts, n);
  int k = 1;
  while (k < n && inverse[k - 1] < inverse[k]) k++;
  return n - k;
}

bool problem_type_equal(const problem_type *one, const problem_type *other) {
  if (!space_equal(one, other) || one->count != other->count) return false;
  for (int i = 0; i < one->count; i++) {
    if (!partition_equal(&one->shapes[i], &other->shapes[i])) return false;
  }
  return true;
}

void problem_type_write(text *out, const problem_type *self) {
  for (int first = 0, end = 0; first < self->count; first = end) {
    while (end < self->count && partition_equal(&self->shapes[end], &self->shapes[first])) end++;
    if (first) text_add_char(out, ' ');
    condition_write(out, self, &self->shapes[first]);
    if (end - first > 1) text_format(out, "^%d", end - first);
  }
}
