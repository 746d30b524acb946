// The lifted system, as PHCpack reads it.

#include "libs/io/export/phc.h"
#include "libs/spaces/problem/chart/lifted.h"

static void write_unknown(text *out, const char *before, const lifted_system *self, int unknown) {
  const int count = space_dimension(&self->given->type);
  if (unknown == ABSENT) return;
  text_format(out, "%s%c%d", before, unknown < count ? 'x' : 'z',
              unknown + 1 - (unknown < count ? 0 : count));
}

static status write_coordinates(text *out, const void *context, matrix plane) {
  const lifted_system *self = context;
  SCRATCH(scratch);
  scalar *values;
  ALLOCATE(&scratch, values, self->unknowns);
  TRY(lifted_system_locate(values, self, plane));
  for (int k = 0; k < self->unknowns; k++) {
    write_unknown(out, " ", self, self->order[k]);
    phc_write_coordinate(out, values[self->order[k]]);
  }
  return STATUS_OK;
}

static status write_equations(exporter *to, const void *context) {
  const lifted_system *self = context;
  const lifted_term *end = self->terms + self->term_count;
  for (const lifted_term *each = self->terms; each < end; each++) {
    phc_write_term(&to->out, each->coefficient);
    for (int k = 0; k < 2; k++) write_unknown(&to->out, "*", self, each->x[k]);
    write_unknown(&to->out, "*", self, each->z);
    if (each + 1 < end && each[1].equation == each->equation) continue;
    text_add(&to->out, ";\n");
    TRY(stream_send(to->output, &to->out));
  }
  return STATUS_OK;
}

status phc_write_lifted(exporter *self, const section *part, uint64_t seed) {
  SCOPED(lifted_system_clear) lifted_system system = {0};
  TRY(lifted_system_init(&system, &part->given, seed, self->why));
  return phc_write_system(
      self, part,
      &(phc_system){&system, system.unknowns, &system.place, write_equations, write_coordinates});
}
