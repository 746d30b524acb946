// Segments as the tracker sees them. Each lane has a variety and a chart of its own.
#include <math.h>
#include <string.h>

#include "libs/continuation/lane_charts.h"
#include "libs/spaces/chevalley/segment.h"

enum { MAX_JETS = 4 };

typedef struct {
  const segment_bundle *given;
  const chevalley_homotopy *homotopy;
  const section *moving;
  machine runner;
  lane_charts charts;
  complex_lanes *pencil;  // The last inputs.
  int constant_count;     // Of the sections.
  const segment_path *paths[LANES];
  real_lanes first_root;
  scalar *special, *spare;
  status trouble;
} context;

static void adopt_chart(context *self, int lane, const chart_role *chart) {
  LANES_NAME(charts_adopt)(&self->charts, lane, chart);
  const scalar *constants;
  const status result = atlas_constants(&constants, self->given->constants, chart);
  if (result != STATUS_OK) {
    self->trouble = result;
    return;
  }
  complex_lanes *input = self->runner.inputs + self->charts.size;
  for (int k = 0; k < self->constant_count; k++) lane_set(input++, lane, constants[k]);
  self->homotopy->rules->special_constants(
      self->special, self->moving, self->paths[lane]->shape, chart,
      constants ? constants + self->constant_count - self->moving->constant_count : NULL);
  for (int k = 0; k < self->moving->special_constant_count; k++)
    lane_set(input++, lane, self->special[k]);
}

static bool choose_chart(const context *self, int lane, scalar *coordinates, int count) {
  return self->homotopy->rules->choose_chart(self->homotopy->system, self->paths[lane]->shape,
                                             coordinates, count, chart_of(&self->charts, LANES));
}

static void begin(void *opaque, size_t index, int lane, complex_lanes *x) {
  context *self = opaque;
  const segment_path *path = self->paths[lane] = &self->given->paths[index];
  const numbers start = {.coarse = &AT(self->given->coordinates, 0, index)};
  if (!choose_chart(self, lane, start.coarse, 1)) {
    LANES_NAME(charts_refuse)(&self->charts, lane, x);
    return;
  }
  adopt_chart(self, lane, chart_of(&self->charts, LANES));
  LANES_NAME(charts_load)(&self->charts, x, lane, start, chart_of(&self->charts, lane));
  lane_set(&self->pencil[INPUT_GAMMA], lane, path->gamma);
  self->first_root[lane] = (lane_real)path->first_root;
}

static void evaluate(void *opaque, complex_lanes *system, const complex_lanes *x, real_lanes s) {
  context *self = opaque;
  const complex_lanes one = lanes_all(1);
  const mask_lanes is_double = self->first_root > 0;
  const real_lanes length = 1 - self->first_root;
  const complex_lanes root = lanes_subtract(one, lanes_scale(lanes_scale(one, length), s));
  self->pencil[INPUT_WEIGHT] = lanes_select(is_double, lanes_multiply(root, root), root);
  self->pencil[INPUT_RATE] = lanes_select(is_double, lanes_scale(root, -2 * length), lanes_all(-1));
  LANES_NAME(charts_place)(&self->charts, x);
  LANES_NAME(machine_run)(&self->runner);
  LANES_NAME(charts_gather)(&self->charts, system, &self->runner, 2);
}

static void rechart(void *opaque, int lane, int largest, const jet *jets, int count) {
  (void)largest;
  context *self = opaque;
  const int size = self->charts.size;
  const chart_role *chart = chart_of(&self->charts, LANES);
  LANES_NAME(charts_store)(&self->charts, (numbers){.coarse = self->spare}, lane, jets[0].point);
  if (!choose_chart(self, lane, self->spare, 1) ||
      memcmp(chart, chart_of(&self->charts, lane), (size_t)size) == 0) {
    return;
  }
  secant moved[MAX_JETS];
  for (int k = 0; k < count; k++) {
    scalar *here = self->spare + 2 * k * size;
    moved[k] = (secant){.here = {.coarse = here}, .ahead = here + size};
    LANES_NAME(charts_store_jet)(&self->charts, &moved[k], lane, &jets[k]);
  }
  if (!choose_chart(self, lane, self->spare, 2 * count)) return;
  for (int k = 0; k < count; k++)
    LANES_NAME(charts_load_jet)(&self->charts, &jets[k], lane, &moved[k], chart);
  adopt_chart(self, lane, chart);
}

static void visit(void *opaque, size_t path, int lane, const complex_lanes *x, double s) {
  (void)path;
  context *self = opaque;
  const path_observer *observer = self->given->observer;
  LANES_NAME(charts_store)(&self->charts, (numbers){.coarse = self->spare}, lane, x);
  observer->visit(observer->context, s, (matrix){self->charts.size, 1, self->spare});
}

static void end(void *opaque, size_t path, int lane, const complex_lanes *x,
                const path_result *result) {
  context *self = opaque;
  const numbers point = {.coarse = &AT(self->given->coordinates, 0, path)};
  LANES_NAME(charts_store)(&self->charts, point, lane, x);
  self->given->results[path] = *result;
}

status LANES_NAME(segment_track)(const segment_bundle *bundle, const tracker_settings *settings) {
  SCRATCH(memory);
  const program *code = bundle->code;
  const int size = bundle->coordinates.rows, unknowns = code->output_count / (size + 2);
  context self = {.given = bundle, .homotopy = bundle->constants->homotopy};
  self.moving = self.homotopy->sections[bundle->level];
  self.constant_count =
      code->input_count - size - self.moving->special_constant_count - PENCIL_INPUTS;
  TRY(LANES_NAME(machine_init)(&self.runner, &memory, code));
  TRY(LANES_NAME(charts_init)(&self.charts, &memory, self.runner.inputs, size, unknowns));
  self.pencil = self.runner.inputs + code->input_count - PENCIL_INPUTS;
  ALLOCATE(&memory, self.special, self.moving->special_constant_count);
  ALLOCATE(&memory, self.spare, 2 * MAX_JETS * size);
  const lane_homotopy lanes = {.unknowns = unknowns,
                               .flops = 8.0 * (double)code->length,
                               .context = &self,
                               .begin = begin,
                               .evaluate = evaluate,
                               .rechart = rechart,
                               .visit = bundle->observer ? visit : NULL,
                               .end = end};
  TRY(LANES_NAME(track_paths)(&lanes, settings, bundle->count));
  return self.trouble;
}
