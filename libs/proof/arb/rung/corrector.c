#include "libs/proof/arb/rung/corrector.h"

#include <math.h>

#include "libs/proof/arb/memory.h"
#include "libs/proof/arb/rung/history.h"

enum {
  GUARD_BITS = 24,
  MAX_CORRECTIONS = 60,
  VALUES_PER_JACOBIAN = 4,  // A new Jacobian costs about as much as this many corrections.
};

static const double SLOWEST_RATE = -1.6;  // Near a singular point the rate is -1, or slower.

void corrector_init(corrector *out, const long_path *path, parameter_cache *exact) {
  const prover *by = exact->by;
  const slong unknowns = by->exact.system->unknowns;
  *out = (corrector){.path = path,
                     .exact = exact,
                     .tests = flint_calloc(by->test_count + 1, sizeof(bool)),
                     .row_order = flint_calloc((size_t)unknowns, sizeof(slong))};
  if (path->curve) runner_init(&out->curve, path->curve);
  runner_init(&out->newton, &path->newton);
  runner_init(&out->values, &by->values);
  acb_mat_init(out->point, unknowns, 1);
  acb_mat_init(out->factors, unknowns, unknowns);
}

void corrector_clear(corrector *self) {
  runner_clear(&self->curve);
  runner_clear(&self->newton);
  runner_clear(&self->values);
  acb_mat_clear(self->point);
  acb_mat_clear(self->factors);
  flint_free(self->tests);
  flint_free(self->row_order);
}

static slong point_size(const corrector *self) {
  return (slong)family_point_size(self->exact->by->exact.system);
}

static bool set_parameters(corrector *self, double depth) {
  const balls *given = parameters_accurate(self->exact, self->bits);
  if (!given) return false;
  memory_expect((size_t)self->newton.code->slot_count, self->bits);
  if (self->curve.code) {
    for (slong k = 0; k < given->r; k++) acb_get_mid(self->curve.inputs + k, BALL(given, k, 0));
    SCOPED_REAL(first);
    arb_ptr s = acb_realref(self->curve.inputs + given->r);
    root_at(first, self->path->first_depth, 1, self->bits);
    root_at(s, depth, 1, self->bits);
    arf_mul(arb_midref(s), arb_midref(s), arb_midref(first), self->bits, ARF_RND_DOWN);
    if (!runner_run(&self->curve, NULL, false, self->bits)) return false;
  }
  for (slong k = 0; k < self->exact->by->exact.system->parameters; k++) {
    acb_ptr input = self->newton.inputs + point_size(self) + k;
    acb_get_mid(input, self->curve.code ? runner_output(&self->curve, k) : BALL(given, k, 0));
    acb_set(self->values.inputs + point_size(self) + k, input);
  }
  return true;
}

static void solve(balls *column, const corrector *self) {
  SCOPED_BALLS(side, column->r, 1);
  acb_mat_swap(side, column);
  acb_mat_approx_solve_lu_precomp(column, self->row_order, self->factors, side, self->bits);
}

// Chooses the pivots, factors the Jacobian, and measures κ by a right side like rounding errors.
static bool linearize(balls *values, corrector *self) {
  const slong size = values->r;
  runner_set_point(&self->newton, self->path->chart, point_size(self), self->point);
  if (!runner_run(&self->newton, self->tests, false, self->bits)) return false;
  SCOPED_BALLS(jacobian, size, size);
  SCOPED_BALLS(probe, size, 1);
  rng random = rng_for(0, "probe", 0);
  for (slong i = 0; i < size; i++) {
    for (slong j = 0; j < size; j++)
      acb_set(BALL(jacobian, i, j), runner_output(&self->newton, j * size + i));
    acb_set(BALL(values, i, 0), runner_output(&self->newton, size * size + i));
    const double scale = log_size(BALL(jacobian, i, 0), size);
    if (!isfinite(scale)) return false;
    acb_set_d(BALL(probe, i, 0), rng_normal(&random));
    acb_mul_2exp_si(BALL(probe, i, 0), BALL(probe, i, 0), (slong)fmax(scale, 0));
  }
  if (!acb_mat_approx_lu(self->row_order, self->factors, jacobian, self->bits)) return false;
  solve(probe, self);
  self->condition = fmax(log_size(probe->entries, size), 0) + self->newton.largest_inverse;
  return true;
}

static bool evaluate(balls *values, corrector *self) {
  runner_set_point(&self->values, self->path->chart, point_size(self), self->point);
  if (!runner_run(&self->values, self->tests, true, self->bits)) return false;
  for (slong i = 0; i < values->r; i++)
    acb_set(BALL(values, i, 0), runner_output(&self->values, i));
  return true;
}

static double bits_for(const corrector *self, const correction_task *task, double condition) {
  return (1 + task->per_condition) * condition - task->goal + self->extra_bits + GUARD_BITS;
}

static bool linearize_in_enough_bits(balls *values, corrector *self, const correction_task *task) {
  for (double needed = bits_for(self, task, task->expected_condition);;) {
    if (!(needed < MOST_RUNG_BITS)) return false;
    self->bits = FLINT_BITS * ((slong)(needed + 8) / FLINT_BITS + 1);
    if (!set_parameters(self, task->depth) || !linearize(values, self) ||
        self->condition > task->most_condition) {
      return false;
    }
    needed = bits_for(self, task, self->condition);
    if (needed <= (double)self->bits) return true;
  }
}

correction_report corrector_run(corrector *self, correction_task task) {
  correction_report out = {.rate = -INFINITY};
  SCOPED_BALLS(step, self->point->r, 1);
  if (!linearize_in_enough_bits(step, self, &task)) return out;
  out.goal = task.goal - task.per_condition * self->condition;
  const double noise = self->condition + self->extra_bits + GUARD_BITS / 2.0 - (double)self->bits;
  double previous = 0;
  for (int count = 0, age = 0; count < MAX_CORRECTIONS; count++, age++) {
    solve(step, self);
    subtract_midpoints(self->point, step, self->bits);
    const double size = fmax(log_size(step->entries, step->r), noise);
    const double rate = count ? size - previous : 0;
    if (!count) out.first = size;
    if (count == 1 || (count && size > noise)) out.rate = fmax(out.rate, rate);
    out.is_rate_seen |= count && size > noise;
    if (size > task.most_correction) return out;
    if (size <= out.goal) break;
    if (count && rate > SLOWEST_RATE) {
      if (size < noise + 2 * GUARD_BITS) self->extra_bits += GUARD_BITS;
      return out;
    }
    if (age > 1 && size + rate + 4 <= out.goal) break;
    const bool is_slow = age && size + (VALUES_PER_JACOBIAN + 1) * rate > out.goal;
    if (is_slow) age = -1;
    if (!(is_slow ? linearize(step, self) : evaluate(step, self))) return out;
    previous = size;
    if (count + 1 == MAX_CORRECTIONS) return out;
  }
  out.has_converged = true;
  self->extra_bits *= 0.95;
  return out;
}
