// A transfer function as it was typed, and its entries as proper fractions in companion form.
#pragma once

#include "libs/apps/control/plant/plant.h"

// Each polynomial is one row or one column of real coefficients, highest power first.
typedef struct {
  int output, input;  // From 0.
  typed_matrix numerator, denominator;
} transfer_entry;

// An entry that is not listed is zero, and none is listed twice.
typedef struct {
  const transfer_entry *entries;
  int count, outputs, inputs;
} transfer_function;

// An entry less its constant, in powers of z - origin: remainder/monic, not reduced. Both are
// columns, highest power first, with degree + 1 coefficients for the monic and one fewer above.
typedef struct {
  const transfer_entry *typed;
  int degree;
  typed_matrix remainder, monic;
  bool is_zero;
  int first_alike;  // The first entry with the same monic.
  matrix roots;     // Of the monic, in doubles.
} fraction;

typedef struct {
  fraction *entries;
  int count;
  // 1 if the poles crowd about 1, as in a plant that is sampled fast, and otherwise 0. The
  // coefficients in z then hold the poles only in their last digits.
  int origin;
  typed_matrix feedthrough;
} fractions;

// Keeps `given`. `culprit` receives the index of the entry at fault.
MUST_USE status fractions_init(fractions *out, arena *memory, transfer_function given, int *culprit,
                               diagnostic *why);

// The states of the realization below.
MUST_USE status fractions_count_states(int *states, const fractions *self);

// Sets A, B and C to companion blocks, in z - origin. Entries of one input, or else of one output,
// share a block if they share a monic.
MUST_USE status fractions_realize(plant *out, arena *memory, const fractions *self);

// The matrix with that characteristic polynomial, whose first row holds the coefficients.
MUST_USE status companion_init(typed_matrix *out, arena *memory, const typed_matrix *monic);
