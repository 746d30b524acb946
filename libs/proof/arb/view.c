#include "libs/proof/arb/view.h"

#include <math.h>

#include "libs/proof/arb/deflation.h"
#include "libs/proof/certificate/rounding.h"
#include "libs/proof/certificate/rung.h"

enum { MAX_FITTING_STEPS = 16, MAX_FITTED_LETTERS = 2000, NARROW_BITS = 30 };

// `jacobian` may be NULL.
static bool see(balls *out, balls *jacobian, const balls *point, const chart_role *chart,
                const certificate *result, parameter_cache *exact, slong bits) {
  const prover *by = exact->by;
  SCOPED_BALLS(hints, prover_hint_count(by), 1);
  for (int k = 0; k < hints->r; k++)
    acb_set_d_d(BALL(hints, k, 0), creal(result->hints[k]), cimag(result->hints[k]));
  const balls *const inputs[3] = {point, parameters_for_programs(exact, bits), hints};
  if (!inputs[1]) return false;
  return jacobian
             ? chart_differentiate(out, jacobian, by->exact.view, by, chart, inputs, NULL, bits)
             : chart_run(out, by->exact.view, by, chart, inputs, NULL, bits);
}

static void subtract_given(balls *seen, const certificate *result, slong bits) {
  SCOPED_BALL(entry);
  for (int k = 0; k < seen->r; k++) {
    ball_read(entry, &result->given, (size_t)k, bits);
    acb_mul_2exp_si(entry, entry, -certificate_unit(result, (size_t)k));
    acb_sub(BALL(seen, k, 0), BALL(seen, k, 0), entry, bits);
  }
}

// Gauss and Newton: moves the point until its view is nearest to the words.
static bool fit_words(balls *point, const candidate *task, parameter_cache *exact) {
  const certificate *result = task->result;
  SCOPED_BALLS(misfit, (slong)matrix_size(result->given.values), 1);
  SCOPED_BALLS(jacobian, misfit->r, point->r);
  SCOPED_BALLS(adjoint, point->r, misfit->r);
  SCOPED_BALLS(normal, point->r, point->r);
  SCOPED_BALLS(right, point->r, 1);
  SCOPED_BALLS(step, point->r, 1);
  SCOPED_BOUND(length);
  size_t letters = 0;
  for (int k = 0; k < misfit->r; k++) letters = FLINT_MAX(letters, result->given.words[k].length);
  const slong goal = 4 * (slong)FLINT_MIN(letters, MAX_FITTED_LETTERS),
              bits = goal + 2 * FIRST_BITS;
  for (int count = 0; count < MAX_FITTING_STEPS; count++) {
    if (!see(misfit, jacobian, point, task->chart, result, exact, bits)) return false;
    subtract_given(misfit, result, bits);
    acb_mat_conjugate_transpose(adjoint, jacobian);
    acb_mat_approx_mul(normal, adjoint, jacobian, bits);
    acb_mat_approx_mul(right, adjoint, misfit, bits);
    if (!acb_mat_approx_solve(step, normal, right, bits)) return false;
    acb_mat_get_mid(step, step);
    acb_mat_sub(point, point, step, bits);
    acb_mat_get_mid(point, point);
    balls_bound(length, step);
    if (mag_cmp_2exp_si(length, -goal) <= 0) return true;
  }
  return false;
}

void view_read_start(balls *out, const candidate *task, parameter_cache *exact) {
  const long_point *known = task->result->longhand;
  unknowns_read(out, task->chart, task->start, known ? known->words : NULL);
  if (known || task->is_isolated || !task->result->given.words) return;
  SCOPED_BALLS(fitted, out->r, 1);
  acb_mat_set(fitted, out);
  if (fit_words(fitted, task, exact)) acb_mat_set(out, fitted);
}

bool view_prove_start(enclosure *solution, const balls *start, const certificate *result,
                      parameter_cache *exact) {
  // The test needs more bits than κ has, and as a rule fewer than its square.
  const slong condition = result->longhand ? 10 * (slong)result->longhand->condition / 3 : 0;
  return enclosure_prove(solution, exact, start, condition + condition / 2,
                         PATIENCE_BITS + 8 * (exact->typed_bits + condition));
}

bool view_enclose(balls *out, const enclosure *solution, const certificate *result,
                  parameter_cache *exact, slong accuracy) {
  SCOPED_BALLS(point, solution->centre->r, 1);
  enclosure_point(point, solution);
  return see(out, NULL, point, solution->chart, result, exact, accuracy + solution->bits);
}

// A view may magnify errors without limit, so the enclosure is tightened until its view is narrow.
bool view_is_within_reach(enclosure *solution, bool is_rough, const certificate *result,
                          parameter_cache *exact) {
  if (exact->by->exact.reach == INFINITY) return true;
  SCOPED_BALLS(point, solution->centre->r, 1);
  SCOPED_BALLS(seen, (slong)matrix_size(result->given.values), 1);
  SCOPED_BOUND(reach);
  SCOPED_BOUND(distance);
  slong bits = solution->bits;
  for (;; bits *= 2) {
    enclosure_point(point, solution);
    if (is_rough) acb_mat_get_mid(point, point);
    if (see(seen, NULL, point, solution->chart, result, exact, bits) &&
        balls_have_accuracy(seen, NARROW_BITS)) {
      break;
    }
    if (bits > solution->bits + 8 * exact->typed_bits ||
        (!is_rough && !enclosure_tighten(solution, exact, 2 * bits))) {
      return false;
    }
  }
  subtract_given(seen, result, bits);
  balls_bound(distance, seen);
  mag_set_d_lower(reach, exact->by->exact.reach);
  return mag_cmp(distance, reach) <= 0;
}

static void read_part(const void *view, size_t entry, bool imaginary, mpf_t middle, mpf_t radius) {
  acb_srcptr value = BALL((const balls *)view, entry, 0);
  arb_srcptr part = imaginary ? acb_imagref(value) : acb_realref(value);
  arf_t size;
  arf_init_set_mag_shallow(size, arb_radref(part));
  midpoint_to_mpf(middle, arb_midref(part));
  midpoint_to_mpf(radius, size);
}

// A point that is not regular is taken for a double solution, unless it is said to be of more.
static bool tighten(enclosure *solution, const certificate *result, parameter_cache *exact,
                    slong accuracy) {
  return result->verdict == VERDICT_CERTIFIED
             ? enclosure_tighten(solution, exact, accuracy)
             : deflation_tighten(solution, exact, FLINT_MAX(result->multiplicity, 2), accuracy);
}

status view_refine(certificate *result, arena *memory, enclosure *solution,
                   parameter_cache *exact) {
  SCOPED_BALLS(seen, (slong)matrix_size(result->given.values), 1);
  slong unit_bits = 0;
  for (size_t k = 0; k < (size_t)seen->r; k++)
    unit_bits = FLINT_MAX(unit_bits, FLINT_ABS(certificate_unit(result, k)));
  const slong usual = rounding_accuracy(result->digits);
  const slong most = usual + PATIENCE_BITS + 2 * (exact->typed_bits + unit_bits);
  bool needs_accuracy = true;
  for (slong accuracy = usual; needs_accuracy && accuracy <= most;
       accuracy += accuracy - usual + 64) {
    if (!tighten(solution, result, exact, accuracy)) break;
    if (view_enclose(seen, solution, result, exact, accuracy))
      TRY(certificate_round(result, &needs_accuracy, memory, read_part, seen));
  }
  return STATUS_OK;
}
