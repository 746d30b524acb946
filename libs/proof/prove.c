// Takes points through rounds of Krawczyk's test in the lanes, and hands Arb those that are left.
#include <float.h>
#include <math.h>
#include <string.h>

#include "libs/proof/certificate/rounding.h"
#include "libs/proof/lanes/kernels.h"
#include "libs/proof/plugin.h"
#include "libs/proof/prover.h"

enum {
  MAX_ROUNDS = 5,
  POINTS_AT_ONCE = 128,  // Their balls stay in the cache.
  DIGITS_IN_TWO_LIMBS = 17,
  DIGITS_IN_THREE_LIMBS = 32,
};

// The first region is some hundreds of rounding errors wide. It must hold the solution, and the
// bound on the error grows with it.
static const double FIRST_ISOLATION = 0x1p-44;

// Past this bound α, another solution may be too near for fingerprints in doubles.
static const double MOST_CONTRACTION = 0x1p-16;

// A point with a larger entry in the common chart is tried only in its own.
static const double LARGEST_COMMON_ENTRY = 32;

static double largest_entry(const candidate *self, size_t size) {
  double largest = 1;
  for (size_t k = 0; k < size; k++) {
    const double entry = fabs(self->centre[k].re[0]) + fabs(self->centre[k].im[0]);
    if (entry > largest) largest = entry;
  }
  return largest;
}

static size_t view_size(const prover *self) {
  return self->exact.view ? (size_t)self->exact.view->output_count : 0;
}

static void forget_verdict(certificate *point, verdict assumed) {
  memset(&point->verdict, 0, sizeof *point - offsetof(certificate, verdict));
  point->verdict = assumed;
}

static bool is_due(const certificate *point, const chart_role *common) {
  return common ? point->digits <= DIGITS_IN_THREE_LIMBS && !point->point.fine
                : point->verdict != VERDICT_CERTIFIED;
}

// Lists those of the unproved points that lie well in the common chart, or if that is NULL, in any.
static status list_candidates(candidate ***out, size_t *listed, arena *scratch, arena *memory,
                              const prover *self, const chart_role *common, certificate *points,
                              size_t count) {
  const family *system = self->exact.system;
  const size_t size = family_point_size(system);
  size_t due = 0;
  for (size_t i = 0; i < count; i++) due += is_due(&points[i], common);
  candidate *next;
  scalar *starts;
  chart_role *charts;
  limb_ball *balls;
  ALLOCATE(scratch, *out, due);
  ALLOCATE(scratch, next, due);
  ALLOCATE(self->exact.view ? scratch : memory, starts, due * size);
  ALLOCATE(scratch, charts, due * size);
  ALLOCATE(scratch, balls, due * (size + view_size(self)));
  *listed = 0;
  for (certificate *point = points; point < points + count; point++) {
    if (!is_due(point, common)) continue;
    forget_verdict(point, VERDICT_NO_SOLUTION);
    *next = (candidate){.result = point,
                        .start = {.coarse = starts + *listed * size},
                        .chart = common ? (chart_role *)common : charts + *listed * size,
                        .centre = balls,
                        .seen = self->exact.view ? balls + size : balls};
    if (point->point.fine) ALLOCATE(scratch, next->start.fine, size);
    numbers_copy(next->start, point->point, size);
    if (!family_normalize(system, next->start, next->chart, !common)) continue;
    for (size_t k = 0; k < size; k++) {
      if (next->chart[k] != CHART_FREE) next->start.coarse[k] = next->chart[k] == CHART_ONE;
      balls[k] = limb_ball_of(next->start.coarse[k]);
    }
    if (!self->exact.view)
      point->given = (typed_matrix){.values = {system->rows, system->columns, next->start.coarse}};
    const double largest = largest_entry(next, size);
    if (common && largest > LARGEST_COMMON_ENTRY) continue;
    next->isolation = largest * FIRST_ISOLATION;
    (*out)[(*listed)++] = next++;
    balls += size + view_size(self);
  }
  return STATUS_OK;
}

static double times_power(double value, int exponent) {
  return exponent ? ldexp(value, exponent) : value;
}

// How far a part may be from its first limb.
static double spread_of(const double *limbs, double radius) {
  return (fabs(limbs[1]) + fabs(limbs[2]) + radius) * (1 + 0x1p-30);
}

// Any doubt is left to Arb.
static bool is_within_reach(const candidate *self, double reach) {
  const matrix given = self->result->given.values;
  for (size_t k = 0; k < matrix_size(given); k++) {
    const limb_ball *entry = &self->seen[k];
    const int unit = certificate_unit(self->result, k);
    const double distance = fabs(entry->re[0] - times_power(creal(given.entries[k]), -unit)) +
                            fabs(entry->im[0] - times_power(cimag(given.entries[k]), -unit)) +
                            spread_of(entry->re, entry->radius) + spread_of(entry->im, 0);
    if (!(distance < reach / 2)) return false;
  }
  return true;
}

// Rounding is monotone, so if both ends of an interval round to one double, all of it does.
static bool find_nearest(double *out, const double *limbs, double radius, int unit) {
  const double spread = spread_of(limbs, radius);
  if (limbs[0] + spread == limbs[0] && limbs[0] - spread == limbs[0]) {
    *out = times_power(limbs[0], unit);
    return limbs[0] == 0 || (fabs(*out) > DBL_MIN && fabs(*out) < DBL_MAX / 8);
  }
  *out = 0;
  return fabs(limbs[0]) <= radius && ldexp(spread, (int)-rounding_zero_exponent(0, unit)) <= 1;
}

static void read_part(const void *view, size_t entry, bool imaginary, mpf_t middle, mpf_t radius) {
  const limb_ball *value = (const limb_ball *)view + entry;
  mpf_set_ui(middle, 0);
  for (int k = 0; k < MAX_LIMBS; k++) {
    mpf_set_d(radius, (imaginary ? value->im : value->re)[k]);
    mpf_add(middle, middle, radius);
  }
  mpf_set_d(radius, value->radius);
}

static status round_view(const candidate *self, arena *memory) {
  certificate *result = self->result;
  const size_t size = matrix_size(result->given.values);
  bool needs_accuracy;
  if (result->digits)
    return certificate_round(result, &needs_accuracy, memory, read_part, self->seen);
  matrix *rounded = &result->rounded.values;
  if (!rounded->entries)
    TRY(matrix_init(rounded, memory, result->given.values.rows, result->given.values.columns));
  for (size_t k = 0; k < size; k++) {
    const limb_ball *entry = &self->seen[k];
    const int unit = certificate_unit(result, k);
    double re, im = 0;
    if (!find_nearest(&re, entry->re, entry->radius, unit) ||
        (result->reality != REALITY_REAL && !find_nearest(&im, entry->im, entry->radius, unit))) {
      return STATUS_OK;
    }
    rounded->entries[k] = scalar_of(re, im);
  }
  result->is_refined = true;
  return STATUS_OK;
}

// Certifies the candidate if the last test gave all that was asked for.
static status conclude(candidate *self, arena *memory, const exact_instance *exact) {
  certificate *result = self->result;
  if (!self->has_passed || self->contraction > MOST_CONTRACTION ||
      !is_within_reach(self, exact->reach))
    return STATUS_OK;
  self->is_isolated = true;
  if (result->reality == REALITY_UNDECIDED || result->digits > DIGITS_IN_THREE_LIMBS)
    return STATUS_OK;
  TRY(round_view(self, memory));
  if (result->is_refined) result->verdict = VERDICT_CERTIFIED;
  return STATUS_OK;
}

static int limbs_for(const candidate *each, int round) {
  return round < (each->result->digits > DIGITS_IN_TWO_LIMBS ? 1 : 2) ? 2 : MAX_LIMBS;
}

static bool is_for_lanes(const candidate *self, int round) {
  const certificate *result = self->result;
  return result->verdict != VERDICT_CERTIFIED && result->multiplicity < 2 && self->error < 1 &&
         !(round && result->digits > DIGITS_IN_THREE_LIMBS && self->is_isolated);
}

// What becomes of a point never depends on those that are tested beside it.
static status test_in_lanes(const prover *self, arena *memory, candidate *const *all,
                            size_t count) {
  SCRATCH(scratch);
  const size_t size = family_point_size(self->exact.system);
  candidate **chosen;
  ALLOCATE(&scratch, chosen, count);
  for (int turn = 0; turn < 2 * MAX_ROUNDS; turn++) {
    const int round = turn / 2, limbs = 2 + turn % 2;
    size_t taken = 0;
    for (size_t i = 0; i < count; i++) {
      if (is_for_lanes(all[i], round) && limbs_for(all[i], round) == limbs)
        chosen[taken++] = all[i];
    }
    if (taken) TRY(CHOOSE_ISA(krawczyk_test, isa_chosen())(self, limbs, chosen, taken));
    for (size_t i = 0; i < taken; i++) {
      TRY(conclude(chosen[i], memory, &self->exact));
      if (chosen[i]->result->verdict != VERDICT_CERTIFIED)
        chosen[i]->isolation = 8 * chosen[i]->error + 0x1p-49 * largest_entry(chosen[i], size);
    }
  }
  return STATUS_OK;
}

static status try_common_chart(const prover *self, arena *memory, certificate *points,
                               size_t count) {
  SCRATCH(scratch);
  candidate **list;
  size_t listed;
  TRY(list_candidates(&list, &listed, &scratch, memory, self, self->in_common_chart->chart, points,
                      count));
  return test_in_lanes(self, memory, list, listed);
}

status prove_in_lanes(candidate ***list, size_t *listed, arena *scratch, arena *memory,
                      const prover *self, certificate *points, size_t count) {
  TRY(list_candidates(list, listed, scratch, memory, self, NULL, points, count));
  return self->skips_lanes ? STATUS_OK : test_in_lanes(self, memory, *list, *listed);
}

static status prove_some(const prover *self, arena *memory, certificate *points, size_t count) {
  SCRATCH(scratch);
  candidate **list;
  size_t listed, left = 0;
  for (size_t i = 0; i < count; i++) points[i].verdict = VERDICT_NO_SOLUTION;
  if (self->in_common_chart && !self->skips_lanes)
    TRY(try_common_chart(self, memory, points, count));
  TRY(prove_in_lanes(&list, &listed, &scratch, memory, self, points, count));
  for (size_t i = 0; i < listed; i++) {
    certificate *result = list[i]->result;
    if (result->verdict == VERDICT_CERTIFIED) continue;
    forget_verdict(result, VERDICT_NOT_REGULAR);
    result->needed_arb = true;
    list[left++] = list[i];
  }
  if (!left) return STATUS_OK;
  return plugin_serve(
      self->arb, &(plugin_request){REQUEST_PROVE, .by = self, .memory = memory, .candidates = list,
                                   .count = left, .stop = stop_current()});
}

status prove_points(const prover *self, arena *memory, certificate *points, size_t count) {
  for (size_t first = 0; first < count; first += POINTS_AT_ONCE) {
    const size_t left = count - first;
    TRY(prove_some(self, memory, points + first, left < POINTS_AT_ONCE ? left : POINTS_AT_ONCE));
  }
  return STATUS_OK;
}
