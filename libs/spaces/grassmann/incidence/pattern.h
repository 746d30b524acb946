// Homotopies on the intersection of two opposite Schubert varieties, whose planes have a pattern of
// zeros (the paper's (3.6)). Those two conditions then cost neither equations nor unknowns.
#pragma once

#include "libs/continuation/track/tracker.h"
#include "libs/linalg/dense/plane.h"
#include "libs/spaces/problem/annihilator/annihilator.h"

// Column j of X is zero outside the rows top[j] to bottom[j], counted from 0.
typedef struct {
  int ambient, columns;
  int top[MAX_AMBIENT], bottom[MAX_AMBIENT];
} pattern;

// The planes with the condition `lower` on the flag e_1, e_2, ..., and `upper` on its opposite.
pattern pattern_of(int m, int p, const partition *lower, const partition *upper);

// The condition `shape` on `columns` consecutive columns of X.
typedef struct {
  partition shape;
  int first_column, columns;
  matrix target;  // The annihilator at s = 0.
  // Whether the p middle columns of `target` (see first_middle_row) are the identity matrix, so
  // that the middle rows of X need no multiplication. Allowed only if the term is a determinant of
  // all the columns of X, and has no `source`.
  bool is_reduced;
  matrix source;  // The annihilator at s = 1; it moves in a line. With no entries, it is fixed.
  // If not NULL, this is the pattern's `top` or `bottom`, and the equation is instead the pencil
  // (1-s) det(target · X) + s γ ∏ x(pivots[j], j). At most MAX_EXPANDED_SIZE columns.
  const int *pivots;
  scalar gamma;
} pattern_term;

typedef struct {
  pattern zeros;
  const pattern_term *terms;  // Their codimensions sum to the pattern's dimension.
  int term_count;
  const path_observer *observer;  // May be NULL.
} pattern_homotopy;

// Follows each of `count` consecutive planes, and leaves in its place the last point reached.
MUST_USE status pattern_track(const pattern_homotopy *homotopy, const tracker_settings *settings,
                              matrix planes, path_result *results, size_t count);

typedef status pattern_tracker(const pattern_homotopy *, const tracker_settings *, matrix,
                               path_result *, size_t);
DECLARE_BUILDS(pattern_tracker, pattern_track);
