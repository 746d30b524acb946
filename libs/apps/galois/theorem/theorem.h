// Turns a group that loops have found into a theorem: certified loops bound the Galois group from
// below, and a fibration from above.
#pragma once

#include "libs/apps/galois/fibration/fibration.h"
#include "libs/apps/galois/galois.h"

typedef enum {
  GROUP_UNPROVED,
  GROUP_AT_LEAST,  // The Galois group holds this one.
  GROUP_PROVED,    // It is this one.
} group_verdict;

typedef struct {
  group_verdict verdict;
  fibration *fibrations;
  size_t fibration_count;
  arena memory;
} group_theorem;  // {0} may be cleared.

void group_theorem_clear(group_theorem *self);

// For what galois_search found. Unless the verdict is GROUP_UNPROVED, the group becomes that of the
// certified loops, which is no smaller. The request's `deliver` receives those that generate it.
// If no certified path reaches `base`, the loops start at a random instance instead: `is_linked`
// then becomes false, and none is delivered. STATUS_IO if Arb's plug-in is not installed.
MUST_USE status galois_prove(group_theorem *out, permutation_group *group, bool *is_linked,
                             fibre *base, const galois_request *request, diagnostic *why);

// The same for what galois_search_type found.
MUST_USE status galois_prove_type(group_theorem *out, permutation_group *group,
                                  const problem_type *type, const galois_request *request,
                                  diagnostic *why);
