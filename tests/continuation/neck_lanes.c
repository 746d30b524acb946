#include "libs/continuation/track/homotopy.h"
#include "tests/continuation/neck.h"

typedef struct {
  neck_path *paths;
  complex_lanes width;
} context;

static void begin(void *opaque, size_t path, int lane, complex_lanes *x) {
  context *self = opaque;
  scalar rounded = wide_round(self->paths[path].x);
  lane_load(x, lane, (numbers){&rounded, &self->paths[path].x}, 0);
  lane_set(&self->width, lane, self->paths[path].width);
}

static void evaluate(void *opaque, complex_lanes *system, const complex_lanes *x, real_lanes s) {
  const context *self = opaque;
  const complex_lanes c = lanes_all(NECK_CENTRE), two = lanes_all(2);
  const complex_lanes t = lanes_subtract(lanes_scale(two, s), lanes_all(1));
  complex_lanes power = lanes_all(0.5);
  for (int i = 0; i < 15; i++) power = lanes_multiply(power, t);
  const complex_lanes g = lanes_add_product(self->width, power, t);
  const complex_lanes constant = lanes_subtract_product(lanes_multiply(c, c), g, g);
  system[0] = lanes_multiply(two, lanes_subtract(*x, c));
  system[1] = lanes_add_product(constant, *x, lanes_subtract_product(*x, two, c));
  system[2] = lanes_scale(lanes_multiply(g, power), real_all(-64));
}

static void end(void *opaque, size_t path, int lane, const complex_lanes *x,
                const path_result *result) {
  neck_path *ended = &((context *)opaque)->paths[path];
  scalar rounded;
  lane_store((numbers){&rounded, &ended->x}, 0, x, lane);
  ended->result = *result;
  ended->last_rung = LANES_PRECISION;
}

status LANES_NAME(neck_track)(const tracker_settings *settings, neck_path *paths, size_t count) {
  context self = {.paths = paths};
  const lane_homotopy lanes = {
      .unknowns = 1, .context = &self, .begin = begin, .evaluate = evaluate, .end = end};
  return LANES_NAME(track_paths)(&lanes, settings, count);
}
