// Turns traced paths into smooth curves and their marks.
#pragma once

#include "libs/base/table.h"
#include "libs/io/plot/figure/figure.h"
#include "libs/io/plot/survey/survey.h"

typedef struct {
  rectangle window;     // The caller sets this, and zeroes the rest.
  text curves, others;  // Of the featured paths and of the rest: x, y, progress.
  text starts, joints;  // Of the featured paths: x, y.
  size_t hidden_starts;
  double last_progress;
  table seen;  // Of steps, so that a segment that several paths share is drawn once.
} path_tables;

void path_tables_clear(path_tables *self);

// `points` holds the coordinate of each of the path's planes.
MUST_USE status path_tables_add(path_tables *self, const traced_path *path, const scalar *points,
                                bool is_featured);
