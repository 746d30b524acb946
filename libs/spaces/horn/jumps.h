// The position of a subspace U in a flag: the c for which U ∩ F_c is larger than U ∩ F_(c-1).
#pragma once

#include "libs/spaces/problem/type/type.h"

enum { MAX_JUMPS = 64 };

typedef uint64_t jump_set;  // Bit c-1 stands for c.

// 1, ..., c, which are the jumps of F_c itself.
static inline jump_set jumps_up_to(int c) { return c ? UINT64_MAX >> (MAX_JUMPS - c) : 0; }
static inline jump_set jump_at(int c) { return (jump_set)1 << (c - 1); }
static inline int jumps_count(jump_set self) { return __builtin_popcountll(self); }

// The least `count` of them, or all if they are fewer.
jump_set jumps_first(jump_set self, int count);

// The greatest, or 0.
static inline int jumps_last(jump_set self) { return self ? MAX_JUMPS - __builtin_clzll(self) : 0; }

// Takes each c to n+1-c.
jump_set jumps_mirror(jump_set self, int n);

// Where the plane of this dimension in a general solution jumps, in the flag of one condition. The
// dimension is one of the solution's steps, or 0, or m+p.
jump_set solution_jumps(const problem_type *type, int index, int dimension);

// The Schubert condition that U meets in a subquotient, whose induced flag grows at `within`.
partition jumps_shape(jump_set self, jump_set within);
