// The options that give a problem by the user's own files.
#pragma once

#include "libs/front/cli/cli.h"
#include "libs/spaces/problem/problem.h"
#include "libs/spaces/problem/words.h"
#include "libs/spaces/spaces.h"

typedef enum { FILE_PLANES, FILE_EQUATIONS, FILE_PLUECKER, FILE_KIND_COUNT } file_kind;

typedef struct {
  char **argv;  // The caller sets this, and zeroes the rest.
  bool is_given[FILE_KIND_COUNT], by_rows, is_colex;
  const char *variables;
} file_settings;

enum { FILE_OPTION_COUNT = 6 };
void files_describe_options(option *out, file_settings *chosen);

bool files_are_given(const file_settings *chosen);

// Refuses an option that describes files of a kind that is not given.
MUST_USE status files_check_options(const file_settings *chosen, diagnostic *why);

MUST_USE status files_read(problem *out, invocation *call, const file_settings *chosen,
                           space_choice space);
