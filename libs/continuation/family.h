// A family is a square system f(point; parameters) = 0. From this much the engine supplies
// tracking, retries, the endgame, monodromy and proofs.
#pragma once

#include <pthread.h>

#include "libs/continuation/circuit/program.h"
#include "libs/continuation/circuit/wire_matrix.h"
#include "libs/continuation/track/tracker.h"

// A chart fixes some entries of the point, and the others are the unknowns.
typedef enum __attribute__((packed)) { CHART_ZERO, CHART_ONE, CHART_FREE } chart_role;

enum { FINGERPRINT_SIZE = 2 };

// A solution that is followed along the line from one set of parameters to another.
typedef struct {
  numbers source, target;  // At s = 1 and s = 0.
  numbers point;           // The start, and then the last point reached, in some chart.
  path_result result;
} parameter_path;

typedef struct {
  parameter_path *paths;
  size_t count;
  // Stay at the targets, and make each result's `speed` an estimate of the norm of the inverse
  // Jacobian: how far the solution moves when the parameters do. The sources are not read.
  bool is_probe;
  const path_observer *observer;  // May be NULL.
  // May be NULL. Called before a path goes on in more than doubles, to give its numbers `fine`
  // parts.
  status (*refine)(void *context, size_t index, parameter_path *path);
  void *context;
} path_bundle;

// The inputs of each are the point's entries; for all but the first, then the parameters; and for
// the last, then their derivatives in s. Their outputs are a matrix with a row for each equation,
// column by column: the derivative in each entry, the value, and the derivative in s.
typedef enum {
  PROGRAM_FINGERPRINT,
  PROGRAM_NEWTON,
  PROGRAM_LEAST_SQUARES,
  PROGRAM_PATH,
  PROGRAM_KINDS
} program_kind;

typedef struct family family;

// Scale it so that points, parameters and the Jacobian's entries are about 1. Conjugating a point
// entry by entry is what "real" refers to. Several threads may call any of these at once.
struct family {
  int rows, columns;  // A point is a matrix.
  int unknowns;       // The free entries in each chart, and the number of equations.
  int parameters;
  const void *details;
  // May be 0. This many of the first parameters are drawn independently of the rest. Monodromy
  // first keeps them fixed, since its paths are then shorter.
  int held_parameters;

  // The same equations serve in every chart.
  void (*equations)(const family *self, circuit *formula, wire *out, wire_matrix point,
                    const wire *parameters);

  // May be NULL. Equations that share their pivots jump where some rank is lower than was asked.
  // These are for least squares: any number, as a column, with the same solutions and no jumps.
  wire_matrix (*continuous_equations)(const family *self, circuit *formula, wire_matrix point,
                                      const wire *parameters);
  bool may_jump_at_simple_solutions;  // Else a singular solution of `equations` is not simple.

  // May be NULL. Rewrites the parameters, which are about `values`, as others with the same
  // solutions and many zeros and ones, for points in the chart of the identity matrix. It may
  // divide.
  status (*reduce)(const family *self, circuit *formula, wire *parameters, scalar *values);

  // Rewrites the point in a chart, in both precisions if it has both. If `chooses`, in one where
  // no squared modulus is above 2, which `chart` receives. False if there is none, or if the chart
  // given misses the point. NULL means one chart, in which every entry is free.
  bool (*normalize)(const family *self, numbers point, chart_role *chart, bool chooses);

  // May be NULL, and a certified path then keeps its first chart. The same as a circuit, in place,
  // for the chart that has ones and free entries where these matrices of 0 and 1 say.
  void (*change_chart)(const family *self, circuit *formula, wire_matrix point, const wire *is_one,
                       const wire *is_free);

  // FINGERPRINT_SIZE random functions that no chart changes, and that conjugating the point
  // conjugates. NULL means linear ones.
  void (*fingerprint)(const family *self, circuit *formula, wire *out, wire_matrix point);

  // Random complex parameters.
  status (*draw)(const family *self, scalar *parameters, rng *random);

  // The same, together with one solution. The point is zero before.
  status (*plant)(const family *self, scalar *parameters, matrix point, rng *random);

  // Rewrites `source` as other parameters with the same solutions, at random, so that the line to
  // `target` stays in the family and meets no singular instance on the way. Different calls must
  // give lines that wind differently; but if `is_short`, a short line matters more.
  status (*join)(const family *self, scalar *source, const scalar *target, bool is_short,
                 rng *random);

  // May be NULL. A tuned kernel that does the work of family_track, on one rung of the ladder.
  status (*track)(const family *self, const tracker_settings *settings, path_bundle bundle);

  // The rest starts as zero, and is the engine's.
  program programs[PROGRAM_KINDS];
  pthread_mutex_t lock;
  arena memory;
};  // {0} may be cleared. Once used, it must not move.

void family_clear(family *self);

static inline size_t family_point_size(const family *self) {
  return (size_t)self->rows * (size_t)self->columns;
}

// Each is compiled when it is first asked for, by any thread.
MUST_USE status family_program(const program **out, family *self, program_kind kind);

// The family's `normalize`, or its default.
bool family_normalize(const family *self, numbers point, chart_role *chart, bool chooses);

// A point that lies in no chart is PATH_BAD_START.
MUST_USE status family_track(family *self, const tracker_settings *settings, path_bundle bundle);

// Newton's method at each path's target, to all the digits of that precision. It is a probe.
MUST_USE status family_polish(family *self, precision digits, parameter_path *paths, size_t count);

// Whether that found a solution so well conditioned that, in that precision, it is certainly simple
// and cannot be mistaken for another.
bool polish_found_regular(const path_result *result, precision digits);

typedef status family_tracker(family *, const tracker_settings *, path_bundle);
DECLARE_BUILDS(family_tracker, family_track);
