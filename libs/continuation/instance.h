// One member of a family, and the judging of points at it: are they simple solutions, are they
// real. Any number of threads may do so at once.
#pragma once

#include "libs/continuation/finding.h"

typedef struct instance instance;

struct instance {
  family *system;
  scalar *parameters;
  // 0 if the parameters are known exactly. Otherwise they are only known as doubles, wrong by this
  // many rounding errors, and no path to them goes on in more digits.
  double uncertainty;
  // May be NULL, if the doubles are exact. Gives the parameters to 62 digits.
  status (*refine)(instance *self, wide *out);
  // May be NULL. For each finding that is a solution so far, sets `written` and the residual, and
  // puts the trace in the same coordinates. It may call the finding FINDING_WRONG.
  status (*present)(instance *self, arena *memory, finding *findings, size_t count);
  // May be NULL. Where users see only an affine part of the family's space, the size of a point
  // there, which may be INFINITY. Whatever lies beyond is then not examined further.
  status (*magnitude)(instance *self, double *size, numbers point);
  void *context;
  // singular/top_rung.h. May be NULL, and 62 digits are then the most that anything is judged in.
  const struct top_rung *top;
  bool is_impatient;  // There is a cheaper way for a path that takes thousands of steps.

  // The rest starts as zero.
  wide *fine;
  pthread_mutex_t lock;
  arena memory;
};  // {0} may be cleared. Once used, it must not move.

void instance_clear(instance *self);

// The parameters to 62 digits. They are made when first asked for.
MUST_USE status instance_exact(instance *self, numbers *parameters);

// Without a `present`, a solution is written as the point itself.
MUST_USE status instance_present(instance *self, arena *memory, finding *findings, size_t count);

// Newton's method on the point of each finding that is a solution so far, at its own target: in
// doubles, and then in 31 and 62 digits where those are not enough. The targets are of one family.
// A point that is no simple solution is left as it was, and becomes FINDING_SINGULAR. Either way it
// gets its fingerprint, and its reality.
MUST_USE status inspect_points(arena *memory, finding *findings, size_t count);

// Only the last part, for a point in a chart that is known to 62 digits, and need not be simple.
MUST_USE status identify_point(finding *found, int multiplicity);
