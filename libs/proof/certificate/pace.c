// A tube of radius r passes if β < (1 - drift - width) r, and its width is nearly proportional to
// r. So the best radius has the width (1 - drift)/2, whatever β is, and the step is sized for β to
// fit in that.
#include <math.h>

#include "libs/proof/certificate/tube.h"

enum { FORGETFUL_FAILURES = 5, MOST_FAILURES = 40 };

static const double SHORT_STEP = 0x1p-24, LAST_STOP = 1 - 0x1p-28;
static const double FIRST_RADIUS = 0x1p-14, LARGEST_RADIUS = 0x1p-4;
static const double MOST_DRIFT = 0.7, MOST_GROWTH = 1.5;
// The next residual may be this many times the last.
static const double SAFETY = 12;

pace pace_begin(double reached, double step) {
  return (pace){.reached = reached, .step = step, .radius = FIRST_RADIUS, .short_steps = 2};
}

// The last step is a short one, and the two before it share what is left.
bool pace_plan(pace *self) {
  const double left = LAST_STOP - self->reached;
  if (self->short_steps) {
    self->end = self->reached + fmax(self->step * SHORT_STEP, self->reached * 0x1p-50);
  } else if (left > 0 && left < 2 * self->step) {
    self->end = left < self->step ? LAST_STOP : self->reached + left / 2;
  } else {
    self->end = self->reached + self->step;
  }
  self->end = fmin(self->end, 1);
  return self->failures < MOST_FAILURES && self->step > 0x1p-46 * self->reached + 0x1p-900;
}

bool tube_bounds_allow_correction(const tube_bounds *self) {
  return self->misfit + self->tail < 0.05 && self->drift < 16;
}

// The drift grows as the step does, and β as about its sixth power. `load` is β times the width of
// a unit radius, which must be below (1 - drift)²/4.
static double find_growth(double drift, double load) {
  const double root = sqrt(4 * SAFETY * load);
  double growth = fmin(1 / drift, 1 / cbrt(root));
  for (int k = 0; k < 2 && root > 0; k++) {
    const double high = root * growth * growth * growth;
    growth *= 1 - (drift * growth + high - 1) / (drift * growth + 3 * high);
  }
  return fmin(growth, MOST_DRIFT / drift);
}

static void resize(pace *self, const tube_bounds *bounds, bool is_proved) {
  const double length = self->end - self->reached, spread = bounds->width / self->radius;
  const bool was_short = length < self->step / 64;
  const bool is_corrected = !is_proved && tube_bounds_allow_correction(bounds);
  const double residual =
      bounds->misfit / (is_corrected ? 4 : 1) + bounds->tail + bounds->noise / 4;
  if (!isfinite(bounds->drift + spread + residual)) {
    self->step /= was_short ? 0x1p16 : 4;
    self->radius /= was_short ? 0x1p8 : 4;
    return;
  }
  self->needs_digits = bounds->noise > 64 * bounds->tail && 16 * bounds->noise * spread > 1;
  double growth = fmax(0x1p-10, find_growth(bounds->drift, was_short ? 0 : spread * residual));
  if (!is_proved && !was_short) growth = fmin(growth, self->failures ? 0.5 : 1);
  self->step = fmin(length * growth, self->step * (was_short ? 1 : MOST_GROWTH));
  // The drift of a short step says little of the next.
  const double drift = fmin(bounds->drift * self->step / length, MOST_DRIFT);
  self->radius = fmin(0.4 * (1 - drift) / spread, fmin(LARGEST_RADIUS, 16 * self->radius));
}

bool pace_learn(pace *self, const tube_bounds *bounds, bool is_proved) {
  resize(self, bounds, is_proved);
  if (is_proved) {
    self->reached = self->end;
    self->short_steps -= self->short_steps > 0;
    self->failures = 0;
    return false;
  }
  if (++self->failures != FORGETFUL_FAILURES) return false;
  self->short_steps = 2;
  return true;
}
