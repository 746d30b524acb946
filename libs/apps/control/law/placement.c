#include "libs/apps/control/law/placement.h"

void placement_clear(placement *self) {
  text_clear(&self->notes);
  arena_clear(&self->memory);
  *self = (placement){0};
}

status placement_add(placement *self, const feedback_law *law) {
  RESERVE(&self->memory, self->laws, self->capacity, self->count + 1);
  feedback_law *added = &self->laws[self->count++];
  *added = *law;
  TRY(matrix_init_copy(&added->feedback.values, &self->memory, law->feedback.values));
  return law->others.rows ? matrix_init_copy(&added->others, &self->memory, law->others)
                          : STATUS_OK;
}
