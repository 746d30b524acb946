// What is asked of Arb as the top rung of the ladder of precisions. Its answers prove nothing.
#pragma once

#include "libs/proof/certificate/instance.h"

// A point with as many digits as it needs.
typedef struct long_point {
  span *words;    // All its entries, in some chart.
  int accuracy;   // So many decimal places are right.
  int condition;  // The decimal logarithm of κ there, for a simple solution.
  // The rest is the solver's: the digits that the user's plane needs, or 0 if doubles will do; and
  // its words, or NULL.
  int digits;
  span *written;
} long_point;

// Replaces a point of `size` entries, unless it is NULL, by a copy that has no `written`.
MUST_USE status long_point_keep(const long_point **self, arena *memory, size_t size);

// A program's outputs, every digit of which is right.
typedef struct {
  const program *code;
  // Its inputs are the results of the prover's blocks, if there is one, and then these.
  const typed_matrix *inputs;
  int input_count;
  int digits;           // 0 asks for doubles.
  const int *units;     // May be NULL. Output k is multiplied by 2^units[k].
  typed_matrix result;  // A column. It has no entries if a pivot may be zero.
} evaluation;

typedef enum {
  LONG_PATH_LOST,
  LONG_PATH_SINGULAR,  // It was still no simple solution's at its last depth. `end` is its limit.
  LONG_PATH_REGULAR,
} long_path_outcome;

// A path to s = 0. Its depth is -log2(s).
typedef struct long_path {
  // From the results of the prover's blocks and then s, to the family's parameters. NULL means
  // that those results are the parameters.
  const program *curve;
  const chart_role *chart;
  numbers start;
  const span *start_words;         // May be NULL. The same, to more digits.
  double first_depth, last_depth;  // If the first is INFINITY, this is Newton's method alone.
  int most_winding;
  int caution;       // The bits by which predictions are to be better than usual.
  int spare_digits;  // A regular end is found to this many more than κ² has.

  // From the entries of a point to those in a chart, which the family has chosen for it.
  status (*write_change)(const void *context, program *out, arena *memory, const chart_role *chart);
  const void *context;

  // The rest is set by the library.
  program newton;  // As the prover's, with the unknowns' columns alone.
  // Chooses another `chart` for a point, and gives the way there.
  status (*rechart)(struct long_path *self, program *change, arena *scratch, scalar *point);
  const prover *by;
  arena *memory;
  long_path_outcome outcome;
  long_point end;
} long_path;

// Whether the solutions meet general hyperplanes that pass near a point.
typedef struct {
  const program *equations;  // PROGRAM_LEAST_SQUARES.
  const chart_role *chart;
  numbers point;            // The start. It receives the solution, if there is one.
  const span *start_words;  // May be NULL. The start to more digits.
  int hyperplanes;
  double distance;  // The binary logarithm of theirs from the start.
  uint64_t seed;
  int digits;  // The residual must have so many zeros.
  bool is_met;
} long_slice;
