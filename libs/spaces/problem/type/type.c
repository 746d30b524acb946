#include "libs/spaces/problem/type/type.h"

#include <stdio.h>
#include <string.h>

#include "libs/spaces/problem/type/space.h"

void space_write(text *out, const problem_type *self, space_naming naming) {
  self->space->names.write(out, self, naming);
}

int space_dimension(const problem_type *self) { return self->space->dimension(self); }

bool space_equal(const problem_type *one, const problem_type *other) {
  return one->space == other->space && one->m == other->m && one->p == other->p &&
         memcmp(one->steps.at, other->steps.at, sizeof one->steps.at) == 0;
}

step_list solution_steps(const problem_type *self) {
  return self->steps.count ? self->steps : (step_list){1, {self->p}};
}

status condition_parse(partition *out, const problem_type *where, span word, diagnostic *why) {
  return where->space->conditions->parse(out, where, word, why);
}

void condition_write(text *out, const problem_type *where, const partition *shape) {
  if (where->space->conditions->write) {
    where->space->conditions->write(out, where, shape);
  } else {
    partition_write(out, shape);
  }
}

void condition_write_label(text *out, const problem_type *where, const partition *shape) {
  const bool is_partition = !where->space->conditions->write;
  if (is_partition) text_add_char(out, '(');
  if (shape->parts[0]) condition_write(out, where, shape);
  if (is_partition) text_add_char(out, ')');
}

int condition_codimension(const problem_type *where, const partition *shape) {
  const space_conditions *conditions = where->space->conditions;
  return conditions->codimension ? conditions->codimension(where, shape) : partition_size(shape);
}

int condition_columns(const problem_type *where, const partition *shape) {
  return where->space->conditions->columns(where, shape);
}

int condition_covectors(const problem_type *type, int index) {
  return type->space->conditions->covectors(type, &type->shapes[index]);
}

partition condition_shadow(const problem_type *type, int index, int step) {
  return type->space->conditions->shadow(type, &type->shapes[index], step);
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

void problem_type_write_command(text *out, const problem_type *self) {
  space_write(out, self, NAME_IN_COMMANDS);
  text_add_char(out, ' ');
  problem_type_write(out, self);
}

dimension_phrase dimension_phrase_of(const problem_type *self) {
  const char *formula = self->space->names.dimension_formula;
  dimension_phrase out;
  snprintf(out.words, sizeof out.words, formula ? "%s = %d" : "%s, %d",
           formula ? formula : "the dimension", space_dimension(self));
  return out;
}
