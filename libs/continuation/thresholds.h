// Every threshold by which the engine judges a point, with its reason. Lengths are in a chart whose
// coordinates are about 1, and κ is the norm of the inverse Jacobian. The next solution is at least
// about 1/κ away, and rounding moves this one by κε. The tracker's own steps are in tracker.c.
#pragma once

#include "libs/linalg/lanes/isa.h"

typedef struct {
  double last_correction;  // Newton's method stops here: well between κε and 1/κ.
  double regular;          // The largest κ for which that holds.
  double radius;           // Of a fingerprint: above its error, and below 1/κ.
  double imaginary;        // Below this an imaginary part is error, by the same margins.
  double noise;            // An entry that should be 0 is the square of an error, or less.
} precision_thresholds;

static const precision_thresholds IN_DOUBLES = {1e-9, 2e5, 5e-9, 1e-8, 1e-24};
static const precision_thresholds IN_31_DIGITS = {1e-16, 1e13, 5e-16, 1e-15, 1e-29};
static const precision_thresholds IN_62_DIGITS = {1e-32, 1e28, 5e-29, 1e-29, 1e-50};

static inline const precision_thresholds *thresholds_in(precision digits) {
  return digits == PRECISION_WIDE            ? &IN_62_DIGITS
         : digits == PRECISION_DOUBLE_DOUBLE ? &IN_31_DIGITS
                                             : &IN_DOUBLES;
}

// Where the parameters are only known as doubles, no more digits can help, and a point gets a
// radius instead: some thousands of rounding errors, times κ.
static const double RADIUS_PER_CONDITION = 1e-12;
static const double LEAST_RADIUS = 1e-9;  // Newton's method stops early.
static const double MOST_RADIUS = 1e-3;   // Past this, a linear estimate is not to be trusted.
static const double NEARLY_THERE =
    1e-3;  // A path that stalls past this s is left to Newton's method.

// The endgame's checkpoint k is at s = CHECKPOINT_RATIO^k. A path is nearer to its limit than to
// its previous checkpoint, unless it winds more than 13 times.
static const double CHECKPOINT_RATIO = 1e-4;
enum {
  CHECKPOINTS = 9,         // At s = 1e-36, corrections of 1e-62/s still show the path.
  ENOUGH_CHECKPOINTS = 5,  // A path that stalls before 1e-20 is lost.
};
// Down to this s, where κ may be 1/s, a stage of the endgame may begin in 31 digits.
static const double LAST_IN_31_DIGITS = 1e-13;
static const double WIDE_ROUNDING = 1e-57;  // Of an equation: 1e-62, with room for its gates.
static const double UNSETTLED = 1e-2;       // A path that still moves this much has no known limit.
static const double CLUSTER_REACH = 8;      // Paths join within this many of their last moves.
static const double CLUSTER_IMAGINARY = 1e-14;  // A cluster's mean has fewer digits than a point.

// A magnitude settles, or grows as a power of 1/s: by this factor from one checkpoint to the next
// if the path winds 22 times. Beyond the last bound, 62 digits cannot tell it from infinity.
static const double DIVERGENT_GROWTH = 1.5, LEAST_DIVERGENT = 100, DIVERGED = 1e30;

// Singular ends from two general instances: within the first they are one point, and beyond the
// second they are not.
static const double SAME_END = 1e-8, OTHER_END = 1e-4;

// The local dimension test looks for solutions on slices that pass at a distance δ from the point.
// Near an isolated point of multiplicity k the equations are at least about δ^k there, so the far
// slice tells every k up to 20 from a curve. The near one tells a curve that only passes by.
static const double FAR_SLICE = 0.05, NEAR_SLICE = 1e-4;
static const double SOLVED_IN_DOUBLES = 1e-9;     // Normal equations leave little more.
static const double SOLVED_IN_62_DIGITS = 1e-30;  // Likewise.

enum {
  WIDE_COST = 20000,  // A path in 62 digits costs about as much as this many in doubles.
  MAX_WIDE_PATHS_IN_A_PART = 64,
};
