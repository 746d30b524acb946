// A chart for each lane. A program differentiates in every entry of a point, and each lane picks
// out its own unknowns. For *_lanes.c files.
#pragma once

#include "libs/continuation/circuit/machine.h"
#include "libs/continuation/family.h"
#include "libs/continuation/track/homotopy.h"

// The lanes in which an unknown stands for one entry of the point.
typedef struct {
  mask_lanes lanes;
  int entry;
} placement;

typedef struct {
  int size, unknowns;
  complex_lanes *point;  // The program's inputs.
  chart_role *roles;     // A chart for each lane, and a spare.
  int *entries;          // For each unknown, its entry in each lane.
  placement *placements;
  int *ends;      // Of each unknown's placements.
  bool is_stale;  // Those two must be listed again.
} lane_charts;

MUST_USE status LANES_NAME(charts_init)(lane_charts *out, arena *memory, complex_lanes *point,
                                        int size, int unknowns);

// The spare is that of lane LANES.
LANES_INLINE chart_role *chart_of(const lane_charts *self, int lane) {
  return self->roles + (size_t)lane * (size_t)self->size;
}

void LANES_NAME(charts_adopt)(lane_charts *self, int lane, const chart_role *chart);

// For a start that lies in no chart: its path fails at once.
void LANES_NAME(charts_refuse)(lane_charts *self, int lane, complex_lanes *x);

// Between one lane's unknowns and a whole point.
void LANES_NAME(charts_load)(const lane_charts *self, complex_lanes *x, int lane, numbers point,
                             const chart_role *chart);
void LANES_NAME(charts_store)(const lane_charts *self, numbers point, int lane,
                              const complex_lanes *x);

// Before and after the program runs. Its outputs are a matrix with a row for each equation, and a
// column for each entry of the point; then come `sides` more, which end the rows of `system`.
void LANES_NAME(charts_place)(lane_charts *self, const complex_lanes *x);
void LANES_NAME(charts_gather)(const lane_charts *self, complex_lanes *system,
                               const machine *runner, int sides);

// A jet changes its chart as two nearby points. Only predictions depend on their difference.
typedef struct {
  numbers here;
  scalar *ahead;
  double step;
} secant;

void LANES_NAME(charts_store_jet)(const lane_charts *self, secant *out, int lane, const jet *from);

// The secant is now in this chart, and is spoilt.
void LANES_NAME(charts_load_jet)(const lane_charts *self, const jet *out, int lane,
                                 const secant *from, const chart_role *chart);
