// An array of complex numbers as doubles and, where `fine` is not NULL, to 62 digits as well.
#pragma once

#include "libs/linalg/wide/wide.h"

typedef struct {
  scalar *coarse;
  wide *fine;
} numbers;

static inline wide numbers_at(numbers self, size_t index) {
  return self.fine ? self.fine[index] : wide_of(self.coarse[index]);
}

// Zero, with both precisions.
MUST_USE static inline status numbers_init(numbers *out, arena *memory, size_t count) {
  ALLOCATE(memory, out->coarse, count);
  ALLOCATE(memory, out->fine, count);
  return STATUS_OK;
}

static inline void numbers_copy(numbers out, numbers source, size_t count) {
  for (size_t i = 0; i < count; i++) {
    if (out.fine) out.fine[i] = numbers_at(source, i);
    out.coarse[i] = source.coarse[i];
  }
}
