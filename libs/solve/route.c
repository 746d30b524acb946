#include "libs/solve/route.h"

#include <string.h>

#include "libs/carry/carry.h"
#include "libs/instance/annihilators.h"
#include "libs/instance/coordinates.h"

enum { TRIAL_PATHS = 4 };

void route_clear(route *self) {
  arena_clear(&self->memory);
  *self = (route){0};
}

static status set_source(route *self, const scalar *annihilators) {
  const size_t size = annihilators_size(&self->paths->type);
  ALLOCATE(&self->memory, self->source, size);
  memcpy(self->source, annihilators, size * sizeof(scalar));
  rng random = rng_for(self->seed, "carry", 0);
  self->shape.segments++;
  return carry_align(self->source, self->judge->target.annihilators, &self->paths->type, &random);
}

status route_init(route *out, route_kind kind, const path_plan *paths, inspector *judge,
                  uint64_t seed) {
  *out = (route){.kind = kind, .paths = paths, .judge = judge, .seed = seed, .shape = paths->plan};
  scalar *annihilators = judge->target.annihilators;
  if (kind == ROUTE_GENERAL) {
    rng random = rng_for(seed, "general instance", 0);
    TRY(annihilators_init_random(&annihilators, &out->memory, &paths->type, &random));
    TRY(set_source(out, annihilators));
  }
  return paths->how->prepare(&out->homotopy, &out->memory, &paths->plan, &paths->type, annihilators,
                             seed);
}

static status try_some_paths(const route *self) {
  SCRATCH(scratch);
  const uint64_t total = self->paths->count;
  const size_t count = total < TRIAL_PATHS ? total : TRIAL_PATHS;
  uint64_t paths[TRIAL_PATHS];
  for (size_t i = 0; i < count; i++) paths[i] = shard_range(total, i + 1, count).first;
  path_batch batch;
  finding *findings;
  TRY(route_batch_init(&batch, &scratch, self, paths, count));
  TRY(route_start(self, &batch));
  TRY(route_follow(&findings, &scratch, self, &batch, EFFORT_NORMAL));
  for (size_t i = 0; i < count; i++) {
    if (findings[i].kind != FINDING_SOLUTION) return STATUS_NUMERICAL;
  }
  return STATUS_OK;
}

status route_init_best(route *out, const path_plan *paths, inspector *judge, uint64_t seed,
                       bool is_shard) {
  status result = route_init(out, ROUTE_DIRECT, paths, judge, seed);
  if (result == STATUS_OK && is_shard) result = try_some_paths(out);
  if (result != STATUS_NUMERICAL) return result;
  route_clear(out);
  return route_init(out, ROUTE_GENERAL, paths, judge, seed);
}

status route_init_stored(route *out, const path_plan *paths, inspector *judge, uint64_t seed,
                         const instance *source, matrix planes) {
  *out = (route){.kind = ROUTE_STORED,
                 .paths = paths,
                 .judge = judge,
                 .seed = seed,
                 .shape = {.start_rows = planes.rows, .start_columns = planes.columns},
                 .stored = planes};
  return set_source(out, source->annihilators);
}

status route_kit_take(route_kit *self, const problem *given, route_kind kind, uint64_t seed) {
  TRY(inspector_init(&self->judge, given));
  return route_init(&self->way, kind, &self->paths, &self->judge, seed);
}

status route_kit_choose(route_kit *self, const problem *given, uint64_t seed, bool is_shard) {
  TRY(inspector_init(&self->judge, given));
  return route_init_best(&self->way, &self->paths, &self->judge, seed, is_shard);
}

void route_kit_clear(route_kit *self) {
  route_clear(&self->way);
  inspector_clear(&self->judge);
  path_plan_clear(&self->paths);
}

status route_batch_init(path_batch *out, arena *memory, const route *self, const uint64_t *paths,
                        size_t count) {
  return path_batch_init(out, memory, &self->shape, &self->paths->type, paths, count);
}

status route_start(const route *self, const path_batch *batch) {
  if (self->kind != ROUTE_STORED) return self->paths->how->start(self->homotopy, batch);
  for (size_t i = 0; i < batch->count; i++) {
    matrix_copy(matrix_nth(batch->starts, i), matrix_nth(self->stored, batch->paths[i]));
  }
  return STATUS_OK;
}

status route_follow_to_source(const route *self, const path_batch *batch, effort care) {
  const tracker_settings settings = tracker_settings_for(care);
  if (self->kind != ROUTE_STORED) return self->paths->how->follow(self->homotopy, batch, &settings);
  for (size_t i = 0; i < batch->count; i++) {
    matrix_copy(matrix_nth(batch->ends, i), matrix_nth(batch->starts, i));
    batch->arrived[i] = true;
  }
  return STATUS_OK;
}

static status carry_over(const route *self, const path_batch *batch, effort care,
                         const path_observer *observer) {
  if (!self->source) return STATUS_OK;
  const tracker_settings settings = tracker_settings_for(care);
  numbers target = {.coarse = self->judge->target.annihilators};
  if (care == EFFORT_WIDE) TRY(instance_exact(&self->judge->target, &target));
  return carry_planes(&(grassmann_homotopy){.type = self->paths->type, .observer = observer},
                      &settings, (numbers){.coarse = self->source}, target, batch->ends,
                      batch->arrived, batch->count);
}

status route_follow(finding **out, arena *memory, const route *self, const path_batch *batch,
                    effort care) {
  TRY(route_follow_to_source(self, batch, care));
  TRY(carry_over(self, batch, care, NULL));
  return route_inspect(out, memory, self, batch);
}

status route_inspect(finding **out, arena *memory, const route *self, const path_batch *batch) {
  finding *findings;
  matrix planes;
  ALLOCATE(memory, findings, batch->count);
  TRY(matrix_init_many(&planes, memory, batch->ends.rows, batch->ends.columns, batch->count));
  for (size_t i = 0; i < batch->count; i++) {
    findings[i] = (finding){.kind = batch->arrived[i] ? FINDING_SOLUTION : FINDING_LOST,
                            .path = batch->paths[i] + 1,
                            .plane = matrix_nth(planes, i)};
  }
  *out = findings;
  return inspect_ends(self->judge, findings, batch->ends, batch->count);
}

typedef struct {
  const instance *target;
  arena *memory;
  matrix points;
  size_t capacity;
  int segments;
  status result;
} tracer;

static status keep_point(tracer *self, double progress, matrix point) {
  RESERVE(self->memory, self->points.entries, self->capacity,
          matrix_size(self->points) + self->points.rows);
  scalar *column = &AT(self->points, 0, self->points.columns);
  const matrix plane = {point.rows, point.columns, column + 1};
  const status result = working_to_even(self->target, plane, (numbers){.coarse = point.entries});
  if (result != STATUS_OK) return result == STATUS_NUMERICAL ? STATUS_OK : result;
  even_to_user(self->target, plane);
  column[0] = progress;
  self->points.columns++;
  return STATUS_OK;
}

static void visit_method(void *context, double progress, matrix point) {
  tracer *self = context;
  if (self->result == STATUS_OK) self->result = keep_point(self, progress, point);
}

static void visit_carry(void *context, double s, matrix point) {
  visit_method(context, ((tracer *)context)->segments - s, point);
}

status route_trace(finding *found, arena *memory, const route *self, uint64_t path, matrix start) {
  SCRATCH(scratch);
  path_batch batch;
  TRY(route_batch_init(&batch, &scratch, self, &path, 1));
  tracer points = {.target = &self->judge->target,
                   .memory = memory,
                   .points = {.rows = 1 + (int)matrix_size(batch.ends)},
                   .segments = self->shape.segments};
  const path_observer in_method = {visit_method, &points}, in_carry = {visit_carry, &points};
  batch.starts = start;
  batch.observer = &in_method;
  TRY(route_follow_to_source(self, &batch, EFFORT_CAUTIOUS));
  TRY(carry_over(self, &batch, EFFORT_CAUTIOUS, &in_carry));
  if (!points.segments) visit_method(&points, 0, batch.ends);
  found->trace = points.points;
  found->segments = points.segments;
  return points.result;
}
