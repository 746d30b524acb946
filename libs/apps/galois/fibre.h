// The points that the Galois group permutes: the d simple solutions of one instance, numbered.
#pragma once

#include "libs/solver/solved.h"

typedef struct {
  posed_problem posed;
  uint64_t degree;
  solution_set points;  // In the order of their numbers.
  point_set known;      // Each plane's owner is its number, from 0.
} fibre;                // {0} may be cleared. It must not move.

// Has no points yet. Keeps `given`. Refuses a problem with no solutions, or too many.
MUST_USE status fibre_init(fibre *out, const problem *given, diagnostic *why);
void fibre_clear(fibre *self);

// Makes room for the next point, which the caller fills in. Refuses one too many.
MUST_USE status fibre_add(matrix *out, fibre *self, diagnostic *why);

// Checks the points that were read. With none, it solves the problem, and path i gives point i.
// Refuses flags in special position, and points that are not d distinct solutions.
MUST_USE status fibre_finish(fibre *self, uint64_t seed, int threads, diagnostic *why);

// False if the solver lost a path. `points` then holds the failures too.
static inline bool fibre_is_whole(const fibre *self) { return self->known.count == self->degree; }
