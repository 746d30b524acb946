#include "libs/io/records/census/entry.h"

#include "libs/io/records/census/names.h"
#include "libs/io/records/galois/records.h"

// In increasing order, since that of the systems depends on how the solutions were numbered.
static void write_block_sizes(text *out, const group_description *group) {
  const char *before = " block_sizes=";
  for (int size = 2; size < group->degree; size++) {
    for (size_t i = 0; i < group->system_count; i++) {
      if (group->systems[i].size != size) continue;
      text_format(out, "%s%d", before, size);
      before = ",";
    }
  }
}

static void begin_giant(text *out, const census_entry *self) {
  const char *degree = text_string(&self->degree);
  text_format(out, "group degree=%s transitive=yes primitive=yes name=at_least_A_%s", degree,
              degree);
  if (self->group.has_verdict) text_format(out, " proved=%s", group_verdict_word(GROUP_AT_LEAST));
}

static const struct {
  const char *reason, *excuse;
} FAILURES[] = {
    [CENSUS_NO_SOLUTIONS] = {"no-solutions", "it has no solutions to permute"},
    [CENSUS_TOO_LARGE] = {"too-large",
                          "counting does not settle it, and it is too large for loops"},
    [CENSUS_LOOPS_FAILED] = {"loops", "too many loops could not be followed; try another --seed"},
    [CENSUS_NO_MEMORY] = {"memory", "memory ran out"},
};

const char *census_entry_excuse(const census_entry *self) { return FAILURES[self->outcome].excuse; }

void census_entry_write(text *out, const census_entry *self, bool keeps_generators) {
  if (census_has_failed(self)) {
    text_add(out, "failure");
    if (self->degree.length) text_format(out, " degree=%s", self->degree.bytes);
    text_format(out, " reason=%s", FAILURES[self->outcome].reason);
  } else if (!census_knows_order(self)) {
    begin_giant(out, self);
  } else {
    group_begin(out, &self->group);
    write_block_sizes(out, &self->group.facts);
  }
  type_write_fields(out, &self->type);
  if (!census_has_failed(self)) {
    text_add(out, self->outcome == CENSUS_BY_VAKIL ? " by=vakil" : " by=loops");
  }
  if (keeps_generators && census_knows_order(self))
    generators_write(out, self->group.facts.generators);
  record_end(out);
}
