// Any family as the tracker sees it.
#include <math.h>
#include <string.h>

#include "libs/continuation/lane_charts.h"

typedef struct {
  const family *system;
  path_bundle bundle;
  machine runner;
  lane_charts charts;
  complex_lanes *target;  // The parameters at s = 0.
  scalar *probe;          // A random right-hand side.
  secant spare;
} context;

static void begin(void *opaque, size_t index, int lane, complex_lanes *x) {
  context *self = opaque;
  const parameter_path *path = &self->bundle.paths[index];
  chart_role *chart = chart_of(&self->charts, lane);
  if (family_normalize(self->system, path->point, chart, true)) {
    LANES_NAME(charts_adopt)(&self->charts, lane, chart);
    LANES_NAME(charts_load)(&self->charts, x, lane, path->point, chart);
  } else {
    LANES_NAME(charts_refuse)(&self->charts, lane, x);
  }
  const int count = self->system->parameters;
  complex_lanes *rates = self->runner.inputs + self->charts.size + count;
  for (int k = 0; k < count; k++) {
    lane_load(&self->target[k], lane, path->target, (size_t)k);
    if (!self->probe) lane_load_difference(&rates[k], lane, path->source, path->target, (size_t)k);
  }
}

static void evaluate(void *opaque, complex_lanes *system, const complex_lanes *x, real_lanes s) {
  context *self = opaque;
  const int n = self->system->unknowns, count = self->system->parameters;
  complex_lanes *parameters = self->runner.inputs + self->charts.size;
  LANES_NAME(charts_place)(&self->charts, x);
  for (int k = 0; k < count && !self->probe; k++)
    parameters[k] = lanes_add(self->target[k], lanes_scale(parameters[count + k], s));
  const real_lanes largest_inverse = LANES_NAME(machine_run)(&self->runner);
  LANES_NAME(charts_gather)(&self->charts, system, &self->runner, self->probe ? 1 : 2);
  // A small pivot means a point near where the equations break down, which their Jacobian does not
  // show.
  for (int i = 0; i < n && self->probe; i++)
    system[i * (n + 2) + n + 1] =
        lanes_scale(lanes_all(self->probe[i]), real_sqrt(largest_inverse));
}

static void rechart(void *opaque, int lane, int largest, const jet *jets, int count) {
  (void)largest;
  context *self = opaque;
  secant *moved = &self->spare;
  const numbers ahead = {.coarse = moved->ahead};
  chart_role *chart = chart_of(&self->charts, LANES);
  LANES_NAME(charts_store)(&self->charts, ahead, lane, jets[0].point);
  if (!family_normalize(self->system, ahead, chart, true)) return;
  if (memcmp(chart, chart_of(&self->charts, lane), (size_t)self->charts.size) == 0) return;
  for (int k = 0; k < count; k++) {
    LANES_NAME(charts_store_jet)(&self->charts, moved, lane, &jets[k]);
    if (!family_normalize(self->system, moved->here, chart, false) ||
        !family_normalize(self->system, ahead, chart, false)) {
      moved->step = NAN;
    }
    LANES_NAME(charts_load_jet)(&self->charts, &jets[k], lane, moved, chart);
  }
  LANES_NAME(charts_adopt)(&self->charts, lane, chart);
}

static void visit(void *opaque, size_t path, int lane, const complex_lanes *x, double s) {
  (void)path;
  context *self = opaque;
  const path_observer *observer = self->bundle.observer;
  LANES_NAME(charts_store)(&self->charts, (numbers){.coarse = self->spare.ahead}, lane, x);
  observer->visit(observer->context, s,
                  (matrix){self->system->rows, self->system->columns, self->spare.ahead});
}

static void end(void *opaque, size_t path, int lane, const complex_lanes *x,
                const path_result *result) {
  context *self = opaque;
  LANES_NAME(charts_store)(&self->charts, self->bundle.paths[path].point, lane, x);
  self->bundle.paths[path].result = *result;
}

status LANES_NAME(family_track)(family *system, const tracker_settings *settings,
                                path_bundle bundle) {
  SCRATCH(memory);
  const int n = system->unknowns, size = (int)family_point_size(system);
  context self = {.system = system, .bundle = bundle};
  const program *code;
  TRY(family_program(&code, system, bundle.is_probe ? PROGRAM_NEWTON : PROGRAM_PATH));
  TRY(LANES_NAME(machine_init)(&self.runner, &memory, code));
  TRY(LANES_NAME(charts_init)(&self.charts, &memory, self.runner.inputs, size, n));
  ALLOCATE(&memory, self.spare.here.coarse, size);
  ALLOCATE(&memory, self.spare.ahead, size);
  if (LANES_PRECISION >= PRECISION_DOUBLE_DOUBLE) ALLOCATE(&memory, self.spare.here.fine, size);
  if (bundle.is_probe) {
    rng random = rng_for(0, "probe", 0);
    ALLOCATE(&memory, self.probe, n);
    for (int i = 0; i < n; i++) self.probe[i] = rng_phase(&random);
    self.target = self.runner.inputs + size;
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
