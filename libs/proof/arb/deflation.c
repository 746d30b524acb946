#include "libs/proof/arb/deflation.h"

enum {
  MAX_DEPTH = 8,
  MAX_COST = 4096,  // Of the deepest system's Jacobian, in Jacobians of the family.
  MAX_STEPS = 30,
  MAX_FINAL_STEPS = 4,
  SPARE_BITS = 64,
};

// The pivots of a matrix whose rank at the solution must be kept.
typedef struct {
  int rank;
  position *pivots;
} rank_profile;

// System 0 is the family's equations. Elimination on their Jacobian gives a matrix V(x), whose
// columns span its kernel at the solution. System k+1 is system k, and then the Schur complement of
// its derivative along V, times a fixed vector: that derivative's rank must not be higher.
typedef struct {
  equations base;
  rank_profile kernel, along[MAX_DEPTH + 1], final;
  int counts[MAX_DEPTH + 1];  // Of each system's equations.
  int depth;
  slong accuracy;  // Of the values. Differences take a step of 2^-accuracy.
} deflation;

static void deflation_clear(deflation *self) {
  equations_clear(&self->base);
  flint_free(self->kernel.pivots);
  flint_free(self->final.pivots);
  for (int k = 0; k <= MAX_DEPTH; k++) flint_free(self->along[k].pivots);
}

// Each level of differences loses `accuracy` bits.
static slong working_bits(const deflation *self) {
  return (self->depth + 1) * self->accuracy + SPARE_BITS;
}

static void progress_release(progress *self) { flint_free(self->rows); }

static progress progress_for(const balls *work) {
  bool *flags = flint_calloc((size_t)(work->r + work->c), sizeof(bool));
  return (progress){flags, flags + work->r};
}

// Takes pivots down to `negligible`, and spoils the matrix.
static bool find_profile(rank_profile *out, balls *work, const mag_t negligible, slong bits) {
  out->pivots = flint_malloc((size_t)(work->c + 1) * sizeof(position));
  SCOPED(progress_release) progress done = progress_for(work);
  for (; out->rank < work->c; out->rank++) {
    const position pivot = balls_find_pivot(work, done, (int)work->r, (int)work->c);
    if (balls_is_negligible(work, pivot, negligible)) break;
    if (!balls_eliminate(work, done, pivot, bits)) return false;
    out->pivots[out->rank] = pivot;
  }
  return true;
}

static bool follow_profile(balls *work, progress done, const rank_profile *profile, slong bits) {
  for (int k = 0; k < profile->rank; k++) {
    if (!balls_eliminate(work, done, profile->pivots[k], bits)) return false;
  }
  return true;
}

// Each of these fills the top rows of `values`.
static bool evaluate(balls *values, const deflation *self, int depth, const balls *point);

static bool differentiate(balls *values, balls *derivatives, const deflation *self, int depth,
                          const balls *point, const balls *directions) {
  const slong bits = working_bits(self);
  if (!evaluate(values, self, depth, point)) return false;
  SCOPED_BALLS(moved, point->r, 1);
  SCOPED_BALLS(moved_values, derivatives->r, 1);
  for (int j = 0; j < directions->c; j++) {
    for (int i = 0; i < point->r; i++) {
      acb_mul_2exp_si(BALL(moved, i, 0), BALL(directions, i, j), -self->accuracy);
    }
    acb_mat_add(moved, moved, point, bits);
    if (!evaluate(moved_values, self, depth, moved)) return false;
    for (int i = 0; i < derivatives->r; i++) {
      acb_sub(BALL(derivatives, i, j), BALL(moved_values, i, 0), BALL(values, i, 0), bits);
    }
  }
  acb_mat_scalar_mul_2exp_si(derivatives, derivatives, self->accuracy);
  acb_mat_get_mid(derivatives, derivatives);
  return true;
}

// Eliminating in [J; 1] leaves J·V above, and V below.
static bool differentiate_along_kernel(balls *values, balls *derivatives, const deflation *self,
                                       int depth, const balls *point) {
  const int count = self->base.count, size = (int)point->r;
  SCOPED_BALLS(work, count + size, size);
  SCOPED_BALLS(kernel, size, derivatives->c);
  SCOPED(progress_release) progress done = progress_for(work);
  for (int i = 0; i < size; i++) acb_one(BALL(work, count + i, i));
  if (!equations_evaluate(values, work, &self->base, point, working_bits(self)) ||
      !follow_profile(work, done, &self->kernel, working_bits(self))) {
    return false;
  }
  for (int j = 0, next = 0; j < size; j++) {
    if (done.columns[j]) continue;
    for (int i = 0; i < count; i++) {
      if (!done.rows[i]) acb_get_mid(BALL(derivatives, i, next), BALL(work, i, j));
    }
    for (int i = 0; i < size; i++) acb_get_mid(BALL(kernel, i, next), BALL(work, count + i, j));
    next++;
  }
  return depth == 0 || differentiate(values, derivatives, self, depth, point, kernel);
}

static bool evaluate(balls *values, const deflation *self, int depth, const balls *point) {
  const slong bits = working_bits(self);
  if (depth == 0) return equations_evaluate(values, NULL, &self->base, point, bits);
  const int below = self->counts[depth - 1];
  SCOPED_BALLS(work, below, point->r - self->kernel.rank);
  SCOPED(progress_release) progress done = progress_for(work);
  if (!differentiate_along_kernel(values, work, self, depth - 1, point) ||
      !follow_profile(work, done, &self->along[depth - 1], bits)) {
    return false;
  }
  SCOPED_BALLS(weights, work->c, 1);
  rng random = rng_for(DEFAULT_SEED, "deflation", (uint64_t)depth);
  for (int j = 0; j < work->c; j++) {
    if (!done.columns[j]) acb_set_d(BALL(weights, j, 0), 0.5 + rng_uniform(&random));
  }
  for (int i = 0, next = below; i < below; i++) {
    if (done.rows[i]) continue;
    acb_approx_dot(BALL(values, next++, 0), NULL, 0, BALL(work, i, 0), 1, weights->entries, 1,
                   work->c, bits);
  }
  return true;
}

static bool evaluate_deepest(balls *values, balls *jacobian, const deflation *self,
                             const balls *point) {
  if (!self->depth)
    return equations_evaluate(values, jacobian, &self->base, point, working_bits(self));
  SCOPED_BALLS(axes, point->r, point->r);
  acb_mat_one(axes);
  return differentiate(values, jacobian, self, self->depth, point, axes);
}

static bool profile_jacobian(rank_profile *out, const deflation *self, const balls *point,
                             const mag_t negligible) {
  SCOPED_BALLS(values, self->counts[self->depth], 1);
  SCOPED_BALLS(jacobian, values->r, point->r);
  return evaluate_deepest(values, jacobian, self, point) &&
         find_profile(out, jacobian, negligible, working_bits(self));
}

// Deflates until the Jacobian has full rank. False if it never does, or did from the start.
static bool find_systems(deflation *self, const balls *parameters, const balls *point,
                         int most_depth, const mag_t negligible) {
  self->accuracy = FIRST_BITS;
  if (!equations_choose(&self->base, parameters, point, negligible, working_bits(self)))
    return false;
  self->counts[0] = self->base.count;
  if (!profile_jacobian(&self->kernel, self, point, negligible)) return false;
  const slong corank = point->r - self->kernel.rank;
  for (slong cost = point->r + 1; self->along[self->depth].rank < corank; cost *= corank + 1) {
    if (self->depth == most_depth || (self->depth && cost > MAX_COST)) return false;
    self->counts[self->depth + 1] = 2 * self->counts[self->depth] - self->along[self->depth].rank;
    self->depth++;
    SCOPED_BALLS(values, self->counts[self->depth], 1);
    SCOPED_BALLS(work, values->r, corank);
    if (!differentiate_along_kernel(values, work, self, self->depth, point) ||
        !find_profile(&self->along[self->depth], work, negligible, working_bits(self))) {
      return false;
    }
  }
  return self->counts[self->depth] > point->r &&
         profile_jacobian(&self->final, self, point, negligible) && self->final.rank == point->r;
}

// A step of Newton's method on the equations that have pivots. `misfit` bounds all the values.
static bool take_step(balls *point, mag_t length, mag_t misfit, const deflation *self) {
  const slong size = point->r, bits = working_bits(self);
  SCOPED_BALLS(values, self->counts[self->depth], 1);
  SCOPED_BALLS(jacobian, self->counts[self->depth], size);
  SCOPED_BALLS(square, size, size);
  SCOPED_BALLS(right, size, 1);
  SCOPED_BALLS(step, size, 1);
  if (!evaluate_deepest(values, jacobian, self, point)) return false;
  for (int i = 0; i < size; i++) {
    _acb_vec_set(BALL(square, i, 0), BALL(jacobian, self->final.pivots[i].row, 0), size);
    acb_set(BALL(right, i, 0), BALL(values, self->final.pivots[i].row, 0));
  }
  if (!acb_mat_approx_solve(step, square, right, self->accuracy)) return false;
  acb_mat_get_mid(step, step);
  acb_mat_sub(point, point, step, bits);
  acb_mat_get_mid(point, point);
  balls_bound(length, step);
  balls_bound(misfit, values);
  return true;
}

static bool converge(balls *point, deflation *self, slong goal) {
  const slong most = FLINT_MAX(goal + SPARE_BITS, FIRST_BITS);
  SCOPED_BOUND(length);
  SCOPED_BOUND(misfit);
  for (int steps = 0, final_steps = 0; steps < MAX_STEPS && final_steps < MAX_FINAL_STEPS;
       steps++) {
    if (!take_step(point, length, misfit, self)) return false;
    if (self->accuracy == most) {
      if (mag_cmp_2exp_si(length, -goal) <= 0) return mag_cmp_2exp_si(misfit, -goal) <= 0;
      final_steps++;
    }
    const double known = mag_is_zero(length) ? (double)most : -mag_get_d_log2_approx(length);
    self->accuracy = FLINT_MIN(most, FLINT_MAX(self->accuracy, 4 * (slong)known));
  }
  return false;
}

bool deflation_tighten(enclosure *self, parameter_cache *exact, int multiplicity, slong accuracy) {
  // Which pivots count as zero depends on how good the point is. A wrong guess does not converge.
  static const int negligible_bits[] = {20, 10, 36};
  const int most_depth = FLINT_MIN(multiplicity - 1, MAX_DEPTH);  // Each round lowers it.
  const slong goal = multiplicity * accuracy;
  const balls *parameters = parameters_at(exact, (most_depth + 1) * (goal + FIRST_BITS));
  SCOPED_BALLS(point, self->centre->r, 1);
  SCOPED_BOUND(negligible);
  for (size_t i = 0; i < LENGTH_OF(negligible_bits); i++) {
    SCOPED(deflation_clear) deflation system = {0};
    equations_init(&system.base, exact->by, self->chart);
    mag_set_ui_2exp_si(negligible, 1, -negligible_bits[i]);
    acb_mat_get_mid(point, self->centre);
    if (find_systems(&system, parameters, point, most_depth, negligible) &&
        converge(point, &system, goal)) {
      acb_mat_set(self->centre, point);
      mag_set_ui_2exp_si(self->error, 1, -accuracy);
      return true;
    }
  }
  return false;
}
