#include "libs/proof/certificate/rung.h"

status long_point_keep(const long_point **self, arena *memory, size_t size) {
  const long_point *source = *self;
  if (!source) return STATUS_OK;
  long_point *copy;
  ALLOCATE(memory, copy, 1);
  *copy = *source;
  copy->written = NULL;
  *self = copy;
  return spans_init_copy(&copy->words, memory, source->words, size);
}
