// What a census writes of each problem.
#pragma once

#include "libs/apps/census/decide.h"

// The one record that a census has for a problem: a `group` or a `failure`, which names it.
void census_entry_write(text *out, const census_entry *self, bool keeps_generators);

// Why a problem failed, for a message.
const char *census_entry_excuse(const census_entry *self);
