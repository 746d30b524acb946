// A permutation group that grows by one generator at a time. All that is said of it is exact.
#pragma once

#include "libs/apps/galois/blocks.h"
#include "libs/apps/galois/tower.h"

typedef struct {
  generating_set generators;  // Of a transitive group, only those that made it grow.
  size_t capacity;
  bool is_transitive, has_odd;
  bool is_giant;  // It holds the alternating group.
  tower floors;   // Once it is transitive.
  arena memory;
} permutation_group;  // {0} may be cleared.

// The trivial group on 0..degree-1, where degree ≥ 1.
MUST_USE status group_init(permutation_group *out, int degree);
void group_clear(permutation_group *self);

// `is_known` is set if the group was transitive, and had the permutation already.
MUST_USE status group_add(permutation_group *self, const int *permutation, bool *is_known);

static inline bool group_is_symmetric(const permutation_group *self) {
  return self->is_giant && (self->has_odd || self->generators.degree == 1);
}

typedef struct {
  int degree;
  const char *order;  // In decimal.
  generating_set generators;
  bool is_transitive, is_even, is_giant;
  block_system *systems;  // The minimal ones, of a transitive group.
  size_t system_count;
  bool is_wreath;  // It is all that preserves b blocks of size a.
  char name[32];   // S_d, A_d, S_a_wr_S_b or `other`.
} group_description;

MUST_USE status group_describe(group_description *out, arena *memory,
                               const permutation_group *self);
