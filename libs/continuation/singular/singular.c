#include "libs/continuation/singular/singular.h"

#include "libs/base/parallel.h"
#include "libs/continuation/monodromy/monodromy.h"
#include "libs/continuation/singular/dimension.h"
#include "libs/continuation/singular/endgame.h"
#include "libs/continuation/singular/top_rung.h"
#include "libs/continuation/thresholds.h"

// The singular ends of all paths from one general instance.
typedef struct {
  finding *ends;  // FINDING_SOLUTION with its multiplicity, or a failure.
  size_t count;
  bool is_infinite, has_diverged;
  arena memory;
} singular_ends;  // {0} may be cleared.

static void singular_ends_clear(singular_ends *self) {
  arena_clear(&self->memory);
  *self = (singular_ends){0};
}

typedef struct {
  instance *target;
  ending *endings;
  int *dimensions;
  numbers *witnesses;
} dimension_tests;

// A path that has no limit may be wandering along a component.
static status test_ending(void *context, size_t index) {
  const dimension_tests *self = context;
  const ending *end = &self->endings[index];
  if (end->kind != ENDS_LOST && (end->kind != ENDS_SINGULAR || !end->cluster_size))
    return STATUS_OK;
  return local_dimension(&self->dimensions[index], self->witnesses[index], self->target,
                         end->point);
}

// No dimension stands above the largest that the top rung confirms.
static status confirm_dimensions(const dimension_tests *self, size_t count) {
  const top_rung *top = self->target->top;
  int confirmed = 0;
  for (size_t i = 0; top && i < count; i++) {
    int dimension = self->dimensions[i];
    if (dimension <= confirmed) continue;
    const status result = top->confirm_dimension(top->context, &dimension, self->witnesses[i]);
    TRY(unless_numerical(result));
    if (result == STATUS_OK && dimension > confirmed) confirmed = dimension;
  }
  for (size_t i = 0; top && i < count; i++) {
    if (self->dimensions[i] > confirmed) self->dimensions[i] = confirmed;
  }
  return STATUS_OK;
}

// A path that wanders is moved onto its component.
static status test_endings(dimension_tests *self, arena *memory, size_t count, int threads) {
  const size_t size = family_point_size(self->target->system);
  ALLOCATE(memory, self->dimensions, count);
  ALLOCATE(memory, self->witnesses, count);
  for (size_t i = 0; i < count; i++) TRY(numbers_init(&self->witnesses[i], memory, size));
  TRY(parallel_for(count, threads, test_ending, self));
  TRY(confirm_dimensions(self, count));
  for (size_t i = 0; i < count; i++) {
    if (!self->dimensions[i]) self->dimensions[i] = self->endings[i].is_on_curve;
    if (!self->dimensions[i] || self->endings[i].cluster_size) continue;
    numbers_copy(self->endings[i].point, self->witnesses[i], size);
    self->endings[i].cluster_size = 1;
  }
  return STATUS_OK;
}

// If there are finitely many solutions, each singular one takes at least `least` of the `paths`
// that no regular one took. A cluster's size is a multiplicity only if no path went astray.
static void judge_clusters(singular_ends *self, size_t paths, int least) {
  size_t arrived = 0, needed = 0;
  for (const finding *end = self->ends; end < self->ends + self->count; end++) {
    self->is_infinite |= end->dimension > 0;
    if (end->kind != FINDING_SOLUTION) continue;
    arrived += (size_t)end->multiplicity;
    needed += (size_t)(end->multiplicity > least ? end->multiplicity : least);
  }
  const bool are_too_many = needed > paths && arrived <= paths;
  self->is_infinite |= are_too_many;
  for (finding *end = self->ends; end < self->ends + self->count; end++) {
    const bool is_lone = end->kind == FINDING_SOLUTION && end->multiplicity == 1;
    if (end->dimension || (is_lone && are_too_many)) {
      end->kind = FINDING_INFINITE;
    } else if (end->kind != FINDING_UNDECIDED &&
               (end->kind != FINDING_SOLUTION || arrived != paths)) {
      end->kind = FINDING_SINGULAR;
    }
  }
}

// Delivers the regular ends, and lists the singular ones.
static status end_suspects(singular_ends *out, driver *whole) {
  TRY(driver_retry(whole, EFFORT_CAREFUL, EFFORT_CAUTIOUS));
  if (!whole->owed) return STATUS_OK;
  SCRATCH(scratch);
  dimension_tests tests = {.target = whole->starts->target};
  path_list suspects;
  path_batch batch;
  TRY(driver_list_suspects(&suspects, &scratch, whole));
  TRY(path_batch_init(&batch, &scratch, whole->starts, suspects.paths, suspects.count));
  batch.threads = whole->threads;
  TRY(start_paths(whole->starts, &batch));
  TRY(endgame_run(&tests.endings, &out->memory, whole->starts, &batch));
  TRY(test_endings(&tests, &scratch, suspects.count, whole->threads));
  ALLOCATE(&out->memory, out->ends, suspects.count);
  for (size_t i = 0; i < suspects.count; i++) {
    const ending *end = &tests.endings[i];
    if (end->kind == ENDS_DIVERGED) {
      out->has_diverged = true;
      TRY(driver_settle(whole, (finding){.kind = FINDING_DIVERGED, .path = suspects.paths[i] + 1}));
    }
    if (end->kind != ENDS_REGULAR && !end->cluster_size) continue;
    finding found = {.path = suspects.paths[i] + 1,
                     .target = tests.target,
                     .point = end->point,
                     .condition = end->condition,
                     .longhand = end->longhand,
                     .dimension = tests.dimensions[i]};
    TRY(identify_point(&found, end->cluster_size ? end->cluster_size : 1));
    found.print.tag = end->tag;
    if (end->tag) found.is_real = end->is_real, found.print.radius = IN_62_DIGITS.radius;
    TRY(instance_present(tests.target, &out->memory, &found, 1));
    if (end->kind == ENDS_UNDECIDED) found.kind = FINDING_UNDECIDED;
    if (end->cluster_size) {
      out->ends[out->count++] = found;
    } else if (found.kind == FINDING_SOLUTION) {
      TRY(driver_settle(whole, found));
    }
  }
  judge_clusters(out, whole->owed, tests.target->system->may_jump_at_simple_solutions ? 1 : 2);
  return STATUS_OK;
}

static status singular_ends_init(singular_ends *out, const start_system *general, int threads) {
  *out = (singular_ends){0};
  SCOPED(point_set_clear) point_set seen = {0};
  SCOPED(driver_clear) driver whole = {.starts = general, .seen = &seen, .threads = threads};
  TRY(driver_follow(&whole, NULL));
  return end_suspects(out, &whole);
}

static const finding *nearest_end(const singular_ends *self, const finding *found,
                                  double tolerance) {
  const finding *nearest = NULL;
  for (const finding *end = self->ends; end < self->ends + self->count; end++) {
    if (end->print.tag && end->print.tag == found->print.tag) return end;
    const double distance = fingerprint_distance(&end->print, &found->print);
    if (distance <= tolerance) nearest = end, tolerance = distance;
  }
  return nearest;
}

static bool is_decided(const singular_ends *self) {
  for (size_t i = 0; i < self->count; i++) {
    if (self->ends[i].kind == FINDING_SINGULAR || self->ends[i].kind == FINDING_UNDECIDED)
      return false;
  }
  return self->count > 0;
}

// An isolated solution is reached again, and most points on a curve of solutions are not.
static status confirm(singular_ends *first, const driver *whole, uint64_t seed) {
  SCRATCH(scratch);
  SCOPED(singular_ends_clear) singular_ends second = {0};
  start_system other;
  const top_rung *top = whole->starts->target->top;
  seed = rng_for(seed, "survey", 0).state;
  TRY(top ? top->approach(top->context, &other, &scratch, APPROACH_GENERAL, 0, seed)
          : start_system_init_general(&other, &scratch, whole->starts, seed, whole->threads));
  TRY(singular_ends_init(&second, &other, whole->threads));
  first->is_infinite = second.is_infinite;
  for (finding *end = first->ends; end < first->ends + first->count; end++) {
    const finding *again = nearest_end(&second, end, SAME_END);
    if (again && again->kind == FINDING_SOLUTION && again->multiplicity == end->multiplicity &&
        again->print.tag == end->print.tag)
      continue;
    const bool has_moved = !nearest_end(&second, end, OTHER_END) && is_decided(&second);
    end->kind = has_moved || second.is_infinite ? FINDING_INFINITE : FINDING_SINGULAR;
    first->is_infinite = first->is_infinite || has_moved;
  }
  return STATUS_OK;
}

static bool has_kind(const singular_ends *self, finding_kind kind, int least_dimension) {
  for (size_t i = 0; i < self->count; i++) {
    if (self->ends[i].kind == kind && self->ends[i].dimension >= least_dimension) return true;
  }
  return false;
}

status finish_general_paths(driver *self, uint64_t seed, bool is_last) {
  SCOPED(singular_ends_clear) singular_ends singular = {0};
  const bool has_top = self->starts->target->top;
  TRY(end_suspects(&singular, self));
  if (has_top && !self->starts->endgame && !has_kind(&singular, FINDING_INFINITE, 1))
    return STATUS_OK;
  if (is_decided(&singular) && !singular.is_infinite) TRY(confirm(&singular, self, seed));
  const bool is_settled =
      singular.is_infinite || is_decided(&singular) || has_kind(&singular, FINDING_UNDECIDED, 0);
  if (has_top && !is_settled && !is_last) return STATUS_OK;
  for (size_t i = 0; has_top && !singular.is_infinite && i < self->suspect_numbers.count; i++)
    self->suspects[i].trouble = FINDING_UNDECIDED;
  for (finding *end = singular.ends; end < singular.ends + singular.count; end++) {
    if (has_top && !singular.is_infinite && end->kind == FINDING_SINGULAR)
      end->kind = FINDING_UNDECIDED;
    // Beside a curve of solutions, a multiplicity has had no second opinion.
    if (singular.is_infinite && end->kind == FINDING_SOLUTION) end->kind = FINDING_SINGULAR;
    const int records = end->kind == FINDING_SOLUTION ? 1 : end->multiplicity;
    for (int i = 0; i < records; i++) TRY(driver_settle(self, *end));
  }
  return singular.count || singular.has_diverged ? driver_give_up(self) : STATUS_OK;
}
