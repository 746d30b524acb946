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

scalar pole_rate(scalar pole, time_domain time) {
  if (time == TIME_CONTINUOUS) return pole;
  const scalar z = pole + time_origin(time);
  const bool is_near_one = time == TIME_SHIFTED && cabs(pole) < 0.5;
  return scalar_of(is_near_one ? log1p(2 * creal(pole) + squared_modulus(pole)) / 2
                               : log(fmax(cabs(z), DBL_MIN)),
                   carg(z));
}

scalar pole_at(scalar rate, time_domain time) {
  if (time != TIME_SHIFTED) return time == TIME_DISCRETE ? cexp(rate) : rate;
  const double angle = cimag(rate);
  return scalar_of(expm1(creal(rate)) * cos(angle) - 2 * pow(sin(angle / 2), 2),
                   exp(creal(rate)) * sin(angle));
}

double pole_decay(scalar pole, time_domain time) { return 0 - creal(pole_rate(pole, time)); }

double pole_damping(scalar pole, time_domain time) {
  const scalar s = pole_rate(pole, time);
  if (time != TIME_CONTINUOUS && pole + time_origin(time) == 0) return 1;
  return creal(s) == 0 ? 0 : -creal(s) / cabs(s);
}

void poles_measure(double *decay, double *damping, matrix poles, time_domain time) {
  *decay = INFINITY;
  *damping = 1;
  for (int i = 0; i < poles.rows; i++) {
    *decay = fmin(*decay, pole_decay(poles.entries[i], time));
    *damping = fmin(*damping, pole_damping(poles.entries[i], time));
  }
}

int region_nearest_edges(scalar points[2], scalar pole, pole_region region, time_domain time) {
  const scalar s = pole_rate(pole, time);
  points[0] = pole_at(scalar_of(-region.decay, cimag(s)), time);
  if (region.damping == 0) return 1;
  const scalar ray =
      scalar_of(-region.damping, copysign(sqrt(1 - region.damping * region.damping), cimag(s)));
  points[1] = pole_at(fmax(0, creal(s * conj(ray))) * ray, time);
  return 2;
}

void region_mirror(scalar targets[2], scalar pole, pole_region region, time_domain time,
                   double reach) {
  const bool is_deadbeat = time != TIME_CONTINUOUS && pole + time_origin(time) == 0;
  const scalar s = pole_rate(is_deadbeat ? pole + 1e-3 : pole, time);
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
  for (int k = 0; k < 2; k++) targets[k] = pole_at(targets[k], time);
}
