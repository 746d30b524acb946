// Vakil's geometric Littlewood-Richardson rule, as his game of checkers.
//
// Two flags move from general position until they coincide. At each move the intersection of their
// Schubert varieties stays irreducible, or breaks into two pieces, each of multiplicity one. The
// pieces at the end are Schubert varieties, and ν occurs c(λ,μ;ν) times among them.
#pragma once

#include "libs/spaces/problem/type/partition.h"

// Receives the leaves of the binary tree of pieces, from left to right. `parted` is the move at
// which this leaf's branch left that of the leaf before it.
typedef struct {
  void *context;
  status (*accept)(void *context, const partition *leaf, int parted);
} leaf_sink;

// There is no leaf if the two varieties do not meet.
MUST_USE status checkers_play(const leaf_sink *sink, int m, int p, const partition *one,
                              const partition *other);
