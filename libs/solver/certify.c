#include "libs/solver/certify.h"

#include <math.h>

#include "libs/solver/exact_problem.h"
#include "libs/solver/proving.h"
#include "libs/solver/solver.h"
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
  int rows[MAX_AMBIENT];
  TRY(nested_is_normal(posed->shape, plane.values, INFINITY, rows)
          ? certificate_set_rows(out, memory, posed, plane, rows)
          : certificate_set_plane(out, memory, posed, plane));
  TRY(user_to_even(posed, even));
  return even_to_point(posed, out->point.coarse, even);
}

// A matrix that is no plane interrupts the run of those that share the lanes.
static status prove_planes(certification *out, const proving *proofs, const typed_matrix *planes,
                           size_t count, const certify_options *options) {
  size_t first = 0;
  for (size_t i = 0; i < count; i++) {
    certificate *each = &out->planes[i];
    each->digits = digits_for(options->digits, planes[i]);
    each->verdict = VERDICT_NO_SOLUTION;
    if (options->multiplicities) each->multiplicity = options->multiplicities[i];
    const status placed = claim_init(each, &out->memory, proofs->posed, planes[i]);
    if (placed == STATUS_OK) continue;
    if (placed != STATUS_NUMERICAL) return placed;
    TRY(prove_points(&proofs->by, &out->memory, out->planes + first, i - first));
    first = i + 1;
  }
  return prove_points(&proofs->by, &out->memory, out->planes + first, count - first);
}

status certify_planes(certification *out, const problem *given, const typed_matrix *planes,
                      size_t count, const certify_options *options, diagnostic *why) {
  *out = (certification){0};
  SCOPED(posed_problem_clear) posed_problem posed = {0};
  SCOPED(proving_clear) proving proofs = {0};
  TRY(posed_problem_init(&posed, given));
  TRY(proving_init(&proofs, &posed, (proof_settings){.certify = true}, why));
  proofs.by.skips_lanes = options->skips_lanes;
  if (options->only_counts) proofs.by.exact.view = NULL, proofs.by.exact.reach = INFINITY;
  ALLOCATE(&out->memory, out->planes, count);
  TRY(prove_planes(out, &proofs, planes, count, options));
  for (certificate *each = out->planes; each < out->planes + count; each++) {
    TRY(proof_ledger_admit(&proofs.ledger, &proofs.by, each, (uint64_t)(each - out->planes)));
    out->refined += each->is_refined;
    if (each->is_refined && !each->rounded.words && !options->only_counts)
      TRY(typed_matrix_init_values(&each->rounded, &out->memory, each->rounded.values));
  }
  out->undecided = proofs.ledger.undecided;
  out->certified = proofs.ledger.certified;
  out->real = proofs.ledger.real;
  SCOPED_TEXT(decimal);
  uint64_t expected;
  TRY(count_solutions_text(&decimal, &expected, &given->type, why));
  out->is_complete = expected ? out->certified == expected : proofs.counts.is_contradictory;
  if (options->only_counts) return STATUS_OK;
  ALLOCATE(&out->memory, out->log10_residuals, count);
  return measure_rounded(out->log10_residuals, &posed, out->planes, count);
}
