// Homotopies on the whole Grassmannian, in which every annihilator moves in a line. They ask
// nothing of the flags' position, and each path may have flags of its own.
#pragma once

#include "libs/continuation/track/tracker.h"
#include "libs/linalg/dense/plane.h"
#include "libs/spaces/problem/annihilator/annihilator.h"

typedef struct {
  numbers source, target;  // The annihilators of all conditions, at s = 1 and s = 0.
  numbers plane;  // The start, and then the last point reached, with an identity in `rows`.
  int *rows;      // The caller's room for p.
  path_result result;
} grassmann_path;

typedef struct {
  problem_type type;
  // Stay at the targets, and make each result's `speed` an estimate of the norm of the inverse
  // Jacobian: how far the solution moves when the conditions do.
  bool is_probe;
  const path_observer *observer;  // May be NULL.
} grassmann_homotopy;

// A plane with dependent columns is PATH_BAD_START.
MUST_USE status grassmann_track(const grassmann_homotopy *homotopy,
                                const tracker_settings *settings, grassmann_path *paths,
                                size_t count);

typedef status grassmann_tracker(const grassmann_homotopy *, const tracker_settings *,
                                 grassmann_path *const *, size_t);
DECLARE_BUILDS(grassmann_tracker, grassmann_track);
