#include <math.h>
#include <string.h>

#include "libs/continuation/lane_charts.h"

static const double SECANT_LENGTH = 1e-7;

status LANES_NAME(charts_init)(lane_charts *out, arena *memory, complex_lanes *point, int size,
                               int unknowns) {
  *out = (lane_charts){.size = size, .unknowns = unknowns, .point = point, .is_stale = true};
  ALLOCATE(memory, out->roles, (LANES + 1) * size);
  ALLOCATE(memory, out->entries, (LANES + 1) * unknowns);
  ALLOCATE(memory, out->placements, LANES * unknowns);
  out->ends = out->entries + LANES * unknowns;
  for (int k = 0; k < LANES * unknowns; k++) out->entries[k] = -1;
  return STATUS_OK;
}

// A lane that has never held a path has no entries.
static void list_placements(lane_charts *self) {
  placement *end = self->placements;
  for (int u = 0; u < self->unknowns; u++) {
    mask_lanes entries;
    for (int lane = 0; lane < LANES; lane++) entries[lane] = self->entries[u * LANES + lane];
    for (unsigned left = mask_bits(entries >= 0); left; left &= ~mask_bits(end++->lanes)) {
      end->entry = self->entries[u * LANES + __builtin_ctz(left)];
      end->lanes = entries == end->entry;
    }
    self->ends[u] = (int)(end - self->placements);
  }
  self->is_stale = false;
}

void LANES_NAME(charts_adopt)(lane_charts *self, int lane, const chart_role *chart) {
  memmove(chart_of(self, lane), chart, (size_t)self->size);
  for (int k = 0, u = 0; k < self->size; k++) {
    lane_set(&self->point[k], lane, chart[k] == CHART_ONE);
    if (chart[k] == CHART_FREE) self->entries[u++ * LANES + lane] = k;
  }
  self->is_stale = true;
}

void LANES_NAME(charts_refuse)(lane_charts *self, int lane, complex_lanes *x) {
  chart_role *chart = chart_of(self, lane);
  for (int k = 0; k < self->size; k++) chart[k] = k < self->unknowns ? CHART_FREE : CHART_ZERO;
  LANES_NAME(charts_adopt)(self, lane, chart);
  for (int u = 0; u < self->unknowns; u++) lane_set(&x[u], lane, NAN);
}

void LANES_NAME(charts_load)(const lane_charts *self, complex_lanes *x, int lane, numbers point,
                             const chart_role *chart) {
  for (int k = 0; k < self->size; k++) {
    if (chart[k] == CHART_FREE) lane_load(x++, lane, point, (size_t)k);
  }
}

void LANES_NAME(charts_store)(const lane_charts *self, numbers point, int lane,
                              const complex_lanes *x) {
  const complex_lanes fixed[] = {[CHART_ZERO] = lanes_all(0), [CHART_ONE] = lanes_all(1)};
  const chart_role *chart = chart_of(self, lane);
  for (int k = 0; k < self->size; k++)
    lane_store(point, (size_t)k, chart[k] == CHART_FREE ? x++ : &fixed[chart[k]], lane);
}

void LANES_NAME(charts_place)(lane_charts *self, const complex_lanes *x) {
  if (self->is_stale) list_placements(self);
  const placement *each = self->placements;
  for (int u = 0; u < self->unknowns; u++) {
    for (; each < self->placements + self->ends[u]; each++)
      self->point[each->entry] = lanes_select(each->lanes, x[u], self->point[each->entry]);
  }
}

// Writes one column of `system` from `count` of the program's, or adds these to it.
LANES_INLINE void gather_column(complex_lanes *restrict out, int rows, const machine *runner,
                                const placement *from, const int count, const bool is_first) {
  for (int i = 0; i < rows; i++, out += rows + 2) {
    complex_lanes entry = is_first ? machine_output(runner, from->entry * rows + i) : *out;
    UNROLLED
    for (int k = is_first; k < count; k++)
      entry = lanes_select(from[k].lanes, machine_output(runner, from[k].entry * rows + i), entry);
    *out = entry;
  }
}

void LANES_NAME(charts_gather)(const lane_charts *self, complex_lanes *system,
                               const machine *runner, int sides) {
  const int n = self->unknowns;
  const placement *each = self->placements;
  for (int u = 0; u < n; u++) {
    const placement *end = self->placements + self->ends[u];
    if (end - each == 1) {
      gather_column(system + u, n, runner, each++, 1, true);
    } else if ((end - each) % 2) {
      gather_column(system + u, n, runner, each, 3, true), each += 3;
    } else {
      gather_column(system + u, n, runner, each, 2, true), each += 2;
    }
    for (; each < end; each += 2) gather_column(system + u, n, runner, each, 2, false);
  }
  for (int k = 0; k < sides; k++)
    gather_column(system + n + k, n, runner, &(placement){.entry = self->size + k}, 1, true);
}

void LANES_NAME(charts_store_jet)(const lane_charts *self, secant *out, int lane, const jet *from) {
  const chart_role *chart = chart_of(self, lane);
  double squared_speed = 1e-200;
  for (int u = 0; u < self->unknowns; u++)
    squared_speed += squared_modulus(lane_get(&from->tangent[u], lane));
  out->step = SECANT_LENGTH / sqrt(squared_speed);
  LANES_NAME(charts_store)(self, out->here, lane, from->point);
  for (int k = 0, u = 0; k < self->size; k++) {
    out->ahead[k] = out->here.coarse[k];
    if (chart[k] == CHART_FREE) out->ahead[k] += out->step * lane_get(&from->tangent[u++], lane);
  }
}

void LANES_NAME(charts_load_jet)(const lane_charts *self, const jet *out, int lane,
                                 const secant *from, const chart_role *chart) {
  const double inverse = 1 / from->step;
  for (int k = 0; k < self->size; k++)
    from->ahead[k] = (from->ahead[k] - from->here.coarse[k]) * inverse;
  LANES_NAME(charts_load)(self, out->point, lane, from->here, chart);
  LANES_NAME(charts_load)(self, out->tangent, lane, (numbers){.coarse = from->ahead}, chart);
}
