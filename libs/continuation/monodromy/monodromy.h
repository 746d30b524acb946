// Loops in a family's parameters permute its solutions.
//
// If the pairs of parameters and a solution form an irreducible variety, loops reach every solution
// from any one. Given their number, that solves the family.
#pragma once

#include "libs/continuation/driver/start_system.h"

// A random complex instance with its solutions: where paths to other instances begin.
typedef struct {
  instance at;
  matrix points;  // One after another.
  size_t count;
  point_set known;   // Each point's owner is its index.
} general_instance;  // {0} may be cleared. It must not move.

// Draws the parameters, and makes room for `capacity` solutions. Keeps the family.
MUST_USE status general_instance_init(general_instance *out, family *system, size_t capacity,
                                      rng *random);
void general_instance_clear(general_instance *self);

// Adds the solutions that it is given. They must be distinct, and there must be room.
finding_sink general_instance_sink(general_instance *self);

// Finds the `count` solutions of a random instance from one that is planted, by the graph method
// of Duff, Hill, Jensen, Lee, Leykin and Sommars. If loop after loop finds none, it gives fewer.
MUST_USE status monodromy_solve(general_instance *out, family *system, size_t count, rng *random,
                                int threads);

// A general system for the target and count of `like`: by its `make_general`, or else monodromy.
MUST_USE status start_system_init_general(start_system *out, arena *memory,
                                          const start_system *like, uint64_t seed, int threads);
