// Any family as the tracker sees it. Its program differentiates in every entry of the point, and
// each lane picks out the unknowns of its own chart.
#include <string.h>

#include "libs/continuation/circuit/machine.h"
#include "libs/continuation/family.h"
#include "libs/continuation/track/homotopy.h"

// A tangent changes its chart by a difference over this distance. Only predictions depend on it.
static const double DIFFERENCE = 1e-7;

// The lanes in which an unknown stands for one entry of the point.
typedef struct {
  mask_lanes lanes;
  int unknown, entry;
} placement;

typedef struct {
  const family *system;
  path_bundle bundle;
  machine runner;
  int size;
  complex_lanes *target;  // The parameters at s = 0.
  scalar *probe;          // A random right-hand side.
  chart_role *charts;     // One for each lane, and a spare.
  int *entries;           // For each unknown, its entry in each lane.
  placement *placements;
  int placement_count;
  numbers spare[2];
} context;

static chart_role *chart_of(const context *self, int lane) {
  return self->charts + (size_t)lane * self->size;
}

static void list_placements(context *self) {
  self->placement_count = 0;
  for (int u = 0; u < self->system->unknowns; u++) {
    placement *first = self->placements + self->placement_count;
    for (int lane = 0; lane < LANES; lane++) {
      const int entry = self->entries[u * LANES + lane];
      placement *same = first, *end = self->placements + self->placement_count;
      while (same < end && same->entry != entry) same++;
      if (same == end) *same = (placement){.unknown = u, .entry = entry}, self->placement_count++;
      same->lanes[lane] = -1;
    }
  }
}

static void adopt_chart(context *self, int lane, const chart_role *chart) {
  memmove(chart_of(self, lane), chart, (size_t)self->size);
  for (int k = 0, u = 0; k < self->size; k++) {
    lane_set(&self->runner.inputs[k], lane, chart[k] == CHART_ONE);
    if (chart[k] == CHART_FREE) self->entries[u++ * LANES + lane] = k;
  }
  list_placements(self);
}

static void load_unknowns(complex_lanes *x, int lane, numbers point, const chart_role *chart,
                          int size) {
  for (int k = 0; k < size; k++) {
    if (chart[k] == CHART_FREE) lane_load(x++, lane, point, (size_t)k);
  }
}

static void store_point(numbers point, const context *self, int lane, const complex_lanes *x) {
  const complex_lanes fixed[] = {[CHART_ZERO] = lanes_all(0), [CHART_ONE] = lanes_all(1)};
  const chart_role *chart = chart_of(self, lane);
  for (int k = 0; k < self->size; k++)
    lane_store(point, (size_t)k, chart[k] == CHART_FREE ? x++ : &fixed[chart[k]], lane);
}

static void begin(void *opaque, size_t index, int lane, complex_lanes *x) {
  context *self = opaque;
  const parameter_path *path = &self->bundle.paths[index];
  chart_role *chart = chart_of(self, lane);
  const bool has_chart = family_normalize(self->system, path->point, chart, true);
  for (int k = 0; !has_chart && k < self->size; k++)
    chart[k] = k < self->system->unknowns ? CHART_FREE : CHART_ZERO;
  adopt_chart(self, lane, chart);
  load_unknowns(x, lane, path->point, chart, self->size);
  if (!has_chart) lane_set(x, lane, NAN);
  const int count = self->system->parameters;
  complex_lanes *rates = self->runner.inputs + self->size + count;
  for (int k = 0; k < count; k++) {
    lane_load(&self->target[k], lane, path->target, (size_t)k);
    if (!self->probe) lane_load_difference(&rates[k], lane, path->source, path->target, (size_t)k);
  }
}

static void evaluate(void *opaque, complex_lanes *system, const complex_lanes *x, real_lanes s) {
  context *self = opaque;
  const int n = self->system->unknowns, count = self->system->parameters, width = n + 2;
  const placement *last = self->placements + self->placement_count;
  complex_lanes *point = self->runner.inputs, *parameters = point + self->size;
  for (const placement *each = self->placements; each < last; each++)
    point[each->entry] = lanes_select(each->lanes, x[each->unknown], point[each->entry]);
  for (int k = 0; k < count && !self->probe; k++)
    parameters[k] = lanes_add(self->target[k], lanes_scale(parameters[count + k], s));
  const real_lanes largest_inverse = LANES_NAME(machine_run)(&self->runner);
  for (const placement *each = self->placements; each < last; each++) {
    const bool is_first = each == self->placements || each[-1].unknown != each->unknown;
    complex_lanes *out = system + each->unknown;
    for (int i = 0; i < n; i++, out += width) {
      const complex_lanes slope = machine_output(&self->runner, each->entry * n + i);
      *out = is_first ? slope : lanes_select(each->lanes, slope, *out);
    }
  }
  for (int i = 0; i < n; i++) {
    system[i * width + n] = machine_output(&self->runner, self->size * n + i);
    // A small pivot means a point near where the equations break down, which their Jacobian does
    // not show.
    system[i * width + n + 1] =
        self->probe ? lanes_scale(lanes_all(self->probe[i]), real_sqrt(largest_inverse))
                    : machine_output(&self->runner, (self->size + 1) * n + i);
  }
}

static void move_jet(context *self, int lane, const jet *moved, chart_role *chart) {
  const int n = self->system->unknowns;
  const numbers here = self->spare[0], ahead = {.coarse = self->spare[1].coarse};
  const chart_role *old = chart_of(self, lane);
  double squared_speed = 1e-200;
  for (int u = 0; u < n; u++) squared_speed += squared_modulus(lane_get(&moved->tangent[u], lane));
  const double step = DIFFERENCE / sqrt(squared_speed);
  store_point(here, self, lane, moved->point);
  for (int k = 0, u = 0; k < self->size; k++) {
    ahead.coarse[k] = here.coarse[k];
    if (old[k] == CHART_FREE) ahead.coarse[k] += step * lane_get(&moved->tangent[u++], lane);
  }
  const bool is_seen = family_normalize(self->system, here, chart, false) &&
                       family_normalize(self->system, ahead, chart, false);
  for (int k = 0; k < self->size; k++)
    ahead.coarse[k] = is_seen ? (ahead.coarse[k] - here.coarse[k]) / step : NAN;
  load_unknowns(moved->point, lane, here, chart, self->size);
  load_unknowns(moved->tangent, lane, ahead, chart, self->size);
}

static void rechart(void *opaque, int lane, int largest, const jet *jets, int count) {
  (void)largest;
  context *self = opaque;
  chart_role *chart = chart_of(self, LANES);
  store_point(self->spare[1], self, lane, jets[0].point);
  if (!family_normalize(self->system, self->spare[1], chart, true)) return;
  if (memcmp(chart, chart_of(self, lane), (size_t)self->size) == 0) return;
  for (int k = 0; k < count; k++) move_jet(self, lane, &jets[k], chart);
  adopt_chart(self, lane, chart);
}

static void visit(void *opaque, size_t path, int lane, const complex_lanes *x, double s) {
  (void)path;
  context *self = opaque;
  const path_observer *observer = self->bundle.observer;
  store_point(self->spare[1], self, lane, x);
  observer->visit(observer->context, s,
                  (matrix){self->system->rows, self->system->columns, self->spare[1].coarse});
}

static void end(void *opaque, size_t path, int lane, const complex_lanes *x,
                const path_result *result) {
  context *self = opaque;
  store_point(self->bundle.paths[path].point, self, lane, x);
  self->bundle.paths[path].result = *result;
}

status LANES_NAME(family_track)(family *system, const tracker_settings *settings,
                                path_bundle bundle) {
  SCRATCH(memory);
  const int n = system->unknowns;
  context self = {.system = system, .bundle = bundle, .size = (int)family_point_size(system)};
  const program *code;
  TRY(family_program(&code, system, bundle.is_probe ? PROGRAM_NEWTON : PROGRAM_PATH));
  TRY(LANES_NAME(machine_init)(&self.runner, &memory, code));
  ALLOCATE(&memory, self.charts, (LANES + 1) * self.size);
  ALLOCATE(&memory, self.entries, LANES * n);
  ALLOCATE(&memory, self.placements, LANES * n);
  for (int k = 0; k < 2; k++) ALLOCATE(&memory, self.spare[k].coarse, self.size);
  if (LANES_PRECISION > PRECISION_DOUBLE)  // NOLINT(misc-redundant-expression)
    ALLOCATE(&memory, self.spare[0].fine, self.size);
  if (bundle.is_probe) {
    rng random = rng_for(0, "probe", 0);
    ALLOCATE(&memory, self.probe, n);
    for (int i = 0; i < n; i++) self.probe[i] = rng_phase(&random);
    self.target = self.runner.inputs + self.size;
  } else {
    ALLOCATE(&memory, self.target, system->parameters);
  }
  const lane_homotopy lanes = {.unknowns = n,
                               .flops = 8.0 * (double)code->length,
                               .context = &self,
                               .begin = begin,
                               .evaluate = evaluate,
                               .rechart = system->normalize ? rechart : NULL,
                               .visit = bundle.observer ? visit : NULL,
                               .end = end};
  return LANES_NAME(track_paths)(&lanes, settings, bundle.count);
}
