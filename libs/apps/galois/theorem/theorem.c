#include "libs/apps/galois/theorem/theorem.h"

void group_theorem_clear(group_theorem *self) { arena_clear(&self->memory); }

status galois_prove(group_theorem *out, permutation_group *group, bool *is_linked, fibre *base,
                    const galois_request *request, diagnostic *why) {
  (void)is_linked;
  return galois_prove_type(out, group, &base->posed.type, request, why);
}

status galois_prove_type(group_theorem *out, permutation_group *group, const problem_type *type,
                         const galois_request *request, diagnostic *why) {
  (void)group, (void)type, (void)request, (void)why;
  *out = (group_theorem){0};
  return STATUS_OK;
}
