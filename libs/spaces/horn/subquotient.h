// Restates the problem that an auxiliary plane Y solves on a smaller Grassmannian: that of Y/W in
// V/W, where W ⊂ Y ⊂ V are built from the flags by sums and intersections.
#pragma once

#include "libs/spaces/horn/factors.h"

// The space F_c of one flag, as V/W sees it: (F_c ∩ V + W)/W.
typedef struct {
  int flag, c;  // The first is a condition's index.
  // Whether F_c already lies in V, for a sum; or holds W, for an intersection.
  bool is_plain;
} flag_space;

// V becomes the sum of these spaces, or W their intersection.
typedef struct {
  bool is_sum;
  int count;
  flag_space *terms;
} reduction;

typedef struct {
  reduction *reductions;  // They begin with W = 0 and V everything.
  int reduction_count;
  bool is_isotropic;  // Then there are no reductions, and only isotropic planes count.
  int *flags;         // For each condition of the smaller problem, the index of its flag.
} subquotient;

// For a claim that horn_block_size has proved. The smaller problem has its larger conditions first.
// The results live in `memory`.
MUST_USE status subquotient_init(subquotient *out, problem_type *smaller, arena *memory,
                                 const problem_type *type, auxiliary_plane plane);
