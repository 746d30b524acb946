#include "libs/spaces/problem/type/incidences.h"

// Each dimension that either space loses takes at most one from their intersection.
static bool implies(incidence strong, incidence weak) {
  const int lost = (strong.step > weak.step ? strong.step - weak.step : 0) +
                   (strong.subspace > weak.subspace ? strong.subspace - weak.subspace : 0);
  return strong.meeting - lost >= weak.meeting;
}

static void add(incidence_list *self, incidence next) {
  for (int k = 0; k < self->count; k++) {
    if (implies(self->at[k], next)) return;
  }
  int kept = 0;
  for (int k = 0; k < self->count; k++) {
    if (!implies(next, self->at[k])) self->at[kept++] = self->at[k];
  }
  self->at[kept] = next;
  self->count = kept + 1;
}

status incidence_list_init(incidence_list *out, arena *memory, const problem_type *type,
                           int index) {
  const step_list steps = solution_steps(type);
  *out = (incidence_list){0};
  ALLOCATE(memory, out->at, steps.count * type->p);
  for (const int *step = steps.at; step < steps.at + steps.count; step++) {
    const partition shadow = condition_shadow(type, index, *step);
    for (int j = 1; j <= partition_length(&shadow); j++)
      add(out, (incidence){*step, type->m + type->p - *step + j - shadow.parts[j - 1], j});
  }
  return STATUS_OK;
}
