// A random curve of flags through a problem's, exactly: each flag moves in the space's group.
#pragma once

#include "libs/proof/paths/fibre.h"
#include "libs/spaces/problem/posed/posed.h"

typedef struct {
  posed_problem *posed;
  prover by;
  exact_curve curve;  // At s = 0 it has the flags as they were typed.
  arena memory;
} flag_curve;  // {0} may be cleared. It must not move.

// Encloses the flags, and has no curve yet. Keeps `posed` and `why`.
MUST_USE status flag_curve_init(flag_curve *out, posed_problem *posed, diagnostic *why);
void flag_curve_clear(flag_curve *self);

// Replaces the curve by a new one through the same flags.
MUST_USE status flag_curve_draw(flag_curve *self, rng *random);

// The fibre at s = 0 of every curve, from all the problem's solutions as they are written. Nothing
// is proved of it yet. STATUS_NUMERICAL if their doubles are too few to lead to them.
MUST_USE status flag_curve_start(proved_fibre *out, const flag_curve *self,
                                 const finding *solutions, size_t count);
