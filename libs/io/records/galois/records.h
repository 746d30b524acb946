// The `permutation`, `blocks` and `group` records. They count points from 1.
#pragma once

#include "libs/apps/census/decide.h"

void permutation_write(text *out, const int *permutation, int degree);

// A `blocks` record for each minimal system if they are wanted, and then the `group`.
MUST_USE status group_write(text *out, const permutation_group *group, bool wants_blocks);

// The one record that a census has for a problem: a `group` or a `failure`, which names it.
void census_entry_write(text *out, const census_entry *self);

// Why a problem failed, for a message.
const char *census_entry_excuse(const census_entry *self);
