// Lists the Schubert problems in a space: the multisets of conditions whose codimensions add up to
// its dimension.
#pragma once

#include "libs/spaces/problem/type/type.h"

enum { MAX_CATALOGUE_SHAPES = 1000000 };

typedef struct {
  problem_type where;    // Its conditions do not count.
  uint64_t least, most;  // Solutions. UINT64_MAX stands for every count from there on.
  // Only those that have a solution, and that no condition or pair of conditions confines to a
  // smaller space.
  bool only_essential;
  uint64_t part, parts;  // Of the problems that pass, every parts-th, from the part-th. 0 is all.
} catalogue_request;

// Conditions are ordered by codimension and then lexicographically, larger ones first, and problems
// lexicographically by their conditions. Refuses a space that has too many conditions.
MUST_USE status catalogue_list(const catalogue_request *request,
                               status (*visit)(void *context, const problem_type *type),
                               void *context, diagnostic *why);

// How many that would be, in decimal. With no filter, nothing is listed.
MUST_USE status catalogue_count(text *out, const catalogue_request *request, diagnostic *why);
