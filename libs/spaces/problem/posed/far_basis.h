// Working coordinates that are too far from even units for doubles to hold the change. The flags
// are moved exactly, by as many rounds of balancing as that takes, and posed again.
#pragma once

#include "libs/linalg/exact/gaussian.h"
#include "libs/spaces/problem/posed/posed.h"

typedef struct far_basis {
  gaussian_matrix inverse;  // From even units to working coordinates.
  gaussian_matrix basis;    // And back.
  problem moved;            // The flags there, with nearly orthogonal columns.
  posed_problem posed;      // It has no basis.
} far_basis;

// For a posed problem whose flags are left crowded. Sets `far` and what goes with it, unless no
// basis spreads them.
MUST_USE status far_basis_find(posed_problem *self);
void far_basis_clear(far_basis *self);

// In place, exactly, and then rounded with nearly orthogonal columns. Dependent columns stay
// dependent. The second is STATUS_NUMERICAL if an entry is not finite.
MUST_USE status far_basis_to_working(const far_basis *self, matrix plane);
MUST_USE status far_basis_to_even(const far_basis *self, numbers plane, int columns);
