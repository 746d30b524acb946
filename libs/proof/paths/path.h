// Certified path tracking, for any family: a chain of tubes, each proved in the lanes or else in
// Arb. docs/internals/paths.md explains the proofs.
#pragma once

#include "libs/proof/paths/curve.h"

// A solution that is carried along a curve.
typedef struct {
  // Where it stands. An error of NaN means that it is only said to be near `start`, which is in
  // this chart; a path then proves that it is within PATH_REACH of that.
  chart_role *chart;
  isolated_point point;
  numbers start;

  bool is_proved;  // Else the rest means nothing.
  int steps, arb_steps, refused_steps;
} proved_path;

// For a point in any chart. STATUS_NUMERICAL if the point lies in no chart.
MUST_USE status proved_path_init(proved_path *out, arena *memory, const family *system,
                                 numbers point);
MUST_USE status proved_path_init_copy(proved_path *out, arena *memory, const family *system,
                                      const proved_path *source);

typedef struct {
  int threads;
  // 0, or the steps after which a path is given up, where another segment would do as well. One in
  // Arb counts as many. None counts at the very beginning, which may have to be ill conditioned.
  int patience;
} path_effort;

// Carries each from s = from to s = to. Where one `is_proved`, its solution goes on, continuous and
// regular, over the whole segment, and ends in the enclosure that is left. STATUS_NUMERICAL
// as soon as one is not. No number of threads changes a result.
MUST_USE status prove_paths(const exact_curve *curve, scalar from, scalar to, proved_path *paths,
                            size_t count, path_effort effort);

// Whether they are proved to be one solution: one's enclosure lies where the other is alone. They
// have `size` entries, in one chart.
bool isolated_points_agree(const isolated_point *one, const isolated_point *other, size_t size);
