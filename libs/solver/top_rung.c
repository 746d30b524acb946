#include "libs/solver/top_rung.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "libs/base/parallel.h"
#include "libs/continuation/singular/endgame.h"
#include "libs/continuation/solve/solve.h"
#include "libs/solver/general.h"
#include "libs/spaces/problem/approach/curves.h"

enum { WIDE_DIGITS = 66, CAUTION_BITS = 8, CONVERSIONS = 6, CLOSE_LOOKS = 4 };

// The depths, -log2(s), at which the lanes try to solve a curve's instance, the cheapest for Arb
// first. At the last they do all that they can.
static const double OPENING_DEPTHS[] = {4, 2.8, 2, 1.4, 0.7, 0}, GENERAL_DEPTHS[] = {10, 6, 3, 0};
static const double JUST_BESIDE = -30;  // A witness, which may be an isolated solution.
static const double TIGHT_CLUSTER = 0.12;  // Its size, over that of the next larger one.
static const double LONGEST_CHORD = 6;  // From this depth on, a chord may stand for the curve.

typedef struct {
  problem_top_rung *top;
  posed_problem *posed;
  approach_kind kind;
  int attempt;
  exact_block steps;
  prover along;  // Its blocks' results are the curve's numbers.
  program curve, spread_curve;
  double depth;
  general_instance start;
  scalar *end;  // The parameters at s = 0, if the lanes are to try the chord.
} approach;

static status seek_osculation(problem_top_rung *self) {
  if (self->has_sought_osculation) return STATUS_OK;
  self->has_sought_osculation = true;
  return osculation_init(&self->points, &self->memory, self->digits.posed->given);
}

static status is_crowded(void *context, bool *answer) {
  problem_top_rung *self = context;
  TRY(seek_osculation(self));
  *answer = self->points.tightest < log2(TIGHT_CLUSTER);
  return STATUS_OK;
}

// STATUS_NUMERICAL past the cap. The task has its point, to 62 digits, and its hyperplanes.
static status search_slice(long_slice *task, problem_top_rung *self) {
  SCRATCH(scratch);
  family *system = &self->digits.posed->system;
  TRY(longhand_prepare(&self->digits));
  if (self->digits.evidence_digits > MAX_EVIDENCE_DIGITS) return STATUS_NUMERICAL;
  chart_role *chart;
  ALLOCATE(&scratch, chart, family_point_size(system));
  if (!family_normalize(system, task->point, chart, true)) return STATUS_OK;
  task->chart = chart;
  task->digits += self->digits.evidence_digits;
  TRY(family_program(&task->equations, system, PROGRAM_LEAST_SQUARES));
  return long_slice_search(task, &self->digits.by);
}

status top_rung_descend(bool *is_solved, problem_top_rung *self, numbers point) {
  long_slice task = {.point = point, .distance = JUST_BESIDE};
  TRY(search_slice(&task, self));
  *is_solved = task.is_met;
  return STATUS_OK;
}

static status confirm_dimension(void *context, int *dimension, numbers witness) {
  for (; *dimension > 0; --*dimension) {
    long_slice task = {.point = witness, .hyperplanes = *dimension, .distance = JUST_BESIDE};
    TRY(search_slice(&task, context));
    if (task.is_met) break;
  }
  return STATUS_OK;
}

static status parameters_on_curve(numbers *out, arena *memory, const approach *self, double depth) {
  SCRATCH(scratch);
  // The tracker's s is irrational as a rule, and the difference is corrected with the start.
  scalar s = exp2(-depth);
  evaluation task = {.code = self->kind == APPROACH_SHORTCUT ? &self->spread_curve : &self->curve,
                     .inputs = &(typed_matrix){.values = {1, 1, &s}},
                     .input_count = 1,
                     .digits = WIDE_DIGITS};
  TRY(evaluation_run(&task, &scratch, &self->along, true));
  return numbers_init_words(out, memory, task.result.words, matrix_size(task.result.values));
}

typedef struct {
  matrix points;
  wide *fine;
  size_t count;
} start_list;

static status keep_start(void *context, const finding *found) {
  start_list *self = context;
  const size_t size = matrix_size(self->points);
  if (found->kind != FINDING_SOLUTION || found->multiplicity > 1) {
    return STATUS_OK;
  }
  numbers_copy(
      (numbers){self->points.entries + self->count * size, self->fine + self->count * size},
      found->point, size);
  self->count++;
  return STATUS_OK;
}

static status solve_at_depth(start_list *out, approach *self, double depth, bool is_last,
                             rng *random) {
  SCRATCH(scratch);
  const general_instance *general = &self->top->general;
  numbers parameters;
  TRY(parameters_on_curve(&parameters, &scratch, self, depth));
  SCOPED(instance_clear)
  instance at = {.system = &self->posed->system,
                 .parameters = parameters.coarse,
                 .fine = parameters.fine,
                 .is_impatient = !is_last};
  start_system starts = start_system_stored(&at, general->points, general->count);
  starts.is_general = true;
  TRY(start_system_join(&starts, &scratch, general->at.parameters, true, random));
  out->count = 0;
  const finding_sink sink = {.context = out, .deliver = keep_start};
  if (is_last) {
    return solve_instance(&(solve_request){
        .starts = &starts, .sink = sink, .seed = rng_bits(random), .threads = self->top->threads});
  }
  int failures;
  TRY(try_some_paths(&failures, &starts, self->top->threads));
  if (failures) return STATUS_OK;
  at.is_impatient = false;
  SCOPED(point_set_clear) point_set seen = {0};
  SCOPED(driver_clear)
  driver paths = {.starts = &starts, .sink = sink, .seen = &seen, .threads = self->top->threads};
  TRY(driver_follow(&paths, NULL));
  if (paths.owed > 2 + general->count / 8) return STATUS_OK;
  return driver_retry(&paths, EFFORT_CAREFUL, EFFORT_CAUTIOUS);
}

static status find_starts(approach *self, arena *memory, uint64_t seed) {
  problem_top_rung *top = self->top;
  family *system = &self->posed->system;
  diagnostic unused;
  if (!top->general.count) {
    TRY(general_instance_solve(&top->general, system, &self->posed->type, seed, top->threads,
                               &unused));
  }
  const size_t count = top->general.count;
  const bool is_opening = self->kind == APPROACH_SHORTCUT;
  const double *depths = is_opening ? OPENING_DEPTHS : GENERAL_DEPTHS;
  start_list found = {0};
  rng random = rng_for(seed, "line to curve", 0);
  TRY(matrix_init_many(&found.points, memory, system->rows, system->columns, count));
  ALLOCATE(memory, found.fine, count * family_point_size(system));
  for (bool is_last = false; found.count < count;) {
    if (is_last) return STATUS_NUMERICAL;
    self->depth = *depths++;
    is_last = self->depth == 0;
    TRY(unless_numerical(solve_at_depth(&found, self, self->depth, is_last, &random)));
    if (getenv("TRACE1"))
      fprintf(stderr, "kind %d depth %g: %zu of %zu\n", self->kind, self->depth, found.count,
              count);
  }
  self->start.points = found.points;
  self->start.at.fine = found.fine;
  self->start.count = count;
  if (is_opening || self->attempt || self->depth < LONGEST_CHORD) return STATUS_OK;
  numbers ends[2];
  for (int k = 0; k < 2; k++)
    TRY(parameters_on_curve(&ends[k], memory, self, k ? INFINITY : self->depth));
  self->start.at.parameters = ends[0].coarse;
  self->end = ends[1].coarse;
  return STATUS_OK;
}

// The paths that doubles can follow along the chord, to an end that they can vouch for, need no
// Arb.
static status follow_easy_paths(void *context, const path_batch *batch,
                                const tracker_settings *settings) {
  const approach *self = context;
  SCRATCH(scratch);
  if (!self->end) return STATUS_OK;
  family *system = &self->posed->system;
  TRY(follow_to_source(&(start_system){0}, batch, EFFORT_NORMAL));
  TRY(follow_line(system, settings, (numbers){.coarse = self->start.at.parameters},
                  (numbers){.coarse = self->end}, batch));
  parameter_path *ends;
  ALLOCATE(&scratch, ends, batch->count);
  for (size_t i = 0; i < batch->count; i++) {
    ends[i] = (parameter_path){.target = {.coarse = self->end},
                               .point = {.coarse = matrix_nth(batch->ends, i).entries}};
  }
  TRY(family_polish(system, PRECISION_DOUBLE, ends, batch->count));
  for (size_t i = 0; i < batch->count; i++)
    batch->arrived[i] &= polish_found_regular(&ends[i].result, PRECISION_DOUBLE);
  return STATUS_OK;
}

typedef struct {
  const approach *way;
  const path_batch *batch;
  ending *endings;
  arena *memories;  // One for each path.
} endgame;

// The way to working coordinates may lose any number of digits.
static status take_regular_end(ending *out, arena *memory, const approach *way, long_path *path) {
  const longhand *digits = &way->top->digits;
  finding found = {0};
  for (int conversion = 0;; conversion++) {
    const carried source = {
        way->posed, &digits->by,
        way->kind == APPROACH_SHORTCUT ? FROM_OPENING_CURVE : FROM_WORKING_POINT, &way->top->points,
        path->end.words};
    const status result = longhand_refine(&found, memory, digits, &source, path->end.accuracy);
    if (result == STATUS_OK) break;
    if (result != STATUS_NUMERICAL || conversion == CONVERSIONS) return result;
    path->first_depth = INFINITY;
    path->start_words = path->end.words;
    path->spare_digits += path->end.accuracy;
    TRY(long_path_follow(path, memory, &way->along));
    if (path->outcome != LONG_PATH_REGULAR) return STATUS_NUMERICAL;
  }
  *out = (ending){ENDS_REGULAR, found.point, .condition = found.condition,
                  .longhand = found.longhand, .is_real = found.is_real};
  return STATUS_OK;
}

static status take_singular_end(ending *out, arena *memory, const approach *way,
                                const long_path *path) {
  const carried source = {way->posed, &way->along, FROM_WORKING_POINT, .words = path->end.words};
  long_point *limit;
  ALLOCATE(memory, limit, 1);
  if (path->end.accuracy < LEAST_EVIDENCE_DIGITS - 10) return STATUS_NUMERICAL;
  *limit = path->end;
  TRY(carry_to_point(&limit->words, memory, &source, limit->accuracy + 4));
  const size_t size = family_point_size(&way->posed->system);
  limit->condition = 0;
  TRY(long_point_settle_reality(&out->is_real, limit, size, memory));
  TRY(numbers_init_words(&out->point, memory, limit->words, size));
  out->longhand = limit;
  out->kind = way->top->digits.evidence_digits > MAX_EVIDENCE_DIGITS ? ENDS_UNDECIDED : ENDS_SINGULAR;
  return STATUS_OK;
}

static status finish_path(void *context, size_t index) {
  const endgame *self = context;
  const approach *way = self->way;
  arena *memory = &self->memories[index];
  const family *system = &way->posed->system;
  const size_t size = family_point_size(system), first = self->batch->paths[index] * size;
  long_path path = {.curve = &way->curve, .write_change = carry_to_chart, .context = way->posed,
                    .first_depth = way->depth,
                    .last_depth = fmin(way->top->digits.evidence_digits, MAX_EVIDENCE_DIGITS) * log2(10),
                    .most_winding = (int)fmin((double)way->start.count, 1000),
                    .caution = CAUTION_BITS * way->attempt,
                    .spare_digits = LEAST_EVIDENCE_DIGITS + way->posed->basis_digits};
  chart_role *chart;
  ALLOCATE(memory, chart, size);
  TRY(numbers_init(&path.start, memory, size));
  numbers_copy(path.start, (numbers){way->start.points.entries + first, way->start.at.fine + first},
               size);
  if (!family_normalize(system, path.start, chart, true)) return STATUS_OK;
  for (size_t k = 0; way->kind == APPROACH_SHORTCUT && way->top->points.stays_real && k < size; k++)
    memset(path.start.fine[k].im, 0, sizeof path.start.fine[k].im);
  path.chart = chart;
  TRY(long_path_follow(&path, memory, &way->along));
  if (getenv("TRACE1"))
    fprintf(stderr, "path %zu: outcome %d K=%d acc=%d\n", index, path.outcome, path.end.condition,
            path.end.accuracy);
  ending *out = &self->endings[index];
  if (path.outcome == LONG_PATH_REGULAR)
    return unless_numerical(take_regular_end(out, memory, way, &path));
  if (path.outcome == LONG_PATH_SINGULAR && way->kind == APPROACH_GENERAL)
    return unless_numerical(take_singular_end(out, memory, way, &path));
  return STATUS_OK;
}

// Gives each end its tag, and the first end of each cluster its size and its digits.
static status compare_ends(const endgame *self) {
  longhand *digits = &self->way->top->digits;
  ending *const first = self->endings, *const last = first + self->batch->count;
  for (ending *end = first; end < last; end++) {
    if (end->kind == ENDS_UNSEEN) continue;
    TRY(longhand_tag(&end->tag, digits, end->longhand, end->kind == ENDS_REGULAR));
    if (end->kind == ENDS_REGULAR) continue;
    ending *leader = first;
    while (leader->tag != end->tag) leader++;
    leader->cluster_size++;
  }
  for (ending *end = first; end < last; end++) {
    if (!end->cluster_size) continue;
    ((long_point *)end->longhand)->digits =
        longhand_digits(digits->posed, longhand_nearness(digits, end->tag));
  }
  return STATUS_OK;
}

// A tall input may have valleys in which 62 digits lose a curve. So near the end that they do not
// show, the equations of an isolated solution of multiplicity k are about the distance to the k.
static status look_closely(void *context, size_t index) {
  const endgame *self = context;
  problem_top_rung *top = self->way->top;
  ending *end = &self->endings[index];
  if (end->kind != ENDS_SINGULAR || !end->cluster_size || top->digits.evidence_digits < WIDE_DIGITS)
    return STATUS_OK;
  SCRATCH(scratch);
  const size_t size = family_point_size(&self->way->posed->system);
  const int places = end->longhand->accuracy / 2;
  for (uint64_t look = 0; look < CLOSE_LOOKS && !end->is_on_curve; look++) {
    long_slice task = {.start_words = end->longhand->words,
                       .hyperplanes = 1,
                       .distance = -places * log2(10),
                       .seed = look,
                       .digits = (end->cluster_size + 1) * places};
    TRY(numbers_init(&task.point, &scratch, size));
    numbers_copy(task.point, end->point, size);
    TRY(search_slice(&task, top));
    end->is_on_curve = task.is_met;
  }
  return STATUS_OK;
}

static status run_endgame(void *context, ending **out, arena *memory, const path_batch *batch) {
  endgame self = {.way = context, .batch = batch};
  ALLOCATE(memory, self.endings, batch->count);
  ALLOCATE(memory, self.memories, batch->count);
  const status result = parallel_for(batch->count, batch->threads, finish_path, &self);
  for (size_t i = 0; i < batch->count; i++) arena_absorb(memory, &self.memories[i]);
  TRY(result);
  *out = self.endings;
  TRY(compare_ends(&self));
  return parallel_for(batch->count, batch->threads, look_closely, &self);
}

static status choose_curve(approach *self, arena *memory, uint64_t seed) {
  longhand *digits = &self->top->digits;
  if (self->kind == APPROACH_SHORTCUT) {
    TRY(seek_osculation(self->top));
    if (!self->top->points.count) return STATUS_NUMERICAL;
  }
  TRY(longhand_prepare(digits));
  self->along = digits->by;
  if (self->kind == APPROACH_GENERAL)
    return general_curve_init(&self->curve, memory, self->posed, self->along.parameter_count, seed);
  self->steps.inputs = self->top->points.steps;
  self->along = prover_with_blocks(&digits->by, &self->steps, 1);
  TRY(opening_curve_init(&self->curve, memory, self->posed, &self->top->points, false, seed));
  return opening_curve_init(&self->spread_curve, memory, self->posed, &self->top->points, true, seed);
}

static status make_approach(void *context, start_system *out, arena *memory, approach_kind kind,
                            int attempt, uint64_t seed) {
  problem_top_rung *top = context;
  approach *self;
  ALLOCATE(memory, self, 1);
  *self = (approach){.top = top, .posed = top->digits.posed, .kind = kind, .attempt = attempt};
  TRY(choose_curve(self, memory, seed));
  TRY(find_starts(self, memory, seed));
  *out = start_system_stored(&self->posed->at, self->start.points, self->start.count);
  out->context = self;
  out->follow = follow_easy_paths;
  out->endgame = run_endgame;
  return STATUS_OK;
}

void problem_top_rung_init(problem_top_rung *out, posed_problem *posed, int threads) {
  *out = (problem_top_rung){.hooks = {out, make_approach, confirm_dimension, is_crowded}, .threads = threads};
  longhand_init(&out->digits, posed);
  posed->at.top = &out->hooks;
}

void problem_top_rung_clear(problem_top_rung *self) {
  general_instance_clear(&self->general);
  longhand_clear(&self->digits);
  arena_clear(&self->memory);
}
