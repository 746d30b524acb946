// What is asked about a point, and what is proved of it.
#pragma once

#include "libs/continuation/points.h"
#include "libs/linalg/exact/typed.h"

enum { MAX_DIGITS = 10000 };

typedef enum {
  VERDICT_NOT_REGULAR,  // Nothing is proved: the solution is multiple, or is not isolated, or the
                        // point is too rough to single one out.
  VERDICT_NO_SOLUTION,  // Newton's method found none within reach.
  VERDICT_REPEATED,     // Its ball could not be separated from that of an earlier point.
  VERDICT_CERTIFIED,    // A regular solution.
} verdict;

// Proved. It is decided for every certified point of an instance that is self-conjugate.
typedef enum { REALITY_UNDECIDED, REALITY_REAL, REALITY_NOT_REAL } reality;

// One point, and what becomes of it.
typedef struct certificate {
  numbers point;  // In any chart. It is not changed.
  // May be NULL. The same to more digits, in a chart that the family would choose.
  const struct long_point *longhand;
  int multiplicity;  // Above 1, the point is refined by deflation, and never proved.
  int digits;        // Of every real and imaginary part. 0 asks for the nearest doubles.
  // Only with a view. Entry k, as users see it, is the view's times 2^units[k].
  typed_matrix given;  // Its words, if any, tell apart solutions that `point` cannot.
  const scalar *hints;
  const int *units;  // May be NULL.

  // The rest is the prover's.
  verdict verdict;
  reality reality;
  uint64_t repeats;   // For VERDICT_REPEATED, the owner of the earlier point.
  fingerprint print;  // Holds the solution's, if it is certified.
  span long_print;    // The same to more digits, where those are too few.
  bool needed_arb;
  // False if no solution was found, if the view is not defined there, or if an entry would be too
  // large for a double. The fields below are then empty.
  bool is_refined;
  typed_matrix rounded;  // It has words if digits were asked for, and then `error` too:
  scalar *error;         // each word less the solution's entry, before `units`,
  long error_exponent;   // is this times 2^error_exponent.
} certificate;
