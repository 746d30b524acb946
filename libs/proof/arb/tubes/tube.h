// The test of libs/proof/lanes/tube_lanes.c, in Arb. A point is a column of its unknowns.
#pragma once

#include "libs/proof/arb/machine.h"
#include "libs/proof/certificate/tube.h"

// As a `tube`, on a stretch's segment and in its chart.
typedef struct {
  const long_stretch *stretch;
  double begin, end, radius;
  acb_mat_t series;  // A row for each unknown.

  bool holds;
  acb_mat_t ends[2];
  mag_t error, isolation;  // Of both.
  tube_bounds bounds;
} long_tube;

void long_tube_init(long_tube *out, const long_stretch *stretch);
void long_tube_clear(long_tube *self);

// `constants` are the curve's.
void long_tube_test(long_tube *self, const balls *constants, slong bits);
