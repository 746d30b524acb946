// The folder of a problem that is solved in parts, or of a census:
//   problem      a comment with the settings, and then the problem, or a `type` for each
//   parts/I      part I, which appears only when it is finished
//   unfinished/  files that are being written, or whose writer was killed
#pragma once

#include "libs/apps/census/decide.h"
#include "libs/front/filter/solving.h"

enum { MAX_PARTS_OF_A_RUN = 1000000 };

// What all the parts must agree on.
typedef struct {
  uint64_t parts, seed;
  int method;
  bool is_census;
  uint64_t problems;  // Of a census, as are these.
  census_extras extras;
} run_settings;

// The settings that the user asked for. Any others are the folder's, or the defaults.
typedef struct {
  run_settings values;  // `parts` is 0 if it was not given.
  bool has_seed, has_method;
  bool has_solving_options;  // Any that a census has no use for.
} run_request;

typedef struct {
  const char *path;
  run_settings settings;
  stream_problem stored;
  text problem_path;
  text head;   // What each part begins with. Of a census, the `type` records instead.
} run_folder;  // {0} may be cleared.

// Makes the folder for the call's problem, or checks that it is that problem's. With no operand and
// no number of parts, no input is read. Keeps `path`.
MUST_USE status run_folder_open(run_folder *out, invocation *call, const char *path,
                                run_request wanted);
void run_folder_clear(run_folder *self);

// Sets `name` to the part's file. A file of that name that holds anything else is refused.
MUST_USE status run_folder_has_part(bool *has, text *name, const run_folder *self, uint64_t part,
                                    diagnostic *why);
