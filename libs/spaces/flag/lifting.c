#include "libs/spaces/flag/lifting.h"

static status add_vector(lifted_system *self, matrix flag, const uint8_t *w, int i, int end) {
  int z[MAX_AMBIENT], smaller = 0;
  for (int k = 0; k < end; k++) smaller += w[k] < w[i];
  if (smaller == w[i] - 1) return STATUS_OK;
  for (int k = 0; k < end; k++) z[k] = w[k] < w[i] ? self->unknowns++ : ABSENT;
  for (int form = flag.rows + 1 - w[i]; form < flag.rows; form++, self->equations++) {
    for (const chart_term *entry = self->place.terms; entry < self->place.terms + self->place.count;
         entry++) {
      if (entry->column >= end || w[entry->column] > w[i]) continue;
      TRY(lifted_add_term(self, conj(AT(flag, entry->row, form)), z[entry->column], entry->x));
    }
  }
  return STATUS_OK;
}

status flag_lift(lifted_system *self, matrix flag, const partition *shape) {
  const step_list *steps = &self->given->type.steps;
  for (int step = 0, i = 0; step < steps->count; step++) {
    for (; i < steps->at[step]; i++) TRY(add_vector(self, flag, shape->parts, i, steps->at[step]));
  }
  return STATUS_OK;
}
