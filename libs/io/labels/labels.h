// Looks groups up in GAP's library of transitive groups. One GAP answers every question, and is
// sent nothing but fixed text and the numbers of permutations.
#pragma once

#include <sys/types.h>

#include "libs/apps/galois/group.h"
#include "libs/base/text.h"

// GAP identifies no group of a higher degree. Its usual package also lacks degree 32.
enum { MAX_LABELLED_DEGREE = 47 };

typedef struct {
  pid_t gap;  // 0 unless it runs.
  int channel;
  text heard;
  uint64_t giants[MAX_LABELLED_DEGREE + 1][2];  // The numbers of S_d and A_d, once they are known.
} group_library;  // {0} may be closed. It serves one thread at a time.

// STATUS_IO if GAP or its library is not installed.
MUST_USE status group_library_open(group_library *out, diagnostic *why);
void group_library_close(group_library *self);

// The 41 of 8T41, for a transitive group. It is 0 if the library lacks the degree.
MUST_USE status group_library_find(uint64_t *number, group_library *self,
                                   const group_description *group, diagnostic *why);
