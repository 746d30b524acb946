#include "libs/continuation/track/ladder.h"

#include <math.h>

// A path climbs because another is near, and its steps are then short. Giving it up as too long
// would only have it followed again, in shorter steps still.
enum { CROWDED_NEWTON_STEPS = 8000 };

precision_limits limits_of(precision rung) {
  static const precision_limits limits[PRECISION_COUNT] = {
      [PRECISION_SINGLE] = {3e-5, 1e-3, 1e-5},
      [PRECISION_DOUBLE] = {1e-9, 1e-7, 1e-12},
      [PRECISION_DOUBLE_DOUBLE] = {1e-17, 1e-15, 1e-24},
      [PRECISION_WIDE] = {1e-33, 1e-30, 1e-48}};
  return limits[rung];
}

path_progress progress_at_start(const tracker_settings *settings) {
  return (path_progress){.step = (settings->from - settings->to) * settings->first_step,
                         .result = {.reached = settings->from, .speed = INFINITY}};
}

ladder ladder_for(const tracker_settings *settings) { return (ladder){.given = settings}; }

void ladder_clear(ladder *self) { arena_clear(&self->memory); }

static tracker_settings settings_on(precision rung, const tracker_settings *given) {
  tracker_settings chosen = *given;
  const double noise = limits_of(rung).noise;
  chosen.precision = rung;
  if (rung < given->precision) chosen.noise = fmax(given->noise, noise);
  if (rung > given->precision) {
    chosen.noise = fmin(given->noise, noise);
    if (!given->is_joint) chosen.end_tolerance = fmin(given->end_tolerance, 10 * noise);
    if (rung == PRECISION_DOUBLE_DOUBLE && !given->is_impatient &&
        chosen.max_newton_steps < CROWDED_NEWTON_STEPS)
      chosen.max_newton_steps = CROWDED_NEWTON_STEPS;
  }
  return chosen;
}

// Lower rungs go first, since they add to the paths that share the lanes of higher ones.
const tracker_settings *ladder_next(ladder *self) {
  const tracker_settings *given = self->given;
  if (given->ladder) return self->passes++ ? NULL : given;  // A loop outside this one is climbing.
  precision rung = PRECISION_SINGLE;
  if (self->passes++) {
    while (rung < PRECISION_COUNT && !self->waiting[rung]) rung++;
    if (rung == PRECISION_COUNT) return NULL;
  } else {
    rung = given->from == given->to || given->precision < given->lowest ? given->precision
                                                                        : given->lowest;
  }
  self->rung = settings_on(rung, given);
  self->rung.ladder = self;
  return &self->rung;
}

status ladder_leave(ladder *self, size_t path, size_t count, path_progress progress) {
  if (!self->paths) {
    ALLOCATE(&self->memory, self->paths, count);
    for (size_t i = 0; i < count; i++) self->paths[i].rung = PRECISION_COUNT;
  }
  self->paths[path] = progress;
  self->waiting[progress.rung]++;
  return STATUS_OK;
}

bool ladder_is_due(const ladder *self, size_t path) {
  return self->passes == 1 || self->paths[path].rung == self->rung.precision;
}

path_progress ladder_take(ladder *self, size_t path) {
  const path_progress progress = self->paths[path];
  self->paths[path].rung = PRECISION_COUNT;
  self->waiting[progress.rung]--;
  return progress;
}
