// What makes an answer complete, and the words for why one is not.
#pragma once

#include "libs/solver/annotation.h"

typedef struct {
  bool certify;
  uint64_t digits;  // Of every real and imaginary part, or 0.
  bool exact;       // It includes `certify`.
} proof_settings;

static inline bool proof_is_wanted(proof_settings settings) {
  return settings.certify || settings.digits || settings.exact;
}

// What was asked for, and how many solutions got it. {0} is that of a run that asks for nothing.
typedef struct {
  proof_settings settings;
  uint64_t certified, unproved, unrefined, multiple, astray;
  uint64_t undecided;     // Certified, but neither proved real nor proved not to be.
  double log10_residual;  // The largest.
  bool is_contradictory;  // It is proved that the problem has no solution.
  // Exact solutions are counted if they were asked for, or claimed.
  bool counts_exact, has_wrong_orbit;
  uint64_t exact;
  diagnostic why_not_exact;  // Empty if the other counts tell.
} proof_tally;

// Whether each solution got what was asked for.
bool proof_has_succeeded(const proof_tally *self);

// Every solution is there, and nothing else that claimed to be one; and if a proof was asked for,
// that is proved.
bool answer_is_complete(const tally *totals, const proof_tally *proof, uint64_t expected);

// Each of these adds clauses that begin with "; ". `dimension` is that of a set of infinitely many
// solutions, or 0. `about_repeats` follows the count of those.
void explain_failures(text *out, const tally *totals, int dimension, const char *about_repeats);
void explain_proof(text *out, const proof_tally *proof, uint64_t expected);

// Writes 10^log10_residual to two digits, such as 3.1e-1002.
void write_log_residual(text *out, double log10_residual);
