// What an experiment is: a family of real instances of one type, and the seed that draws them.
#pragma once

#include "libs/apps/experiment/necklace.h"
#include "libs/spaces/problem/count.h"

#define FAMILY_NAMES "random|osculating|secant"
typedef enum { FAMILY_RANDOM, FAMILY_OSCULATING, FAMILY_SECANT, FAMILY_COUNT } flag_family;

// Sums of instances then stay exact in the doubles of other programs.
#define MAX_INSTANCES UINT64_C(1000000000000000)

typedef struct {
  problem_type type;
  flag_family family;
  uint64_t pairs;        // Of osculating flags at conjugate points.
  bool overlaps;         // Secant flags may interleave.
  const char *necklace;  // A word, "all", or NULL for a random order.
  bool certifies;
  bool has_examples;  // Each frequency names its first instance.
  uint64_t instances, seed;
  // Set by design_finish.
  uint64_t solutions;
  int *partners;  // For each condition, the one whose flag is its conjugate: itself, if it is real.
  necklace_list necklaces;  // The instances take them in turn.
} experiment_design;

static inline bool design_has_all_necklaces(const experiment_design *self) {
  return self->necklace && span_is(span_of(self->necklace), "all");
}

// Checks that the choices fit together. From the left, each condition is paired with the next that
// has the same partition, until there are enough pairs.
MUST_USE status design_finish(experiment_design *self, arena *memory, diagnostic *why);

// The same for a user's request. A `family` of -1 is random, or osculating with a necklace. Too few
// instances for the necklaces are raised if `may_grow`, and are otherwise refused.
MUST_USE status design_finish_request(experiment_design *self, int family, bool may_grow,
                                      arena *memory, diagnostic *why);

MUST_USE status design_check_instance(const experiment_design *self, uint64_t number,
                                      diagnostic *why);
