#include "libs/solver/claims/claims.h"

#include "libs/solver/annotation.h"
#include "libs/solver/proving.h"

void claim_ledger_clear(claim_ledger *self) {
  second_opinion_clear(&self->again);
  point_set_clear(&self->seen);
  solver_clear(&self->engine);
}

static status climb(claim_ledger *self, arena *memory, finding *claim) {
  longhand *digits = &self->engine.top.digits;
  const typed_matrix plane = {claim->written, annotation_of(claim).words};
  if (claim->kind == FINDING_SOLUTION && !claim->is_in_doubt)
    return longhand_check_reality(claim, digits);
  if (!claim->is_in_doubt || !plane.words) return STATUS_OK;
  TRY(longhand_prepare(digits));
  const carried source = {digits->posed, &digits->by, FROM_USERS_PLANE, .words = plane.words};
  TRY(longhand_refine(claim, memory, digits, &source, digits_for(0, plane)));
  const bool is_real = claim->is_real;
  TRY(identify_point(claim, 1));
  claim->is_real = is_real;
  claim->kind = FINDING_SOLUTION;
  claim->is_in_doubt = false;
  return STATUS_OK;
}

status claims_climb(claim_ledger *self, arena *memory, finding *claims, size_t count) {
  for (size_t i = 0; i < count; i++) TRY(unless_numerical(climb(self, memory, &claims[i])));
  return STATUS_OK;
}

status claims_admit(claim_ledger *self, finding *claim) {
  if (claim->is_in_doubt) {
    TRY(second_opinion_judge(&self->again, &self->engine, &self->seen, claim));
    claim->annotation->record = (span){0};
  } else if (claim->kind == FINDING_SOLUTION && claim->longhand) {
    TRY(longhand_tag(&claim->print.tag, &self->engine.top.digits, claim->longhand, true));
  }
  if (claim->kind != FINDING_SOLUTION) return STATUS_OK;
  if (point_set_find(&self->seen, &claim->print, &claim->twin)) {
    claim->kind = FINDING_REPEATED;
    return STATUS_OK;
  }
  self->admitted += (uint64_t)claim->multiplicity;
  const uint64_t path = claim->path - 1;
  if (self->is_present && path < self->engine.paths.count)
    self->is_present[path / 8] |= (uint8_t)(1 << path % 8);
  return point_set_add(&self->seen, &claim->print, claim->path);
}

status claims_expect_repair(claim_ledger *self) {
  ALLOCATE(&self->engine.paths.memory, self->is_present, self->engine.paths.count / 8 + 1);
  return STATUS_OK;
}

typedef struct {
  const uint8_t *is_present;
  uint64_t total, next, wanted;
} gaps;

// Where solutions have no numbers, or wrong ones, these are the wrong paths: they then lead to
// known planes, and the engine turns to a general instance.
static status fill_with_gaps(void *context, path_block *block) {
  gaps *self = context;
  for (; self->wanted && self->next < self->total && block->count < block->capacity; self->next++) {
    if (self->is_present[self->next / 8] >> self->next % 8 & 1) continue;
    block->paths[block->count++] = self->next;
    self->wanted--;
  }
  return STATUS_OK;
}

status claims_repair(claim_ledger *self, finding_sink sink) {
  const uint64_t total = self->engine.paths.count;
  if (self->admitted >= total) return STATUS_OK;
  gaps missing = {.is_present = self->is_present, .total = total, .wanted = total - self->admitted};
  TRY(solver_start_best(&self->engine, true));
  return solver_run(&self->engine,
                    (solve_request){.source = {.context = &missing, .fill = fill_with_gaps},
                                    .sink = sink,
                                    .known = &self->seen,
                                    .known_count = self->admitted});
}
