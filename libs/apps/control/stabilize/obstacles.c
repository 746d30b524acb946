#include "libs/apps/control/stabilize/obstacles.h"

#include <math.h>

// The computed copies of a repeated mode scatter, but their mean is accurate.
static scalar mean_near(matrix modes, scalar mode, double rate) {
  scalar sum = 0;
  int count = 0;
  for (int i = 0; i < modes.rows; i++) {
    if (cabs(modes.entries[i] - mode) > 1e-3 * cabs(mode) + 1e-7 * rate) continue;
    sum += modes.entries[i];
    count++;
  }
  return sum / count;
}

// NULL if the mode may be in the region. One on the edge of stability, to rounding, is not stable.
static const char *find_fault(scalar mode, pole_region region, time_domain time, double rate) {
  const double decay = pole_decay(mode, time), rounding = 1e-14 * rate;
  if (decay <= rounding) return "not stable";
  if (decay < region.decay * (1 - 1e-6) - rounding) return "too slow";
  return pole_damping(mode, time) < region.damping - 1e-6 ? "too little damped" : NULL;
}

bool fixed_mode_forbids(placement *out, const reduced_plant *reduced, pole_region region,
                        time_domain time) {
  const matrix kinds[] = {reduced->uncontrollable, reduced->unobservable};
  const double rate = reduced->units.rate;
  for (size_t kind = 0; kind < LENGTH_OF(kinds); kind++) {
    for (int i = 0; i < kinds[kind].rows; i++) {
      const scalar mode = mean_near(kinds[kind], kinds[kind].entries[i], rate);
      const char *fault = find_fault(mode, region, time, rate);
      if (!fault) continue;
      text_format(&out->notes, "no law exists, of any order: the mode at %.8g",
                  fabs(creal(mode)) > 1e-13 * rate ? creal(mode) : 0);
      if (fabs(cimag(mode)) > 1e-13 * rate) text_format(&out->notes, "%+.8gj", cimag(mode));
      NOTE(out, " is %s, and %s; it would take another %s", fault,
           kind ? "unobservable" : "uncontrollable", kind ? "output" : "input");
      return true;
    }
  }
  return false;
}

bool trace_forbids(placement *out, const reduced_plant *reduced, pole_region region,
                   time_domain time) {
  if (!reduced->has_fixed_trace || !reduced->states) return false;
  const double mean = reduced->trace / reduced->states;
  const double decay = pole_decay(mean, time), rounding = 1e-14 * reduced->units.rate;
  if (decay > rounding && decay >= region.decay * (1 - 1e-6) - rounding) return false;
  if (out) {
    NOTE(out,
         "no static law exists: CB = 0, so the poles that can move have the mean %.8g whatever the "
         "gains are; a compensator can shift it: try --order auto",
         fabs(mean) > rounding ? mean : 0);
  }
  return true;
}
