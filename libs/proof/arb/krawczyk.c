#include "libs/proof/arb/krawczyk.h"

enum {
  MAX_NEWTON_STEPS = 40,
  ISOLATION_BITS = 22,  // The ball that is tested is this much wider than Newton's next step.
  SPARE_BITS = 64,
  CHORD_STEPS = 3,
  LONG_BITS = 1024,  // From here on a product's cost grows faster than its bits.
};

void enclosure_init(enclosure *out, const prover *by, const chart_role *chart) {
  *out = (enclosure){.chart = chart};
  acb_mat_init(out->centre, by->exact.system->unknowns, 1);
}

void enclosure_clear(enclosure *self) {
  acb_mat_clear(self->centre);
  mag_clear(self->error);
  mag_clear(self->isolation);
}

void enclosure_point(balls *out, const enclosure *self) {
  acb_mat_set(out, self->centre);
  acb_mat_add_error_mag(out, self->error);
}

// If conjugation permutes the solutions, the conjugate of this one is itself if it lies where this
// is the only one.
reality enclosure_reality(const enclosure *self, bool is_self_conjugate) {
  SCOPED_BALLS(mirror, self->centre->r, 1);
  SCOPED_BOUND(distance);
  enclosure_point(mirror, self);
  for (int i = 0; i < mirror->r; i++) {
    if (!arb_contains_zero(acb_imagref(BALL(mirror, i, 0)))) return REALITY_NOT_REAL;
  }
  acb_mat_conjugate(mirror, mirror);
  balls_bound_difference(distance, mirror, self->centre, self->bits);
  return is_self_conjugate && mag_cmp(distance, self->isolation) <= 0 ? REALITY_REAL
                                                                      : REALITY_UNDECIDED;
}

// Fixes the equations f at the point, and finds a matrix Y near the inverse of their Jacobian.
static bool linearize(balls *inverse, equations *system, const balls *parameters,
                      const balls *point, slong bits) {
  SCOPED_BALLS(jacobian, point->r, point->r);
  if (!equations_choose(system, parameters, point, NULL, bits) ||
      !equations_evaluate(NULL, jacobian, system, point, bits) ||
      !acb_mat_approx_inv(inverse, jacobian, bits)) {
    return false;
  }
  acb_mat_get_mid(inverse, inverse);
  return true;
}

// Encloses Y·f(point).
static bool find_step(balls *step, const balls *inverse, const equations *system,
                      const balls *point, slong bits) {
  SCOPED_BALLS(values, point->r, 1);
  if (!equations_evaluate(values, NULL, system, point, bits)) return false;
  acb_mat_mul(step, inverse, values, bits);
  return true;
}

static void take_step(balls *point, const balls *step, slong bits) {
  acb_mat_sub(point, point, step, bits);
  acb_mat_get_mid(point, point);
}

// Let D be the points within r of the centre x. If ‖1 - Y·f'‖ ≤ 1/2 all over D, and ‖Y·f(x)‖ ≤ r/2,
// then z ↦ z - Y·f(z) is a contraction of D. Its one fixed point is the only zero of f there, f' is
// invertible at it, and it is within 2‖Y·f(x)‖ of x.
static bool is_contraction(enclosure *self, const equations *system, const balls *inverse,
                           const balls *step, slong bits) {
  const slong size = step->r;
  balls_bound(self->error, step);
  mag_mul_2exp_si(self->error, self->error, 1);
  mag_mul_2exp_si(self->isolation, self->error, ISOLATION_BITS);
  if (mag_is_zero(self->error)) mag_set_ui_2exp_si(self->isolation, 1, -bits);
  SCOPED_BALLS(region, size, 1);
  SCOPED_BALLS(jacobian, size, size);
  SCOPED_BALLS(defect, size, size);
  acb_mat_set(region, self->centre);
  acb_mat_add_error_mag(region, self->isolation);
  if (!mag_is_finite(self->error) || !equations_evaluate(NULL, jacobian, system, region, bits)) {
    return false;
  }
  acb_mat_mul_classical(defect, inverse, jacobian, bits);
  for (int i = 0; i < size; i++) acb_sub_ui(BALL(defect, i, i), BALL(defect, i, i), 1, bits);
  SCOPED_BOUND(contraction);
  acb_mat_bound_inf_norm(contraction, defect);
  return mag_cmp_2exp_si(contraction, -1) <= 0;
}

// Whether rounding errors, or the last bits of the point, make up much of the step.
static bool is_noise(const balls *step, const mag_t size, slong bits) {
  SCOPED_BOUND(noise);
  mag_set_ui_2exp_si(noise, 1, -bits);
  for (int i = 0; i < step->r; i++) {
    mag_max(noise, noise, arb_radref(acb_realref(BALL(step, i, 0))));
    mag_max(noise, noise, arb_radref(acb_imagref(BALL(step, i, 0))));
  }
  mag_mul_2exp_si(noise, noise, 4);
  return mag_cmp(size, noise) <= 0;
}

typedef enum { ATTEMPT_PROVED, ATTEMPT_NEEDS_BITS, ATTEMPT_DIVERGED } attempt;

static attempt attempt_proof(enclosure *self, equations *system, const balls *parameters,
                             slong bits) {
  const slong size = self->centre->r;
  SCOPED_BALLS(inverse, size, size);
  SCOPED_BALLS(step, size, 1);
  SCOPED_BOUND(length);
  bool keeps_inverse = false;
  for (int count = 1; count <= MAX_NEWTON_STEPS; count++) {
    if ((!keeps_inverse && !linearize(inverse, system, parameters, self->centre, bits)) ||
        !find_step(step, inverse, system, self->centre, bits)) {
      return ATTEMPT_NEEDS_BITS;
    }
    balls_bound(length, step);
    if (is_noise(step, length, bits)) {
      return is_contraction(self, system, inverse, step, bits) ? ATTEMPT_PROVED
                                                               : ATTEMPT_NEEDS_BITS;
    }
    take_step(self->centre, step, bits);
    // The usual point is right to a double's precision, and one inverse serves for all its steps.
    keeps_inverse = bits == FIRST_BITS && mag_cmp_2exp_si(length, -32 * (slong)count) < 0;
  }
  return ATTEMPT_DIVERGED;
}

bool enclosure_prove(enclosure *self, parameter_cache *exact, const balls *start, slong least_bits,
                     slong most_bits) {
  SCOPED(equations_clear) equations system;
  equations_init(&system, exact->by, self->chart);
  attempt outcome = ATTEMPT_NEEDS_BITS;
  for (slong bits = FIRST_BITS; outcome == ATTEMPT_NEEDS_BITS && bits <= most_bits; bits *= 2) {
    if (bits < least_bits) continue;
    self->bits = bits;
    acb_mat_get_mid(self->centre, start);
    outcome = attempt_proof(self, &system, parameters_at(exact, bits), bits);
  }
  return outcome == ATTEMPT_PROVED;
}

// The chord method: from `known` bits to `goal`, with one factored Jacobian. That needs only the
// bits that one step gains, and it is most of the work, so short steps are cheaper than Newton's.
static bool approach(balls *point, const equations *system, slong known, slong goal, slong spare) {
  const slong size = point->r, span = goal - known;
  const slong steps = span > LONG_BITS || 2 * span > known ? CHORD_STEPS : 1;
  const slong few = span / steps + spare;
  SCOPED_BALLS(jacobian, size, size);
  SCOPED_BALLS(values, size, 1);
  SCOPED_BALLS(step, size, 1);
  slong *order = flint_malloc((size_t)(size + 1) * sizeof(slong));
  bool is_regular = equations_evaluate(NULL, jacobian, system, point, few) &&
                    acb_mat_approx_lu(order, jacobian, jacobian, few);
  for (slong k = 1; is_regular && k <= steps; k++) {
    const slong bits = known + k * span / steps + spare;
    is_regular = equations_evaluate(values, NULL, system, point, bits);
    acb_mat_approx_solve_lu_precomp(step, order, jacobian, values, few);
    take_step(point, step, bits);
  }
  flint_free(order);
  return is_regular;
}

// Moves the centre until it should be right to `accuracy`, and proves it anew. Only the values need
// all those bits.
static bool improve(enclosure *self, equations *system, const balls *parameters, slong known,
                    slong accuracy) {
  const slong size = self->centre->r, few = self->bits + SPARE_BITS;
  SCOPED_BALLS(inverse, size, size);
  SCOPED_BALLS(step, size, 1);
  if (!linearize(inverse, system, parameters, self->centre, few)) return false;
  for (slong goal; known < accuracy; known = goal) {
    // A step gains fewer bits than were known when the Jacobian was taken.
    for (goal = accuracy; goal > FIRST_BITS && goal > (CHORD_STEPS + 1) * (known - SPARE_BITS / 2);)
      goal = goal / (CHORD_STEPS + 1) + SPARE_BITS;
    if (!approach(self->centre, system, known, goal, self->bits)) return false;
  }
  return find_step(step, inverse, system, self->centre, accuracy + self->bits) &&
         is_contraction(self, system, inverse, step, few);
}

bool enclosure_tighten(enclosure *self, parameter_cache *exact, slong accuracy) {
  SCOPED(equations_clear) equations system;
  equations_init(&system, exact->by, self->chart);
  SCOPED(enclosure_clear) enclosure next;
  enclosure_init(&next, exact->by, self->chart);
  next.bits = self->bits;
  SCOPED_BOUND(distance);
  for (int count = 0; mag_cmp_2exp_si(self->error, -accuracy) > 0; count++) {
    const slong known = FLINT_MAX(0, -(slong)mag_get_d_log2_approx(self->error));
    const slong goal = FLINT_MAX(accuracy, known + 1);
    acb_mat_set(next.centre, self->centre);
    if (count == MAX_NEWTON_STEPS ||
        !improve(&next, &system, parameters_for_programs(exact, goal + self->bits), known, goal)) {
      return false;
    }
    // The new solution is the old one if it lies where that is the only one.
    balls_bound_difference(distance, next.centre, self->centre, self->bits);
    mag_add(distance, distance, next.error);
    if (mag_cmp(distance, self->isolation) > 0) return false;
    const enclosure old = *self;
    *self = next;
    next = old;
  }
  return true;
}
