#include "libs/proof/arb/requests.h"

#include <math.h>
#include <string.h>

#include "libs/proof/arb/algebra.h"
#include "libs/proof/arb/region.h"
#include "libs/proof/arb/view.h"

enum { PARTS = 2 * FINGERPRINT_SIZE };

static arb_ptr part_of(const balls *column, int index) {
  return index % 2 ? acb_imagref(BALL(column, index / 2, 0))
                   : acb_realref(BALL(column, index / 2, 0));
}

// The long fingerprint is Arb's own text of each part, with a NUL after each.
static status write_fingerprint(certificate *result, arena *memory, balls *values, bool is_long) {
  SCOPED_TEXT(words);
  double limbs[PARTS][2];
  for (int k = 0; k < PARTS; k++) {
    if (is_long) {
      char *word = arb_dump_str(part_of(values, k));
      text_append(&words, word, strlen(word) + 1);
      flint_free(word);
    }
    result->print.radius += ball_take_limbs(limbs[k], 2, part_of(values, k));
    // For the rounding of a distance between two of them.
    result->print.radius += 0x1p-100 * fabs(limbs[k][0]);
  }
  for (int k = 0; k < FINGERPRINT_SIZE; k++) {
    result->print.at[k] = scalar_of(limbs[2 * k][0], limbs[2 * k + 1][0]);
    result->print.low[k] = scalar_of(limbs[2 * k][1], limbs[2 * k + 1][1]);
  }
  if (!(result->print.radius < INFINITY)) result->verdict = VERDICT_NOT_REGULAR;
  if (!is_long) return STATUS_OK;
  TRY(text_status(&words));
  return span_init_copy(&result->long_print, memory, (span){words.bytes, words.length});
}

static bool long_prints_differ(const span prints[2]) {
  SCOPED_BALLS(pair, 1, 1);
  const char *words[2] = {prints[0].bytes, prints[1].bytes};
  for (int k = 0; k < PARTS; k++) {
    for (int i = 0; i < 2; i++) {
      if (arb_load_str(part_of(pair, i), words[i])) return false;
      words[i] += strlen(words[i]) + 1;
    }
    if (!arb_overlaps(part_of(pair, 0), part_of(pair, 1))) return true;
  }
  return false;
}

// For an enclosure that is proved. Unless it `is_isolated`, another solution may be very near.
static status certify(certificate *result, arena *memory, enclosure *solution,
                      parameter_cache *exact, bool is_isolated) {
  const prover *by = exact->by;
  SCOPED_BALLS(point, solution->centre->r, 1);
  SCOPED_BALLS(print, FINGERPRINT_SIZE, 1);
  result->verdict = VERDICT_NO_SOLUTION;
  if (!view_is_within_reach(solution, false, result, exact)) return STATUS_OK;
  enclosure_point(point, solution);
  result->verdict = VERDICT_NOT_REGULAR;
  if (!chart_run(print, by->fingerprint, by, solution->chart, (const balls *[3]){point}, NULL,
                 2 * solution->bits)) {
    return STATUS_OK;
  }
  result->verdict = VERDICT_CERTIFIED;
  result->reality = enclosure_reality(solution, by->exact.is_self_conjugate);
  TRY(write_fingerprint(result, memory, print, !is_isolated));
  return view_refine(result, memory, solution, exact);
}

static status prove(const candidate *task, arena *memory, parameter_cache *exact) {
  TRY(stop_check());
  certificate *result = task->result;
  SCOPED(enclosure_clear) enclosure solution;
  enclosure_init(&solution, exact->by, task->chart);
  SCOPED_BALLS(start, solution.centre->r, 1);
  view_read_start(start, task, exact);
  solution.bits = FIRST_BITS;
  if (result->multiplicity < 2) {
    if (view_prove_start(&solution, start, result, exact))
      return certify(result, memory, &solution, exact, task->is_isolated);
    if (!view_is_within_reach(&solution, true, result, exact))
      result->verdict = VERDICT_NO_SOLUTION;
    if (result->verdict == VERDICT_NO_SOLUTION) return STATUS_OK;
  }
  acb_mat_set(solution.centre, start);
  TRY(view_refine(result, memory, &solution, exact));
  if (result->is_refined) result->is_refined = view_is_within_reach(&solution, true, result, exact);
  return STATUS_OK;
}

static void enclose_parameters(limb_ball *out, parameter_cache *exact) {
  const balls *parameters = parameters_at(exact, 4 * (slong)FIRST_BITS + 2 * exact->typed_bits);
  SCOPED_BALL(rest);
  for (int k = 0; parameters && k < parameters->r; k++) {
    acb_set(rest, BALL(parameters, k, 0));
    out[k].radius = ball_take_limbs(out[k].re, MAX_LIMBS, acb_realref(rest)) +
                    ball_take_limbs(out[k].im, MAX_LIMBS, acb_imagref(rest)) + 0x1p-400;
  }
}

status serve_request(plugin_request *request) {
  if (request->algebra) return algebra_answer(request->algebra, request->kind, request->memory);
  if (request->kind == REQUEST_REGION) {
    for (size_t i = 0; i < request->count; i++) TRY(region_decide(&request->questions[i]));
    return STATUS_OK;
  }
  if (request->kind == REQUEST_FORGET) {
    kept_parameters_clear(request->by->kept);
    return STATUS_OK;
  }
  if (request->kind == REQUEST_COMPARE) {
    request->differ = long_prints_differ(request->prints);
    return STATUS_OK;
  }
  SCOPED(parameter_cache_clear) parameter_cache exact;
  parameter_cache_init(&exact, request->by);
  if (request->kind == REQUEST_PARAMETERS) enclose_parameters(request->parameters, &exact);
  for (size_t i = 0; i < request->count; i++)
    TRY(prove(request->candidates[i], request->memory, &exact));
  return STATUS_OK;
}
