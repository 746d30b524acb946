// What passes between the library and its plug-in, which holds all the code that uses Arb. The two
// may have separate copies of GMP, so no GMP object may cross.
#pragma once

#include "libs/base/progress.h"
#include "libs/base/stop.h"
#include "libs/proof/certificate/candidate.h"
#include "libs/proof/certificate/orbit_question.h"
#include "libs/proof/certificate/region.h"
#include "libs/proof/certificate/rung.h"
#include "libs/proof/certificate/tube.h"

#define PLUGIN_SYMBOL "schubert_arb_plugin"

// Tells a plug-in of another release. Raise the first term when a meaning changes.
#define PLUGIN_INTERFACE                                                                    \
  (8000000 + sizeof(prover) + sizeof(family) + sizeof(certificate) + sizeof(candidate) +    \
   sizeof(instruction) + sizeof(plugin_request) + sizeof(region_question) +                 \
   sizeof(algebra_question) + sizeof(long_path) + sizeof(long_slice) + sizeof(evaluation) + \
   sizeof(long_stretch) + sizeof(exact_curve) + sizeof(orbit_question))

typedef enum {
  REQUEST_PROVE,        // Each of the candidates.
  REQUEST_PARAMETERS,   // Encloses them in `parameters`, to all their limbs if it can.
  REQUEST_FORGET,       // Releases those that the prover has `kept`.
  REQUEST_COMPARE,      // Sets `differ` if the two long fingerprints do.
  REQUEST_REGION,       // Answers each of the `questions`.
  REQUEST_FOLLOW,       // The `path`.
  REQUEST_SLICE,        // Searches the `slice`.
  REQUEST_EVALUATE,     // The `formula`.
  REQUEST_STRETCH,      // Proves the `stretch` of a path.
  REQUEST_HEIGHT,       // Estimates that of the `orbits`.
  REQUEST_FIND_ORBITS,  // Of the candidates, and checks them.
  REQUEST_CHECK_ORBITS,
  // The rest answer the function of algebra.h that has their name.
  REQUEST_INDEPENDENT_COLUMNS,
  REQUEST_SOLVE,
  REQUEST_MINIMAL_PART,
  REQUEST_EIGENVALUES,
  REQUEST_UNMATCHED_FACTOR,
} request_kind;

// What prove_region asks. Its numbers are fractions, written by GMP in this base.
enum { FRACTION_BASE = 16 };
typedef struct {
  int size;
  const char **entries;  // Of the matrix, column by column.
  scalar *guesses;       // At its eigenvalues. They are overwritten.
  bool is_discrete;
  const char *decay, *damping;
  region_verdict verdict;
} region_question;

// The matrices stand in the order of the function's arguments, and of its results.
typedef struct {
  const typed_matrix *given;
  int count;
  const int *units;
  bool wants_determinant;
  bool *counts;
  matrix eigenvalues;  // At first, guesses.
  typed_matrix results[5];
} algebra_question;

typedef struct {
  request_kind kind;
  const prover *by;
  arena *memory;
  candidate *const *candidates;
  size_t count;
  limb_ball *parameters;
  span prints[2];
  bool differ;
  region_question *questions;
  algebra_question *algebra;
  long_path *path;
  long_slice *slice;
  evaluation *formula;
  long_stretch *stretch;
  orbit_question *orbits;
  const stop_signal *stop;
  const progress_watcher *watcher;
} plugin_request;

typedef struct plugin {
  size_t interface;
  status (*begin)(bool is_own_process, diagnostic *why);  // Before any request.
  status (*serve)(plugin_request *request);
} plugin;
