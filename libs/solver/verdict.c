#include "libs/solver/verdict.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "libs/solver/top_rung.h"

bool proof_has_succeeded(const proof_tally *self) { return !self->unproved && !self->unrefined; }

static bool leaves_room(const proof_tally *proof, uint64_t expected) {
  return proof->settings.certify &&
         (expected ? proof->certified != expected : !proof->is_contradictory);
}

bool answer_is_complete(const tally *totals, const proof_tally *proof, uint64_t expected) {
  return tally_is_complete(totals, expected) && proof_has_succeeded(proof) &&
         !leaves_room(proof, expected) &&
         (!proof->counts_exact || (proof->exact == expected && !proof->has_wrong_orbit));
}

static void add_clause(text *out, const char *what, uint64_t count) {
  if (what && count) text_format(out, "; %s: %" PRIu64, what, count);
}

void explain_failures(text *out, const tally *totals, int dimension, const char *about_repeats) {
  static const char *const explanations[FINDING_KINDS] = {
      [FINDING_LOST] = "paths that could not be followed",
      [FINDING_REPEATED] = "planes found twice",
      [FINDING_WRONG] = "planes that do not meet the conditions",
      [FINDING_DEPENDENT] = "matrices with dependent columns",
      [FINDING_SINGULAR] = "singular ends of undecided multiplicity",
      [FINDING_ABSENT] = "records cut short",
      [FINDING_UNDECIDED] = "paths whose ends are undecided"};
  if (totals->counts[FINDING_INFINITE]) {
    text_add(
        out,
        "; the problem has infinitely many solutions, since its subspaces are in special position");
    if (dimension) text_format(out, "; they form a set of dimension %d", dimension);
    return;
  }
  for (int kind = 0; kind < FINDING_KINDS; kind++) {
    add_clause(out, explanations[kind], totals->counts[kind]);
    if (kind == FINDING_REPEATED && totals->counts[kind]) text_add(out, about_repeats);
  }
  if (!totals->counts[FINDING_UNDECIDED]) return;
  text_format(out,
              "; the flags are in special position or very near it, and evidence stops at %d "
              "digits: type them with shorter numbers, try another --seed, or decide exactly with "
              "schubert-convert --to singular",
              MAX_EVIDENCE_DIGITS);
}

void explain_proof(text *out, const proof_tally *proof, uint64_t expected) {
  add_clause(out, "not certified", proof->unproved);
  add_clause(out, "not refined", proof->unrefined);
  add_clause(out, "multiple, or too nearly so to be proved simple", proof->multiple);
  add_clause(out, "near no solution of the problem as it is typed", proof->astray);
  if (!expected && leaves_room(proof, expected))
    text_add(out, "; general flags have none, but it is not proved that these have none");
  if (proof->counts_exact && proof->exact != expected)
    text_format(out, "; exact: %" PRIu64, proof->exact);
  if (*proof->why_not_exact.text) text_format(out, "; %s", proof->why_not_exact.text);
}

void write_log_residual(text *out, double log10_residual) {
  if (log10_residual == -INFINITY) {
    text_add_char(out, '0');
    return;
  }
  long exponent = lround(floor(log10_residual));
  long tenths = lround(10 * pow(10, log10_residual - (double)exponent));
  if (tenths == 100) tenths = 10, exponent++;
  text_add_count(out, (uint64_t)tenths / 10);
  text_add_char(out, '.');
  text_add_count(out, (uint64_t)tenths % 10);
  text_add(out, exponent < 0 ? "e-" : "e+");
  if (labs(exponent) < 10) text_add_char(out, '0');
  text_add_count(out, (uint64_t)labs(exponent));
}
