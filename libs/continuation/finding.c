#include "libs/continuation/finding.h"

status finding_init_copy(finding *out, arena *memory, const finding *source) {
  *out = *source;
  out->target = NULL;
  out->annotation = NULL;
  out->point = (numbers){0};
  out->longhand = NULL;
  if (source->written.entries) TRY(matrix_init_copy(&out->written, memory, source->written));
  if (source->trace.entries) TRY(matrix_init_copy(&out->trace, memory, source->trace));
  return STATUS_OK;
}

void tally_add(tally *self, const finding *found) {
  self->counts[found->kind]++;
  if (found->kind != FINDING_SOLUTION) return;
  self->with_multiplicity += (uint64_t)found->multiplicity;
  self->real += found->is_real;
  if (found->residual > self->residual) self->residual = found->residual;
}

uint64_t tally_failures(const tally *self) {
  uint64_t failures = 0;
  for (int kind = FINDING_SOLUTION + 1; kind < FINDING_KINDS; kind++)
    failures += self->counts[kind];
  return failures;
}

bool tally_is_complete(const tally *self, uint64_t expected) {
  return self->with_multiplicity == expected && !tally_failures(self);
}

status finding_sink_send(const finding_sink *self, const finding *found) {
  return self->deliver ? self->deliver(self->context, found) : STATUS_OK;
}
