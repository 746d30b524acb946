// The local dimension test. Solutions of dimension k meet k general hyperplanes that pass near any
// of their points, and solutions of lower dimension do not.
#pragma once

#include "libs/continuation/instance.h"

// The dimension of the solutions near a point, which is at or very near one of them. If it is
// positive, `witness` receives another solution on the same component, found in 62 digits.
MUST_USE status local_dimension(int *out, numbers witness, instance *target, numbers point);

// Looks for any solution in doubles, by least squares from the point, which is overwritten.
MUST_USE status descend_to_solution(bool *is_solved, numbers point, instance *target);

// The equations, together with normals[:, j] · (unknowns - centre) = offset for j = 0, and 0 else.
// There may be no normals.
typedef struct {
  const program *equations;  // PROGRAM_LEAST_SQUARES.
  numbers parameters;
  int size;  // Of a point.
  const chart_role *chart;
  const scalar *centre;  // A point.
  matrix normals;
  double offset;
  double reach;          // The search gives up this far from the centre.
  double goal;           // For the norm of all equations.
  double least_damping;  // Above the rounding errors of the normal equations.
} sliced_system;

// The method of Levenberg and Marquardt, from `point`. It converges on multiple components too.
typedef status slice_solver(bool *is_solved, numbers point, const sliced_system *system);
DECLARE_BUILDS(slice_solver, solve_on_slices);
