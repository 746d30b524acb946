// A plant's sample time, Ts or dt: 0 for continuous time, and for discrete time the period, or -1
// or True if that is not stated.
#pragma once

#include "libs/apps/control/plant/region.h"
#include "libs/io/import/saved/matrix_list.h"
#include "libs/io/stream/record.h"

typedef struct {
  span word;  // As typed, with -1 for True. Its bytes are NULL if none was given.
  double period;
  time_domain time;
  bool has_record[2];  // Of Ts, and of dt.
} sample_time;         // {0} is none.

// Also in the forms "Ts 0.1", "Ts=0.1" and "Ts: 0.1".
bool record_is_sample_time(const record *self);

// Whether it has had a record of that name, so that this one belongs to the next plant.
bool sample_time_has_record(const sample_time *self, const record *source);

// Each refuses a value that is none of those above, or that contradicts the one which `self` has.
// The first keeps the variable's word.
MUST_USE status sample_time_take(sample_time *self, const saved_matrix *variable, diagnostic *why);
MUST_USE status sample_time_take_record(sample_time *self, arena *memory, const record *source,
                                        diagnostic *why);

// As the record Ts, whatever form it came in.
void sample_time_write(text *out, const sample_time *self, span comments);
