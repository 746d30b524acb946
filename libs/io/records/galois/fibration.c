#include "libs/io/records/galois/fibration.h"

#include "libs/io/stream/problem_io.h"

// Y's conditions, each at the end of a run of its jumps: F3_2:1 says that it meets F3_2 in a line.
static void write_plane(text *out, const fibration *self) {
  text_format(out, " plane=%d", self->plane.dimension);
  const char *before = " meets=";
  for (int i = 0; i < self->flag_count; i++) {
    const jump_set jumps = self->plane.jumps[i];
    for (int c = 1; c < self->ambient; c++) {
      if (!(jumps & jump_at(c)) || (jumps & jump_at(c + 1))) continue;
      text_format(out, "%sF%d_%d:%d", before, i + 1, c, jumps_count(jumps & jumps_up_to(c)));
      before = ",";
    }
  }
}

// The spaces V1, V2, ... or W1, W2, ... of which `count` have been written.
typedef struct {
  char letter, operation;
  int count;
} space_series;

static void write_reduction(text *out, const reduction *step, space_series *own,
                            const space_series *other) {
  text_format(out, " %c%d=", own->letter, own->count + 1);
  for (int i = 0; i < step->count; i++) {
    const flag_space term = step->terms[i];
    if (i) text_add_char(out, own->operation);
    text_format(out, term.is_plain ? "F%d_%d" : "(F%d_%d", term.flag + 1, term.c);
    if (!term.is_plain) text_format(out, "%c%c%d)", other->operation, own->letter, own->count);
  }
  if (other->count) text_format(out, "%c%c%d", own->operation, other->letter, other->count);
  own->count++;
}

static void write_subquotient(text *out, const fibration *self) {
  space_series tops = {'V', '+', 0}, bottoms = {'W', '&', 0};
  for (int i = 0; i < self->where.reduction_count; i++) {
    const reduction *step = &self->where.reductions[i];
    write_reduction(out, step, step->is_sum ? &tops : &bottoms, step->is_sum ? &bottoms : &tops);
  }
  text_format(out, tops.count ? " subquotient=V%d" : " subquotient=C^%d",
              tops.count ? tops.count : self->ambient);
  if (bottoms.count) text_format(out, "/W%d", bottoms.count);
}

void fibration_write(text *out, const fibration *self) {
  text_format(out, "fibration size=%d ", self->size);
  space_write(out, &self->base, NAME_IN_RECORDS);
  conditions_field_write(out, &self->base);
  if (self->where.is_isotropic) text_add(out, " isotropic=yes");
  for (int i = 0; i < self->base.count; i++)
    text_format(out, i ? ",%d" : " flags=%d", self->where.flags[i] + 1);
  write_plane(out, self);
  write_subquotient(out, self);
  record_end(out);
}
