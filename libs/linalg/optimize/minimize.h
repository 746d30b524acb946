// BFGS with a weak Wolfe line search. It works on functions with kinks too, such as the spectral
// abscissa (Lewis and Overton, 2013), where libraries that want the strong condition stall.
#pragma once

#include "libs/linalg/dense/real_matrix.h"

typedef struct {
  // STATUS_NUMERICAL, or a value that is not finite, marks a point to stay away from.
  status (*evaluate)(void *context, double *value, real_matrix gradient, real_matrix point);
  void *context;
  bool is_smooth;    // Only the last few steps are then remembered.
  double goal;       // A value that is low enough, or -INFINITY.
  double tolerance;  // It stops when twenty steps gain less than this.
  int evaluations;   // How many may be made. Those that are made are taken off.
} minimizer;

// Moves the point downhill. `value` is infinite if the point was one to stay away from.
MUST_USE status minimize(double *value, real_matrix point, minimizer *self);
