// Checks solutions from any source, and finds those that they lack.
#pragma once

#include "libs/solver/claims/second_opinion.h"
#include "libs/solver/solver.h"

// The caller poses the solver, and passes each claim to inspect_claims, claims_climb and
// claims_admit.
typedef struct {
  solver engine;
  point_set seen;
  uint64_t admitted;    // With multiplicities.
  uint8_t *is_present;  // One bit for each path, if repairs are expected.
  second_opinion again;
} claim_ledger;  // {0} may be cleared. It must not move.

void claim_ledger_clear(claim_ledger *self);

// Takes up in Arb the claims that are in doubt and have words, and those that may only look real.
// Any number of threads may do this at once.
MUST_USE status claims_climb(claim_ledger *self, arena *memory, finding *claims, size_t count);

// Decides what needs the other claims, or the whole problem: whether this one is a repeat, and the
// multiplicity of a singular one. The first claim that is still in doubt solves the problem again.
MUST_USE status claims_admit(claim_ledger *self, finding *claim);

// Before the first claim, for a solver whose paths are planned.
MUST_USE status claims_expect_repair(claim_ledger *self);

// Follows the paths of the solutions that have not been admitted.
MUST_USE status claims_repair(claim_ledger *self, finding_sink sink);
