// The `numerator` and `denominator` records.
#pragma once

#include "libs/apps/control/plant/plant.h"
#include "libs/io/stream/record.h"

typedef struct {
  bool is_numerator;
  int output, input;  // From 1, or 0 for a denominator that serves for all.
  typed_matrix coefficients;
  record place;  // Only its file and line.
} polynomial_record;

typedef struct {
  polynomial_record *items;
  size_t count, capacity;
} transfer_records;  // {0} is empty.

static inline bool record_is_polynomial(const record *self) {
  return record_is(self, "numerator") || record_is(self, "denominator");
}

// Adds the record, unless there is one for its entry already.
MUST_USE status transfer_records_add(transfer_records *self, bool *is_added, arena *memory,
                                     const record *source, diagnostic *why);

// As plant_realize.
MUST_USE status transfer_records_realize(plant *out, arena *memory, const transfer_records *self,
                                         diagnostic *why);
