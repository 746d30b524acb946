#include "libs/apps/control/plant/region.h"

#include <float.h>
#include <math.h>

status region_check(pole_region self, diagnostic *why) {
  if (self.damping > 1) {
    return REFUSE(why,
                  "the region is empty: no pole has a damping ratio of %g; expected one from 0 "
                  "to 1, such as 0.7",
                  self.damping);
  }
  if (!(self.damping >= 0)) {
    return REFUSE(why, "a damping ratio of %g admits unstable poles; expected one from 0 to 1",
                  self.damping);
  }
  if (!(self.decay >= 0)) {
    return REFUSE(why,
                  "a decay of %g admits unstable poles; expected a rate of 0 or more: a decay of "
                  "2 puts the poles to the left of -2",
                  self.decay);
  }
  if (self.decay <= 1e100) return STATUS_OK;
  return REFUSE(why, "the region is empty: no pole has a decay of %g; expected at most 1e100",
                self.decay);
}

status region_check_in(pole_region self, time_domain time, diagnostic *why) {
  if (time == TIME_CONTINUOUS || self.decay <= pole_decay(0, time)) return region_check(self, why);
  return REFUSE(why,
                "the region is empty but for 0: exp(-%g) is too small for a double; expected a "
                "smaller decay, or every pole at 0 with --poles, for deadbeat control",
                self.decay);
}

double pole_decay(scalar pole, time_domain time) {
  return 0 - (time == TIME_DISCRETE ? log(fmax(cabs(pole), DBL_MIN)) : creal(pole));
}

double pole_damping(scalar pole, time_domain time) {
  if (time == TIME_DISCRETE && pole == 0) return 1;
  const double decay = pole_decay(pole, time);
  return decay == 0 ? 0 : decay / hypot(decay, time == TIME_DISCRETE ? carg(pole) : cimag(pole));
}

void poles_measure(double *decay, double *damping, matrix poles, time_domain time) {
  *decay = INFINITY;
  *damping = 1;
  for (int i = 0; i < poles.rows; i++) {
    *decay = fmin(*decay, pole_decay(poles.entries[i], time));
    *damping = fmin(*damping, pole_damping(poles.entries[i], time));
  }
}

void region_mirror(scalar targets[2], scalar pole, pole_region region, time_domain time,
                   double reach) {
  const scalar s = time == TIME_DISCRETE ? clog(pole == 0 ? 1e-3 : pole) : pole;
  const double damping = (2 * region.damping + 1) / 3;
  double decay = region.decay + hypot(creal(s) + region.decay, reach / 4);
  double ringing = cimag(pole) == 0 ? 0 : fabs(cimag(s));
  if (region.damping > 0 && decay < damping * hypot(decay, ringing)) {
    const double size = hypot(decay, ringing);
    decay = damping * size;
    ringing = size * sqrt(1 - damping * damping);
  }
  targets[0] = scalar_of(-decay, ringing);
  targets[1] = ringing > 0 ? conj(targets[0]) : -decay * 1.3;
  for (int k = 0; time == TIME_DISCRETE && k < 2; k++) targets[k] = cexp(targets[k]);
}
