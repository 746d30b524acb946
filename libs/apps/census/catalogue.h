// Lists the Schubert problems on a Grassmannian: the multisets of partitions of total size mp.
#pragma once

#include "libs/spaces/problem/type/type.h"

enum { MAX_CATALOGUE_SHAPES = 1000000 };

typedef struct {
  int m, p;
  uint64_t least, most;  // Solutions. UINT64_MAX stands for every count from there on.
  // Only those that have a solution, and that no condition or pair of conditions confines to a
  // smaller Grassmannian.
  bool only_essential;
  uint64_t part, parts;  // Of the problems that pass, every parts-th, from the part-th. 0 is all.
} catalogue_request;

// Conditions are ordered by size and then lexicographically, larger ones first, and problems
// lexicographically by their conditions. Refuses a Grassmannian that has too many partitions.
MUST_USE status catalogue_list(const catalogue_request *request,
                               status (*visit)(void *context, const problem_type *type),
                               void *context, diagnostic *why);

// How many that would be, in decimal. With no filter, nothing is listed.
MUST_USE status catalogue_count(text *out, const catalogue_request *request, diagnostic *why);
