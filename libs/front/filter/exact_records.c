#include "libs/front/filter/exact_records.h"

#include <inttypes.h>

_Static_assert(MAX_ORBIT_BYTES <= (long)MAX_RECORD_LENGTH &&
                   MAX_POLYNOMIAL_BYTES <= (long)MAX_LINE_LENGTH,
               "whatever is written can be read");

// Only the first that is wrong is named.
static status check_claims(proving *proofs, const orbit_list *claimed, diagnostic *why) {
  SCRATCH(scratch);
  exact_orbit *orbits;
  orbit_check *checks;
  size_t count = 0;
  ALLOCATE(&scratch, orbits, claimed->count);
  ALLOCATE(&scratch, checks, claimed->count);
  for (size_t k = 0; k < claimed->count; k++) {
    if (claimed->at[k].orbit.entries) orbits[count++] = claimed->at[k].orbit;
  }
  TRY(proving_check_exact(proofs, checks, orbits, count, why));
  for (size_t k = 0; k < claimed->count; k++) {
    const read_orbit *each = &claimed->at[k];
    if (each->orbit.entries && checks[k].verdict == ORBIT_SOLVES) continue;
    diagnostic fault = {"has no exact record"};
    if (each->orbit.entries) orbit_check_explain(&fault, checks[k]);
    diagnose(&proofs->counts.why_not_exact, "orbit %" PRIu64 ", at %s:%ld, %s", each->number,
             each->file, each->line, fault.text);
    proofs->counts.has_wrong_orbit = true;
    break;
  }
  return STATUS_OK;
}

status conclude_exact_records(invocation *call, proving *proofs, const orbit_list *claimed,
                              bool has_all) {
  if (claimed->count) return check_claims(proofs, claimed, &call->why);
  if (!proofs->counts.settings.exact) return STATUS_OK;
  TRY(stream_flush(&call->output));
  TRY(proving_find_exact(proofs, has_all));
  const orbit_question *found = &proofs->exact.asked;
  SCOPED_TEXT(out);
  for (size_t k = 0; k < found->count; k++) {
    orbit_write(&out, &found->orbits[k], k + 1,
                (size_t)found->problem->rows * (size_t)found->problem->columns);
    TRY(stream_send(&call->output, &out));
  }
  return STATUS_OK;
}
