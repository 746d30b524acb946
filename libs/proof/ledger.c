// Proves that certified points differ: a fingerprint depends on the solution alone, so solutions
// whose fingerprints lie in disjoint balls are distinct.
#include "libs/proof/plugin.h"
#include "libs/proof/prover.h"

// A point that may be too near another for the set's 32 digits.
struct long_entry {
  fingerprint print;
  span long_print;
  uint64_t owner;
};

void proof_ledger_clear(proof_ledger *self) {
  point_set_clear(&self->prints);
  point_set_clear(&self->crowded_prints);
  arena_clear(&self->memory);
  *self = (proof_ledger){0};
}

static status compare(const proof_ledger *self, const prover *by, certificate *point) {
  if (point->verdict != VERDICT_CERTIFIED) return STATUS_OK;
  bool is_known = point_set_find(&self->prints, &point->print, &point->repeats);
  uint64_t unused;
  const bool is_in_crowd = point_set_find(&self->crowded_prints, &point->print, &unused);
  for (size_t i = 0; is_in_crowd && i < self->crowded_count && !is_known; i++) {
    const struct long_entry *other = &self->crowded[i];
    if (fingerprint_distance(&other->print, &point->print) >
        2 * (other->print.radius + point->print.radius)) {
      continue;
    }
    plugin_request request = {REQUEST_COMPARE, .prints = {point->long_print, other->long_print}};
    if (point->long_print.length) TRY(plugin_serve(by->arb, &request));
    is_known = !request.differ;
    point->repeats = other->owner;
  }
  if (is_known) point->verdict = VERDICT_REPEATED;
  return STATUS_OK;
}

status proof_ledger_admit(proof_ledger *self, const prover *by, certificate *point,
                          uint64_t owner) {
  TRY(compare(self, by, point));
  if (point->verdict != VERDICT_CERTIFIED) return STATUS_OK;
  self->certified++;
  self->real += point->reality == REALITY_REAL;
  self->undecided += point->reality == REALITY_UNDECIDED;
  if (!point->long_print.length) return point_set_add(&self->prints, &point->print, owner);
  span kept;
  TRY(span_init_copy(&kept, &self->memory, point->long_print));
  RESERVE(&self->memory, self->crowded, self->crowded_capacity, self->crowded_count + 1);
  self->crowded[self->crowded_count++] = (struct long_entry){point->print, kept, owner};
  return point_set_add(&self->crowded_prints, &point->print, owner);
}

status prove_distinct(proof_ledger *out, const exact_instance *exact, certificate *points,
                      size_t count, diagnostic *why) {
  *out = (proof_ledger){0};
  SCOPED(prover_clear) prover by = {0};
  TRY(prover_init(&by, exact, why));
  TRY(prove_points(&by, &out->memory, points, count));
  for (size_t i = 0; i < count; i++) TRY(proof_ledger_admit(out, &by, &points[i], i));
  return STATUS_OK;
}
