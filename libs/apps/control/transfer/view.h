// A transfer function's response beside every pole, and how nearly its digits fix that.
#pragma once

#include "libs/apps/control/transfer/fractions.h"
#include "libs/apps/control/transfer/loewner.h"

// Poles count as copies of one within a share of their own modulus, or of the largest.
typedef struct {
  double own, largest;
} resolution;

typedef struct {
  const fractions *given;
  int digits;    // See fractions_rounded_digits.
  matrix poles;  // Every pole, at least as often as it repeats in any entry.
  resolution cluster;
  response_samples sides[2];
  double tolerance;   // The share of the response by which a plant may miss it.
  double shared;      // A bound on that kind of value_doubt, likewise.
  double pole_doubt;  // A share of view_radius by which any pole may be off. At first it is 0.
} view;

// Keeps `given` and `poles`.
MUST_USE status view_init(view *out, arena *memory, const fractions *given, matrix poles,
                          resolution cluster);

// How far from a pole its samples are: a third of the way to the next that is no copy of it.
double view_radius(const view *self, scalar pole);

MUST_USE status view_matches(bool *matches, const view *self, const real_plant *candidate);

// Whether an entry is nothing but rounding errors, as where a zero was computed.
bool view_has_false_coupling(const view *self);
