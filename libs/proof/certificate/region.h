// A region of the plane, and what is proved of the eigenvalues that should lie in it.
#pragma once

#include "libs/base/text.h"

// The points s with Re s < 0, Re s ≤ -decay and -Re s / |s| ≥ damping. Or, if it `is_discrete`, the
// points exp(s), and 0, whose damping is 1.
typedef struct {
  bool is_discrete;
  span decay, damping;  // The words of real numbers, taken exactly. 0 or less asks nothing.
} exact_region;

typedef enum {
  REGION_UNKNOWN,  // The limits of docs/internals/regions.md were reached.
  REGION_INSIDE,   // Every eigenvalue is proved to lie in the region.
  REGION_OUTSIDE,  // One is proved not to.
} region_verdict;
