// All that is reported of one Galois group: what it is, and how much of that is proved.
#pragma once

#include "libs/apps/galois/theorem/theorem.h"

typedef struct {
  group_description facts;
  bool is_linked;    // It permutes the fibre's points, and not those of a random instance.
  bool has_verdict;  // A proof was asked for.
  group_theorem theorem;
  uint64_t number;  // In the library of transitive groups, or 0. The caller looks it up.
  arena memory;
} group_answer;  // {0} may be cleared.

void group_answer_clear(group_answer *self);

// Searches, and then proves unless `proof` is NULL. A proof that breaks down is only a verdict:
// STATUS_NUMERICAL is that of galois_search.
MUST_USE status group_answer_find(group_answer *out, fibre *base, const galois_request *search,
                                  const galois_request *proof, diagnostic *why);

// The same for a type, as in galois_search_type.
MUST_USE status group_answer_find_type(group_answer *out, const problem_type *type,
                                       const galois_request *search, const galois_request *proof,
                                       diagnostic *why);

// "yes", "at_least" or "no".
const char *group_verdict_word(group_verdict self);

// For the message about such a group.
#define UNPROVED_GROUP \
  "no proof: loops that generate the group could not be certified; try another seed"

static inline bool group_answer_lacks_proof(const group_answer *self) {
  return self->has_verdict && self->theorem.verdict == GROUP_UNPROVED;
}
