// Factors a Schubert problem through a plane Y that each solution determines. Every proof of a
// fibration is a call of horn_block_size; docs/internals/fibrations.md has the theorem.
#pragma once

#include <gmp.h>

#include "libs/spaces/horn/jumps.h"

// A claim, which need not be true: one plane Y of this dimension fits into the chain of a
// solution's planes, and has these jumps.
typedef struct {
  int dimension;
  const jump_set *jumps;  // One set for each condition.
} auxiliary_plane;

// The spaces of the two problems that are counted, which have no conditions yet.
typedef struct {
  const problem_type *type;
  int below, above;    // The dimensions of the solution's planes on each side of Y, or equal to it.
  problem_type inner;  // Y, given the solution.
  // Y alone. Isotropic Y are no space of ours, so there it is the solution, given Y.
  problem_type outer;
} horn_factors;

// The largest dimension that Y may have. It is 0 if the flags have more than MAX_JUMPS spaces.
int horn_largest_dimension(const problem_type *type);

// Keeps the type.
horn_factors horn_factors_of(const problem_type *type, int dimension);

// What one condition asks in each of those, if Y has these jumps in its flag.
partition horn_inner_shape(const horn_factors *self, int index, jump_set jumps);
partition horn_outer_shape(const horn_factors *self, int index, jump_set jumps);

// If the claim is proved, `size` solutions give each Y, for general flags. Otherwise it is 0.
// `solutions` is the number that the type has.
MUST_USE status horn_block_size(mpz_t size, const problem_type *type, mpz_srcptr solutions,
                                auxiliary_plane claim);
