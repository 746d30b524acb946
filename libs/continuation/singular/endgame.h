// Finishes, in 62 digits, the paths that end at or near a singular solution.
//
// Each is followed down to s = 1e-36. By then a path to a regular solution, however close to
// another, has shown itself by Newton's method. The others gather in clusters. The mean of a
// cluster is analytic in s, so it gives their common limit to about 36 digits.
#pragma once

#include "libs/continuation/driver/start_system.h"

typedef enum {
  ENDS_UNSEEN,     // The path did not even come near the target.
  ENDS_LOST,       // It came near, but has no limit that we can name.
  ENDS_DIVERGED,   // See an instance's `magnitude`.
  ENDS_UNDECIDED,  // The top rung may go no deeper.
  ENDS_SINGULAR,
  ENDS_REGULAR,
} ending_kind;

typedef struct ending {
  ending_kind kind;
  numbers point;  // With both precisions. For the first path of a cluster, the cluster's limit.
  // For the first path of a cluster, its size, and 0 for the rest. If all paths from a general
  // instance were followed, that is the multiplicity of an isolated limit, which is at least 2.
  int cluster_size;
  // As a finding has them. Only the top rung gives the last three.
  double condition;
  const struct long_point *longhand;
  uint32_t tag;
  bool is_real;
  bool is_on_curve;  // The top rung has seen that, though 62 digits may not.
} ending;

// The system has a source, or an endgame of its own. The batch has its starts.
MUST_USE status endgame_run(ending **out, arena *memory, const start_system *system,
                            const path_batch *batch);
