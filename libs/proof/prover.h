// Proves and refines approximate solutions of any family: Krawczyk's test in the lanes, and in Arb
// for whatever they leave. docs/internals/prover.md explains the proofs.
#pragma once

#include "libs/proof/certificate/candidate.h"

// Keeps what `exact` points to. STATUS_IO if Arb's plug-in is not installed. That is loaded only
// when it is needed, so `why` is kept until then: any later STATUS_IO is explained there.
MUST_USE status prover_init(prover *out, const exact_instance *exact, diagnostic *why);
void prover_clear(prover *self);

MUST_USE status prover_load_arb(const prover *self);

// Has points tried first in one chart, whose zeros and ones then cost nothing. That takes as long
// to prepare as a few points take to prove.
MUST_USE status prover_expect_many(prover *self);

// Lets a tool find out before a long run that Arb's plug-in is not installed.
MUST_USE status prover_check_available(diagnostic *why);

// Judges each point alone. The results live in `memory`. Any number of threads may do this at once.
MUST_USE status prove_points(const prover *self, arena *memory, certificate *points, size_t count);

// The first half of that, for the points that are not certified yet. Lists those that lie in a
// chart, in `scratch`, as the plug-in takes them.
MUST_USE status prove_in_lanes(candidate ***list, size_t *listed, arena *scratch, arena *memory,
                               const prover *self, certificate *points, size_t count);

// The certified points so far, of which it keeps only fingerprints.
typedef struct {
  point_set prints, crowded_prints;
  struct long_entry *crowded;
  size_t crowded_count, crowded_capacity;
  uint64_t certified, real, undecided;  // The last two count realities.
  arena memory;
} proof_ledger;  // {0} is empty.

void proof_ledger_clear(proof_ledger *self);

// Adds a certified point if it is proved to differ from all that are here, and else makes it
// VERDICT_REPEATED.
MUST_USE status proof_ledger_admit(proof_ledger *self, const prover *by, certificate *point,
                                   uint64_t owner);

// All of the above for one list of points, whose owners are their indices.
MUST_USE status prove_distinct(proof_ledger *out, const exact_instance *exact, certificate *points,
                               size_t count, diagnostic *why);
