// A projective change of coordinates in which four real lines and their transversals are easy to
// see: three of the lines lie on x² + y² - z² = 1, which is shown for |z| ≤ HALF_HEIGHT.
#pragma once

#include "libs/linalg/dense/matrix.h"

enum { GIVEN_LINES = 4, MAX_TRANSVERSALS = 2 };

static const double HALF_HEIGHT = 1.6;
static const double ELEVATION = 0.3;  // Of the eye, which is on the side of positive x; radians.

typedef struct {
  double x, y, z;
} point;

typedef struct {
  point ends[2];
} segment;

// Where a point appears on the page.
scalar project(point at);

// Whether the part of the hyperboloid that is shown lies between the point and the eye.
bool is_hidden(point at);

typedef struct {
  int order[GIVEN_LINES];  // The first three are on the hyperboloid.
  segment lines[GIVEN_LINES], transversals[MAX_TRANSVERSALS];
  point meetings[MAX_TRANSVERSALS][GIVEN_LINES];  // Those out of view are NaN.
} arrangement;

// Each line is a real 4 × 2 matrix with orthonormal columns. Refuses unless three are skew.
MUST_USE status arrange_lines(arrangement *out, const matrix *lines, const matrix *transversals,
                              int transversal_count, diagnostic *why);
