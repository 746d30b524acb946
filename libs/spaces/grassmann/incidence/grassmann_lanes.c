// A homotopy on the whole Grassmannian as the tracker sees it. Each lane orders the coordinates so
// that its plane is an identity above small entries, and holds its annihilators in that order.
#include "libs/spaces/grassmann/incidence/equations.h"
#include "libs/spaces/grassmann/incidence/grassmann.h"

typedef struct {
  const grassmann_homotopy *given;
  grassmann_path *const *paths;
  chart space;
  term *terms;
  workspace scratch;
  scalar *probe;                      // A random right-hand side.
  int order[LANES][MAX_AMBIENT];      // The coordinate in each position.
  const grassmann_path *held[LANES];  // The last path whose annihilators the lane has held.
} context;

static bool are_same(numbers one, numbers other) {
  return one.coarse == other.coarse && one.fine == other.fine;
}

// Puts one coordinate's column of every annihilator in a position.
static void load_coordinate(context *self, const grassmann_path *path, int lane, int position) {
  size_t first = 0;
  for (const term *each = self->terms; each < self->terms + self->given->type.count; each++) {
    const int rows = each->rows;
    const size_t from = first + (size_t)self->order[lane][position] * rows;
    for (int k = 0; k < rows; k++)
      lane_load(&each->target[position * rows + k], lane, path->target, from + k);
    for (int k = 0; each->drift && k < rows; k++) {
      lane_load_difference(&each->drift[position * rows + k], lane, path->source, path->target,
                           from + k);
    }
    first += (size_t)rows * self->space.ambient;
  }
}

static void begin(void *opaque, size_t index, int lane, complex_lanes *x) {
  context *self = opaque;
  const grassmann_path *path = self->paths[index], *last = self->held[lane];
  const int n = self->space.ambient, p = self->space.columns;
  const bool has_flags = self->given->is_probe && last && are_same(last->target, path->target);
  int *order = self->order[lane];
  self->held[lane] = path;
  for (int i = 0, chosen = 0; i < n; i++) {
    const bool is_chosen = chosen < p && path->rows[chosen] == i;
    const int position = is_chosen ? chosen : p + i - chosen;
    chosen += is_chosen;
    if (has_flags && order[position] == i) continue;
    order[position] = i;
    load_coordinate(self, path, lane, position);
  }
  for (int j = 0; j < p; j++) {
    for (int i = p; i < n; i++) lane_load(x++, lane, path->plane, (size_t)j * n + order[i]);
  }
}

static matrix store_plane(context *self, size_t index, int lane, const complex_lanes *x) {
  const grassmann_path *path = self->paths[index];
  const int n = self->space.ambient, p = self->space.columns, *order = self->order[lane];
  const complex_lanes units[2] = {lanes_all(0), lanes_all(1)};
  for (int j = 0; j < p; j++) {
    path->rows[j] = order[j];
    for (int i = 0; i < n; i++) {
      lane_store(path->plane, (size_t)j * n + order[i], i < p ? &units[i == j] : x++, lane);
    }
  }
  return (matrix){n, p, path->plane.coarse};
}

static void visit(void *opaque, size_t path, int lane, const complex_lanes *x, double s) {
  context *self = opaque;
  const path_observer *observer = self->given->observer;
  observer->visit(observer->context, s, store_plane(self, path, lane, x));
}

static void end(void *opaque, size_t path, int lane, const complex_lanes *x,
                const path_result *result) {
  context *self = opaque;
  store_plane(self, path, lane, x);
  self->paths[path]->result = *result;
}

static void rechart(void *opaque, int lane, int largest, const jet *jets, int count) {
  context *self = opaque;
  for (int k = 0; k < count; k++)
    LANES_NAME(chart_pivot)(&self->space, lane, largest, true, &jets[k]);
  const int m = self->given->type.m, leaving = largest / m;
  const int entering = self->space.columns + largest % m, kept = self->order[lane][leaving];
  self->order[lane][leaving] = self->order[lane][entering];
  self->order[lane][entering] = kept;
  const mask_lanes mask = mask_only(lane);
  for (const term *each = self->terms; each < self->terms + self->given->type.count; each++) {
    for (int k = 0; k < each->rows; k++) {
      const int one = leaving * each->rows + k, other = entering * each->rows + k;
      lanes_swap(mask, &each->target[one], &each->target[other]);
      if (each->drift) lanes_swap(mask, &each->drift[one], &each->drift[other]);
    }
  }
}

static void evaluate(void *opaque, complex_lanes *system, const complex_lanes *x, real_lanes s) {
  context *self = opaque;
  const int width = self->space.unknowns + 2;
  const scalar *probe = self->probe;
  LANES_NAME(chart_place)(&self->space, x);
  for (int i = 0; i < self->given->type.count; i++) {
    complex_lanes *row = system;
    system = LANES_NAME(evaluate_term)(row, &self->terms[i], &self->space, s, &self->scratch);
    // A small pivot means a plane near the singular locus of the Schubert variety itself, which the
    // Schur complement's Jacobian does not show.
    for (; probe && row < system; row += width) {
      row[width - 1] = lanes_scale(lanes_all(*probe++), 1 / real_sqrt(self->scratch.least_pivot));
    }
  }
}

status LANES_NAME(grassmann_track)(const grassmann_homotopy *homotopy,
                                   const tracker_settings *settings, grassmann_path *const *paths,
                                   size_t count) {
  SCRATCH(memory);
  const int m = homotopy->type.m, p = homotopy->type.p;
  context self = {.given = homotopy, .paths = paths, .space = {.ambient = m + p, .columns = p}};
  ALLOCATE(&memory, self.space.column, p);
  for (int j = 0; j < p; j++) {
    self.space.column[j] = (chart_column){.anchor_row = j, .first_row = p, .unknowns = m};
  }
  TRY(LANES_NAME(chart_init)(&self.space, &memory));
  TRY(LANES_NAME(workspace_init)(&self.scratch, &memory, &self.space));
  lane_homotopy lanes = {.unknowns = m * p,
                         .context = &self,
                         .begin = begin,
                         .evaluate = evaluate,
                         .rechart = rechart,
                         .visit = homotopy->observer ? visit : NULL,
                         .end = end};
  ALLOCATE(&memory, self.terms, homotopy->type.count);
  for (int i = 0; i < homotopy->type.count; i++) {
    const partition *shape = &homotopy->type.shapes[i];
    term *each = &self.terms[i];
    *each = (term){.shape = shape, .columns = p, .rows = annihilator_rows(shape, p)};
    ALLOCATE(&memory, each->target, each->rows * (m + p));
    if (!homotopy->is_probe) ALLOCATE(&memory, each->drift, each->rows * (m + p));
    lanes.flops += LANES_NAME(term_flops)(each, &self.space);
  }
  if (homotopy->is_probe) {
    rng random = rng_for(0, "probe", 0);
    ALLOCATE(&memory, self.probe, m * p);
    for (int i = 0; i < m * p; i++) self.probe[i] = rng_phase(&random);
  }
  return LANES_NAME(track_paths)(&lanes, settings, count);
}
