#include "libs/apps/control/stabilize/time_scale.h"

#include <math.h>

// A parasitic pole, as of a short delay or a fast actuator, is in the region, and is this many
// times as fast as the plant's own.
static const double PARASITIC = 300;

// Only beside rates of this size can a gap be told from integrators that rounding has scattered.
static const double SLOWEST_OWN = 1e-3, SLOWEST_PARASITIC = 1e3;

// With nothing but integrators beside it, and no decay to go by, a pole must be faster still.
static const double SLOWEST_LONE_PARASITIC = 1e8;

// Those rates are for a second, which in discrete time is taken for so many samples.
static const double SAMPLES_IN_A_SECOND = 1e4;

static double rate_unit(time_domain time) {
  return time == TIME_CONTINUOUS ? 1 : 1 / SAMPLES_IN_A_SECOND;
}

static double frequency_of(scalar pole, time_domain time) {
  return time == TIME_CONTINUOUS ? cabs(pole) : fmin(cabs(pole), 1);
}

static bool must_move(scalar pole, pole_region region, time_domain time) {
  return pole_decay(pole, time) <= region.decay + 1e-9 * frequency_of(pole, time) ||
         pole_damping(pole, time) < region.damping;
}

// The frequency of the slowest parasitic pole, or infinity.
static double find_parasitic(matrix poles, pole_region region, time_domain time) {
  double least = INFINITY;
  for (int i = 0; i < poles.rows; i++) {
    const double own = frequency_of(poles.entries[i], time);
    double below = region.decay;
    bool has_slower = false, is_parasitic = own >= SLOWEST_PARASITIC * rate_unit(time);
    for (int j = 0; j < poles.rows; j++) {
      const double other = frequency_of(poles.entries[j], time);
      if (other >= own && must_move(poles.entries[j], region, time)) is_parasitic = false;
      has_slower |= other < own;
      if (other < own && other > SLOWEST_OWN * rate_unit(time)) below = fmax(below, other);
    }
    const double bound = below > 0 ? PARASITIC * below : SLOWEST_LONE_PARASITIC * rate_unit(time);
    if (is_parasitic && has_slower && own >= bound) least = fmin(least, own);
  }
  return least;
}

time_scale time_scale_of(matrix poles, double size, pole_region region, time_domain time) {
  const double parasitic = find_parasitic(poles, region, time);
  time_scale out = {0};
  for (int i = 0; i < poles.rows; i++) {
    const double own = frequency_of(poles.entries[i], time);
    if (own < parasitic) out.fastest = fmax(out.fastest, own);
  }
  // Poles up to `least` are integrators. Rounding scatters those of a chain widely.
  double least = fmin(1e-6 * out.fastest, SLOWEST_OWN * rate_unit(time));
  size = size > 0 ? fmin(size, 1) : 1;
  if (!(out.fastest > 1e-3 * size)) least = out.fastest = size;
  double least_decay = INFINITY, of_least_decay = 0, logarithms = 0;
  int count = 0, integrators = 0;
  out.slowest = out.fastest;
  for (const scalar *pole = poles.entries; pole < poles.entries + poles.rows; pole++) {
    const double own = frequency_of(*pole, time), decay = pole_decay(*pole, time);
    integrators += own <= least;
    if (own <= least || own >= parasitic) continue;
    count++;
    logarithms += log(own);
    out.slowest = fmin(out.slowest, own);
    if (decay < least_decay) least_decay = decay, of_least_decay = own;
    if (must_move(*pole, region, time)) out.critical = fmax(out.critical, own);
  }
  out.typical = count ? exp(logarithms / count) : out.fastest;
  if (out.critical == 0) out.critical = integrators ? out.typical : of_least_decay;
  const double wanted = time == TIME_CONTINUOUS ? region.decay : fmin(region.decay, 1);
  out.critical = fmax(out.critical, wanted);
  out.fastest = fmax(out.fastest, wanted);
  return out;
}
