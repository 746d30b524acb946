// The `permutation`, `blocks` and `group` records. They count points from 1.
#pragma once

#include "libs/apps/galois/answer/answer.h"
#include "libs/base/text.h"

void permutation_write(text *out, const int *permutation, int degree, bool is_certified);

// A `blocks` record for each minimal system if the group is linked, any `fibration`, and the
// `group`.
void group_write(text *out, const group_answer *self);

// The header of a `group`, to which more keys may be added.
void group_begin(text *out, const group_answer *self);

// After a header, a row for each generator. The group of one point gets the identity.
void generators_write(text *out, generating_set group);

// 8T41, for a group that has its number.
void group_label_write(text *out, const group_answer *self);
