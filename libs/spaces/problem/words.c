#include "libs/spaces/problem/words.h"

#include "libs/spaces/problem/type/space.h"

static status set_simple_conditions(problem_type *self, partition *shapes, diagnostic *why) {
  partition simple = partition_row(1);
  if (self->space->conditions->simple) TRY(self->space->conditions->simple(&simple, self, why));
  while (self->count < space_dimension(self)) shapes[self->count++] = simple;
  return STATUS_OK;
}

status problem_type_parse_conditions(problem_type *self, arena *memory, int word_count,
                                     const char *const *words, diagnostic *why) {
  const int dimension = space_dimension(self);
  const space_conditions *conditions = self->space->conditions;
  const char *sizes = conditions->sizes_noun, *formula = self->space->names.dimension_formula;
  partition *shapes;
  ALLOCATE(memory, shapes, dimension);
  self->shapes = shapes;
  self->count = 0;
  if (!word_count) return set_simple_conditions(self, shapes, why);
  if (conditions->rewrite_words)
    TRY(conditions->rewrite_words(&words, &word_count, memory, self->m, self->p, why));
  int left = dimension;
  for (int i = 0; i < word_count; i++) {
    span rest = span_of(words[i]), written;
    span_split(&rest, '^', &written);
    partition shape;
    TRY(condition_parse(&shape, self, written, why));
    uint64_t repeats = 1;
    if (rest.bytes && !span_to_count(rest, &repeats)) {
      return REFUSE(why, "'%.40s' has a bad repeat; expected a whole number after ^, as in 2^5",
                    words[i]);
    }
    for (; repeats; repeats--) {
      left -= condition_codimension(self, &shape);
      if (left < 0) {
        return REFUSE(why, "the %s pass %s%s at '%.40s'; expected them to sum to %s", sizes,
                      dimension_phrase_of(self).words, formula ? "" : ",", words[i],
                      formula ? formula : "the dimension");
      }
      shapes[self->count++] = shape;
    }
  }
  if (!left) return STATUS_OK;
  return REFUSE(why, "the %s sum to %d; expected %s", sizes, dimension - left,
                dimension_phrase_of(self).words);
}
