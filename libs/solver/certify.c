#include "libs/solver/certify.h"

#include <math.h>

#include "libs/solver/exact_problem.h"
#include "libs/solver/proving.h"
#include "libs/solver/solver.h"
#include "libs/spaces/problem/contradiction.h"
#include "libs/spaces/problem/posed/coordinates.h"

void certification_clear(certification *self) {
  arena_clear(&self->memory);
  *self = (certification){0};
}

static status claim_init(certificate *out, arena *memory, const posed_problem *posed,
                         typed_matrix plane) {
  matrix even;
  ALLOCATE(memory, out->point.coarse, family_point_size(&posed->system));
  TRY(matrix_init_copy(&even, memory, plane.values));
  TRY(user_to_even(posed, even));
  TRY(even_to_point(posed, out->point.coarse, even));
  int rows[MAX_AMBIENT];
  return nested_is_normal(posed->shape, plane.values, INFINITY, rows)
             ? certificate_set_rows(out, memory, posed, plane, rows)
             : certificate_set_plane(out, memory, posed, plane);
}

// A matrix that is no plane interrupts the run of those that share the lanes.
static status prove_planes(certification *out, const prover *by, const posed_problem *posed,
                           const typed_matrix *planes, size_t count,
                           const certify_options *options) {
  size_t first = 0;
  for (size_t i = 0; i < count; i++) {
    certificate *each = &out->planes[i];
    each->digits = digits_for(options->digits, planes[i]);
    each->verdict = VERDICT_NO_SOLUTION;
    if (options->multiplicities) each->multiplicity = options->multiplicities[i];
    const status placed = claim_init(each, &out->memory, posed, planes[i]);
    if (placed == STATUS_OK) continue;
    if (placed != STATUS_NUMERICAL) return placed;
    TRY(prove_points(by, &out->memory, out->planes + first, i - first));
    first = i + 1;
  }
  return prove_points(by, &out->memory, out->planes + first, count - first);
}

status certify_planes(certification *out, const problem *given, const typed_matrix *planes,
                      size_t count, const certify_options *options, diagnostic *why) {
  *out = (certification){0};
  SCOPED(posed_problem_clear) posed_problem posed = {0};
  SCRATCH(scratch);
  SCOPED(prover_clear) prover by = {0};
  SCOPED(proof_ledger_clear) proof_ledger ledger = {0};
  exact_instance exact;
  bool is_contradictory;
  TRY(posed_problem_init(&posed, given));
  TRY(problem_is_contradictory(&is_contradictory, given));
  TRY(exact_problem_init(&exact, &scratch, &posed));
  if (options->only_counts) exact.view = NULL, exact.reach = INFINITY;
  TRY(prover_init(&by, &exact, why));
  TRY(prover_expect_many(&by));
  by.skips_lanes = options->skips_lanes;
  ALLOCATE(&out->memory, out->planes, count);
  TRY(prove_planes(out, &by, &posed, planes, count, options));
  for (certificate *each = out->planes; each < out->planes + count; each++) {
    TRY(proof_ledger_admit(&ledger, &by, each, (uint64_t)(each - out->planes)));
    out->refined += each->is_refined;
    if (each->is_refined && !each->rounded.words && !options->only_counts)
      TRY(typed_matrix_init_values(&each->rounded, &out->memory, each->rounded.values));
  }
  out->undecided = ledger.undecided;
  out->certified = ledger.certified;
  out->real = ledger.real;
  SCOPED_TEXT(decimal);
  uint64_t expected;
  TRY(count_solutions_text(&decimal, &expected, &given->type, why));
  out->is_complete = expected ? out->certified == expected : is_contradictory;
  if (options->only_counts) return STATUS_OK;
  ALLOCATE(&out->memory, out->log10_residuals, count);
  return measure_rounded(out->log10_residuals, &posed, out->planes, count);
}
