// A pattern homotopy as the tracker sees it. All lanes share its annihilators. Each column is
// scaled so that a large entry is 1, so no path comes near its chart's infinity.
#include "libs/spaces/grassmann/incidence/equations.h"
#include "libs/spaces/grassmann/incidence/pattern.h"

typedef struct {
  const pattern_homotopy *given;
  matrix planes;
  path_result *results;
  chart space;
  term *terms;
  workspace scratch;
} context;

static void begin(void *opaque, size_t path, int lane, complex_lanes *x) {
  context *self = opaque;
  const matrix plane = matrix_nth(self->planes, path);
  for (int j = 0; j < plane.columns; j++) {
    const chart_column column = self->space.column[j];
    const scalar *run = &AT(plane, column.first_row, j);  // The anchor comes just after the run.
    int largest = column.unknowns;
    for (int u = 0; u < column.unknowns; u++) {
      if (squared_modulus(run[u]) > squared_modulus(run[largest])) largest = u;
    }
    const scalar inverse = conj(run[largest]) / squared_modulus(run[largest]);
    for (int u = 0; u < column.unknowns; u++) {
      self->space.is_anchor[column.first_unknown + u][lane] = -(u == largest);
      lane_set(&x[column.first_unknown + u], lane,
               run[u == largest ? column.unknowns : u] * inverse);
    }
  }
}

static matrix store_plane(context *self, size_t path, int lane, const complex_lanes *x) {
  const matrix plane = matrix_nth(self->planes, path);
  for (int j = 0; j < plane.columns; j++) {
    const chart_column column = self->space.column[j];
    scalar *run = &AT(plane, column.first_row, j);
    run[column.unknowns] = 1;
    for (int u = 0; u < column.unknowns; u++) {
      run[u] = 1;
      run[self->space.is_anchor[column.first_unknown + u][lane] ? column.unknowns : u] =
          lane_get(&x[column.first_unknown + u], lane);
    }
  }
  return plane;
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
  self->results[path] = *result;
}

static void rechart(void *opaque, int lane, int largest, const jet *jets, int count) {
  chart *space = &((context *)opaque)->space;
  const chart_column column = space->column[LANES_NAME(chart_column_of)(space, largest)];
  int holder = -1;  // The unknown that stands for the anchor.
  for (int u = column.first_unknown; u < column.first_unknown + column.unknowns; u++) {
    if (space->is_anchor[u][lane]) holder = u;
    space->is_anchor[u][lane] = 0;
  }
  if (holder != largest) space->is_anchor[largest][lane] = -1;
  for (int k = 0; k < count; k++) {
    LANES_NAME(chart_pivot)(space, lane, largest, false, &jets[k]);
    if (holder < 0 || holder == largest) continue;
    lanes_swap(mask_only(lane), &jets[k].point[holder], &jets[k].point[largest]);
    lanes_swap(mask_only(lane), &jets[k].tangent[holder], &jets[k].tangent[largest]);
  }
}

// Turns the row of det(target · X) into the row of the pencil.
LANES_INLINE void add_pencil_of(const int columns, complex_lanes *restrict row,
                                const pattern_term *pencil, const chart *space, real_lanes s) {
  complex_lanes pivots[MAX_EXPANDED_SIZE], before[MAX_EXPANDED_SIZE];
  complex_lanes product = lanes_all(pencil->gamma);
  UNROLLED
  for (int k = 0; k < columns; k++) {
    const int j = pencil->first_column + k;
    pivots[k] = chart_entries(space, j)[pencil->pivots[j]];
    before[k] = product;
    product = lanes_multiply(product, pivots[k]);
  }
  const int size = space->unknowns;
  const complex_lanes drift = lanes_subtract(product, row[size]);
  row[size] = lanes_add(row[size], lanes_scale(drift, s));
  row[size + 1] = drift;
  complex_lanes after = lanes_scale(lanes_all(1), s);
  const real_lanes rest = 1 - s;
  UNROLLED
  for (int k = columns - 1; k >= 0; k--) {
    const chart_column *column = &space->column[pencil->first_column + k];
    const complex_lanes slope = lanes_multiply(before[k], after), zero = lanes_all(0);
    const mask_lanes *is_anchor = space->is_anchor + column->first_unknown;
    complex_lanes *entry = row + column->first_unknown, *end = entry + column->unknowns;
    if (pencil->pivots[pencil->first_column + k] == column->anchor_row) {
      for (; entry < end; entry++)
        *entry = lanes_add(lanes_select(*is_anchor++, slope, zero), lanes_scale(*entry, rest));
    } else {
      *entry = lanes_add(lanes_select(*is_anchor, zero, slope), lanes_scale(*entry, rest));
      while (++entry < end) *entry = lanes_scale(*entry, rest);
    }
    after = lanes_multiply(after, pivots[k]);
  }
}

static void add_pencil(complex_lanes *row, const pattern_term *pencil, const chart *space,
                       real_lanes s) {
  const int unrolled = LANES_PRECISION >= PRECISION_DOUBLE_DOUBLE ? 0 : pencil->columns;
  if (unrolled == 4) {
    add_pencil_of(4, row, pencil, space, s);
  } else if (unrolled == 3) {
    add_pencil_of(3, row, pencil, space, s);
  } else {
    add_pencil_of(pencil->columns, row, pencil, space, s);
  }
}

static void evaluate(void *opaque, complex_lanes *system, const complex_lanes *x, real_lanes s) {
  context *self = opaque;
  LANES_NAME(chart_place)(&self->space, x);
  for (int i = 0; i < self->given->term_count; i++) {
    complex_lanes *rows = system;
    if (self->terms[i].is_reduced) {
      LANES_NAME(evaluate_determinant)(rows, &self->terms[i], &self->space, NULL);
      system += self->space.unknowns + 2;
    } else {
      system = LANES_NAME(evaluate_term)(rows, &self->terms[i], &self->space, s, &self->scratch);
    }
    if (self->given->terms[i].pivots) add_pencil(rows, &self->given->terms[i], &self->space, s);
  }
}

static status prepare_term(term *out, arena *memory, const pattern_term *given) {
  *out = (term){.shape = &given->shape,
                .first_column = given->first_column,
                .columns = given->columns,
                .rows = given->target.rows,
                .is_reduced = given->is_reduced};
  const size_t size = matrix_size(given->target);
  if (!given->source.entries) {
    lane_constant *shared;
    ALLOCATE(memory, shared, size);
    for (size_t i = 0; i < size; i++) shared[i] = constant_of(given->target.entries[i]);
    out->shared = shared;
    return STATUS_OK;
  }
  ALLOCATE(memory, out->target, 2 * size);
  out->drift = out->target + size;
  for (size_t i = 0; i < size; i++) {
    out->target[i] = lanes_all(given->target.entries[i]);
    out->drift[i] = lanes_subtract(lanes_all(given->source.entries[i]), out->target[i]);
  }
  return STATUS_OK;
}

status LANES_NAME(pattern_track)(const pattern_homotopy *homotopy, const tracker_settings *settings,
                                 matrix planes, path_result *results, size_t count) {
  SCRATCH(memory);
  const pattern *zeros = &homotopy->zeros;
  context self = {.given = homotopy,
                  .planes = planes,
                  .results = results,
                  .space = {.ambient = zeros->ambient, .columns = zeros->columns}};
  ALLOCATE(&memory, self.space.column, zeros->columns);
  for (int j = 0; j < zeros->columns; j++) {
    self.space.column[j] = (chart_column){.anchor_row = zeros->bottom[j],
                                          .first_row = zeros->top[j],
                                          .unknowns = zeros->bottom[j] - zeros->top[j]};
  }
  TRY(LANES_NAME(chart_init)(&self.space, &memory));
  TRY(LANES_NAME(workspace_init)(&self.scratch, &memory, &self.space));
  lane_homotopy lanes = {.unknowns = self.space.unknowns,
                         .context = &self,
                         .begin = begin,
                         .evaluate = evaluate,
                         .rechart = rechart,
                         .visit = homotopy->observer ? visit : NULL,
                         .end = end};
  ALLOCATE(&memory, self.terms, homotopy->term_count);
  for (int i = 0; i < homotopy->term_count; i++) {
    TRY(prepare_term(&self.terms[i], &memory, &homotopy->terms[i]));
    lanes.flops += LANES_NAME(term_flops)(&self.terms[i], &self.space);
  }
  return LANES_NAME(track_paths)(&lanes, settings, count);
}
