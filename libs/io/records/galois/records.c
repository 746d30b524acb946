#include "libs/io/records/galois/records.h"

#include <inttypes.h>

#include "libs/io/records/galois/fibration.h"
#include "libs/io/stream/record.h"

static void write_images(text *out, const int *permutation, int degree) {
  for (int i = 0; i < degree; i++) {
    text_add_char(out, i ? ' ' : '\n');
    text_add_count(out, (uint64_t)permutation[i] + 1);
  }
}

void permutation_write(text *out, const int *permutation, int degree, bool is_certified) {
  text_add(out, is_certified ? "permutation certified=yes" : "permutation");
  write_images(out, permutation, degree);
  record_end(out);
}

void generators_write(text *out, generating_set group) {
  if (!group.count) text_add(out, "\n1");
  for (size_t k = 0; k < group.count; k++) write_images(out, group.elements[k], group.degree);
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

void group_label_write(text *out, const group_answer *self) {
  text_format(out, "%dT%" PRIu64, self->facts.degree, self->number);
}

void group_begin(text *out, const group_answer *self) {
  const group_description *facts = &self->facts;
  text_format(out, "group degree=%d order=%s transitive=%s primitive=%s name=%s even=%s",
              facts->degree, facts->order, facts->is_transitive ? "yes" : "no",
              facts->is_transitive && !facts->system_count ? "yes" : "no", facts->name,
              facts->is_even ? "yes" : "no");
  if (self->number) {
    text_add(out, " label=");
    group_label_write(out, self);
  }
  if (self->has_verdict) text_format(out, " proved=%s", group_verdict_word(self->theorem.verdict));
}

void group_write(text *out, const group_answer *self) {
  for (size_t i = 0; self->is_linked && i < self->facts.system_count; i++)
    write_blocks(out, &self->facts.systems[i], self->facts.degree);
  for (size_t i = 0; i < self->theorem.fibration_count; i++)
    fibration_write(out, &self->theorem.fibrations[i]);
  group_begin(out, self);
  record_end(out);
}
