// Finds coordinates in which a problem's subspaces point evenly in all directions.
#pragma once

#include "libs/linalg/dense/matrix.h"
#include "libs/spaces/problem/type/type.h"

enum { NEAR_BASIS_DIGITS = 13 };  // Doubles can hold a basis whose condition has so many.

typedef struct {
  matrix basis;     // Real, in its columns. It has no entries if none is needed, or none is found.
  int digits;       // Of its condition number.
  bool is_crowded;  // One is needed, and none is found.
} balancing;

// Flags that crowd together, as osculating flags do in the monomial basis, make every solution
// ill-conditioned, though a change of basis cures that. `unitaries` holds a unitary matrix for each
// flag, and is overwritten. If this `is_round`, one of several, the basis need only go part of the
// way.
MUST_USE status balance_find(balancing *out, arena *memory, const problem_type *type,
                             matrix unitaries, bool is_round);

// Whether the subspaces of the type are too few to point in all directions.
MUST_USE status balance_is_crowded_in_general(bool *out, const problem_type *type);
