// Decides the Galois group of one problem of a census: by the sieve if it can, and else by loops.
#pragma once

#include "libs/apps/galois/answer/answer.h"
#include "libs/spaces/grassmann/vakil/ledger.h"

// What is wanted of each group, besides its name.
typedef struct {
  bool certifies, labels, keeps_generators;
} census_extras;

typedef struct {
  uint64_t seed;
  uint64_t least_loops;     // Unless this is 0, the sieve decides nothing.
  uint64_t most_solutions;  // For loops. 0 sets no limit but that of memory.
  int threads;
  census_extras extras;
} census_settings;

typedef enum {
  CENSUS_NEEDS_LOOPS,
  CENSUS_BY_VAKIL,  // The group holds the alternating group.
  CENSUS_BY_LOOPS,
  CENSUS_NO_SOLUTIONS,  // This and the rest are failures.
  CENSUS_TOO_LARGE,
  CENSUS_LOOPS_FAILED,
  CENSUS_NO_MEMORY,
} census_outcome;

typedef struct {
  problem_type type;  // The caller sets this, and zeroes the rest.
  census_outcome outcome;
  text degree;            // In decimal. Empty if the problem is too large even to count.
  uint64_t small_degree;  // UINT64_MAX if it is 2^63 or more.
  group_answer group;     // Where the sieve decided, it has facts only up to degree 2.
  arena memory;
} census_entry;  // {0} may be cleared.

void census_entry_clear(census_entry *self);

static inline bool census_has_failed(const census_entry *self) {
  return self->outcome >= CENSUS_NO_SOLUTIONS;
}

static inline bool census_knows_order(const census_entry *self) { return self->group.facts.order; }

// The first step, which takes microseconds. A ledger serves one thread.
MUST_USE status census_sieve(census_entry *self, ledger *known, const census_settings *settings);

// The second, if the outcome asks for it. The result depends on the type and the seed alone.
void census_follow_loops(census_entry *self, const census_settings *settings);
