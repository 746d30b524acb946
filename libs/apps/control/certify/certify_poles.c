#include "libs/apps/control/certify/certify_poles.h"

#include <math.h>

#include "libs/apps/control/certify/law_statement.h"
#include "libs/apps/control/law/exact_loop.h"
#include "libs/apps/control/law/judge.h"
#include "libs/base/parallel.h"

enum { LAWS_IN_A_JOB = 64 };

// A solution that is farther than this share of the gain from a law is some other law.
static const double REACH = 1e-6;

typedef struct {
  placement *out;
  const place_options *options;
  plant typed;  // What the proofs are about.
  const working_plant *working;
  plant augmented;  // The working plant, with its integrators.
  plant_units units;
  double sign;
  exact_equations equations;
  prover by;
  certificate *results;  // One for each law.
  arena *jobs;           // Likewise, though a job may have many laws.
  size_t refined;
  bool has_no_others;  // Proved.
  arena memory;
} law_prover;

static void law_prover_clear(law_prover *self) {
  for (size_t k = 0; self->jobs && k < self->out->count; k++) arena_clear(&self->jobs[k]);
  prover_clear(&self->by);
  exact_equations_clear(&self->equations);
  arena_clear(&self->memory);
}

static bool is_within_reach(const law_prover *self, const feedback_law *law, matrix refined) {
  for (int e = 0; e < refined.rows * refined.columns; e++) {
    const int unit = plant_units_exponent(&self->units, PART_D, e / refined.rows, e % refined.rows);
    const double distance = cabs(refined.entries[e] - law->feedback.values.entries[e]);
    const double rounding = self->options->digits ? pow(10, 1 - self->options->digits) : 0;
    if (!(distance <= (REACH + rounding) * (law->gain + ldexp(1, unit)))) return false;
  }
  return true;
}

// The figures are to be those of the digits that are written.
static status judge_again(feedback_law *law, const law_prover *self) {
  SCRATCH(scratch);
  feedback_law again = *law;
  TRY(matrix_init_copy(&again.feedback.values, &scratch, law->feedback.values));
  if (self->options->is_negative) feedback_law_negate(&again);
  TRY(judge_law(&again, &self->out->memory, &self->augmented, &self->units, self->options));
  again.feedback = law->feedback;
  again.is_accurate = law->is_accurate;
  *law = again;
  return law_settle_doubt(law, self->options->is_negative, self->working->exact, self->options);
}

// A record that says both `certified` and `stable` must be right about the plant as typed.
static status check_stable_as_typed(bool *holds, const feedback_law *law, const law_prover *self) {
  *holds = !law->is_stable || !self->working->exact->is_nearby;
  if (*holds || !law->is_real) return STATUS_OK;
  region_verdict found;
  TRY(laws_prove_region(&found, law, 1, self->options->is_negative, &self->typed, self->options,
                        &(diagnostic){0}));
  *holds = found == REGION_INSIDE;
  return STATUS_OK;
}

static status adopt(law_prover *self, feedback_law *law, const certificate *result) {
  const matrix refined = result->rounded.values;
  if (!result->is_refined || !is_within_reach(self, law, refined)) return STATUS_OK;
  const bool is_as_said = result->reality == (law->is_real ? REALITY_REAL : REALITY_NOT_REAL);
  self->refined++;
  bool has_moved = false;
  for (size_t e = 0; e < matrix_size(refined); e++)
    has_moved = has_moved || refined.entries[e] != law->feedback.values.entries[e];
  matrix_copy(law->feedback.values, refined);
  if (result->rounded.words)
    TRY(typed_matrix_init(&law->feedback, &self->out->memory, refined.rows, refined.columns));
  for (int e = 0; result->rounded.words && e < refined.rows * refined.columns; e++) {
    TRY(typed_matrix_set(&law->feedback, &self->out->memory, e % refined.rows, e / refined.rows,
                         result->rounded.words[e], &(diagnostic){0}));
  }
  if (has_moved || result->rounded.words) TRY(judge_again(law, self));
  if (result->verdict == VERDICT_CERTIFIED && is_as_said)
    TRY(check_stable_as_typed(&law->is_certified, law, self));
  self->out->certified += law->is_certified;
  return STATUS_OK;
}

static status prove_job(void *context, size_t job) {
  law_prover *self = context;
  const size_t first = job * LAWS_IN_A_JOB, left = self->out->count - first;
  return prove_points(&self->by, &self->jobs[job], self->results + first,
                      left < LAWS_IN_A_JOB ? left : LAWS_IN_A_JOB);
}

// A linear section with as many regular points as its degree has no others.
static status prove_section(law_prover *self, diagnostic *why) {
  const plant *given = &self->typed;
  placement *out = self->out;
  const law_coordinates *coordinates = out->coordinates;
  SCOPED(law_statement_clear) law_statement stated = {0};
  SCOPED(proof_ledger_clear) proof_ledger ledger = {0};
  const int m = coordinates->inputs.columns, p = coordinates->outputs.rows;
  int gains = m * p + out->order * (m + p);
  for (int e = 0; coordinates->is_zero && e < m * p; e++) gains -= coordinates->is_zero[e];
  TRY(exact_equations_init(&self->equations, given, out->order, gains, NULL));
  const status result =
      law_statement_init_section(&stated, &self->equations, coordinates, self->sign);
  if (result != STATUS_OK) return result == STATUS_BAD_INPUT ? STATUS_OK : result;
  TRY(prover_init(&self->by, &stated.exact, why));
  TRY(parallel_for((out->count - 1) / LAWS_IN_A_JOB + 1, self->options->threads, prove_job, self));
  for (size_t k = 0; k < out->count; k++) {
    TRY(proof_ledger_admit(&ledger, &self->by, &self->results[k], k));
    TRY(adopt(self, &out->laws[k], &self->results[k]));
  }
  const bool has_every_gain = coordinates->is_zero || m * p == given->inputs * given->outputs;
  self->has_no_others = has_every_gain && out->certified == stated.sections.count;
  return STATUS_OK;
}

static status prove_member(law_prover *self, size_t index, diagnostic *why) {
  feedback_law *law = &self->out->laws[index];
  certificate *result = &self->results[index];
  SCOPED(law_statement_clear) law_statement stated = {0};
  SCOPED(prover_clear) prover by = {0};
  const status posed =
      law_statement_init_member(&stated, &result->point, &self->equations, law->feedback.values,
                                law->is_free, &self->units, self->sign);
  if (posed != STATUS_OK) return posed == STATUS_BAD_INPUT ? STATUS_OK : posed;
  if (self->equations.count) {
    TRY(prover_init(&by, &stated.exact, why));
    TRY(prove_points(&by, &self->jobs[index], result, 1));
  } else {  // Every wanted pole is a fixed mode.
    *result = (certificate){.verdict = VERDICT_CERTIFIED,
                            .reality = REALITY_REAL,
                            .is_refined = true,
                            .rounded = result->given};
  }
  return adopt(self, law, result);
}

// A compensator is here a static law, and some of its free entries only fix its state.
static status prove_members(law_prover *self, diagnostic *why) {
  const bool *is_free = self->out->laws->is_free;
  int unknowns = 0;
  for (int e = 0; e < self->augmented.inputs * self->augmented.outputs; e++)
    unknowns += !is_free || !is_free[e];
  plant augmented;
  TRY(plant_init_augmented(&augmented, &self->memory, &self->typed, self->out->order));
  TRY(exact_equations_init(&self->equations, &augmented, 0, unknowns, NULL));
  for (size_t k = 0; k < self->out->count; k++) TRY(prove_member(self, k, why));
  return STATUS_OK;
}

static status prove_laws(law_prover *self, diagnostic *why) {
  const placement *out = self->out;
  TRY(plant_init_augmented(&self->augmented, &self->memory, &self->working->whole, out->order));
  TRY(plant_units_init(&self->units, &self->memory, &self->augmented));
  ALLOCATE(&self->memory, self->results, out->count);
  ALLOCATE(&self->memory, self->jobs, out->count);
  for (size_t k = 0; k < out->count; k++) {
    const feedback_law *law = &out->laws[k];
    self->results[k] = (certificate){.point = law->point,
                                     .multiplicity = law->multiplicity,
                                     .digits = self->options->digits,
                                     .given = {.values = law->feedback.values},
                                     .hints = law->basis.entries};
  }
  return out->coordinates ? prove_section(self, why) : prove_members(self, why);
}

status certify_poles(placement *self, const working_plant *given, const place_options *options,
                     diagnostic *why) {
  if (!self->count) return STATUS_OK;
  SCOPED(law_prover_clear)
  law_prover proving = {
      .out = self, .options = options, .working = given, .sign = options->is_negative ? -1 : 1};
  if (plant_as_typed(&proving.typed, given->exact)) TRY(prove_laws(&proving, why));
  const size_t done = options->wants_proof ? self->certified : proving.refined;
  const bool is_whole = !options->wants_proof || self->kind == LAWS_FAMILY || proving.has_no_others;
  if (done < self->count) {
    NOTE(self, "%zu of the %zu laws could not be %s for the plant and poles exactly as typed",
         self->count - done, self->count, options->wants_proof ? "proved" : "refined");
  } else if (!is_whole) {
    NOTE(self, "it could not be proved that there is no other law");
  }
  self->is_complete = self->is_complete && done == self->count && is_whole;
  return text_status(&self->notes);
}
