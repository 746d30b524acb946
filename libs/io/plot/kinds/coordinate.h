// One affine coordinate on the Grassmannian. It is real on real planes, and commutes with
// conjugation.
#pragma once

#include "libs/io/plot/figure/figure.h"
#include "libs/io/plot/survey/survey.h"

// The entry (row, column) of the basis that has the identity in the rows `chart`.
typedef struct {
  int chart[MAX_AMBIENT];
  int row, column;
  int dimension;  // Of the plane: on a flag manifold, one of the steps.
  matrix turn;    // If it has rows, a real orthogonal change of coordinates that comes first.
} coordinate;

// Prefers a chart that holds every solution, and in it the entry that keeps them farthest apart.
// The problems have one size, and some solution or path.
MUST_USE status coordinate_choose(coordinate *out, arena *memory, const surveyed_problem *problems,
                                  size_t count);

// Infinite if the plane lies outside the chart.
MUST_USE status coordinate_value(scalar *out, const coordinate *self, const problem *given,
                                 matrix plane);

// Defines the variable `coordinate` for the axes, and explains it in the caption.
void coordinate_describe(figure *out, const coordinate *self, int p);
