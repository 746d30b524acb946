#include "libs/io/records/galois/records.h"

#include "libs/io/stream/record.h"

void permutation_write(text *out, const int *permutation, int degree) {
  text_add(out, "permutation");
  for (int i = 0; i < degree; i++) {
    text_add_char(out, i ? ' ' : '\n');
    text_add_count(out, (uint64_t)permutation[i] + 1);
  }
  record_end(out);
}

static void write_blocks(text *out, const block_system *system, int degree) {
  text_format(out, "blocks count=%d size=%d", degree / system->size, system->size);
  for (int first = 0; first < degree; first++) {
    for (int i = first; system->least[first] == first && i < degree; i++) {
      if (system->least[i] != first) continue;
      text_add_char(out, i == first ? '\n' : ' ');
      text_add_count(out, (uint64_t)i + 1);
    }
  }
  record_end(out);
}

void group_begin(text *out, const group_description *group) {
  text_format(out, "group degree=%d order=%s transitive=%s primitive=%s name=%s", group->degree,
              group->order, group->is_transitive ? "yes" : "no",
              group->is_transitive && !group->system_count ? "yes" : "no", group->name);
}

status group_write(text *out, const permutation_group *group, bool wants_blocks) {
  SCRATCH(scratch);
  group_description facts;
  TRY(group_describe(&facts, &scratch, group));
  for (size_t i = 0; wants_blocks && i < facts.system_count; i++)
    write_blocks(out, &facts.systems[i], facts.degree);
  group_begin(out, &facts);
  record_end(out);
  return text_status(out);
}
