// The `eliminant` and `exact` records. Their numbers are far beyond the range of doubles, so they
// are no matrices to record_matrix.
#pragma once

#include "libs/io/stream/record.h"
#include "libs/proof/certificate/orbit.h"

// Whether it is one of the two. A record of those kinds that has no `orbit` is a user's own.
bool record_is_of_orbit(const record *self);

// Writes both records. A solution has `entry_count` entries.
void orbit_write(text *out, const exact_orbit *self, size_t number, size_t entry_count);

typedef struct {
  exact_orbit orbit;  // Its `entries` are NULL until its `exact` record is read.
  uint64_t number;
  const char *file;
  long line;  // Of its `eliminant`.
} read_orbit;

typedef struct {
  read_orbit *at;
  size_t count, capacity;
  arena memory;
} orbit_list;  // {0} is empty.

void orbit_list_clear(orbit_list *self);

// Adds a copy of either record. An `exact` must be the next after its `eliminant`. Every word is
// then digits, with perhaps a minus sign and a denominator that is not 0.
MUST_USE status orbit_list_read(orbit_list *self, const record *next, size_t entry_count,
                                diagnostic *why);

// The words of either record by itself, row by row. They point into it.
MUST_USE status orbit_record_words(span **out, int *rows, int *columns, arena *memory,
                                   const record *source, diagnostic *why);
