// Proves and refines a problem's findings on their way to a sink, keeping only their fingerprints
// unless exact solutions are wanted. What was taken for a repeated or singular plane becomes a
// simple solution if it is proved one.
#pragma once

#include "libs/solver/orbits/exact_answer.h"
#include "libs/solver/verdict.h"
#include "libs/spaces/problem/posed/posed.h"

typedef struct {
  const posed_problem *posed;
  prover by;
  proof_ledger ledger;
  proof_tally counts;
  finding_sink next;
  int threads;
  exact_answer exact;
  diagnostic cost;      // Of the exact answer, if the user should be told before it is sought.
  certificate *simple;  // For that answer.
  size_t simple_count, simple_capacity;
  arena memory;
} proving;  // {0} may be cleared, and proves nothing. Once used, it must not move.

// Refuses at once a run that would not find Arb's plug-in later.
MUST_USE status proof_check_available(proof_settings settings, diagnostic *why);

// Keeps `posed` and `why`.
MUST_USE status proving_init(proving *out, posed_problem *posed, proof_settings settings,
                             int threads, diagnostic *why);
void proving_clear(proving *self);

// `next` itself, if nothing was asked for.
finding_sink proving_sink(proving *self, finding_sink next);

// After the last finding, if exact solutions were asked for. `has_all` says whether every solution
// has come. They are then in self->exact.
MUST_USE status proving_find_exact(proving *self, bool has_all);

// In place of that, and whether they were asked for or not.
MUST_USE status proving_check_exact(proving *self, orbit_check *checks, const exact_orbit *orbits,
                                    size_t count, diagnostic *why);

// Whether any number in the text has more digits than doubles hold.
bool has_extra_digits(span numbers);

// Those asked for. If that is 0, a plane that came with more than doubles hold gets as many again.
int digits_for(int asked, typed_matrix plane);
