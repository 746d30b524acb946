// Tells points apart without comparing all pairs, and without keeping them.
#pragma once

#include "libs/continuation/family.h"

// A ball that holds the values of a family's `fingerprint` at one solution.
typedef struct {
  scalar at[FINGERPRINT_SIZE];
  scalar low[FINGERPRINT_SIZE];  // The next digits of each, or 0.
  double radius;                 // In the sum of the real and imaginary parts' distances.
  // Or 0. Points that are too close for these digits are told apart elsewhere, and get different
  // tags.
  uint32_t tag;
} fingerprint;

// Of points in a chart. They have the next digits if the points have 62, which all must or none.
// The caller sets the radii.
MUST_USE status fingerprints_of(fingerprint *out, family *system, const numbers *points,
                                size_t count);

double fingerprint_distance(const fingerprint *one, const fingerprint *other);

// Two fingerprints are of one point if their balls meet, unless they have different tags.
typedef struct {
  struct point_entry *entries;
  size_t count, capacity;
  uint32_t *slots;
  size_t slot_count;
  double cell, largest_radius;
  struct point_extra *lows;
  size_t low_count, low_capacity;
  arena memory;
} point_set;  // {0} is empty.

void point_set_clear(point_set *self);

// Whether the set has the point. If so, `owner` receives the number that it was added with.
bool point_set_find(const point_set *self, const fingerprint *print, uint64_t *owner);
// The same, but false too if the ball meets several.
bool point_set_find_only(const point_set *self, const fingerprint *print, uint64_t *owner);
MUST_USE status point_set_add(point_set *self, const fingerprint *print, uint64_t owner);

// For disjoint balls that hold all solutions of an instance that conjugation preserves. A solution
// is real if the conjugate of its ball meets its own alone. False if one meets none, or several.
bool point_set_count_real(const point_set *self, uint64_t *real);
