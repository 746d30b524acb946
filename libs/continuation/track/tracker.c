#include "libs/continuation/track/tracker.h"

tracker_settings tracker_settings_for(effort care) {
  tracker_settings settings = {.precision = PRECISION_DOUBLE,
                               .lowest = PRECISION_SINGLE,
                               .highest = PRECISION_DOUBLE,
                               .isa = isa_chosen(),
                               .from = 1,
                               .first_step = 0.1,
                               .max_step = 0.4,
                               .correction = 0.035,
                               .contraction = 0.06,
                               .quick = 0.2,
                               .noise = 1e-9,
                               .end_tolerance = 1e-5,
                               .pivot_threshold = 0.002,
                               .max_newton_steps = 1000};
  if (care == EFFORT_NORMAL) return settings;
  settings.lowest = PRECISION_DOUBLE;
  const bool cautious = care == EFFORT_CAUTIOUS;
  settings.max_step = cautious ? 0.02 : 0.1;
  settings.first_step = settings.max_step / 4;
  settings.correction = cautious ? 1e-4 : 5e-3;
  settings.contraction = cautious ? 1e-3 : 0.015;
  settings.quick = 0;
  settings.end_tolerance = 1e-8;
  settings.pivot_threshold = 0.5;
  settings.max_newton_steps = 4000;
  if (care == EFFORT_WIDE) {
    settings.precision = settings.lowest = settings.highest = PRECISION_WIDE;
    settings.noise = 1e-40;
    settings.end_tolerance = 1e-20;
    settings.max_newton_steps = 2000;
  }
  return settings;
}

tracker_settings tracker_settings_tightened(const tracker_settings *self) {
  tracker_settings tighter = *self;
  tighter.first_step /= 4;
  tighter.max_step /= 2;
  tighter.quick = 0;
  tighter.correction /= 10;
  tighter.contraction /= 5;
  return tighter;
}
