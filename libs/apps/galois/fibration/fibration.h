// An upper bound on a Galois group: a smaller Schubert problem of which every solution gives one.
// docs/internals/fibrations.md has the proof.
#pragma once

#include "libs/spaces/horn/subquotient.h"

typedef struct {
  int size;  // Of a block: the solutions that give the same one of the smaller problem.
  // The smaller problem, always on a Grassmannian. If `where` is isotropic, only its isotropic
  // solutions are meant.
  problem_type base;
  int ambient, flag_count;  // The larger problem's m+p, and its number of conditions.
  auxiliary_plane plane;    // The Y that a block shares.
  subquotient where;        // Y/W solves `base` in V/W.
} fibration;

// If `is_found`, it is a theorem that for general flags `base` has d / size > 1 solutions, and that
// size > 1 solutions give each. So the Galois group is imprimitive. The result lives in `memory`.
MUST_USE status fibration_find(fibration *out, bool *is_found, arena *memory,
                               const problem_type *type, int size, diagnostic *why);
