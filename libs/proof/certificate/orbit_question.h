// What is asked about the exact solutions of a problem on planes. docs/internals/orbits.md says how
// it is answered.
#pragma once

#include "libs/linalg/exact/typed.h"
#include "libs/proof/certificate/orbit.h"

// The span of a solution's first `step` columns meets the subspace in dimension `meets` or more.
typedef struct {
  typed_matrix subspace;  // Its columns are rational, and independent.
  int step, meets;
  int condition;  // The caller's number for it.
} typed_incidence;

// The problem as it is typed, with no chart and no choice of pivots.
typedef struct {
  int rows, columns;
  // A solution is the spans of its first steps[0], steps[1], ... columns.
  const int *steps;
  int step_count;
  const typed_incidence *incidences;
  int incidence_count;
  const int *form;  // May be NULL. It is isotropic for Σ form[i] x_i y_(rows-1-i).
} incidence_problem;

typedef enum {
  ORBIT_SOLVES,  // Its planes are solutions, and differ from each other and those before them.
  ORBIT_REDUCIBLE,
  ORBIT_MISSES,  // A condition.
  ORBIT_NOT_ISOTROPIC,
  ORBIT_NOT_DISTINCT,  // Or its columns are dependent. Only this verdict is no theorem.
} orbit_verdict;

typedef struct {
  orbit_verdict verdict;
  int condition;
} orbit_check;

typedef struct {
  const incidence_problem *problem;
  int threads;
  // A guess at the bits that each solution adds to the coefficients, which REQUEST_HEIGHT makes.
  double height;
  long most_bits;  // A search is given up at coefficients of about this size.
  // A search leaves these in the request's memory, and none if it fails. A check is given them.
  const exact_orbit *orbits;
  size_t count;
  orbit_check *checks;  // A check sets one for each.
} orbit_question;
