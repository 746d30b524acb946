#include "libs/solver/proving.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "libs/proof/certificate/rung.h"
#include "libs/solver/exact_problem.h"
#include "libs/spaces/problem/contradiction.h"

status proof_check_available(proof_settings settings, diagnostic *why) {
  return proof_is_wanted(settings) ? prover_check_available(why) : STATUS_OK;
}

static status count_exact(proving *self, diagnostic *why) {
  if (self->counts.counts_exact) return STATUS_OK;
  self->counts.counts_exact = true;
  return exact_answer_init(&self->exact, self->posed->given, self->threads, why);
}

status proving_init(proving *out, posed_problem *posed, proof_settings settings, int threads,
                    diagnostic *why) {
  settings.certify |= settings.exact;
  *out = (proving){.posed = posed,
                   .counts = {.settings = settings, .log10_residual = -INFINITY},
                   .threads = threads};
  if (!proof_is_wanted(settings)) return STATUS_OK;
  if (settings.digits > MAX_DIGITS) {
    return REFUSE(why, "%llu digits were asked for; expected at most %d",
                  (unsigned long long)settings.digits, MAX_DIGITS);
  }
  if (settings.exact) {
    TRY(count_exact(out, why));
    TRY(exact_answer_foresee(&out->exact, &out->cost, why));
  }
  exact_instance exact;
  TRY(exact_problem_init(&exact, &out->memory, posed));
  TRY(problem_is_contradictory(&out->counts.is_contradictory, posed->given));
  TRY(prover_init(&out->by, &exact, why));
  return prover_expect_many(&out->by);
}

void proving_clear(proving *self) {
  proof_ledger_clear(&self->ledger);
  prover_clear(&self->by);
  exact_answer_clear(&self->exact);
  arena_clear(&self->memory);
}

static bool is_in_mantissa(char letter) { return letter >= '.' && letter <= '9' && letter != '/'; }

// The longest run of digits, without its point, exponent, and leading and trailing zeros.
static size_t significant_digits(span word) {
  size_t most = 0;
  for (const char *at = word.bytes, *end = at + word.length; at < end; at++) {
    if (*at < '1' || *at > '9') continue;
    const char *first = at;
    while (at + 1 < end && is_in_mantissa(at[1])) at++;
    const char *last = at;
    while (*last == '0' || *last == '.') last--;
    const size_t length = (size_t)(last - first) + 1;
    if (length > most) most = length - (memchr(first, '.', length) != NULL);
  }
  return most;
}

bool has_extra_digits(span numbers) { return significant_digits(numbers) > DBL_DECIMAL_DIG; }

int digits_for(int asked, typed_matrix plane) {
  if (asked) return asked;
  size_t most = 0;
  for (size_t i = 0; plane.words && i < matrix_size(plane.values); i++) {
    const size_t digits = significant_digits(plane.words[i]);
    if (digits > most) most = digits;
  }
  return most <= DBL_DECIMAL_DIG ? 0 : most < MAX_DIGITS ? (int)most : MAX_DIGITS;
}

static status claim_init(certificate *out, arena *memory, const proving *self,
                         const finding *found) {
  const typed_matrix plane = {found->written, annotation_of(found).words};
  *out = (certificate){.point = found->point,
                       .digits = digits_for((int)self->counts.settings.digits, plane)};
  out->longhand = found->longhand;
  if (!self->counts.settings.digits && found->longhand && found->longhand->digits > out->digits)
    out->digits = found->longhand->digits < MAX_DIGITS ? found->longhand->digits : MAX_DIGITS;
  return certificate_set_plane(out, memory, self->posed, plane);
}

// Gives an annotated solution what the prover has made of it.
static void adopt(finding *found, proof_settings settings, const certificate *result,
                  double log10_residual) {
  const bool is_certified = result->verdict == VERDICT_CERTIFIED;
  if (is_certified) {
    found->kind = FINDING_SOLUTION;
    found->multiplicity = 1;
    found->twin = 0;
  }
  if (result->is_refined) {
    found->written = result->rounded.values;
    found->annotation->words = result->rounded.words;
    found->longhand = NULL;
    // An imaginary part may be too small to be written.
    found->is_real = matrix_is_real(found->written) && (found->is_real || !found->condition);
    found->residual = exp10(log10_residual);
  }
  if (result->reality != REALITY_UNDECIDED) found->is_real = result->reality == REALITY_REAL;
  found->annotation->marks =
      (proof_marks){.is_judged = true,
                    .is_certified = settings.certify && is_certified,
                    .is_unproved = settings.certify && !is_certified,
                    .has_unproved_reality =
                        settings.certify && is_certified && result->reality == REALITY_UNDECIDED,
                    .is_unrefined = !result->is_refined && (settings.digits || is_certified),
                    .log10_residual = result->is_refined ? log10_residual : log10(found->residual)};
}

static bool is_simple(const finding *found) {
  return found->kind == FINDING_SOLUTION && found->multiplicity == 1 && !found->is_in_doubt;
}

// Simple solutions are proved many at a time, in any thread. Only their comparison waits its turn.
static status prove_ahead(const proving *self, arena *memory, finding *findings, size_t count) {
  certificate *results;
  double *residuals;
  size_t taken = 0;
  ALLOCATE(memory, results, count);
  ALLOCATE(memory, residuals, count);
  TRY(annotate_findings(memory, findings, count));
  for (finding *found = findings; found < findings + count; found++) {
    if (!is_simple(found)) continue;
    TRY(claim_init(&results[taken], memory, self, found));
    found->annotation->proof = &results[taken++];
  }
  if (!taken) return STATUS_OK;
  TRY(prove_points(&self->by, memory, results, taken));
  TRY(measure_rounded(residuals, self->posed, results, taken));
  for (finding *found = findings; found < findings + count; found++) {
    const certificate *proof = found->annotation->proof;
    if (proof && proof->verdict == VERDICT_CERTIFIED)
      adopt(found, self->counts.settings, proof, residuals[proof - results]);
  }
  return STATUS_OK;
}

static status prepare(void *context, arena *memory, finding *findings, size_t count) {
  const proving *self = context;
  TRY(prove_ahead(self, memory, findings, count));
  if (!self->next.prepare) return STATUS_OK;
  return self->next.prepare(self->next.context, memory, findings, count);
}

static status count_solution(proving *self, const finding *found, const certificate *result) {
  const verdict outcome = result->verdict;
  proof_tally *counts = &self->counts;
  const proof_marks *marks = &found->annotation->marks;
  counts->certified += outcome == VERDICT_CERTIFIED;
  counts->undecided += marks->has_unproved_reality;
  counts->unproved += marks->is_unproved;
  counts->unrefined += marks->is_unrefined;
  counts->multiple += (marks->is_unproved || marks->is_unrefined) && outcome == VERDICT_NOT_REGULAR;
  counts->astray += outcome == VERDICT_NO_SOLUTION;
  counts->log10_residual = fmax(counts->log10_residual, marks->log10_residual);
  if (!counts->settings.exact || outcome != VERDICT_CERTIFIED) return STATUS_OK;
  RESERVE(&self->memory, self->simple, self->simple_capacity, self->simple_count + 1);
  return certificate_init_claim(&self->simple[self->simple_count++], &self->memory, &self->by,
                                result);
}

// For a result that the ledger has seen.
static status send(proving *self, finding found, const certificate *result) {
  annotation revised = annotation_of(&found);
  revised.record = (span){0};
  found.annotation = &revised;
  if (result->verdict == VERDICT_REPEATED) {
    found.kind = FINDING_REPEATED;
    found.twin = result->repeats;
  } else if (result->verdict == VERDICT_CERTIFIED || found.kind == FINDING_SOLUTION) {
    double residual;
    TRY(measure_rounded(&residual, self->posed, result, 1));
    adopt(&found, self->counts.settings, result, residual);
    TRY(count_solution(self, &found, result));
  }
  return finding_sink_send(&self->next, &found);
}

static status settle(proving *self, const finding *found, certificate *result) {
  SCRATCH(scratch);
  const bool is_multiple = found->kind == FINDING_SOLUTION && found->multiplicity > 1;
  if (!annotation_of(found).proof) {
    TRY(claim_init(result, &scratch, self, found));
    if (is_multiple) result->multiplicity = found->multiplicity;
    TRY(prove_points(&self->by, &scratch, result, 1));
    TRY(proof_ledger_admit(&self->ledger, &self->by, result, found->path));
  }
  return send(self, *found, result);
}

static status deliver(void *context, const finding *found) {
  proving *self = context;
  const bool may_solve = found->kind == FINDING_SOLUTION || found->kind == FINDING_REPEATED ||
                         found->kind == FINDING_SINGULAR;
  if (!may_solve || !found->written.entries || !found->point.coarse)
    return finding_sink_send(&self->next, found);
  const certificate *ahead = annotation_of(found).proof;
  certificate result = ahead ? *ahead : (certificate){0};
  TRY(proof_ledger_admit(&self->ledger, &self->by, &result, found->path));
  if (result.verdict != VERDICT_CERTIFIED || found->kind != FINDING_SOLUTION)
    return settle(self, found, &result);
  TRY(count_solution(self, found, &result));
  return finding_sink_send(&self->next, found);
}

finding_sink proving_sink(proving *self, finding_sink next) {
  if (!proof_is_wanted(self->counts.settings)) return next;
  self->next = next;
  return (finding_sink){.context = self, .prepare = prepare, .deliver = deliver};
}

// The simple solutions are permuted by Galois conjugation, if they are all there.
status proving_find_exact(proving *self, bool has_all) {
  proof_tally *counts = &self->counts;
  if (!has_all || counts->unproved > counts->multiple) {
    diagnose(&counts->why_not_exact, "an exact answer needs every solution");
    return STATUS_OK;
  }
  TRY(exact_answer_find(&self->exact, &self->by, self->simple, self->simple_count,
                        &counts->why_not_exact));
  counts->exact = self->exact.solutions;
  if (counts->multiple && counts->exact == self->simple_count)
    diagnose(&counts->why_not_exact, "multiple solutions get no exact form");
  return STATUS_OK;
}

status proving_check_exact(proving *self, orbit_check *checks, const exact_orbit *orbits,
                           size_t count, diagnostic *why) {
  TRY(count_exact(self, why));
  TRY(exact_answer_check(&self->exact, checks, orbits, count, why));
  self->counts.exact = self->exact.solutions;
  return STATUS_OK;
}
