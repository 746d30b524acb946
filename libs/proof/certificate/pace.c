#include <math.h>

#include "libs/proof/certificate/tube.h"

enum { FORGETFUL_FAILURES = 5, MOST_FAILURES = 40 };

static const double SHORT_STEP = 0x1p-24, LAST_STOP = 1 - 0x1p-28;
static const double AIMED_CONTRACTION = 0.7, RADIUS_OVER_RESIDUAL = 8;

pace pace_begin(double reached, double step) {
  return (pace){.reached = reached, .step = step, .leftover = SHORT_STEP, .short_steps = 2};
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

static bool is_short(const pace *self) { return self->end - self->reached < self->step / 64; }

double pace_radius(const pace *self, double tail, double least) {
  const double leftover = is_short(self) && !self->failures ? self->leftover / 8 : self->leftover;
  return RADIUS_OVER_RESIDUAL * (tail + leftover) + 2 * least;
}

bool tube_bounds_allow_correction(const tube_bounds *self) {
  return self->misfit + self->tail < 0.05 && self->drift < 16;
}

// The drift grows as the step does, and the width as its power that the axis leaves out.
static double find_growth(double drift, double width) {
  double growth = fmin(AIMED_CONTRACTION / drift, pow(AIMED_CONTRACTION / width, 1. / (AXIS_DEGREE + 1)));
  for (int k = 0; k < 2 && width > 0; k++) {
    const double high = width * pow(growth, AXIS_DEGREE + 1);
    growth *= 1 - (drift * growth + high - AIMED_CONTRACTION) /
                      (drift * growth + (AXIS_DEGREE + 1) * high);
  }
  return growth;
}

bool pace_learn(pace *self, const tube_bounds *bounds, bool is_proved) {
  const double length = self->end - self->reached;
  const bool was_short = is_short(self);
  const bool is_finite = isfinite(bounds->drift + bounds->width + bounds->misfit + bounds->noise);
  double growth = is_finite ? find_growth(bounds->drift, was_short ? 0 : bounds->width) : 0.25;
  growth = fmax(growth, 0x1p-10);
  if (!is_proved && !was_short) growth = fmin(growth, self->failures ? 0.5 : 0.95);
  const double step = was_short && !is_finite ? self->step / 0x1p16 : length * growth;
  self->step = fmin(step, was_short ? self->step : 2 * self->step);
  if (is_finite) {
    const double shrinkage = was_short ? 1 : pow(fmin(growth, 1.2), AXIS_DEGREE + 1);
    const bool is_corrected = !is_proved && tube_bounds_allow_correction(bounds);
    self->leftover = (bounds->misfit / (is_corrected ? 16 : 1) + bounds->noise) * shrinkage;
  } else {
    self->leftover /= 256;
  }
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
