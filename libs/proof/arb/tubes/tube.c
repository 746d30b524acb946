#include "libs/proof/arb/tubes/tube.h"

#include <math.h>

#include "libs/proof/arb/tubes/taylor.h"

void long_tube_init(long_tube *out, const long_stretch *stretch) {
  const int n = stretch->curve->by->exact.system->unknowns;
  *out = (long_tube){.stretch = stretch};
  acb_mat_init(out->series, n, SERIES_TERMS);
  for (int k = 0; k < 2; k++) acb_mat_init(out->ends[k], n, 1);
}

void long_tube_clear(long_tube *self) {
  acb_mat_clear(self->series);
  for (int k = 0; k < 2; k++) acb_mat_clear(self->ends[k]);
  mag_clear(self->error);
  mag_clear(self->isolation);
}

static void enclose_segment(acb_ptr out, const long_tube *self, slong bits) {
  SCOPED_BALL(from);
  SCOPED_BALL(way);
  SCOPED_BALL(end);
  acb_set_d_d(from, creal(self->stretch->from), cimag(self->stretch->from));
  acb_set_d_d(way, creal(self->stretch->to), cimag(self->stretch->to));
  acb_sub(way, way, from, bits);
  acb_mul_2exp_si(way, way, -1);
  acb_set_d(out, self->begin);
  acb_set_d(end, self->end);
  acb_sub(out + 1, end, out, bits);
  acb_add(out, end, out, bits);
  _acb_vec_scalar_mul(out, out, 2, way, bits);
  acb_add(out, out, from, bits);
}

// f' in the tube, with a column for each term of each derivative; and f on the axis.
static void evaluate(balls *jacobian, balls *values, const long_tube *self, const balls *constants,
                     slong bits) {
  const exact_curve *curve = self->stretch->curve;
  const chart_role *chart = self->stretch->chart;
  const slong size = (slong)family_point_size(curve->by->exact.system), n = values->r;
  SCOPED_BALLS(axis, size + 1, AXIS_TERMS);
  SCOPED_BALLS(region, size + 1, AXIS_TERMS);
  SCOPED_BALLS(all, size * n, AXIS_TERMS);
  SCOPED_BOUND(radius);
  mag_set_d(radius, self->radius);
  enclose_segment(BALL(axis, size, 0), self, bits);
  for (slong k = 0, j = 0; k < size; k++) {
    acb_set_si(BALL(axis, k, 0), chart[k] == CHART_ONE);
    if (chart[k] == CHART_FREE)
      _acb_vec_set(BALL(axis, k, 0), BALL(self->series, j++, 0), AXIS_TERMS);
  }
  acb_mat_set(region, axis);
  for (slong k = 0; k < size; k++) {
    if (chart[k] == CHART_FREE) acb_add_error_mag(BALL(region, k, 0), radius);
  }
  bool *tests = flint_calloc((size_t)curve->test_count + 1, sizeof *tests);
  taylor_run(all, &curve->newton, region, constants, tests, false, bits);
  taylor_run(values, &curve->values, axis, constants, tests, true, bits);
  flint_free(tests);
  for (slong k = 0, j = 0; k < size; k++) {
    for (slong i = 0; chart[k] == CHART_FREE && i < n * AXIS_TERMS; i++)
      acb_set(BALL(jacobian, i % n, i / n * n + j), BALL(all, k * n + i % n, i / n));
    j += chart[k] == CHART_FREE;
  }
}

// Adds up the midpoints' moduli and the radii of some entries of a row, and keeps the larger of
// each and what is there.
static void bound_entries(mag_t total, double *middles, double *radii, acb_srcptr entries,
                          slong count) {
  SCOPED_BALL(middle);
  SCOPED_BOUND(size);
  SCOPED_BOUND(middle_sum);
  SCOPED_BOUND(radius_sum);
  for (acb_srcptr each = entries; each < entries + count; each++) {
    acb_get_mid(middle, each);
    acb_get_mag(size, middle);
    mag_add(middle_sum, middle_sum, size);
    mag_hypot(size, arb_radref(acb_realref(each)), arb_radref(acb_imagref(each)));
    mag_add(radius_sum, radius_sum, size);
  }
  *middles = fmax(*middles, mag_get_d(middle_sum));
  *radii = fmax(*radii, mag_get_d(radius_sum));
  mag_add(total, total, middle_sum);
  mag_add(total, total, radius_sum);
}

// Sets the bounds, `holds`, and as the error the distance from the axis to the solution times α.
static void bound_rows(long_tube *self, const balls *defects, const balls *steps) {
  tube_bounds *bounds = &self->bounds;
  SCOPED_BOUND(contraction);
  SCOPED_BOUND(residual);
  SCOPED_BOUND(work);
  *bounds = (tube_bounds){0};
  for (slong i = 0; i < steps->r; i++) {
    mag_zero(work);
    bound_entries(work, &bounds->drift, &bounds->width, BALL(defects, i, 0), defects->c);
    mag_max(contraction, contraction, work);
    mag_zero(work);
    bound_entries(work, &bounds->misfit, &bounds->noise, BALL(steps, i, 0), AXIS_TERMS);
    bound_entries(work, &bounds->tail, &bounds->noise, BALL(steps, i, AXIS_TERMS),
                  SERIES_TERMS - AXIS_TERMS);
    mag_max(residual, residual, work);
  }
  mag_geom_series(work, contraction, 0);
  mag_mul(work, work, residual);
  mag_set_d_lower(self->isolation, self->radius);
  self->holds = mag_cmp(work, self->isolation) < 0;
  mag_mul(self->error, work, contraction);
  mag_sub_lower(self->isolation, self->isolation, residual);
}

// The ends are the midpoints of Newton's step from the axis, so its radii count against both.
static void enclose_ends(long_tube *self, const balls *steps, slong bits) {
  SCOPED_BOUND(largest);
  SCOPED_BOUND(radius);
  for (slong i = 0; i < 2 * steps->r; i++) {
    acb_ptr end = BALL(self->ends[i % 2], i / 2, 0);
    acb_zero(end);
    for (slong k = SERIES_DEGREE; k >= 0; k--) {
      if (i % 2 == 0) acb_neg(end, end);
      if (k < AXIS_TERMS) acb_add(end, end, BALL(self->series, i / 2, k), bits);
      acb_sub(end, end, BALL(steps, i / 2, k), bits);
    }
    mag_hypot(radius, arb_radref(acb_realref(end)), arb_radref(acb_imagref(end)));
    mag_max(largest, largest, radius);
    acb_get_mid(end, end);
  }
  mag_add(self->error, self->error, largest);
  mag_sub_lower(self->isolation, self->isolation, largest);
}

// Newton's step as a series: (1 + defects) δ = steps, term by term. No proof rests on it.
static void correct_series(long_tube *self, const balls *defects, balls *steps, slong bits) {
  const slong n = steps->r;
  for (slong power = 0; power < SERIES_TERMS; power++) {
    for (slong i = 0; i < n; i++) {
      acb_ptr step = BALL(steps, i, power), term = BALL(self->series, i, power);
      for (slong k = 1; k <= power && k < AXIS_TERMS; k++) {
        acb_approx_dot(step, step, true, BALL(defects, i, k * n), 1, BALL(steps, 0, power - k),
                       SERIES_TERMS, n, bits);
      }
      if (power >= AXIS_TERMS) acb_zero(term);
      acb_sub(term, term, step, bits);
      acb_get_mid(term, term);
    }
  }
}

void long_tube_test(long_tube *self, const balls *constants, slong bits) {
  const slong n = self->series->r;
  SCOPED_BALLS(jacobian, n, AXIS_TERMS * n);
  SCOPED_BALLS(values, n, SERIES_TERMS);
  SCOPED_BALLS(first, n, n);
  SCOPED_BALLS(inverse, n, n);
  SCOPED_BALLS(defects, n, AXIS_TERMS * n);
  SCOPED_BALLS(steps, n, SERIES_TERMS);
  evaluate(jacobian, values, self, constants, bits);
  self->holds = false;
  self->bounds = (tube_bounds){NAN, NAN, NAN, NAN, NAN};
  if (!balls_are_finite(jacobian) || !balls_are_finite(values)) return;
  for (slong i = 0; i < n; i++) _acb_vec_set(BALL(first, i, 0), BALL(jacobian, i, 0), n);
  if (!acb_mat_approx_inv(inverse, first, bits)) return;
  acb_mat_get_mid(inverse, inverse);
  acb_mat_mul_classical(defects, inverse, jacobian, bits);
  acb_mat_mul_classical(steps, inverse, values, bits);
  for (slong i = 0; i < n; i++) acb_sub_ui(BALL(defects, i, i), BALL(defects, i, i), 1, bits);
  if (!balls_are_finite(defects) || !balls_are_finite(steps)) return;
  bound_rows(self, defects, steps);
  if (self->holds) enclose_ends(self, steps, bits);
  if (tube_bounds_allow_correction(&self->bounds)) correct_series(self, defects, steps, bits);
}
