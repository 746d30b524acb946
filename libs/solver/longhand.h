// Solutions that doubles cannot write down. Arb refines each to the digits that its condition asks
// for, and its plane is written with enough of them for Newton's method to find it again.
#pragma once

#include <pthread.h>

#include "libs/spaces/problem/approach/carry.h"

typedef struct {
  fingerprint rough;
  span *print;
  int accuracy;
} known_point;

// The points that have been told apart, by fingerprints of any length.
typedef struct {
  known_point *points;
  size_t count, capacity;
  arena memory;
} long_point_set;  // {0} is empty.

void long_point_set_clear(long_point_set *self);

typedef struct {
  posed_problem *posed;
  pthread_mutex_t lock;
  bool has_tried;
  status readiness;
  prover by;
  long_point_set known;  // The simple solutions. Their tags are their places, from 1.
  arena memory;
} longhand;  // {0} may be cleared. It must not move.

// Keeps `posed`, and becomes its `write_longhand`. Nothing is loaded until it is needed.
void longhand_init(longhand *out, posed_problem *posed);
void longhand_clear(longhand *self);

// Readies `by`, which the rest need. STATUS_NUMERICAL if Arb cannot be loaded.
MUST_USE status longhand_prepare(longhand *self);

// Newton's method, from a point in other coordinates or from a user's plane, whose words have so
// many digits. Sets the finding's point, its `longhand` and its reality. STATUS_NUMERICAL if the
// words do not single out a simple solution.
MUST_USE status longhand_refine(finding *found, arena *memory, const longhand *self,
                                const carried *source, int digits);

// The place of a point in the set, to which it is added if it is new. One thread at a time.
MUST_USE status long_point_set_place(size_t *out, long_point_set *self, const prover *by,
                                     const long_point *point);
