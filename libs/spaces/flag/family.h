// The Schubert problems of one type on a flag manifold, as a family of the engine.
//
// A point is the matrix X of a solution. A condition's parameters are a matrix Φ whose first k rows
// cut out F_(n-k). The condition w then says that the first k rows and a columns of ΦX have rank at
// most #{i ≤ a : w(i) ≤ k}: that ΦX lies in the matrix Schubert variety of w.
#pragma once

#include "libs/spaces/problem/posed/posed.h"

extern const space_family FLAG_FAMILY;

// Keeps the type.
MUST_USE status flag_family_init(family *out, const problem_type *type);

static inline const problem_type *flag_type(const family *self) { return self->details; }

// The rows of Φ that a condition uses, in blocks that end at the descents of w⁻¹. Mixing the rows
// of a block, or adding earlier ones to them, changes nothing.
typedef struct {
  int count, rows;
  int ends[MAX_PARTS];
} flag_blocks;

// The blocks that end at the descents of these letters.
flag_blocks blocks_between_descents(const uint8_t *letters, int n);
flag_blocks flag_blocks_of(const problem_type *type, int index);

wire_matrix flag_continuous_equations(const family *self, circuit *formula, wire_matrix point,
                                      const wire *parameters);
void flag_equations(const family *self, circuit *formula, wire *out, wire_matrix point,
                    const wire *parameters);
