// All the solutions over one point of a curve, and the proof of how a loop permutes them.
#pragma once

#include "libs/proof/paths/path.h"

typedef struct {
  scalar s;
  proved_path *points;
  size_t count;
  // Once they have been carried, they are proved regular and distinct, and these are their
  // fingerprints. Each one's owner is its index.
  fingerprint *prints;
  point_set known;
  arena memory;
} proved_fibre;  // {0} may be cleared.

// Makes room for the points, which the caller gives to proved_path_init, in `memory`. No instance
// of the family may have more than `count` isolated solutions.
MUST_USE status proved_fibre_init(proved_fibre *out, scalar s, size_t count);
void proved_fibre_clear(proved_fibre *self);

// Carries the solutions along the segment to `s`. They keep their order. STATUS_NUMERICAL unless
// every path is proved, and their ends are proved to differ; then so do their starts.
MUST_USE status proved_fibre_carry(proved_fibre *out, const exact_curve *curve,
                                   const proved_fibre *source, scalar s, path_effort effort);

// For two that have been carried along one curve: solution i of the first is solution images[i] of
// the second. STATUS_NUMERICAL if that cannot be proved, as when they lie over different points.
MUST_USE status proved_fibre_match(int *images, const proved_fibre *self,
                                   const proved_fibre *other);
