#include "libs/proof/paths/path.h"

#include <limits.h>
#include <math.h>
#include <string.h>

#include "libs/base/parallel.h"
#include "libs/proof/lanes/kernels.h"
#include "libs/proof/plugin.h"

enum {
  PATHS_AT_ONCE = 64,
  MOST_LANE_FAILURES = 12,  // In a row.
  MOST_STEPS = 200000,
  ARB_STEP_COST = 100,
  FIRST_ARB_STEPS = 4,  // Each stretch in Arb takes this many more than all before it.
};

static const double FIRST_STEP = 0.02;  // In s.

// Relative to t, for Arb's first. Rounding errors alone may have made the lanes' steps shorter.
static const double LEAST_ARB_STEP = 0x1p-36;

// A path takes another chart when an entry's squared modulus is above this.
static const double LARGEST_ENTRY = 4;

status proved_path_init(proved_path *out, arena *memory, const family *system, numbers point) {
  const size_t size = family_point_size(system);
  *out = (proved_path){.point.error = NAN};
  ALLOCATE(memory, out->chart, size);
  ALLOCATE(memory, out->point.centre, size);
  ALLOCATE(memory, out->start.coarse, size);
  if (point.fine) ALLOCATE(memory, out->start.fine, size);
  numbers_copy(out->start, point, size);
  if (!family_normalize(system, out->start, out->chart, true)) return STATUS_NUMERICAL;
  for (size_t k = 0; k < size; k++)
    out->point.centre[k] =
        out->chart[k] == CHART_FREE ? out->start.coarse[k] : out->chart[k] == CHART_ONE;
  return STATUS_OK;
}

status proved_path_init_copy(proved_path *out, arena *memory, const family *system,
                             const proved_path *source) {
  const size_t size = family_point_size(system);
  *out = (proved_path){.point = source->point, .start = source->start};
  ALLOCATE(memory, out->chart, size);
  ALLOCATE(memory, out->point.centre, size);
  memcpy(out->chart, source->chart, size * sizeof *out->chart);
  memcpy(out->point.centre, source->point.centre, size * sizeof(scalar));
  return STATUS_OK;
}

// An upper bound, or NaN.
static double distance_between(const scalar *one, const scalar *other, size_t size) {
  double largest = 0, poison = 0;
  for (size_t k = 0; k < size; k++) {
    const double square = squared_modulus(one[k] - other[k]);
    poison += 0 * square;
    if (square > largest) largest = square;
  }
  return sqrt(largest) + poison + 0x1p-400;
}

bool isolated_points_agree(const isolated_point *one, const isolated_point *other, size_t size) {
  const double distance = distance_between(one->centre, other->centre, size), slack = 1 + 0x1p-30;
  return (distance + one->error) * slack <= other->isolation ||
         (distance + other->error) * slack <= one->isolation;
}

typedef struct {
  proved_path *path;
  pace steps;
  tube next;     // Its series is in the τ of the step that it last had.
  int patience;  // What is left of it.
  bool wants_chart;
} walker;

typedef struct {
  const exact_curve *curve;
  const family *system;
  size_t size;
  tube_room room;
  chart_change changes[PATHS_AT_ONCE];
  walker *changers[PATHS_AT_ONCE];
  size_t change_count;
  scalar *spare_points;  // For each change.
  chart_role *spare_charts;
} block;

static void block_clear(block *self) { arena_clear(&self->room.memory); }

static void forget_series(const block *self, walker *each) {
  memset(each->next.series, 0, SERIES_TERMS * self->size * sizeof(scalar));
  memcpy(each->next.series, each->path->point.centre, self->size * sizeof(scalar));
  each->next.begin = 0, each->next.end = 1;
}

// Rewrites the series in the τ of the next step.
static void shift_series(tube *self, size_t size, double begin, double end) {
  const double length = self->end - self->begin;
  const double shift = ((begin - self->begin) + (end - self->end)) / length;
  const double scale = (end - begin) / length;
  for (size_t entry = 0; entry < size; entry++) {
    if (self->chart[entry] != CHART_FREE) continue;
    scalar terms[SERIES_TERMS];
    for (int k = 0; k <= SERIES_DEGREE; k++) terms[k] = self->series[(size_t)k * size + entry];
    double power = 1;
#pragma GCC unroll 8
    for (int k = 0; k <= SERIES_DEGREE; k++, power *= scale) {
#pragma GCC unroll 8
      for (int j = SERIES_DEGREE - 1; j >= k; j--) terms[j] += shift * terms[j + 1];
      self->series[(size_t)k * size + entry] = power * terms[k];
    }
  }
  self->begin = begin, self->end = end;
}

static status go_on_in_arb(const block *self, walker *each, int least_steps) {
  proved_path *path = each->path;
  const prover *by = self->curve->by;
  const double reached = each->steps.reached;
  long_stretch stretch = {
      .curve = self->curve,
      .from = each->next.from,
      .to = each->next.to,
      .chart = path->chart,
      .point = &path->point,
      .start = path->start,
      .steps = pace_begin(reached, fmax(each->steps.step, LEAST_ARB_STEP * reached)),
      .least_steps = by->skips_lanes ? INT_MAX : least_steps,
      .most_late_steps = each->patience / ARB_STEP_COST};
  TRY(plugin_serve(by->arb, &(plugin_request){REQUEST_STRETCH, .by = by, .stretch = &stretch,
                                              .stop = stop_current()}));
  path->steps += stretch.proved_steps, path->arb_steps += stretch.proved_steps;
  if (!stretch.is_proved) return STATUS_NUMERICAL;
  each->patience -= stretch.late_steps * ARB_STEP_COST;
  path->is_proved = stretch.steps.reached == 1;
  each->steps = pace_begin(stretch.steps.reached, stretch.steps.step);
  forget_series(self, each);
  return STATUS_OK;
}

// Doubles could lead from such a start to another solution.
static bool starts_in_arb(const proved_path *path) {
  return isnan(path->point.error) && path->start.fine;
}

static status plan_step(const block *self, walker *each) {
  proved_path *path = each->path;
  while (!path->is_proved &&
         (self->curve->by->skips_lanes || starts_in_arb(path) || each->steps.needs_digits ||
          each->steps.failures >= MOST_LANE_FAILURES || !pace_plan(&each->steps))) {
    TRY(go_on_in_arb(self, each, path->arb_steps + FIRST_ARB_STEPS));
  }
  if (path->is_proved) return STATUS_OK;
  if (path->steps > MOST_STEPS || each->patience < 0) return STATUS_NUMERICAL;
  shift_series(&each->next, self->size, each->steps.reached, each->steps.end);
  each->next.radius = each->steps.radius;
  return STATUS_OK;
}

static bool continues(const block *self, const isolated_point *known, const isolated_point *start) {
  if (!isnan(known->error)) return isolated_points_agree(known, start, self->size);
  return distance_between(known->centre, start->centre, self->size) + start->error < PATH_REACH;
}

static bool is_far_out(const block *self, const scalar *point) {
  for (size_t k = 0; k < self->size; k++) {
    if (squared_modulus(point[k]) > LARGEST_ENTRY) return true;
  }
  return false;
}

// It is made on a copy, since it may fail.
static void plan_change(block *self, walker *each) {
  scalar *point = self->spare_points + self->change_count * self->size;
  chart_role *chart = self->spare_charts + self->change_count * self->size;
  const isolated_point *known = &each->path->point;
  memcpy(point, known->centre, self->size * sizeof *point);
  if (!family_normalize(self->system, (numbers){.coarse = point}, chart, true)) return;
  memcpy(point, known->centre, self->size * sizeof *point);
  self->changers[self->change_count] = each;
  self->changes[self->change_count++] =
      (chart_change){each->path->chart, chart, {point, known->error, 0}, each->next.series};
}

static void take_point(const block *self, isolated_point *out, const isolated_point *source) {
  memcpy(out->centre, source->centre, self->size * sizeof(scalar));
  out->error = source->error, out->isolation = source->isolation;
}

// An enclosure that the change leaves too wide is made sharp in Arb, and gets one more try.
static status change_charts(block *self) {
  for (int round = 0; round < 2; round++) {
    const size_t count = self->change_count;
    TRY(CHOOSE_ISA(change_charts, isa_chosen())(self->curve, &self->room, self->changes, count));
    self->change_count = 0;
    for (size_t i = 0; i < count; i++) {
      const chart_change *made = &self->changes[i];
      walker *each = self->changers[i];
      if (made->point.error < each->next.radius / 4) {
        take_point(self, &each->path->point, &made->point);
        memcpy(each->path->chart, made->chart, self->size * sizeof *made->chart);
      } else if (round) {
        forget_series(self, each);
      } else {
        TRY(go_on_in_arb(self, each, 0));
        if (!each->path->is_proved) plan_change(self, each);
      }
    }
  }
  return STATUS_OK;
}

// A chart is changed after a short step, whose enclosure leaves room for the loss.
static void finish_step(block *self, walker *each) {
  proved_path *path = each->path;
  const isolated_point *start = &each->next.ends[0];
  // Unless its ends are so sharp, the next step may have no way to show that it goes on from them.
  const bool is_proved =
      each->next.holds && start->error < start->isolation && continues(self, &path->point, start);
  const bool is_short = each->steps.short_steps > 0;
  if (pace_learn(&each->steps, &each->next.bounds, is_proved)) forget_series(self, each);
  path->refused_steps += !is_proved;
  if (!is_proved) return;
  path->steps++;
  each->patience -= each->next.end > PATH_BEGINNING;
  take_point(self, &path->point, &each->next.ends[1]);
  path->is_proved = each->next.end == 1;
  if (each->wants_chart && !path->is_proved) plan_change(self, each);
  each->wants_chart =
      !is_short && self->system->change_chart && is_far_out(self, path->point.centre);
  each->steps.short_steps += each->wants_chart;
}

typedef struct {
  const exact_curve *curve;
  scalar from, to;
  proved_path *paths;
  size_t count;
  int patience;
} segment;

static status walker_init(walker *out, block *self, const segment *way, proved_path *path) {
  *out = (walker){.path = path,
                  .steps = pace_begin(0, FIRST_STEP / fmax(cabs(way->to - way->from), FIRST_STEP)),
                  .next = {.from = way->from, .to = way->to, .chart = path->chart},
                  .patience = way->patience};
  ALLOCATE(&self->room.memory, out->next.series, (SERIES_TERMS + 2) * self->size);
  out->next.ends[0].centre = out->next.series + SERIES_TERMS * self->size;
  out->next.ends[1].centre = out->next.ends[0].centre + self->size;
  path->is_proved = false;
  forget_series(self, out);
  return STATUS_OK;
}

static status prove_block(void *context, size_t index) {
  const segment *way = context;
  const family *system = way->curve->by->exact.system;
  SCOPED(block_clear) block self = {way->curve, system, .size = family_point_size(system)};
  const size_t first = index * PATHS_AT_ONCE;
  const size_t count = way->count - first < PATHS_AT_ONCE ? way->count - first : PATHS_AT_ONCE;
  ALLOCATE(&self.room.memory, self.spare_points, count * self.size);
  ALLOCATE(&self.room.memory, self.spare_charts, count * self.size);
  walker walkers[PATHS_AT_ONCE];
  for (size_t i = 0; i < count; i++)
    TRY(walker_init(&walkers[i], &self, way, &way->paths[first + i]));
  while (true) {
    TRY(stop_check());
    tube *due[PATHS_AT_ONCE];
    size_t due_count = 0;
    for (walker *each = walkers; each < walkers + count; each++) {
      TRY(plan_step(&self, each));
      if (!each->path->is_proved) due[due_count++] = &each->next;
    }
    if (!due_count) return STATUS_OK;
    TRY(CHOOSE_ISA(test_tubes, isa_chosen())(way->curve, &self.room, due, due_count));
    for (walker *each = walkers; each < walkers + count; each++) {
      if (!each->path->is_proved) finish_step(&self, each);
    }
    TRY(change_charts(&self));
  }
}

status prove_paths(const exact_curve *curve, scalar from, scalar to, proved_path *paths,
                   size_t count, path_effort effort) {
  return parallel_for(
      (count + PATHS_AT_ONCE - 1) / PATHS_AT_ONCE, effort.threads, prove_block,
      &(segment){curve, from, to, paths, count, effort.patience ? effort.patience : INT_MAX});
}
