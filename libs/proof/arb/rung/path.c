// Sizes are binary logarithms. The crowding γ is Newton's second correction over the square of its
// first: a prediction must be well within 1/γ. It is at most about κ, and often far less.
#include "libs/proof/arb/rung/path.h"

#include <math.h>

#include "libs/base/stop.h"
#include "libs/proof/arb/rung/corrector.h"
#include "libs/proof/arb/rung/evaluate.h"
#include "libs/proof/arb/rung/history.h"

enum {
  MAX_STEPS = 20000,
  SPARE_NODES = 6,
  LONGEST_TRUST = 32,
  LONGEST_WAIT = 4,
  RECENT_STEPS = 8,
  PATIENCE = 7,
  MAX_RETREATS = 12
};

static const double CHART_BOUND = 3;
static const double MAX_GROWTH = 2.5;  // Of a step that is longer than 1.
static const double SETTLED = 0.2;  // κ grows as a lesser power of 1/s only at a simple solution.

typedef struct {
  long_path *path;
  corrector newton;
  history past;
  double crowding;
  double slope;     // Of κ's size against the depth.
  double optimism;  // By which the last predictions were worse than their estimates.
  double longest_step;
  int failures;  // In a row.
  int retreats;
  double barrier;  // The depth of the last retreat, which is approached with care.
  powers earlier;  // Those before the last change.
  int steps_since_change;
  int factor;                 // Of every winding number that may be tried.
  int trust, steps_on_trust;  // The winding number is kept for so many steps.
  double next_attempt;        // The least depth from which the end is tried.
} tracker;

static void tracker_clear(tracker *self) {
  corrector_clear(&self->newton);
  history_clear(&self->past);
}

static double condition_after(const tracker *self, double step) {
  return self->past.nodes->condition + self->slope * step;
}

static double crowding_after(const tracker *self, double step) {
  return self->crowding * fmax(condition_after(self, step), 1) /
         fmax(self->past.nodes->condition, 1);
}

// A closer prediction saves corrections, which matters more the more bits they must gain.
static double tolerance_after(const tracker *self, double step) {
  return -(1.1 * crowding_after(self, step) + 5 + self->path->caution + self->optimism);
}

static bool is_safe(const tracker *self, double step) {
  return history_forecast(&self->past, self->past.nodes->depth + step).error <=
         tolerance_after(self, step);
}

static double least_step(const tracker *self) {
  return 0x1p-44 * self->past.nodes->depth + 0x1p-500;
}

static double choose_step(const tracker *self) {
  double step = self->longest_step;
  if (self->past.count < 2) return step;
  const double least = least_step(self);
  while (step > least && !is_safe(self, step)) step *= step > 1e-3 ? 0.9 : 0.5;
  // Nodes that are too far apart for any step are better left behind than crowded by new ones.
  return fmax(step,
              fmin(self->longest_step, (self->past.nodes->depth - self->past.nodes[1].depth) / 8));
}

static void measure_slope(tracker *self) {
  const path_node *latest = self->past.nodes, *earlier = latest;
  while (earlier < latest + self->past.count - 1 && latest->depth - earlier->depth < 1) earlier++;
  self->slope =
      fmax(latest->condition - earlier->condition, 0) / fmax(latest->depth - earlier->depth, 0.25);
}

static void accept(tracker *self, double depth, const correction_report *report, double crowding,
                   int order) {
  const double condition = self->newton.condition;
  if (isfinite(report->rate)) {
    const double measured = report->rate - report->first;
    crowding = report->is_rate_seen ? fmax(measured, self->crowding - 2.0 / (1 + self->retreats))
                                    : fmin(measured, crowding);
  }
  self->crowding = fmax(fmin(crowding, 2 * condition + 4), 2);
  history_add(&self->past, depth, condition, self->newton.point->entries, order + SPARE_NODES,
              self->newton.bits);
  measure_slope(self);
}

// A path may lie in a curved valley that is far narrower than γ shows. Beside it, κ is smaller.
static void note_failure(tracker *self, double step, const correction_report *report,
                         double error) {
  const double condition = self->past.nodes->condition;
  const double shortfall = condition - self->newton.condition;
  double crowding = report->rate > -8 ? 2 - report->first : 0;
  if (shortfall > 8 && report->first > 0) crowding = fmax(crowding, 4 - error);
  // A first correction far above the error is its square, times γ.
  if (self->failures > 2 && report->first > error + 8)
    crowding = fmax(crowding, fmin(report->first - 2 * error, condition));
  if (self->failures++ > 1) crowding = fmax(crowding, self->crowding + 4);
  self->crowding = fmax(self->crowding, fmin(crowding, 2 * condition + 4));
  // Rounding errors that κ does not show fail every step.
  if (self->failures % 4 == 0) self->newton.extra_bits += 32;
  self->longest_step = step / 2;
}

// A long step may land where the path needs more nodes than lie behind it.
static void retreat(tracker *self) {
  self->barrier = self->past.nodes->depth;
  self->failures = 0;
  self->trust = 0;
  for (int k = 0; k <= self->retreats && self->past.count > 3; k++)
    history_drop_latest(&self->past);
  self->retreats++;
  self->longest_step = (self->barrier - self->past.nodes->depth) / 4;
  measure_slope(self);
}

// A node must be accurate enough for all the predictions that it will take part in, which magnify
// its error, and whose tolerances shrink.
static bool take_step(tracker *self, double step) {
  const double depth = self->past.nodes->depth + step;
  const forecast expected = history_forecast(&self->past, depth);
  const double crowding = crowding_after(self, step);
  const double horizon = fmin(step * (2 + 0.6 * expected.order), 2 * depth + 4);
  // The crowding may rise to κ at any step.
  const double goal =
      fmin(tolerance_after(self, step + horizon), -condition_after(self, 2 * step)) -
      0.7 * expected.order - 12;
  // The limit is to be as accurate as the last depth is deep.
  const double last = self->path->last_depth;
  history_predict(self->newton.point->entries, &self->past, depth);
  const correction_report report = corrector_run(
      &self->newton,
      (correction_task){.depth = depth,
                        .goal = depth > last / 2 ? fmin(goal, -depth - 24) : goal,
                        .expected_condition = condition_after(self, step),
                        .most_condition = 2 * condition_after(self, step) + 64,
                        .most_correction = fmax(1 - crowding, fmin(expected.error + 8, -8))});
  if (!report.has_converged) {
    note_failure(self, step, &report, expected.error);
    return false;
  }
  self->failures = 0;
  if (report.first > report.goal && isfinite(expected.error)) {
    self->optimism = fmin(fmax(-6, (self->optimism + report.first - expected.error + 2) / 2), 16);
    if (report.first > expected.error + 8) self->trust = 0;
  }
  accept(self, depth, &report, crowding, expected.order);
  return true;
}

static double decimal_places(double size) { return -size / log2(10); }

static status conclude(tracker *self, arena *memory, long_path_outcome outcome, double error) {
  long_path *path = self->path;
  const slong size = (slong)family_point_size(self->newton.exact->by->exact.system);
  path->end.accuracy = (int)fmax(decimal_places(error), 1);
  path->end.condition = (int)ceil(decimal_places(-self->newton.condition));
  runner_set_point(&self->newton.values, path->chart, size, self->newton.point);
  typed_matrix written;
  TRY(write_midpoints(&written, memory, self->newton.values.inputs, size, path->end.accuracy + 4,
                      NULL));
  path->end.words = written.words;
  if (written.words) path->outcome = outcome;
  return STATUS_OK;
}

// An old Jacobian may also lead to a point on a curve of solutions, so the end is corrected twice.
static status try_end(tracker *self, arena *memory, double condition, double most_condition,
                      double most_correction) {
  correction_task task = {.depth = INFINITY,
                          .goal = -self->path->spare_digits * log2(10),
                          .per_condition = 2,
                          .expected_condition = condition,
                          .most_condition = most_condition,
                          .most_correction = most_correction};
  const correction_report first = corrector_run(&self->newton, task);
  if (!first.has_converged) return STATUS_OK;
  task.expected_condition = self->newton.condition;
  task.most_condition = self->newton.condition + 32;
  const correction_report second = corrector_run(&self->newton, task);
  return second.has_converged ? conclude(self, memory, LONG_PATH_REGULAR, second.goal) : STATUS_OK;
}

static status try_to_arrive(tracker *self, arena *memory, bool is_last) {
  const path_node *latest = self->past.nodes;
  const bool is_due = self->slope <= SETTLED && latest->depth >= self->next_attempt &&
                      history_forecast(&self->past, INFINITY).error <= tolerance_after(self, 4);
  if (!is_due && !is_last) return STATUS_OK;
  self->next_attempt = latest->depth + 1;
  history_predict(self->newton.point->entries, &self->past, INFINITY);
  return try_end(self, memory, latest->condition, latest->condition + 8, 1 - self->crowding);
}

// Past the last depth a path goes on only to make its limit as accurate as that is deep.
static status try_to_stop(tracker *self, arena *memory) {
  const long_path *path = self->path;
  history_choose_powers(&self->past, INFINITY, self->factor, path->most_winding);
  const double error = fmax(history_forecast(&self->past, INFINITY).error + 8, -path->last_depth);
  if (error > -path->last_depth && self->past.nodes->depth < LONGEST_WAIT * path->last_depth)
    return STATUS_OK;
  TRY(try_to_arrive(self, memory, true));
  if (path->outcome != LONG_PATH_LOST) return STATUS_OK;
  if (!(error < 0)) return STATUS_NUMERICAL;
  history_predict(self->newton.point->entries, &self->past, INFINITY);
  return conclude(self, memory, LONG_PATH_SINGULAR, error);
}

// The comparison of powers misses a term that is tiny, and yet decides between two paths. A failure
// shows it, and the winding number that had it is then kept.
static void review_powers(tracker *self, double step) {
  const powers now = self->past.powers;
  if (self->failures && self->steps_since_change <= RECENT_STEPS &&
      now.winding % self->earlier.winding && self->earlier.winding <= self->path->most_winding) {
    self->past.powers = self->earlier;
    self->factor = self->earlier.winding;
    history_rebuild(&self->past);
    return;
  }
  self->steps_since_change += !self->failures;
  if (self->past.count < 5 || ++self->steps_on_trust < self->trust) return;
  const bool has_changed = history_choose_powers(&self->past, self->past.nodes->depth + step,
                                                 self->factor, self->path->most_winding);
  if (self->past.powers.winding != now.winding) self->earlier = now, self->steps_since_change = 0;
  self->steps_on_trust = 0;
  self->trust = has_changed ? 3 : FLINT_MIN(2 * self->trust + 1, step > 0.5 ? 6 : LONGEST_TRUST);
}

static status change_chart(tracker *self) {
  long_path *path = self->path;
  const family *system = self->newton.exact->by->exact.system;
  const slong size = (slong)family_point_size(system), unknowns = system->unknowns;
  if (log_size(self->past.nodes->point, unknowns) < CHART_BOUND) return STATUS_OK;
  SCRATCH(scratch);
  SCOPED_BALLS(old, unknowns, 1);
  scalar *rounded;
  const chart_role *before = path->chart;
  ALLOCATE(&scratch, rounded, size);
  for (slong k = 0, next = 0; k < size; k++) {
    acb_srcptr entry = self->past.nodes->point + next;
    next += before[k] == CHART_FREE;
    rounded[k] = before[k] != CHART_FREE
                     ? before[k] == CHART_ONE
                     : scalar_of(arf_get_d(midpoint_part(entry, 0), ARF_RND_NEAR),
                                 arf_get_d(midpoint_part(entry, 1), ARF_RND_NEAR));
  }
  program code;
  TRY(path->rechart(path, &code, &scratch, rounded));
  SCOPED(runner_clear) runner change;
  runner_init(&change, &code);
  for (int i = 0; i < self->past.count; i++) {
    acb_ptr point = self->past.nodes[i].point;
    _acb_vec_set(old->entries, point, unknowns);
    runner_set_point(&change, before, size, old);
    if (!runner_run(&change, NULL, false, self->past.bits)) self->past.count = i;
    for (slong k = 0; k < size; k++) {
      if (path->chart[k] == CHART_FREE) acb_set(point++, runner_output(&change, k));
    }
  }
  if (!self->past.count) return STATUS_NUMERICAL;
  history_rebuild(&self->past);
  self->trust = 0;
  return STATUS_OK;
}

static status follow(tracker *self, arena *memory) {
  const long_path *path = self->path;
  const correction_report start =
      corrector_run(&self->newton, (correction_task){.depth = 0,
                                                     .goal = -80,
                                                     .per_condition = 2,
                                                     .expected_condition = 16,
                                                     .most_condition = 200,
                                                     .most_correction = -3});
  if (!start.has_converged) return STATUS_OK;
  self->crowding = self->newton.condition;
  accept(self, 0, &(correction_report){.rate = -INFINITY}, self->crowding, 0);
  self->longest_step = exp2(tolerance_after(self, 0));
  for (int count = 0; count < MAX_STEPS && path->outcome == LONG_PATH_LOST; count++) {
    TRY(stop_check());
    const double step = choose_step(self);
    if (step < least_step(self)) break;
    const bool has_stepped = take_step(self, step);
    if (has_stepped) self->longest_step = fmax(MAX_GROWTH * step, fmin(1, 1024 * step));
    if (self->failures >= PATIENCE && self->past.count > 3 && self->retreats < MAX_RETREATS)
      retreat(self);
    const double room = self->barrier - self->past.nodes->depth;
    if (room > -1)
      self->longest_step = fmin(self->longest_step, fmax(room, 1) / (3 + self->retreats));
    TRY(change_chart(self));
    review_powers(self, step);
    if (!has_stepped) continue;
    const double left = path->last_depth - self->past.nodes->depth;
    self->longest_step = fmin(self->longest_step, left > 0 ? left + 1 : path->last_depth / 4);
    TRY(left > 0 ? try_to_arrive(self, memory, false) : try_to_stop(self, memory));
  }
  return STATUS_OK;
}

status long_path_serve(long_path *path, parameter_cache *exact, arena *memory) {
  SCOPED(tracker_clear)
  tracker self = {.path = path, .barrier = -INFINITY, .earlier = {1, 0}, .factor = 1};
  corrector_init(&self.newton, path, exact);
  history_init(&self.past, self.newton.point->r, isfinite(path->first_depth) ? MAX_NODES : 1);
  path->outcome = LONG_PATH_LOST;
  const slong known = unknowns_read(self.newton.point, path->chart, path->start, path->start_words);
  if (isfinite(path->first_depth)) return follow(&self, memory);
  return try_end(&self, memory, (double)known / 3, 2 * (double)known, -3);
}
