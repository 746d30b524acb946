// The tuned kernel of sections.h. Every lane works in the standard chart, with the hyperplanes in
// the order of its own rows. The Jacobian is then one sparse product with the same terms in each.
#include <string.h>

#include "libs/continuation/circuit/machine.h"
#include "libs/continuation/track/homotopy.h"
#include "libs/spaces/curves/sections.h"

// So many equations are summed side by side, in registers. The last group is filled with zeros.
enum { GROUP = LANES_PRECISION < PRECISION_DOUBLE_DOUBLE ? 4 : 1 };

// A new chart costs as much as many steps, so the old one is kept up to this squared modulus.
static const double CHART_LIMIT = 9;

// A tangent changes its chart by a difference over this distance. Only predictions depend on it.
static const double DIFFERENCE = 1e-7;

typedef struct {
  const section_family *sections;
  const curve_space *space;
  path_bundle bundle;
  int ambient, unknowns, coordinates;
  machine runner;
  // By groups of equations, then by coordinates.
  complex_lanes *target, *drift, *moved;
  complex_lanes *factors;  // One for each term.
  real_lanes *signs;       // Of each coordinate in the lane's order of rows.
  scalar *probe;           // A random right-hand side.
  numbers spare[2];
  const parameter_path *paths[LANES];
  int order[LANES][MAX_AMBIENT];
} context;

static void load_hyperplanes(context *self, int lane) {
  const parameter_path *path = self->paths[lane];
  const int size = self->coordinates, powers = self->space->degree + 1;
  for (int k = 0, image = 0, sign = 0; k < size; k++, image++) {
    if (k % powers == 0)
      image =
          powers * minor_reordered(&sign, &self->sections->minors, k / powers, self->order[lane]);
    self->signs[k][lane] = (lane_real)sign;
    for (int i = 0; i < self->unknowns; i++) {
      const size_t from = (size_t)i * size + image, to = (i / GROUP * size + k) * GROUP + i % GROUP;
      lane_load(&self->target[to], lane, path->target, from);
      if (!self->probe)
        lane_load_difference(&self->drift[to], lane, path->source, path->target, from);
    }
  }
}

// Where an entry of the standard chart lies in the point.
static size_t entry_in(const context *self, const int *order, int entry) {
  return (size_t)(entry - entry % self->ambient) + (size_t)order[entry % self->ambient];
}

static void load_unknowns(complex_lanes *x, int lane, const context *self, const int *order,
                          numbers point) {
  for (int u = 0; u < self->unknowns; u++)
    lane_load(&x[u], lane, point, entry_in(self, order, self->sections->entries[u]));
}

static void store_point(numbers point, const context *self, int lane, const complex_lanes *x) {
  const size_t size = family_point_size(&self->sections->system);
  const complex_lanes fixed[] = {lanes_all(0), lanes_all(1)};
  chart_role chart[size];
  curve_chart(chart, self->space, self->order[lane]);
  for (size_t k = 0; k < size; k++) lane_store(point, k, &fixed[chart[k] == CHART_ONE], lane);
  for (int u = 0; u < self->unknowns; u++)
    lane_store(point, entry_in(self, self->order[lane], self->sections->entries[u]), &x[u], lane);
}

static void begin(void *opaque, size_t index, int lane, complex_lanes *x) {
  context *self = opaque;
  const parameter_path *path = self->paths[lane] = &self->bundle.paths[index];
  const bool has_chart = curve_normalize(self->space, path->point, self->order[lane], true);
  for (int i = 0; !has_chart && i < self->ambient; i++) self->order[lane][i] = i;
  load_unknowns(x, lane, self, self->order[lane], path->point);
  if (!has_chart) lane_set(x, lane, NAN);
  load_hyperplanes(self, lane);
}

// Puts in one column of a group's rows the sums of the terms from `first` that have its unknown.
// Returns the next term.
LANES_INLINE int sum_terms(complex_lanes *column, int rows, const context *self,
                           const complex_lanes *hyperplanes, int first) {
  const tangent_term *terms = self->sections->terms;
  const int end = self->sections->tangents.output_count, unknown = terms[first].unknown;
  complex_lanes sums[GROUP];
  UNROLLED
  for (int i = 0; i < GROUP; i++) sums[i] = lanes_all(0);
  for (; first < end && terms[first].unknown == unknown; first++) {
    const complex_lanes factor = lanes_held(self->factors[first]);
    const complex_lanes *weights = hyperplanes + terms[first].coordinate * GROUP;
    UNROLLED
    for (int i = 0; i < GROUP; i++) {
      sums[i] = lanes_add_product(sums[i], lanes_held(weights[i]), factor);
    }
  }
  UNROLLED
  for (int i = 0; i < GROUP; i++) {
    if (i < rows) column[i * (self->unknowns + 2)] = sums[i];
  }
  return first;
}

static void evaluate(void *opaque, complex_lanes *system, const complex_lanes *x, real_lanes s) {
  context *self = opaque;
  const int n = self->unknowns, size = self->coordinates;
  const int terms = self->sections->tangents.output_count;
  memcpy(self->runner.inputs, x, (size_t)n * sizeof *x);
  LANES_NAME(machine_run)(&self->runner);
  for (int k = 0; k < terms; k++) {
    self->factors[k] = lanes_scale(machine_output(&self->runner, k),
                                   self->signs[self->sections->terms[k].coordinate]);
  }
  for (int first = 0; first < n; first += GROUP, system += GROUP * (n + 2)) {
    const complex_lanes *hyperplanes = self->target + first * size;
    const complex_lanes *drift = self->drift + first * size;
    if (self->probe) {
      for (int i = 0; i < GROUP && first + i < n; i++)
        system[i * (n + 2) + n + 1] = lanes_all(self->probe[first + i]);
    } else {
      for (int k = 0; k < GROUP * size; k++)
        self->moved[k] = lanes_add(hyperplanes[k], lanes_scale(drift[k], s));
      hyperplanes = self->moved;
      sum_terms(system + n + 1, n - first, self, drift, terms - size);
    }
    for (int u = 0, next = 0; u <= n; u++)
      next = sum_terms(system + u, n - first, self, hyperplanes, next);
  }
}

static void move_jet(context *self, int lane, const jet *moved, int *order) {
  const numbers here = self->spare[0], ahead = {.coarse = self->spare[1].coarse};
  const size_t size = family_point_size(&self->sections->system);
  double squared_speed = 1e-200;
  for (int u = 0; u < self->unknowns; u++)
    squared_speed += squared_modulus(lane_get(&moved->tangent[u], lane));
  const double step = DIFFERENCE / sqrt(squared_speed);
  store_point(here, self, lane, moved->point);
  numbers_copy(ahead, here, size);
  for (int u = 0; u < self->unknowns; u++) {
    ahead.coarse[entry_in(self, self->order[lane], self->sections->entries[u])] +=
        step * lane_get(&moved->tangent[u], lane);
  }
  const bool is_seen = curve_normalize(self->space, here, order, false) &&
                       curve_normalize(self->space, ahead, order, false);
  for (size_t k = 0; k < size; k++)
    ahead.coarse[k] = is_seen ? (ahead.coarse[k] - here.coarse[k]) / step : NAN;
  load_unknowns(moved->point, lane, self, order, here);
  load_unknowns(moved->tangent, lane, self, order, ahead);
}

static void rechart(void *opaque, int lane, int largest, const jet *jets, int count) {
  context *self = opaque;
  if (squared_modulus(lane_get(&jets->point[largest], lane)) < CHART_LIMIT) return;
  int order[MAX_AMBIENT];
  const size_t bytes = (size_t)self->ambient * sizeof *order;
  store_point(self->spare[1], self, lane, jets->point);
  if (!curve_normalize(self->space, self->spare[1], order, true)) return;
  if (memcmp(order, self->order[lane], bytes) == 0) return;
  for (int k = 0; k < count; k++) move_jet(self, lane, &jets[k], order);
  memcpy(self->order[lane], order, bytes);
  load_hyperplanes(self, lane);
}

static void end(void *opaque, size_t index, int lane, const complex_lanes *x,
                const path_result *result) {
  context *self = opaque;
  store_point(self->bundle.paths[index].point, self, lane, x);
  self->bundle.paths[index].result = *result;
}

status LANES_NAME(section_track)(const section_family *sections, const tracker_settings *settings,
                                 path_bundle bundle) {
  SCRATCH(memory);
  const int n = sections->system.unknowns, size = sections->minors.coordinates;
  const grassmannian whole = curve_space_ambient(&sections->minors.space);
  context self = {.sections = sections,
                  .space = &sections->minors.space,
                  .bundle = bundle,
                  .ambient = whole.m + whole.p,
                  .unknowns = n,
                  .coordinates = size};
  TRY(LANES_NAME(machine_init)(&self.runner, &memory, &sections->tangents));
  ALLOCATE(&memory, self.target, (n + GROUP) * size);
  ALLOCATE(&memory, self.drift, (n + GROUP) * size);
  ALLOCATE(&memory, self.moved, GROUP * size);
  ALLOCATE(&memory, self.factors, sections->tangents.output_count);
  ALLOCATE(&memory, self.signs, size);
  for (int k = 0; k < 2; k++)
    TRY(numbers_init(&self.spare[k], &memory, family_point_size(&sections->system)));
  self.spare[1].fine = NULL;
  if (LANES_PRECISION < PRECISION_DOUBLE_DOUBLE) self.spare[0].fine = NULL;
  if (bundle.is_probe) {
    rng random = rng_for(0, "probe", 0);
    ALLOCATE(&memory, self.probe, n);
    for (int i = 0; i < n; i++) self.probe[i] = rng_phase(&random);
  }
  const lane_homotopy lanes = {.unknowns = n,
                               .flops = 8.0 * n * (sections->tangents.output_count + 1.5 * size),
                               .context = &self,
                               .begin = begin,
                               .evaluate = evaluate,
                               .rechart = rechart,
                               .end = end};
  return LANES_NAME(track_paths)(&lanes, settings, bundle.count);
}
