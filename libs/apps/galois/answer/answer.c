#include "libs/apps/galois/answer/answer.h"

void group_answer_clear(group_answer *self) {
  group_theorem_clear(&self->theorem);
  arena_clear(&self->memory);
  *self = (group_answer){0};
}

// The facts are those of the search until certified loops replace its group.
static status take_proof(group_answer *self, status proving, const permutation_group *group) {
  TRY(unless_numerical(proving));
  self->has_verdict = true;
  if (proving != STATUS_OK) self->theorem.verdict = GROUP_UNPROVED;
  if (self->theorem.verdict == GROUP_UNPROVED) return STATUS_OK;
  return group_describe(&self->facts, &self->memory, group);
}

status group_answer_find(group_answer *out, fibre *base, const galois_request *search,
                         const galois_request *proof, diagnostic *why) {
  SCOPED(group_clear) permutation_group group = {0};
  TRY(galois_search(&group, &out->is_linked, base, search, why));
  TRY(group_describe(&out->facts, &out->memory, &group));
  if (!proof) return STATUS_OK;
  bool is_linked = out->is_linked;
  TRY(take_proof(out, galois_prove(&out->theorem, &group, &is_linked, base, proof, why), &group));
  if (!group_answer_lacks_proof(out)) out->is_linked = is_linked;
  return STATUS_OK;
}

status group_answer_find_type(group_answer *out, const problem_type *type,
                              const galois_request *search, const galois_request *proof,
                              diagnostic *why) {
  SCOPED(group_clear) permutation_group group = {0};
  TRY(galois_search_type(&group, type, search, why));
  TRY(group_describe(&out->facts, &out->memory, &group));
  if (!proof) return STATUS_OK;
  return take_proof(out, galois_prove_type(&out->theorem, &group, type, proof, why), &group);
}

const char *group_verdict_word(group_verdict self) {
  return self == GROUP_PROVED ? "yes" : self == GROUP_AT_LEAST ? "at_least" : "no";
}
