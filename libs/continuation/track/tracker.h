// What a caller tells the path tracker, and what it hears back. The tracker follows solutions x of
// H(x, s) = 0 as s falls. The paper's t is 1 - s: doubles are densest where paths end.
#pragma once

#include "libs/linalg/lanes/isa.h"
#include "libs/linalg/wide/numbers.h"

typedef enum {
  EFFORT_NORMAL,
  EFFORT_CAREFUL,  // For a path that failed, or ended where another did.
  EFFORT_CAUTIOUS,
  EFFORT_WIDE,  // In 62 digits.
} effort;

// Work done, for the benchmarks. Not to be shared between threads.
typedef struct {
  uint64_t segments;
  uint64_t newton_steps;  // Summed over the lanes that held a path.
  uint64_t lane_slots;    // Summed over all lanes.
  uint64_t newton_steps_in[PRECISION_COUNT];
  double flops;  // In the lanes that held a path.
} tracker_tally;

// Lengths are Euclidean, in a chart whose coordinates are about 1.
typedef struct {
  // A path ends in `precision` or better, and the tolerances below are those of that precision. On
  // a ladder (ladder.h) it starts in `lowest`, and may climb as far as `highest`.
  enum precision precision, lowest, highest;
  bool is_joint;  // Another segment goes on from the end, so it may be reached in any precision.
  enum isa isa;
  double from, to;              // If they are equal, the tracker only runs Newton's method.
  double first_step, max_step;  // As shares of from - to.
  // A step is sized so that Newton's first correction is about `correction`, and the second is
  // about `contraction` times the first. It is refused if either is twice as large.
  double correction, contraction;
  double quick;            // Below this share of `correction`, one correction is enough.
  double noise;            // A correction this small is rounding error.
  double end_tolerance;    // On the last correction at `to`. The error is about its square.
  double pivot_threshold;  // A pivot smaller than this share of its column is exchanged.
  int max_newton_steps;    // For one path, in one precision.
  bool is_impatient;       // It gets no more in double-doubles.
  tracker_tally *tally;    // May be NULL.
  struct ladder *ladder;   // Set by FOR_EACH_RUNG.
} tracker_settings;

// From s = 1 to 0.
tracker_settings tracker_settings_for(effort care);

// The same with shorter steps, for a second attempt.
tracker_settings tracker_settings_tightened(const tracker_settings *self);

typedef enum {
  PATH_ARRIVED,
  PATH_BAD_START,  // Newton's method did not converge at `from`.
  PATH_STALLED,    // The steps became too small.
  PATH_TOO_LONG,   // It reached max_newton_steps.
  PATH_PAUSED,     // Another precision will take it up. Only a homotopy's `end` sees this.
} path_outcome;

typedef struct {
  path_outcome outcome;
  double reached;           // The s of the point that is reported.
  double first_correction;  // How far the given point was from the path.
  double speed;             // |dx/ds| at the point reported.
  int newton_steps;
} path_result;

// Receives each accepted point of a path, as the matrix that the homotopy makes of it.
typedef struct {
  void (*visit)(void *context, double s, matrix point);
  void *context;
} path_observer;
