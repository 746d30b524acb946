#include "libs/apps/control/certify/certify_region.h"

#include "libs/apps/control/law/exact_loop.h"

status certify_region(placement *self, const plant *given, const place_options *options,
                      diagnostic *why) {
  SCRATCH(scratch);
  plant typed;
  region_verdict *verdicts;
  ALLOCATE(&scratch, verdicts, self->count);
  if (self->count && plant_as_typed(&typed, given)) {
    TRY(laws_prove_region(verdicts, self->laws, self->count, options->is_negative, &typed, options,
                          why));
  }
  size_t refuted = 0;
  for (size_t k = 0; k < self->count; k++) {
    self->laws[k].is_certified = verdicts[k] == REGION_INSIDE;
    self->certified += self->laws[k].is_certified;
    refuted += verdicts[k] == REGION_OUTSIDE;
  }
  if (self->certified < self->count) {
    NOTE(self, "%zu of the %zu laws could not be proved for the plant exactly as typed%s",
         self->count - self->certified, self->count,
         refuted == self->count ? ": under each it has a pole outside the region" : "");
  }
  self->is_complete = self->is_complete && self->certified == self->count;
  return text_status(&self->notes);
}
