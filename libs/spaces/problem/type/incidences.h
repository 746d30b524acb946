// A condition as the fewest statements of the form dim(E_step ∩ F_subspace) ≥ meeting.
#pragma once

#include "libs/spaces/problem/type/type.h"

typedef struct {
  int step, subspace, meeting;
} incidence;

typedef struct {
  incidence *at;
  int count;
} incidence_list;

MUST_USE status incidence_list_init(incidence_list *out, arena *memory, const problem_type *type,
                                    int index);
