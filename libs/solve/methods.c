#include "libs/solve/methods.h"

#include "libs/groebner/groebner.h"
#include "libs/pieri/pieri.h"
#include "libs/sagbi/sagbi.h"

static const method *const METHODS[] = {&PIERI_METHOD, &SAGBI_METHOD, &GROEBNER_METHOD};

const method *method_at(int index) { return METHODS[index]; }

int method_index(span name) {
  for (size_t i = 0; i < LENGTH_OF(METHODS); i++) {
    if (span_is(name, METHODS[i]->name)) return (int)i;
  }
  return -1;
}

const method *method_named(span name) {
  const int index = method_index(name);
  return index < 0 ? NULL : METHODS[index];
}

status path_plan_init(path_plan *out, const method *how, const problem_type *type,
                      diagnostic *why) {
  *out = (path_plan){.how = how, .type = *type};
  SCOPED_TEXT(count);
  TRY(count_solutions_text(&count, &out->count, type, why));
  if (out->count == UINT64_MAX) {
    return REFUSE(why,
                  "the problem has %.600s%s paths; expected fewer than 2^63, even for one part of "
                  "them (--shard I/N)",
                  count.bytes, count.length > 600 ? "..." : "");
  }
  return how->plan(&out->plan, &out->memory, &out->type, why);
}

void path_plan_clear(path_plan *self) {
  arena_clear(&self->memory);
  *self = (path_plan){0};
}

path_range shard_range(uint64_t total, uint64_t part, uint64_t parts) {
  const uint64_t first = (uint64_t)((unsigned __int128)total * (part - 1) / parts);
  return (path_range){first, (uint64_t)((unsigned __int128)total * part / parts) - first};
}

uint64_t shard_of_path(uint64_t total, uint64_t path, uint64_t parts) {
  return (uint64_t)((((unsigned __int128)path + 1) * parts - 1) / total) + 1;
}
