// schubert-problem --all, and the options that choose among the problems.
#pragma once

#include "libs/front/cli/cli.h"
#include "libs/spaces/problem/generate.h"
#include "libs/spaces/spaces.h"

typedef struct {
  bool is_wanted, only_essential, only_count, is_brief, has_least, has_most;
  uint64_t least, most;
  shard_option shard;
} all_settings;

enum { ALL_OPTION_COUNT = 7 };
void all_describe_options(option *out, all_settings *self);

// Refuses options that mean nothing without --all.
MUST_USE status all_check_unused(const all_settings *self, diagnostic *why);

// Each problem has the flags that the same command would draw for it alone.
MUST_USE status all_write(invocation *call, const all_settings *self, space_choice space,
                          number_field field, uint64_t seed);
