// Solutions that doubles cannot write down. Arb refines each to the digits that its condition asks
// for, and its plane is written with enough of them for Newton's method to find it again.
#pragma once

#include <pthread.h>

#include "libs/spaces/problem/approach/carry.h"

// The evidence for a multiplicity, or for infinitely many solutions, must have this many digits,
// and n more for each digit of the problem's height. Past the cap there is no such verdict.
enum { LEAST_EVIDENCE_DIGITS = 40, MAX_EVIDENCE_DIGITS = 2000 };

typedef struct {
  fingerprint rough;
  span *print;
  int accuracy;
  int nearness;  // The decimal places that it shares with another, if doubles see no difference.
} known_point;

// The points that have been told apart, by fingerprints of any length.
typedef struct {
  known_point *points;
  size_t count, capacity;
  arena memory;
} long_point_set;  // {0} is empty.

typedef struct {
  posed_problem *posed;
  pthread_mutex_t lock;
  bool has_tried, knows_symmetry, is_self_conjugate;
  status readiness;
  prover by;
  int evidence_digits;  // They may be past the cap.
  long_point_set simple, singular;
  arena memory;
} longhand;  // {0} may be cleared. It must not move.

// Keeps `posed`, and becomes its `write_longhand`. Nothing is loaded until it is needed.
void longhand_init(longhand *out, posed_problem *posed);
void longhand_clear(longhand *self);

// Readies `by` and `evidence_digits`, which the rest need. STATUS_NUMERICAL if Arb cannot be
// loaded.
MUST_USE status longhand_prepare(longhand *self);

// Newton's method, from a point in other coordinates or from a user's plane, whose words have so
// many digits. Sets the finding's point, its `longhand` and its reality. STATUS_NUMERICAL if the
// words do not single out a simple solution.
MUST_USE status longhand_refine(finding *found, arena *memory, const longhand *self,
                                const carried *source, int digits);

// A problem that is nearly its own conjugate has simple solutions that only look real. This looks
// at one to the digits of the evidence.
MUST_USE status longhand_check_reality(finding *found, longhand *self);

// The digits to write a plane with, if its point must be known to so many decimal places. 0 stands
// for doubles.
int longhand_digits(const posed_problem *posed, int places);

// Whether the point is real as far as it is known. If so, its words become so.
MUST_USE status long_point_settle_reality(bool *is_real, long_point *self, size_t size,
                                          arena *memory);

// The tag of a point's fingerprint, which is new if the point is. One thread at a time.
MUST_USE status longhand_tag(uint32_t *out, longhand *self, const long_point *point,
                             bool is_simple);

// The decimal places that a singular point shares with any other that has a tag, or 0.
int longhand_nearness(const longhand *self, uint32_t tag);
