#include "libs/continuation/monodromy/monodromy.h"

#include <string.h>

#include "libs/base/progress.h"
#include "libs/continuation/driver/driver.h"

// A wave is the paths that are followed before the next line is chosen. Results depend on its size,
// so that must not depend on the threads.
enum { LEAST_WAVE = 16, MOST_WAVE = 16384, WAVES_IN_AN_EDGE = 16 };

// The search stalls after this many paths for each solution, and a few more, have found nothing.
enum { IDLE_PATHS = 20, MORE_IDLE_PATHS = 500, ATTEMPTS = 4 };

// With parameters held fixed some solutions may be out of reach, so that is given up sooner.
enum { FEW_IDLE_PATHS = 30 };

status general_instance_init(general_instance *out, family *system, size_t capacity, rng *random) {
  *out = (general_instance){.at = {.system = system, .uncertainty = 1}};
  ALLOCATE(&out->at.memory, out->at.parameters, system->parameters);
  TRY(matrix_init_many(&out->points, &out->at.memory, system->rows, system->columns, capacity));
  return system->draw(system, out->at.parameters, random);
}

void general_instance_clear(general_instance *self) {
  point_set_clear(&self->known);
  instance_clear(&self->at);
  *self = (general_instance){0};
}

static status add_solution(void *context, const finding *found) {
  general_instance *self = context;
  if (found->kind != FINDING_SOLUTION) return STATUS_OK;
  const matrix point = matrix_nth(self->points, self->count);
  memcpy(point.entries, found->point.coarse, matrix_size(point) * sizeof(scalar));
  return point_set_add(&self->known, &found->print, self->count++);
}

finding_sink general_instance_sink(general_instance *self) {
  return (finding_sink){.context = self, .deliver = add_solution};
}

// A line between the two instances. It matches their solutions one to one, so a path that has been
// followed from one end need not be followed from the other.
typedef struct {
  scalar *ends[2];       // The parameters of each instance, as this line writes them.
  bool *is_followed[2];  // For each solution there.
  size_t followed[2], first_open[2], matched;
} edge;

typedef struct {
  general_instance nodes[2];
  size_t count, full_wave;
  edge *edges;
  size_t edge_count, edge_capacity;
  int threads;
  task_progress progress;
  arena memory;
} graph;

static void graph_clear(graph *self) {
  for (int side = 0; side < 2; side++) general_instance_clear(&self->nodes[side]);
  arena_clear(&self->memory);
}

static status plant(general_instance *node, rng *random) {
  const family *system = node->at.system;
  for (int attempt = 0; attempt < MORE_IDLE_PATHS && !node->count; attempt++) {
    SCRATCH(scratch);
    matrix point;
    TRY(matrix_init(&point, &scratch, system->rows, system->columns));
    TRY(system->plant(system, node->at.parameters, point, random));
    finding found = {.target = &node->at, .point = {.coarse = point.entries}};
    TRY(inspect_points(&scratch, &found, 1));
    TRY(add_solution(node, &found));
  }
  return node->count ? STATUS_OK : STATUS_NUMERICAL;
}

static status add_edge(graph *self, rng *random) {
  start_system joined = {.target = &self->nodes[1].at};
  TRY(start_system_join(&joined, &self->memory, self->nodes[0].at.parameters, false, random));
  RESERVE(&self->memory, self->edges, self->edge_capacity, self->edge_count + 1);
  edge *added = &self->edges[self->edge_count++];
  *added = (edge){.ends = {joined.source, joined.target->parameters}};
  for (int side = 0; side < 2; side++)
    ALLOCATE(&self->memory, added->is_followed[side], self->count);
  return STATUS_OK;
}

// The chance that a path from this side ends at a new solution, less if lanes would stand idle.
static double promise(const graph *self, const edge *line, int side) {
  const size_t open = self->nodes[side].count - line->followed[side];
  const size_t missing = self->count - self->nodes[!side].count;
  if (!open) return 0;
  const double fullness = open < self->full_wave ? (double)open / (double)self->full_wave : 1;
  return fullness * (double)missing / (double)(self->count - line->matched + 1);
}

static void mark_followed(edge *line, int side, size_t index) {
  line->followed[side] += !line->is_followed[side][index];
  line->is_followed[side][index] = true;
}

typedef struct {
  graph *whole;
  edge *line;
  int side;  // Where its paths end.
  status result;
} wave;

// Nearly every path finds a solution at one end or the other, until only a few are missing. That
// takes about this share of the time.
static const double STEADY_SHARE = 0.75;

static void report_progress(graph *self) {
  const size_t one = self->nodes[0].count, other = self->nodes[1].count;
  self->progress.done = one > other ? one : other;
  self->progress.share = STEADY_SHARE * (double)(one + other) / (double)(2 * self->count);
  progress_report(&self->progress);
}

static void note_arrival(void *context, const finding *found) {
  wave *self = context;
  general_instance *to = &self->whole->nodes[self->side];
  uint64_t index = to->count;
  if (found->kind != FINDING_SOLUTION || index == self->whole->count || self->result != STATUS_OK)
    return;
  if (!point_set_find(&to->known, &found->print, &index)) self->result = add_solution(to, found);
  self->line->matched += !self->line->is_followed[self->side][index];
  mark_followed(self->line, self->side, index);
  report_progress(self->whole);
}

// Adds the number of its paths to `followed`. A path that fails is left to other lines.
static status follow_wave(graph *self, edge *line, int side, size_t *followed) {
  SCRATCH(scratch);
  const general_instance *from = &self->nodes[side];
  instance end = {.system = from->at.system, .parameters = line->ends[!side], .uncertainty = 1};
  matrix points;
  TRY(matrix_init_many(&points, &scratch, from->points.rows, from->points.columns,
                       2 * self->full_wave));
  start_system starts = start_system_stored(&end, points, 0);
  starts.source = line->ends[side];
  for (size_t *i = &line->first_open[side]; *i < from->count && starts.count < 2 * self->full_wave;
       ++*i) {
    if (!line->is_followed[side][*i])
      matrix_copy(matrix_nth(points, starts.count++), matrix_nth(from->points, *i));
    mark_followed(line, side, *i);
  }
  *followed += starts.count;
  wave next = {self, line, !side, STATUS_OK};
  SCOPED(point_set_clear) point_set seen = {0};
  SCOPED(driver_clear)
  driver paths = {.starts = &starts,
                  .sink = {.context = &next},
                  .watch = note_arrival,
                  .seen = &seen,
                  .threads = self->threads};
  TRY(driver_follow(&paths, NULL));
  return next.result;
}

// The last edge is always one that has not been used, so that it competes with the others.
static status grow(graph *self, size_t most_idle, rng *random) {
  const general_instance *nodes = self->nodes;
  for (size_t idle = 0;
       nodes[0].count < self->count && nodes[1].count < self->count && idle < most_idle;) {
    const edge *last = self->edge_count ? &self->edges[self->edge_count - 1] : NULL;
    if (!last || last->followed[0] || last->followed[1]) TRY(add_edge(self, random));
    size_t best = 0;
    for (size_t k = 1; k < 2 * self->edge_count; k++) {
      if (promise(self, &self->edges[k / 2], (int)(k % 2)) >
          promise(self, &self->edges[best / 2], (int)(best % 2))) {
        best = k;
      }
    }
    const size_t before = nodes[0].count + nodes[1].count;
    TRY(follow_wave(self, &self->edges[best / 2], (int)(best % 2), &idle));
    if (nodes[0].count + nodes[1].count > before) idle = 0;
  }
  return STATUS_OK;
}

status monodromy_solve(general_instance *out, family *system, size_t count, rng *random,
                       int threads) {
  *out = (general_instance){0};
  const size_t share = count / WAVES_IN_AN_EDGE;
  for (int attempt = 0; attempt < ATTEMPTS && (!attempt || out->count < count); attempt++) {
    SCOPED(graph_clear)
    graph self = {.count = count,
                  .threads = threads,
                  .progress = {.unit = "solutions by monodromy", .total = count}};
    self.full_wave = share < LEAST_WAVE      ? LEAST_WAVE
                     : share < MOST_WAVE / 2 ? share
                                             : MOST_WAVE / 2;
    for (int side = 0; side < 2; side++)
      TRY(general_instance_init(&self.nodes[side], system, count, random));
    if (count) TRY(plant(&self.nodes[0], random));
    const size_t held = attempt ? 0 : (size_t)system->held_parameters;
    memcpy(self.nodes[1].at.parameters, self.nodes[0].at.parameters, held * sizeof(scalar));
    TRY(grow(&self, held ? 2 * count + FEW_IDLE_PATHS : IDLE_PATHS * count + MORE_IDLE_PATHS,
             random));
    general_instance *fuller = &self.nodes[self.nodes[1].count > self.nodes[0].count];
    general_instance_clear(out);
    *out = *fuller;  // Nothing refers to it any more, so it may move.
    *fuller = (general_instance){0};
  }
  return STATUS_OK;
}

status start_system_init_general(start_system *out, arena *memory, const start_system *like,
                                 uint64_t seed, int threads) {
  if (like->make_general) return like->make_general(like, out, memory, seed);
  SCOPED(general_instance_clear) general_instance solved = {0};
  rng random = rng_for(seed, "monodromy", 0);
  matrix points;
  TRY(monodromy_solve(&solved, like->target->system, like->count, &random, threads));
  TRY(matrix_init_many(&points, memory, solved.points.rows, solved.points.columns, like->count));
  memcpy(points.entries, solved.points.entries, like->count * matrix_size(points) * sizeof(scalar));
  *out = start_system_stored(like->target, points, like->count);
  out->is_general = true;
  return start_system_join(out, memory, solved.at.parameters, true, &random);
}
