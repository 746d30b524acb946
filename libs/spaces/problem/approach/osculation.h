// Flags that osculate the moment curve at distinct points, and a curve of such problems along which
// clusters of the points open up.
//
// Let q be the size of a cluster over that of the next larger one. The solutions are as a rule
// analytic in all the q together, even at 0. So along the line on which every q grows by a multiple
// of s, a path has no fine structure, and one extrapolation reaches s = 0 however small the q are.
#pragma once

#include "libs/spaces/problem/posed/posed.h"

// The points form a tree of shortest length, in a coordinate w in which they are well spread.
typedef struct {
  int from, to;    // The first point is where the branches before lead.
  int parent;      // The branch that joins this one's cluster to the next, or -1.
  double opening;  // log2(q).
} osculation_branch;

typedef struct {
  const problem *given;
  int count;                    // Of points, or 0 if the flags are no such ones.
  osculation_branch *branches;  // One fewer.
  typed_matrix steps;           // The first point, and then the step along each branch.
  typed_matrix moebius;         // Takes (z, 1) to a multiple of (w, 1).
  double tightest;              // The least `opening`.
  // The points stay real, in their order, and so do all solutions.
  bool stays_real;
} osculation;

// Recognizes the flags that problem_init_osculating writes. Keeps `given`.
MUST_USE status osculation_init(osculation *out, arena *memory, const problem *given);
