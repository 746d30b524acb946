// How a space trades a box of one condition for a new simple condition. solver/weakening.h says
// why.
#pragma once

#include "libs/spaces/problem/posed/posed.h"

typedef struct weakening_rule {
  // One such trade, and the number of solutions that it leaves.
  status (*take_step)(problem_type *out, uint64_t *count, arena *memory, const problem_type *from);

  // The parameters of a weakened type: the target's flags, and general ones for the new conditions.
  // Those are the same for every type.
  status (*parameters)(scalar **out, arena *memory, const problem_type *weakened,
                       const posed_problem *target);

  // How far planes with orthonormal columns are from solving the problem with such parameters.
  status (*residuals)(double *out, const problem_type *weakened, scalar *parameters, matrix bases,
                      size_t count);
} weakening_rule;
