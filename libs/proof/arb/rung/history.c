#include "libs/proof/arb/rung/history.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
  TRIAL_NODES = 16,  // Are enough to compare winding numbers and poles.
  MOST_TRIED_WINDING = 24,
  // Where one scale gives way to the next, a polynomial in log s suits a path best. This is nearly
  // that.
  LONG_WINDING = 840,
  CLEAR_GAIN = 3,  // In bits.
};

void history_init(history *out, slong size, int capacity) {
  memset(out, 0, sizeof *out);
  out->size = size;
  out->powers.winding = 1;
  acb_mat_init(out->differences, capacity, size);
}

void history_clear(history *self) {
  for (path_node *each = self->nodes; each < self->nodes + MAX_NODES && each->point; each++) {
    _acb_vec_clear(each->point, self->size);
    _arb_vec_clear(each->root, 1);
  }
  acb_mat_clear(self->differences);
}

void root_at(arb_t out, double depth, int winding, slong bits) {
  arb_zero(out);
  if (isinf(depth)) return;
  SCOPED_REAL(exponent);
  const slong working = bits + 32;
  arb_set_d(out, -depth);
  arb_const_log2(exponent, working);
  arb_mul(exponent, exponent, out, working);
  arb_div_si(exponent, exponent, winding, working);
  arb_exp(out, exponent, bits);
  arb_get_mid_arb(out, out);
}

static void scale_by_power(acb_ptr entries, const history *self, const arb_t root, int power) {
  if (!power) return;
  SCOPED_REAL(factor);
  arb_pow_ui(factor, root, (ulong)abs(power), self->bits);
  if (power < 0) arb_inv(factor, factor, self->bits);
  for (slong i = 0; i < 2 * self->size; i++) {
    arf_ptr part = midpoint_part(entries, i);
    arf_mul(part, part, arb_midref(factor), self->bits, ARF_RND_DOWN);
  }
}

// From the differences that begin at node first+1 to those that begin at node `first`.
static void take_in(history *self, int first) {
  const path_node *node = &self->nodes[first];
  SCOPED_BALLS(carried, 1, self->size);
  SCOPED_REAL(gap);
  arf_ptr weight = arb_midref(gap);
  _acb_vec_set(carried->entries, node->point, self->size);
  scale_by_power(carried->entries, self, node->root, self->powers.pole);
  for (int k = 0; first + k < self->count; k++) {
    acb_ptr row = BALL(self->differences, k, 0);
    for (slong i = 0; i < self->size; i++) acb_swap(row + i, carried->entries + i);
    if (!first) self->sizes[k] = log_size(row, self->size);
    if (first + k + 1 == self->count) break;
    arf_sub(weight, arb_midref(node->root), arb_midref(node[k + 1].root), self->bits, ARF_RND_DOWN);
    arf_ui_div(weight, 1, weight, self->bits, ARF_RND_DOWN);
    for (slong i = 0; i < 2 * self->size; i++) {
      arf_ptr part = midpoint_part(carried->entries, i);
      arf_sub(part, midpoint_part(row, i), part, self->bits, ARF_RND_DOWN);
      arf_mul(part, part, weight, self->bits, ARF_RND_DOWN);
    }
  }
}

static void find_roots(history *self, int count) {
  for (path_node *node = self->nodes; node < self->nodes + count; node++)
    root_at(node->root, node->depth, self->powers.winding, self->bits);
}

static void find_differences(history *self) {
  for (int first = self->count - 1; first >= 0; first--) take_in(self, first);
}

void history_rebuild(history *self) {
  find_roots(self, self->count);
  find_differences(self);
}

void history_drop_latest(history *self) {
  const path_node spare = self->nodes[0];
  memmove(self->nodes, self->nodes + 1, (size_t)--self->count * sizeof spare);
  self->nodes[self->count] = spare;
  find_differences(self);
}

static void push(history *self, double depth, double condition, acb_srcptr point) {
  path_node spare = self->nodes[self->count];
  if (!spare.point) spare.point = _acb_vec_init(self->size), spare.root = _arb_vec_init(1);
  memmove(self->nodes + 1, self->nodes, (size_t)self->count++ * sizeof spare);
  self->nodes[0] = (path_node){depth, condition, spare.point, spare.root};
  _acb_vec_set(spare.point, point, self->size);
}

void history_add(history *self, double depth, double condition, acb_srcptr point, int kept,
                 slong bits) {
  self->count = FLINT_MIN(self->count, FLINT_MIN(kept, (int)self->differences->r - 1));
  push(self, depth, condition, point);
  if (bits <= self->bits) {
    find_roots(self, 1);
    take_in(self, 0);
    return;
  }
  self->bits = bits + bits / 3;
  history_rebuild(self);
}

// The estimate is what the latest node adds to the prediction. That of the earliest can be tiny
// though the error is not. One may be small by chance, so the one before it must be nearly as
// small.
forecast history_forecast(const history *self, double depth) {
  forecast best = {INFINITY, 0};
  double product = self->powers.pole ? self->powers.pole * depth / self->powers.winding : 0;
  double before = -INFINITY, earlier = -INFINITY;
  for (int k = 1; k < self->count; k++) {
    const double from = self->nodes[k].depth;
    product +=
        log2(-expm1((from - depth) * M_LN2 / self->powers.winding)) - from / self->powers.winding;
    const double term = self->sizes[k] + product;
    const double error =
        k > 2 && isfinite(earlier) ? fmax(term, fmin(before, 2 * before - earlier)) : term;
    if (error < best.error) best = (forecast){error, k};
    earlier = before, before = term;
  }
  return best;
}

void history_predict(acb_ptr out, const history *self, double depth) {
  SCOPED_REAL(root);
  SCOPED_REAL(gap);
  const int order = history_forecast(self, depth).order;
  root_at(root, depth, self->powers.winding, self->bits);
  _acb_vec_set(out, BALL(self->differences, order, 0), self->size);
  for (int k = order - 1; k >= 0; k--) {
    arf_sub(arb_midref(gap), arb_midref(root), arb_midref(self->nodes[k].root), self->bits,
            ARF_RND_DOWN);
    for (slong i = 0; i < 2 * self->size; i++) {
      arf_ptr part = midpoint_part(out, i);
      arf_mul(part, part, arb_midref(gap), self->bits, ARF_RND_DOWN);
      arf_add(part, part, midpoint_part(BALL(self->differences, k, 0), i), self->bits,
              ARF_RND_DOWN);
    }
  }
  scale_by_power(out, self, root, -self->powers.pole);
}

typedef struct {
  powers powers;
  double error;
} choice;

static void try_powers(choice *best, history *trial, const history *self, double depth) {
  find_differences(trial);
  const bool is_kept =
      trial->powers.winding == self->powers.winding && trial->powers.pole == self->powers.pole;
  const double error = history_forecast(trial, depth).error - (is_kept ? CLEAR_GAIN : 0);
  if (error < best->error) *best = (choice){trial->powers, error};
}

// One linear function of the point stands for all of it. Negative powers appear where the path is
// on its way to a smaller scale.
bool history_choose_powers(history *self, double depth, int factor, int most_winding) {
  static const int poles[] = {1, 2, 3, 5, 8};
  SCOPED(history_clear) history trial;
  SCOPED_BALL(sum);
  history_init(&trial, 1, TRIAL_NODES);
  trial.bits = self->bits;
  for (int k = FLINT_MIN(self->count, TRIAL_NODES) - 1; k >= 0; k--) {
    acb_zero(sum);
    for (slong i = 0; i < self->size; i++)
      acb_addmul_si(sum, self->nodes[k].point + i, 101 + i * i % 89, self->bits);
    push(&trial, self->nodes[k].depth, 0, sum);
  }
  const int most = FLINT_MIN(most_winding, MOST_TRIED_WINDING);
  choice best = {self->powers, INFINITY};
  for (int winding = 1; winding <= most + 1; winding++) {
    trial.powers.winding = winding > most ? LONG_WINDING : winding;
    if (winding <= most && winding % factor) continue;
    trial.powers.pole = 0;
    find_roots(&trial, trial.count);
    try_powers(&best, &trial, self, depth);
    if (winding > most || (winding > 2 && winding != self->powers.winding)) continue;
    for (size_t k = 0; k < LENGTH_OF(poles) && poles[k] + 2 < trial.count; k++) {
      trial.powers.pole = poles[k];
      try_powers(&best, &trial, self, depth);
    }
  }
  if (best.powers.winding == self->powers.winding && best.powers.pole == self->powers.pole)
    return false;
  self->powers = best.powers;
  history_rebuild(self);
  return true;
}
