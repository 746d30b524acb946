#include "libs/proof/arb/tubes/stretch.h"

#include <math.h>

#include "libs/base/stop.h"
#include "libs/proof/arb/tubes/tube.h"

enum { MOST_STEPS = 20000, BITS_FOR_A_FAILURE = 64 };

// The lanes can go on from a tube as wide as this.
static const double WIDE_RADIUS = 0x1p-26;

typedef struct {
  long_stretch *asked;
  long_tube next;
  acb_mat_t centre, constants;
  mag_t error, isolation;  // Of the centre, once the path `has_started`.
  bool has_started;
  slong constant_bits;
} walker;

static void walker_clear(walker *self) {
  long_tube_clear(&self->next);
  acb_mat_clear(self->centre);
  acb_mat_clear(self->constants);
  mag_clear(self->error);
  mag_clear(self->isolation);
}

static void forget_series(walker *self) {
  acb_mat_zero(self->next.series);
  for (slong j = 0; j < self->centre->r; j++)
    acb_get_mid(BALL(self->next.series, j, 0), BALL(self->centre, j, 0));
  self->next.begin = 0, self->next.end = 1;
}

static void walker_init(walker *out, long_stretch *asked) {
  const isolated_point *point = asked->point;
  *out = (walker){.asked = asked, .has_started = !isnan(point->error)};
  long_tube_init(&out->next, asked);
  acb_mat_init(out->centre, out->next.series->r, 1);
  acb_mat_init(out->constants, asked->curve->prepare.output_count, 1);
  if (out->has_started) {
    unknowns_read(out->centre, asked->chart, (numbers){.coarse = point->centre}, NULL);
    mag_set_d(out->error, point->error);
    mag_set_d_lower(out->isolation, fmax(point->isolation, 0));
  } else {
    unknowns_read(out->centre, asked->chart, asked->start, NULL);
  }
  forget_series(out);
}

// Rewrites the series in the τ of the next step.
static void shift_series(long_tube *self, double begin, double end, slong bits) {
  SCOPED_BALLS(numbers, 4, 1);
  SCOPED_BALL(power);
  acb_ptr shift = numbers->entries, scale = shift + 1, old_begin = shift + 2, length = shift + 3;
  const double ends[] = {begin, end, self->begin, self->end};
  for (int k = 0; k < 4; k++) acb_set_d(shift + k, ends[k]);
  acb_sub(length, length, old_begin, bits);
  acb_sub(scale, scale, shift, bits);
  acb_div(scale, scale, length, bits);
  acb_sub(shift, shift, old_begin, bits);
  acb_div(shift, shift, length, bits);
  acb_mul_2exp_si(shift, shift, 1);
  acb_add(shift, shift, scale, bits);
  acb_sub_ui(shift, shift, 1, bits);
  for (slong i = 0; i < self->series->r; i++) {
    acb_ptr terms = BALL(self->series, i, 0);
    acb_one(power);
    for (int k = 0; k <= SERIES_DEGREE; k++) {
      for (int j = SERIES_DEGREE - 1; j >= k; j--)
        acb_addmul(terms + j, terms + j + 1, shift, bits);
      acb_mul(terms + k, terms + k, power, bits);
      acb_get_mid(terms + k, terms + k);
      acb_mul(power, power, scale, bits);
    }
  }
  self->begin = begin, self->end = end;
}

static bool continues(const walker *self, slong bits) {
  const long_tube *next = &self->next;
  SCOPED_BOUND(distance);
  SCOPED_BOUND(reach);
  balls_bound_difference(distance, self->centre, next->ends[0], bits);
  mag_add(reach, distance, next->error);
  if (!self->has_started) return mag_get_d(reach) < PATH_REACH;
  mag_add(distance, distance, self->error);
  return mag_cmp(reach, self->isolation) <= 0 || mag_cmp(distance, next->isolation) <= 0;
}

// False if the curve cannot be enclosed.
static bool enclose_constants(walker *self, parameter_cache *exact, slong bits) {
  if (bits <= self->constant_bits) return true;
  self->constant_bits = 2 * bits;
  const balls *given = parameters_accurate(exact, self->constant_bits);
  return given && balls_run(self->constants, &self->asked->curve->prepare,
                            (const balls *[3]){given}, NULL, self->constant_bits);
}

// False if the path is lost.
static bool try_step(walker *self, parameter_cache *exact) {
  pace *steps = &self->asked->steps;
  long_tube *next = &self->next;
  if (!pace_plan(steps)) return false;
  // A solution that is t from a branch point is √t from another.
  const slong bits = FIRST_BITS - 2 * ilogb(steps->end - steps->reached) +
                     BITS_FOR_A_FAILURE * (slong)steps->failures;
  if (!enclose_constants(self, exact, bits)) return false;
  shift_series(next, steps->reached, steps->end, bits);
  next->radius = steps->radius;
  long_tube_test(next, self->constants, bits);
  const bool is_proved =
      next->holds && mag_cmp(next->error, next->isolation) < 0 && continues(self, bits);
  if (pace_learn(steps, &next->bounds, is_proved)) forget_series(self);
  if (!is_proved) return true;
  self->has_started = true;
  self->asked->proved_steps++;
  self->asked->late_steps += next->end > PATH_BEGINNING;
  acb_mat_set(self->centre, next->ends[1]);
  mag_set(self->error, next->error);
  mag_set(self->isolation, next->isolation);
  return true;
}

static void round_point(isolated_point *out, walker *self) {
  const long_stretch *asked = self->asked;
  double rounding = 0;
  for (slong k = 0, j = 0; j < self->centre->r; k++) {
    if (asked->chart[k] != CHART_FREE) continue;
    acb_ptr entry = BALL(self->centre, j++, 0);
    double re, im;
    const double rest =
        ball_take_limbs(&re, 1, acb_realref(entry)) + ball_take_limbs(&im, 1, acb_imagref(entry));
    out->centre[k] = scalar_of(re, im);
    rounding = isnan(rest) ? INFINITY : fmax(rounding, rest);
  }
  const double slack = 1 + 0x1p-25;  // A mag_t is rounded up to a double, and has 30 bits.
  out->error = (mag_get_d(self->error) + rounding) * slack;
  out->isolation = (mag_get_d(self->isolation) / slack - rounding * slack - 0x1p-400) / slack;
}

status long_stretch_serve(long_stretch *self, parameter_cache *exact) {
  SCOPED(walker_clear) walker path;
  walker_init(&path, self);
  while (self->proved_steps < MOST_STEPS && self->late_steps <= self->most_late_steps &&
         try_step(&path, exact)) {
    TRY(stop_check());
    const bool may_stop = self->proved_steps >= self->least_steps &&
                          (!self->least_steps || path.next.radius >= WIDE_RADIUS);
    if (self->steps.failures || (self->steps.reached < 1 && !may_stop)) continue;
    round_point(self->point, &path);
    self->is_proved = true;
    break;
  }
  return STATUS_OK;
}
