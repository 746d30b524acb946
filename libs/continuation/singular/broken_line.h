// Takes all solutions of a general instance along a broken line, and says where each one lands.
#pragma once

#include "libs/continuation/monodromy/monodromy.h"

// From a general instance, through random ones, to a target.
typedef struct {
  const general_instance *home;
  int corners;  // The random instances.
  instance *target;
  const point_set *known;  // All solutions there. Their owners are their numbers, from 0.
  effort least_care;
  bool has_endgame;  // For the paths that small steps do not bring to the target.
  int threads;
} broken_line;

// Draws a new line each time. STATUS_NUMERICAL if the result is no bijection, even after retries.
MUST_USE status follow_broken_line(int *images, const broken_line *self, rng *random);
