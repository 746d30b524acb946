#include "libs/linalg/optimize/minimize.h"

#include <cblas.h>
#include <math.h>

#include "libs/base/stop.h"

enum { SMOOTH_MEMORY = 12, KINKED_MEMORY = 300, MAX_TRIALS = 40, PATIENCE = 20 };

// The last steps s and the changes y that they made in the gradient, as columns in a ring.
typedef struct {
  real_matrix steps, changes;
  double *curvatures, *shares;  // sᵀy, and scratch.
  double scale;                 // Of the inverse Hessian that they update.
  int count;
} history;

typedef struct {
  real_matrix point, gradient;
  double value;
} sample;

static double dot(const double *one, const double *other, int size) {
  return cblas_ddot(size, one, 1, other, 1);
}

// Nocedal's two loops.
static void find_direction(double *out, history *past, const double *gradient) {
  const int size = past->steps.rows, room = past->steps.columns;
  const int oldest = past->count > room ? past->count - room : 0;
  for (int i = 0; i < size; i++) out[i] = -gradient[i];
  for (int k = past->count - 1; k >= oldest; k--) {
    const int j = k % room;
    past->shares[j] = dot(&AT(past->steps, 0, j), out, size) / past->curvatures[j];
    cblas_daxpy(size, -past->shares[j], &AT(past->changes, 0, j), 1, out, 1);
  }
  cblas_dscal(size, past->scale, out, 1);
  for (int k = oldest; k < past->count; k++) {
    const int j = k % room;
    const double share = dot(&AT(past->changes, 0, j), out, size) / past->curvatures[j];
    cblas_daxpy(size, past->shares[j] - share, &AT(past->steps, 0, j), 1, out, 1);
  }
}

static void remember(history *past, const sample *from, const sample *to, bool is_smooth) {
  const int size = past->steps.rows, j = past->count % past->steps.columns;
  double *step = &AT(past->steps, 0, j), *change = &AT(past->changes, 0, j);
  for (int i = 0; i < size; i++) {
    step[i] = to->point.entries[i] - from->point.entries[i];
    change[i] = to->gradient.entries[i] - from->gradient.entries[i];
  }
  past->curvatures[j] = dot(step, change, size);
  // The curvature across a kink says nothing of the other directions.
  if (is_smooth || !past->count) past->scale = past->curvatures[j] / dot(change, change, size);
  past->count++;
}

static status evaluate(sample *at, minimizer *self) {
  TRY(stop_check());
  self->evaluations--;
  const status result = self->evaluate(self->context, &at->value, at->gradient, at->point);
  TRY(unless_numerical(result));
  if (result != STATUS_OK || isnan(at->value) || !isfinite(real_norm(at->gradient))) {
    at->value = INFINITY;
  }
  return STATUS_OK;
}

// Doubles and bisects until the value has fallen and the slope has risen. `best` is the last point
// at which the value had fallen enough, if that is so of any.
static status search_line(bool *is_found, sample *best, sample *trial, const sample *from,
                          const double *direction, minimizer *self) {
  const int size = (int)real_size(from->point);
  const double slope = dot(from->gradient.entries, direction, size);
  double low = 0, high = INFINITY, length = 1;
  *is_found = false;
  best->value = INFINITY;
  for (int trials = 0; slope < 0 && trials < MAX_TRIALS && self->evaluations > 0; trials++) {
    real_copy(trial->point, from->point);
    cblas_daxpy(size, length, direction, 1, trial->point.entries, 1);
    TRY(evaluate(trial, self));
    if (trial->value < from->value + 1e-4 * length * slope) {
      const sample spare = *best;
      *best = *trial;
      *trial = spare;
      *is_found = dot(best->gradient.entries, direction, size) >= 0.7 * slope;
      if (*is_found || best->value <= self->goal) break;
      low = length;
    } else {
      high = length;
    }
    length = isinf(high) ? 2 * low : low > 0 ? (low + high) / 2 : high / 3;
  }
  return STATUS_OK;
}

static status sample_init(sample *out, arena *memory, real_matrix point) {
  TRY(real_init_copy(&out->point, memory, point));
  return real_init(&out->gradient, memory, point.rows, point.columns);
}

status minimize(double *value, real_matrix point, minimizer *self) {
  SCRATCH(scratch);
  const int size = (int)real_size(point), room = self->is_smooth ? SMOOTH_MEMORY : KINKED_MEMORY;
  sample here, next, trial;
  history past = {0};
  double *direction, earlier[PATIENCE];
  TRY(sample_init(&here, &scratch, point));
  TRY(sample_init(&next, &scratch, point));
  TRY(sample_init(&trial, &scratch, point));
  TRY(real_init(&past.steps, &scratch, size, room));
  TRY(real_init(&past.changes, &scratch, size, room));
  ALLOCATE(&scratch, past.curvatures, room);
  ALLOCATE(&scratch, past.shares, room);
  ALLOCATE(&scratch, direction, size);
  TRY(evaluate(&here, self));
  past.scale = 0.1 * fmax(real_norm(point), 0.1) / real_norm(here.gradient);
  for (bool goes_on = isfinite(past.scale);
       goes_on && isfinite(here.value) && here.value > self->goal;) {
    double *before = &earlier[past.count % PATIENCE];
    if (past.count >= PATIENCE && *before - here.value < self->tolerance) break;
    *before = here.value;
    find_direction(direction, &past, here.gradient.entries);
    TRY(search_line(&goes_on, &next, &trial, &here, direction, self));
    if (isinf(next.value)) break;
    if (goes_on) remember(&past, &here, &next, self->is_smooth);
    const sample spare = here;
    here = next;
    next = spare;
  }
  real_copy(point, here.point);
  *value = here.value;
  return STATUS_OK;
}
