// The `permutation`, `blocks` and `group` records. They count points from 1.
#pragma once

#include "libs/apps/galois/group.h"
#include "libs/base/text.h"

void permutation_write(text *out, const int *permutation, int degree);

// A `blocks` record for each minimal system if they are wanted, and then the `group`.
MUST_USE status group_write(text *out, const permutation_group *group, bool wants_blocks);

// The header of a `group`, to which more keys may be added.
void group_begin(text *out, const group_description *group);
