#include "libs/continuation/singular/endgame.h"

#include <math.h>

#include "libs/base/parallel.h"
#include "libs/continuation/thresholds.h"

typedef struct {
  instance *at;
  family *system;
  size_t size;  // Of a point.
  numbers source, target;
  const path_batch *batch;
  ending *endings;
  double *radii;  // How far each path moved between its last two checkpoints.
} endgame;

// Puts `other` in the chart of `one`, and compares them there.
static double distance_in_chart(const endgame *self, numbers one, chart_role *chart,
                                numbers other) {
  if (!family_normalize(self->system, other, chart, false)) return INFINITY;
  return wide_matrix_difference((wide_matrix){(int)self->size, 1, one.fine},
                                (wide_matrix){(int)self->size, 1, other.fine});
}

static status advance(const endgame *self, parameter_path *path, effort care, double from,
                      double to) {
  tracker_settings settings = tracker_settings_for(care);
  settings.from = from;
  settings.to = to;
  settings.highest = PRECISION_WIDE;
  if (care == EFFORT_WIDE) {
    if (to >= LAST_IN_31_DIGITS) settings.lowest = PRECISION_DOUBLE_DOUBLE;
    // The inverse Jacobian may grow as 1/s, and with it the rounding error of a correction.
    settings.noise = WIDE_ROUNDING / to;
    settings.end_tolerance = fmax(settings.noise, fmin(1e-10, 1e-3 * to));
  }
  if (from < 1) settings.max_step = settings.first_step = 1;
  // This deep, a path that needs many steps is fighting rounding errors, and will not win.
  if (from < 1e-15) settings.max_newton_steps = 500;
  return family_track(self->system, &settings, (path_bundle){.paths = path, .count = 1});
}

static status finish_path(void *context, size_t index) {
  const endgame *self = context;
  if (!self->batch->arrived[index]) return STATUS_OK;
  SCRATCH(scratch);
  ending *out = &self->endings[index];
  parameter_path path = {.source = self->source, .target = self->target};
  parameter_path trial = {.target = self->target};
  chart_role *chart;
  ALLOCATE(&scratch, chart, self->size);
  TRY(numbers_init(&path.point, &scratch, self->size));
  TRY(numbers_init(&trial.point, &scratch, self->size));
  const numbers start = {.coarse = matrix_nth(self->batch->ends, index).entries};
  numbers_copy(path.point, start, self->size);
  TRY(advance(self, &path, EFFORT_CAUTIOUS, 1, CHECKPOINT_RATIO));
  double s = CHECKPOINT_RATIO, size = 0;
  for (int checkpoint = 1; path.result.outcome == PATH_ARRIVED; checkpoint++) {
    if (!family_normalize(self->system, path.point, chart, true)) break;
    self->radii[index] = distance_in_chart(self, path.point, chart, out->point);
    numbers_copy(out->point, path.point, self->size);
    const bool has_limit = checkpoint >= ENOUGH_CHECKPOINTS && self->radii[index] < UNSETTLED;
    out->kind = has_limit ? ENDS_SINGULAR : ENDS_LOST;
    const double last_size = size;
    if (self->at->magnitude) TRY(self->at->magnitude(self->at, &size, path.point));
    const bool is_growing = size > LEAST_DIVERGENT && size > DIVERGENT_GROWTH * last_size;
    if (size > DIVERGED || (checkpoint >= ENOUGH_CHECKPOINTS && is_growing))
      out->kind = ENDS_DIVERGED;
    if (size > DIVERGED) break;

    // With κ the norm of the inverse Jacobian, the path is κs from its end, and the next solution
    // 1/κ. So once κ²s is small, the solution that Newton's method finds is the path's own.
    numbers_copy(trial.point, path.point, self->size);
    TRY(family_polish(self->system, PRECISION_WIDE, &trial, 1));
    const bool is_own =
        trial.result.speed * trial.result.speed * s < 1e-3 || checkpoint == CHECKPOINTS;
    if (polish_found_regular(&trial.result, PRECISION_WIDE) && is_own) {
      numbers_copy(out->point, trial.point, self->size);
      out->kind = ENDS_REGULAR;
      out->condition = trial.result.speed;
      break;
    }
    if (checkpoint == CHECKPOINTS) break;
    TRY(advance(self, &path, EFFORT_WIDE, s, s * CHECKPOINT_RATIO));
    s *= CHECKPOINT_RATIO;
  }
  return STATUS_OK;
}

static status gather_cluster(const endgame *self, const fingerprint *prints, bool *is_taken,
                             size_t first) {
  SCRATCH(scratch);
  ending *leader = &self->endings[first];
  numbers sum, other;
  chart_role *chart;
  ALLOCATE(&scratch, chart, self->size);
  TRY(numbers_init(&sum, &scratch, self->size));
  TRY(numbers_init(&other, &scratch, self->size));
  if (!family_normalize(self->system, leader->point, chart, true)) return STATUS_NUMERICAL;
  numbers_copy(sum, leader->point, self->size);
  leader->cluster_size = 1;
  for (size_t i = first + 1; i < self->batch->count; i++) {
    if (is_taken[i] || self->endings[i].kind != ENDS_SINGULAR) continue;
    const double reach = CLUSTER_REACH * (self->radii[first] + self->radii[i]) + 1e-20;
    // A fingerprint moves by less than this multiple of its point's largest move.
    if (fingerprint_distance(&prints[first], &prints[i]) > 100 * (double)self->size * reach + 1e-10)
      continue;
    numbers_copy(other, self->endings[i].point, self->size);
    if (distance_in_chart(self, leader->point, chart, other) > reach) continue;
    for (size_t k = 0; k < self->size; k++) sum.fine[k] = wide_add(sum.fine[k], other.fine[k]);
    is_taken[i] = true;
    leader->cluster_size++;
  }
  const wide share = wide_inverse(wide_of(leader->cluster_size));
  for (size_t k = 0; k < self->size; k++) {
    if (chart[k] == CHART_FREE) leader->point.fine[k] = wide_multiply(sum.fine[k], share);
    leader->point.coarse[k] = wide_round(leader->point.fine[k]);
  }
  return STATUS_OK;
}

static status gather_clusters(const endgame *self) {
  SCRATCH(scratch);
  const size_t count = self->batch->count;
  numbers *points;
  fingerprint *prints;
  bool *is_taken;
  ALLOCATE(&scratch, points, count);
  ALLOCATE(&scratch, prints, count);
  ALLOCATE(&scratch, is_taken, count);
  for (size_t i = 0; i < count; i++) points[i].coarse = self->endings[i].point.coarse;
  TRY(fingerprints_of(prints, self->system, points, count));
  for (size_t i = 0; i < count; i++) {
    if (self->endings[i].kind == ENDS_SINGULAR && !is_taken[i])
      TRY(gather_cluster(self, prints, is_taken, i));
  }
  return STATUS_OK;
}

status endgame_run(ending **out, arena *memory, const start_system *system,
                   const path_batch *batch) {
  if (system->endgame) return system->endgame(system->context, out, memory, batch);
  TRY(follow_to_source(system, batch, EFFORT_CAUTIOUS));
  SCRATCH(scratch);
  endgame self = {.at = system->target,
                  .system = system->target->system,
                  .size = matrix_size(batch->ends),
                  .source = {.coarse = system->source},
                  .batch = batch};
  TRY(instance_exact(system->target, &self.target));
  ALLOCATE(memory, self.endings, batch->count);
  ALLOCATE(&scratch, self.radii, batch->count);
  for (size_t i = 0; i < batch->count; i++)
    TRY(numbers_init(&self.endings[i].point, memory, self.size));
  TRY(parallel_for(batch->count, batch->threads, finish_path, &self));
  *out = self.endings;
  return gather_clusters(&self);
}
