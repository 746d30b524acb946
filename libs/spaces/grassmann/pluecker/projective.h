// Homotopies on a product of projective spaces, as both of section 2 are. For *_lanes.c files.
#pragma once

#include "libs/continuation/track/homotopy.h"

typedef struct {
  // One matrix for each path, whose columns are homogeneous coordinates: the start, and then the
  // end.
  matrix points;
  bool *arrived;  // Only the paths for which this is set are followed. It is cleared if they fail.
  size_t count;
  const path_observer *observer;  // May be NULL.

  double flops;  // Of one lane of `evaluate`.
  void *context;

  // May be NULL. Readies a lane for a path.
  void (*begin)(void *context, size_t path, int lane);

  // Fills a row for each equation: its gradient in all the homogeneous coordinates, column by
  // column, its value, and its derivative in s.
  void (*evaluate)(void *context, complex_lanes *rows, const complex_lanes *point, real_lanes s);

  // There are as many equations as dimensions, unless this is set. Then there is one for each
  // coordinate, and those of the coordinates that a chart fixes are left out.
  bool has_row_for_each_coordinate;
} projective_homotopy;

MUST_USE status LANES_NAME(projective_track)(const projective_homotopy *homotopy,
                                             const tracker_settings *settings);
