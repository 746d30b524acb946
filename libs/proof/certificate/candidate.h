// What the lanes and Arb both work on.
#pragma once

#include "libs/proof/certificate/certificate.h"
#include "libs/proof/certificate/instance.h"

// A point on its way to a proof.
typedef struct {
  certificate *result;
  numbers start;  // In this chart:
  chart_role *chart;
  bool is_isolated;  // The lanes have proved some solution here, far from any other.

  // A test takes the midpoints of `centre`, and looks for a solution within `isolation` of them.
  limb_ball *centre;
  double isolation;
  // It moves them by Newton's method, and leaves these.
  double contraction;  // The bound α.
  double error;        // Of the new midpoints: a guess, unless it has passed.
  // The region holds one solution, which is regular and lies in the balls of `centre`. The result
  // then has its reality and its fingerprint, and `seen` holds its view.
  bool has_passed;
  limb_ball *seen;
} candidate;
