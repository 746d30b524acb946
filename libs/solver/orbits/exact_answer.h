// A problem's solutions as algebraic numbers: what they will cost, the search for them, and the
// check of any that are claimed.
#pragma once

#include "libs/proof/orbits.h"
#include "libs/spaces/problem/problem.h"

// What streams can hold: in one orbit, in one polynomial of it, and in one coefficient.
enum { MAX_ORBIT_BYTES = 128 << 20, MAX_POLYNOMIAL_BYTES = 16 << 20, MAX_EXACT_DIGITS = 100000 };

typedef struct {
  const problem *given;
  uint64_t expected;
  incidence_problem incidences;
  orbit_question asked;  // Has the orbits, once they are found.
  uint64_t solutions;    // In the orbits that have passed the check.
  arena memory;
} exact_answer;  // {0} may be cleared. It must not move.

// Keeps the problem. Refuses flags that are not rational.
MUST_USE status exact_answer_init(exact_answer *out, const problem *given, int threads,
                                  diagnostic *why);
void exact_answer_clear(exact_answer *self);

// Comes before a search, and refuses one that is hopeless. If the flags are long decimals, `cost`
// says what the answer will be like; otherwise it is empty.
MUST_USE status exact_answer_foresee(exact_answer *self, diagnostic *cost, diagnostic *why);

// From all the simple solutions, as for exact_orbits_find. If it finds none, `shortfall` says why.
MUST_USE status exact_answer_find(exact_answer *self, const prover *by, certificate *points,
                                  size_t count, diagnostic *shortfall);

// Sets `solutions`, and a check for each orbit.
MUST_USE status exact_answer_check(exact_answer *self, orbit_check *checks,
                                   const exact_orbit *orbits, size_t count, diagnostic *why);

// Says what is wrong, as in "does not meet condition 3".
void orbit_check_explain(diagnostic *out, orbit_check self);
