// Two paths that run through a narrow neck: x = c ± g(s), with g = width + (2s-1)^16 / 2. Their
// equation is expanded as x² - 2cx + c² - g², so rounding moves them by ε/g.
#pragma once

#include "libs/continuation/track/tracker.h"

#define NECK_CENTRE scalar_of(0.3, 0.7)

typedef struct {
  double width;
  wide x;  // The start, and then the last point reached.
  path_result result;
  precision last_rung;
} neck_path;

typedef status neck_tracker(const tracker_settings *, neck_path *, size_t);
DECLARE_BUILDS(neck_tracker, neck_track);
