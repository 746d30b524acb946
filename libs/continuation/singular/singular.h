// Singular solutions: their multiplicities, and whether they are isolated.
#pragma once

#include "libs/continuation/driver/driver.h"

// The singular ends of all paths from one general instance.
typedef struct {
  finding *ends;  // FINDING_SOLUTION with its multiplicity, or a failure.
  size_t count;
  bool is_infinite, has_diverged;
  arena memory;
} singular_ends;  // {0} may be cleared.

// Follows every path of a general system.
MUST_USE status singular_ends_init(singular_ends *out, const start_system *general, int threads);
void singular_ends_clear(singular_ends *self);

// Decides a FINDING_SINGULAR that inspect_points gave, if they can.
MUST_USE status singular_ends_classify(const singular_ends *self, finding *claim);

// For a driver that has followed every path of a general system: retries, and the endgame. An end
// is called a multiple solution only if the local dimension test finds it isolated, and the paths
// from a second general instance, drawn from `seed`, reach it as often.
//
// Lost paths stay owed if all the others reached simple solutions. Otherwise they are given up,
// since another system's singular or infinite ends could not be told from those of this one.
MUST_USE status finish_general_paths(driver *self, uint64_t seed);
