#include "libs/apps/galois/theorem/theorem.h"

#include <limits.h>

#include "libs/apps/galois/theorem/flag_curve.h"
#include "libs/spaces/problem/generate.h"

enum {
  FIRST_PATIENCE = 2000,
  MOST_CURVES = 12,
  LOOPS_ON_A_CURVE = 12,
  MOST_FAILURES = 6,  // Of loops on one curve; and of curves in a row, that give no loop at all.
};

void group_theorem_clear(group_theorem *self) {
  arena_clear(&self->memory);
  *self = (group_theorem){0};
}

typedef struct {
  const permutation_group *goal;
  bool shares_points;  // Else only the goal's order matters.
  permutation_group proved;
  bool is_reached;
  path_effort effort;
  rng random;
  diagnostic *why;
} search;

static void search_clear(search *self) { group_clear(&self->proved); }

static status compare_with_goal(search *self) {
  self->is_reached = self->proved.is_transitive;
  if (!self->is_reached) return STATUS_OK;
  const generating_set *wanted = &self->goal->generators;
  for (size_t i = 0; self->shares_points && self->is_reached && i < wanted->count; i++)
    TRY(tower_holds(&self->is_reached, &self->proved.floors, wanted->elements[i]));
  SCOPED_INTEGER(order);
  SCOPED_INTEGER(wanted_order);
  tower_order(order, &self->proved.floors);
  tower_order(wanted_order, &self->goal->floors);
  self->is_reached &= mpz_cmp(order, wanted_order) >= 0;
  return STATUS_OK;
}

// A segment that passes near special flags may take a thousand times as long as another. So it is
// given up, with more patience each time.
static status carry(proved_fibre *out, search *self, const exact_curve *curve,
                    const proved_fibre *source, scalar s) {
  const status result = proved_fibre_carry(out, curve, source, s, self->effort);
  if (result == STATUS_NUMERICAL && self->effort.patience < INT_MAX / 2) self->effort.patience *= 2;
  return result;
}

// Carrying keeps the numbers of the solutions. So this is the permutation of the loop that goes out
// to home, by way of a new corner to away, and back by the segments that first led there.
static status prove_loop(search *self, const exact_curve *curve, const proved_fibre *home,
                         const proved_fibre *away) {
  SCRATCH(scratch);
  SCOPED(proved_fibre_clear) proved_fibre corner = {0}, arrived = {0};
  int *images;
  ALLOCATE(&scratch, images, home->count);
  TRY(carry(&corner, self, curve, home, rng_complex(&self->random)));
  TRY(carry(&arrived, self, curve, &corner, away->s));
  TRY(proved_fibre_match(images, &arrived, away));
  if (permutation_is_identity(images, (int)home->count)) return STATUS_OK;
  TRY(group_add(&self->proved, images, &(bool){0}));
  return compare_with_goal(self);
}

// Branch points are spread as on a sphere whose equator is |s| = 1. Home and away are a quarter of
// that apart, so that few loops are thin. STATUS_NUMERICAL if no loop could start.
static status search_a_curve(search *self, flag_curve *flags, const proved_fibre *start) {
  SCOPED(proved_fibre_clear) proved_fibre home = {0}, away = {0};
  TRY(flag_curve_draw(flags, &self->random));
  const exact_curve *curve = &flags->curve;
  TRY(carry(&home, self, curve, start, rng_phase(&self->random)));
  TRY(carry(&away, self, curve, &home, I * home.s));
  for (int loops = 0, failures = 0;
       !self->is_reached && loops < LOOPS_ON_A_CURVE && failures < MOST_FAILURES; loops++) {
    const status result = prove_loop(self, curve, &home, &away);
    TRY(unless_numerical(result));
    failures += result != STATUS_OK;
  }
  return STATUS_OK;
}

// STATUS_NUMERICAL if no path can start from the base's solutions.
static status search_curves(search *self, fibre *base) {
  self->effort.patience = FIRST_PATIENCE + (int)base->degree;
  group_clear(&self->proved);
  TRY(group_init(&self->proved, (int)base->degree));
  TRY(compare_with_goal(self));
  if (self->is_reached) return STATUS_OK;
  SCOPED(flag_curve_clear) flag_curve flags = {0};
  SCOPED(proved_fibre_clear) proved_fibre start = {0};
  TRY(flag_curve_init(&flags, &base->posed, self->why));
  TRY(flag_curve_start(&start, &flags, base->points.findings, base->points.count));
  for (int curves = 0, failures = 0;
       !self->is_reached && curves < MOST_CURVES && failures < MOST_FAILURES; curves++) {
    const status result = search_a_curve(self, &flags, &start);
    TRY(unless_numerical(result));
    failures = result == STATUS_OK ? 0 : failures + 1;
  }
  return STATUS_OK;
}

static status search_at_random(search *self, const problem_type *type) {
  self->shares_points = false;
  for (int attempt = 0; attempt < MOST_FAILURES; attempt++) {
    SCOPED(problem_clear) problem given = {0};
    SCOPED(fibre_clear) fibre base = {0};
    TRY(problem_init_random(&given, type, FIELD_COMPLEX, &self->random, self->why));
    TRY(fibre_init(&base, &given, self->why));
    TRY(fibre_finish(&base, rng_bits(&self->random), self->effort.threads, self->why));
    if (fibre_is_whole(&base)) return unless_numerical(search_curves(self, &base));
  }
  return STATUS_OK;
}

// Only S_d is larger than a whole wreath product, and a fibration rules that out.
static status bound_from_above(group_theorem *out, const permutation_group *group,
                               const problem_type *type, diagnostic *why) {
  SCRATCH(scratch);
  group_description facts;
  TRY(group_describe(&facts, &scratch, group));
  ALLOCATE(&out->memory, out->fibrations, facts.system_count);
  for (int size = 2; size < facts.degree; size++) {
    bool is_found = false, has_blocks = false;
    for (size_t i = 0; i < facts.system_count; i++) has_blocks |= facts.systems[i].size == size;
    if (has_blocks) {
      TRY(fibration_find(&out->fibrations[out->fibration_count], &is_found, &out->memory, type,
                         size, why));
    }
    out->fibration_count += is_found;
  }
  const bool is_largest = group_is_symmetric(group) || (facts.is_wreath && out->fibration_count);
  out->verdict = is_largest ? GROUP_PROVED : GROUP_AT_LEAST;
  return STATUS_OK;
}

static status prove(group_theorem *out, permutation_group *group, bool *is_linked, fibre *base,
                    const problem_type *type, const galois_request *request, diagnostic *why) {
  *out = (group_theorem){0};
  SCOPED(search_clear)
  search self = {.goal = group,
                 .shares_points = *is_linked,
                 .effort.threads = request->threads,
                 .random = rng_for(request->seed, "certified loops", 0),
                 .why = why};
  if (*is_linked) TRY(unless_numerical(search_curves(&self, base)));
  if (!self.is_reached && !self.proved.is_transitive) TRY(search_at_random(&self, type));
  if (!self.is_reached) return STATUS_OK;
  const permutation_group found = *group;
  *group = self.proved, self.proved = found;
  *is_linked = self.shares_points;
  for (size_t i = 0; *is_linked && request->deliver && i < group->generators.count; i++)
    TRY(request->deliver(request->context, group->generators.elements[i],
                         group->generators.degree));
  return bound_from_above(out, group, type, why);
}

status galois_prove(group_theorem *out, permutation_group *group, bool *is_linked, fibre *base,
                    const galois_request *request, diagnostic *why) {
  return prove(out, group, is_linked, base, &base->posed.type, request, why);
}

status galois_prove_type(group_theorem *out, permutation_group *group, const problem_type *type,
                         const galois_request *request, diagnostic *why) {
  return prove(out, group, &(bool){false}, NULL, type, request, why);
}
