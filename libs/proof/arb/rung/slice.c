// The method of Levenberg and Marquardt, as in continuation/singular. Sizes are binary logarithms.
#include "libs/proof/arb/rung/slice.h"

#include <math.h>

#include "libs/base/stop.h"
#include "libs/proof/arb/rung/runner.h"

// A step along a narrow valley leaves it, and the way back takes a dozen more.
enum { PATIENCE = 40, GUARD_BITS = 128 };

typedef struct {
  const long_slice *task;
  parameter_cache *exact;
  runner equations;
  acb_mat_t point, centre;
  acb_mat_t gradients, values;  // Those of the hyperplanes come last.
  slong size, count;            // Of the point's entries, and of the equations.
} descent;

static void descent_clear(descent *self) {
  runner_clear(&self->equations);
  acb_mat_clear(self->point);
  acb_mat_clear(self->centre);
  acb_mat_clear(self->gradients);
  acb_mat_clear(self->values);
}

static void move_at_random(acb_t out, const acb_t from, double distance, rng *random) {
  SCOPED_BALL(move);
  const scalar direction = rng_complex(random);
  acb_set_d_d(move, creal(direction), cimag(direction));
  acb_mul_2exp_si(move, move, (slong)distance);
  acb_add(out, from, move, ARF_PREC_EXACT);
}

static void descent_init(descent *out, const long_slice *task, parameter_cache *exact) {
  const family *system = exact->by->exact.system;
  *out = (descent){.task = task, .exact = exact, .size = (slong)family_point_size(system)};
  out->count = task->equations->output_count / (out->size + 1);
  runner_init(&out->equations, task->equations);
  acb_mat_init(out->point, system->unknowns, 1);
  acb_mat_init(out->centre, system->unknowns, 1);
  acb_mat_init(out->gradients, out->count + task->hyperplanes, system->unknowns);
  acb_mat_init(out->values, out->gradients->r, 1);
  unknowns_read(out->point, task->chart, task->point, task->start_words);
  rng random = rng_for(task->seed, "hyperplanes", 0);
  for (slong j = 0; j < system->unknowns; j++) {
    move_at_random(BALL(out->centre, j, 0), BALL(out->point, j, 0), task->distance, &random);
    move_at_random(BALL(out->point, j, 0), BALL(out->point, j, 0), task->distance, &random);
    for (slong i = out->count; i < out->gradients->r; i++)
      acb_set_d(BALL(out->gradients, i, j), rng_normal(&random));
  }
}

// Returns the size of the values, or INFINITY.
static double linearize(descent *self, slong bits) {
  const balls *parameters = parameters_accurate(self->exact, bits);
  if (!parameters) return INFINITY;
  for (slong k = self->size; k < self->equations.code->input_count; k++)
    acb_get_mid(self->equations.inputs + k, BALL(parameters, k - self->size, 0));
  runner_set_point(&self->equations, self->task->chart, self->size, self->point);
  if (!runner_run(&self->equations, NULL, false, bits)) return INFINITY;
  for (slong k = 0, j = 0; k <= self->size; k++) {
    if (k < self->size && self->task->chart[k] != CHART_FREE) continue;
    for (slong i = 0; i < self->count; i++) {
      acb_set(k < self->size ? BALL(self->gradients, i, j) : BALL(self->values, i, 0),
              runner_output(&self->equations, k * self->count + i));
    }
    j++;
  }
  SCOPED_BALLS(move, self->point->r, 1);
  acb_mat_set(move, self->point);
  subtract_midpoints(move, self->centre, bits);
  for (slong i = self->count; i < self->values->r; i++) {
    acb_approx_dot(BALL(self->values, i, 0), NULL, 0, BALL(self->gradients, i, 0), 1, move->entries,
                   1, move->r, bits);
  }
  return log_size(self->values->entries, self->values->r);
}

// Solves (J*J + |f|²) step = J*f.
static bool find_step(balls *step, const descent *self, double residual, slong bits) {
  SCOPED_BALLS(adjoint, step->r, self->values->r);
  SCOPED_BALLS(normal, step->r, step->r);
  SCOPED_BALLS(side, step->r, 1);
  SCOPED_BALL(damping);
  acb_mat_conjugate_transpose(adjoint, self->gradients);
  acb_mat_approx_mul(normal, adjoint, self->gradients, bits);
  acb_mat_approx_mul(side, adjoint, self->values, bits);
  acb_one(damping);
  acb_mul_2exp_si(damping, damping, (slong)(2 * residual));
  for (slong i = 0; i < step->r; i++)
    acb_add(BALL(normal, i, i), BALL(normal, i, i), damping, bits);
  return acb_mat_approx_solve(step, normal, side, bits);
}

// On a component of multiplicity k each step is 1 - 1/k times the last, and k of them at once
// reach it. Returns that k, or 1.
static slong find_multiplicity(const balls *step, const balls *last) {
  const double shrinking =
      exp2(log_size(step->entries, step->r) - log_size(last->entries, last->r));
  if (!(shrinking > 0.4 && shrinking < 0.97)) return 1;
  const slong k = lround(1 / (1 - shrinking));
  SCOPED_BALLS(defect, step->r, 1);
  for (slong i = 0; i < step->r; i++) {
    acb_mul_si(BALL(defect, i, 0), BALL(step, i, 0), k, FIRST_BITS);
    acb_submul_si(BALL(defect, i, 0), BALL(last, i, 0), k - 1, FIRST_BITS);
  }
  return log_size(defect->entries, step->r) < log_size(step->entries, step->r) - 8 ? k : 1;
}

status long_slice_serve(long_slice *task, parameter_cache *exact) {
  SCOPED(descent_clear) descent self;
  descent_init(&self, task, exact);
  SCOPED_BALLS(step, self.point->r, 1);
  SCOPED_BALLS(last, self.point->r, 1);
  const double goal = -task->digits * log2(10);
  double best = INFINITY;
  slong bits = 4 * (slong)GUARD_BITS - 4 * (slong)task->distance;
  task->is_met = false;
  for (int idle = 0; idle < PATIENCE; idle++) {
    TRY(stop_check());
    const double residual = linearize(&self, bits);
    // The normal equations square the residual.
    const slong needed = (slong)(-2 * fmax(residual, goal)) + GUARD_BITS;
    if (needed > bits) {
      bits = needed + needed / 2;
      continue;
    }
    task->is_met = residual <= goal;
    if (task->is_met || !isfinite(residual) || !find_step(step, &self, residual, bits)) break;
    if (residual < best - 0.5) best = residual, idle = 0;
    for (slong k = find_multiplicity(step, last); k > 0; k--)
      subtract_midpoints(self.point, step, bits);
    acb_mat_swap(step, last);
  }
  for (slong k = 0; task->is_met && k < self.size; k++) {
    wide *entry = &task->point.fine[k];
    ball_take_limbs(entry->re, LENGTH_OF(entry->re), acb_realref(self.equations.inputs + k));
    ball_take_limbs(entry->im, LENGTH_OF(entry->im), acb_imagref(self.equations.inputs + k));
    task->point.coarse[k] = scalar_of(entry->re[0], entry->im[0]);
  }
  return STATUS_OK;
}
