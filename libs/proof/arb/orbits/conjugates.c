#include "libs/proof/arb/orbits/conjugates.h"

#include <stdlib.h>
#include <string.h>

#include "libs/proof/arb/memory.h"
#include "libs/proof/certificate/rounding.h"

static status prove_one(void *context, size_t index) {
  const conjugates *self = context;
  const candidate *task = self->request->candidates[index];
  conjugate *made = &self->all[index];
  SCOPED(parameter_cache_clear) parameter_cache exact;
  parameter_cache_init(&exact, self->request->by);
  SCOPED_BALLS(start, made->solution.centre->r, 1);
  view_read_start(start, task, &exact);
  if (!view_prove_start(&made->solution, start, task->result, &exact)) return STATUS_NUMERICAL;
  made->is_real = enclosure_reality(&made->solution, true) == REALITY_REAL;
  // Products of real numbers cost a third. The centre only comes nearer.
  for (slong i = 0; made->is_real && i < start->r; i++)
    arb_zero(acb_imagref(BALL(made->solution.centre, i, 0)));
  return STATUS_OK;
}

status conjugates_init(conjugates *out, const plugin_request *request) {
  const incidence_problem *problem = request->orbits->problem;
  *out = (conjugates){0};
  int *rows;
  ALLOCATE(&out->memory, out->all, request->count);
  ALLOCATE(&out->memory, out->kept, request->count);
  ALLOCATE(&out->memory, rows, request->count * (size_t)problem->columns);
  for (; out->count < request->count; out->count++, rows += problem->columns) {
    const candidate *task = request->candidates[out->count];
    conjugate *made = out->kept[out->count] = &out->all[out->count];
    *made = (conjugate){.claim = task->result, .rows = rows};
    enclosure_init(&made->solution, request->by, task->chart);
    acb_mat_init(made->plane, problem->rows, problem->columns);
  }
  out->request = request;
  TRY(guarded_for(out->count, request->orbits->threads, "solutions", prove_one, out));
  bool is_ready;  // As a rule the proofs' own digits are enough to tell the pairs.
  return conjugates_refine(&is_ready, out, 0);
}

void conjugates_clear(conjugates *self) {
  for (size_t k = 0; self->request && k < self->request->count; k++) {
    enclosure_clear(&self->all[k].solution);
    acb_mat_clear(self->all[k].plane);
    acb_clear(self->all[k].theta);
  }
  arena_clear(&self->memory);
}

// The largest entry of the row in these columns that is surely not 0, or else -1.
static slong find_pivot(const balls *plane, slong row, slong first, slong end) {
  slong best = -1;
  for (slong j = first; j < end; j++) {
    if (!acb_contains_zero(BALL(plane, row, j)) &&
        (best < 0 || ball_is_larger(BALL(plane, row, j), BALL(plane, row, best)))) {
      best = j;
    }
  }
  return best;
}

// Makes the row a unit vector from column `first` on.
static void eliminate(balls *plane, slong row, slong column, slong first, slong bits) {
  SCOPED_BALL(inverse);
  acb_inv(inverse, BALL(plane, row, column), bits);
  for (slong i = 0; i < plane->r; i++) {
    if (i == row) continue;
    acb_mul(BALL(plane, i, column), BALL(plane, i, column), inverse, bits);
    for (slong j = first; j < plane->c; j++) {
      if (j != column)
        acb_submul(BALL(plane, i, j), BALL(plane, i, column), BALL(plane, row, j), bits);
    }
  }
  for (slong j = first; j < plane->c; j++) acb_set_si(BALL(plane, row, j), j == column);
}

static bool to_echelon_form(conjugate *self, const incidence_problem *problem, slong bits) {
  balls *plane = self->plane;
  for (int step = 0, first = 0; step < problem->step_count; first = problem->steps[step++]) {
    const int end = problem->steps[step];
    int column = first;
    for (int row = 0; row < plane->r && column < end; row++) {
      const slong best = find_pivot(plane, row, column, end);
      for (slong j = column; best < 0 && j < end; j++) acb_zero(BALL(plane, row, j));
      if (best < 0) continue;
      for (slong i = 0; i < plane->r; i++) acb_swap(BALL(plane, i, column), BALL(plane, i, best));
      eliminate(plane, row, column, first, bits);
      self->rows[column++] = row;
    }
    if (column < end) return false;
  }
  return true;
}

static status refine_one(void *context, size_t index) {
  const conjugates *self = context;
  conjugate *each = self->kept[index];
  const slong rows = each->plane->r;
  SCOPED(parameter_cache_clear) parameter_cache exact;
  parameter_cache_init(&exact, self->request->by);
  SCOPED_BALLS(seen, rows * each->plane->c, 1);
  each->has_plane = enclosure_tighten(&each->solution, &exact, self->accuracy) &&
                    view_enclose(seen, &each->solution, each->claim, &exact, self->accuracy);
  for (slong k = 0; each->has_plane && k < seen->r; k++) {
    acb_ptr entry = BALL(each->plane, k % rows, k / rows);
    acb_mul_2exp_si(entry, BALL(seen, k, 0), certificate_unit(each->claim, (size_t)k));
    if (each->is_real) arb_zero(acb_imagref(entry));
  }
  each->has_plane = each->has_plane && to_echelon_form(each, self->request->orbits->problem,
                                                       self->accuracy + each->solution.bits);
  return STATUS_OK;
}

// That of the first imaginary part that has one, or else 0.
static int imaginary_sign(const balls *plane) {
  for (slong k = 0; k < plane->r * plane->c; k++) {
    const int sign = arb_sgn_nonzero(acb_imagref(plane->entries + k));
    if (sign) return sign;
  }
  return 0;
}

static void halve(conjugates *self) {
  long balance = 0;
  for (size_t k = 0; k < self->count; k++) {
    const int sign = imaginary_sign(self->kept[k]->plane);
    if (!sign && !self->kept[k]->is_real) return;
    balance += sign;
  }
  if (balance) return;
  size_t count = 0;
  for (size_t k = 0; k < self->count; k++) {
    if (imaginary_sign(self->kept[k]->plane) >= 0) self->kept[count++] = self->kept[k];
  }
  self->count = count;
  self->is_halved = true;
}

static int compare_rows(const conjugate *one, const conjugate *other) {
  return memcmp(one->rows, other->rows, (size_t)one->plane->c * sizeof *one->rows);
}

bool conjugates_share_rows(const conjugate *one, const conjugate *other) {
  return !compare_rows(one, other);
}

static int compare_kept(const void *left, const void *right) {
  const conjugate *one = *(conjugate *const *)left, *other = *(conjugate *const *)right;
  const int order = compare_rows(one, other);
  return order ? order : (one > other) - (one < other);
}

status conjugates_refine(bool *is_ready, conjugates *self, slong accuracy) {
  self->accuracy = accuracy;
  TRY(guarded_for(self->count, self->request->orbits->threads, "refinements", refine_one, self));
  *is_ready = false;
  for (size_t k = 0; k < self->count; k++) {
    if (!self->kept[k]->has_plane) return STATUS_OK;
  }
  if (!self->is_halved) halve(self);
  qsort((void *)self->kept, self->count, sizeof(conjugate *), compare_kept);
  *is_ready = self->is_halved;
  return STATUS_OK;
}
