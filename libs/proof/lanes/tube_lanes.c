// Krawczyk's test on Taylor models, one tube in each lane. Let X be the axis, r the radius, and Y
// any matrix. Suppose that for every τ, row i of 1 - Y·f' sums to at most α_i within r of X(τ),
// that |Y·f(X(τ))|_i ≤ β_i, and that β_i + α_i r < r. Then z ↦ z - Y·f(z) contracts that region,
// and its fixed point is the only zero of f there, is regular, and is continuous in τ.
#include "libs/proof/lanes/inverse.h"
#include "libs/proof/lanes/kernels.h"
#include "libs/proof/lanes/taylor_machine.h"

// Y multiplies the Jacobian's terms below this degree. The others are only bounded.
enum { PRECONDITIONED_TERMS = 2 };

// The lanes in which one entry of the point is a given unknown.
typedef struct {
  mask_lanes lanes;
  int entry;
} source;

typedef struct tube_tester {
  int size, unknowns;  // Of a point, and of its free entries.
  double dot_error;    // Relative, of a sum of `unknowns` complex products and one more term.
  taylor_machine jacobian, values;
  mask_lanes *choices, *exchanges;
  int *free_entries;  // For each unknown, the entry that it is in each lane.
  source *sources;    // For each unknown, up to LANES.
  int *source_counts;
  // Matrices stand row by row. The terms of a polynomial follow one another.
  complex_lanes *derivatives, *inverse, *residuals, *steps;
  real_lanes *row_errors, *residual_errors;
  tube *lanes[LANES];  // A lane that is not needed repeats the first.
  real_lanes radius;
} tester;

static status tester_init(tester *out, arena *memory, const exact_curve *curve) {
  const family *system = curve->by->exact.system;
  const tube_programs *code = curve->in_lanes;
  const int n = system->unknowns;
  *out = (tester){
      .size = (int)family_point_size(system), .unknowns = n, .dot_error = (3 * n + 3) * 0x1p-53};
  TRY(LANES_NAME(taylor_machine_init)(&out->jacobian, memory, &code->jacobian, AXIS_DEGREE,
                                      curve->constants));
  TRY(LANES_NAME(taylor_machine_init)(&out->values, memory, &code->values, SERIES_DEGREE,
                                      curve->constants));
  ALLOCATE(memory, out->choices, code->jacobian.test_count);
  ALLOCATE(memory, out->exchanges, n);
  ALLOCATE(memory, out->free_entries, n * LANES);
  ALLOCATE(memory, out->sources, n * LANES);
  ALLOCATE(memory, out->source_counts, n);
  ALLOCATE(memory, out->derivatives, AXIS_TERMS * n * n);
  ALLOCATE(memory, out->inverse, n * n);
  ALLOCATE(memory, out->residuals, SERIES_TERMS * n);
  ALLOCATE(memory, out->steps, SERIES_TERMS * n);
  ALLOCATE(memory, out->row_errors, n);
  ALLOCATE(memory, out->residual_errors, n);
  return STATUS_OK;
}

static status make_room(tube_room *room, const exact_curve *curve) {
  if (room->tester) return STATUS_OK;
  tester *made;
  ALLOCATE(&room->memory, made, 1);
  TRY(tester_init(made, &room->memory, curve));
  room->tester = made;
  return STATUS_OK;
}

static void note_unknown(tester *self, int unknown, int lane, int entry) {
  source *sources = self->sources + unknown * LANES;
  int k = 0;
  while (k < self->source_counts[unknown] && sources[k].entry != entry) k++;
  if (k == self->source_counts[unknown]) {
    sources[k] = (source){.entry = entry};
    self->source_counts[unknown]++;
  }
  sources[k].lanes[lane] = -1;
  self->free_entries[unknown * LANES + lane] = entry;
}

// Gives the tube to one machine, and its axis to the other.
static void load_axes(tester *self) {
  int counts[LANES] = {0};
  for (int j = 0; j < self->unknowns; j++) self->source_counts[j] = 0;
  for (int lane = 0; lane < LANES; lane++) self->radius[lane] = self->lanes[lane]->radius;
  for (int entry = 0; entry < self->size; entry++) {
    complex_lanes axis[AXIS_TERMS];
    mask_lanes is_free = {0};
    for (int lane = 0; lane < LANES; lane++) {
      const tube *each = self->lanes[lane];
      for (int k = 0; k < AXIS_TERMS; k++)
        lane_set(&axis[k], lane, each->series[k * self->size + entry]);
      if (each->chart[entry] != CHART_FREE) continue;
      note_unknown(self, counts[lane]++, lane, entry);
      is_free[lane] = -1;
    }
    const int degree = mask_any(is_free) ? AXIS_DEGREE : 0;
    const real_lanes radius = real_select(is_free, self->radius, real_all(0));
    LANES_NAME(taylor_machine_set)(&self->jacobian, entry, axis, degree, radius);
    LANES_NAME(taylor_machine_set)(&self->values, entry, axis, degree, real_all(0));
  }
}

// The radius covers the rounding of s, so that all tubes lie over one exact segment.
static void load_segments(const tester *self) {
  complex_lanes from = {0}, to = {0};
  real_lanes begin = {0}, end = {0};
  for (int lane = 0; lane < LANES; lane++) {
    lane_set(&from, lane, self->lanes[lane]->from);
    lane_set(&to, lane, self->lanes[lane]->to);
    begin[lane] = self->lanes[lane]->begin, end[lane] = self->lanes[lane]->end;
  }
  const complex_lanes way = lanes_subtract(to, from);
  const complex_lanes s[] = {lanes_add(from, lanes_scale(way, (begin + end) / 2)),
                             lanes_scale(way, (end - begin) / 2)};
  const real_lanes radius = 0x1p-50 * (lanes_norm(from) + end * lanes_norm(way)) + UNDERFLOW;
  LANES_NAME(taylor_machine_set)(&self->jacobian, self->size, s, 1, radius);
  LANES_NAME(taylor_machine_set)(&self->values, self->size, s, 1, radius);
}

// Each row's error sums what Y is not to multiply, and what rounding may do to the rest.
static void gather_jacobian(tester *self) {
  const int n = self->unknowns;
  for (int i = 0; i < n; i++) self->row_errors[i] = real_all(0);
  for (int j = 0; j < n; j++) {
    const source *first = self->sources + j * LANES;
    for (int i = 0; i < n; i++) {
      complex_lanes terms[AXIS_TERMS] = {0};
      real_lanes error = {0};
      for (const source *each = first; each < first + self->source_counts[j]; each++) {
        const taylor_model *entry =
            LANES_NAME(taylor_machine_output)(&self->jacobian, each->entry * n + i);
        UNROLLED
        for (int k = 0; k < AXIS_TERMS; k++)
          terms[k] = lanes_select(each->lanes, entry->terms[k].value, terms[k]);
        const real_lanes own = entry->radius + entry->terms[PRECONDITIONED_TERMS].tail +
                               self->dot_error * entry->terms[0].tail;
        error = real_select(each->lanes, own, error);
      }
      UNROLLED
      for (int k = 0; k < AXIS_TERMS; k++) self->derivatives[(k * n + i) * n + j] = terms[k];
      self->inverse[i * n + j] = terms[0];
      self->row_errors[i] += error;
    }
  }
}

static void gather_residuals(tester *self) {
  const int n = self->unknowns;
  for (int i = 0; i < n; i++) {
    const taylor_model *value = LANES_NAME(taylor_machine_output)(&self->values, i);
    for (int k = 0; k < SERIES_TERMS; k++) self->residuals[k * n + i] = value->terms[k].value;
    self->residual_errors[i] = value->radius + self->dot_error * value->terms[0].tail;
  }
}

typedef struct {
  real_lanes drift, width, misfit, tail, noise;
  real_lanes contraction, error;  // α, and the distance from the axis to the solution.
  mask_lanes holds;
} lane_bounds;

static real_lanes bound_drift(const tester *self, int i) {
  const int n = self->unknowns;
  real_lanes drift = {0};
  for (int j = 0; j < n; j++) {
    complex_lanes defects[PRECONDITIONED_TERMS] = {lanes_all(i == j)};
    for (int k = 0; k < n; k++) {
      const complex_lanes weight = lanes_held(self->inverse[i * n + k]);
      UNROLLED
      for (int power = 0; power < PRECONDITIONED_TERMS; power++) {
        defects[power] = lanes_subtract_product(
            defects[power], weight, lanes_held(self->derivatives[(power * n + k) * n + j]));
      }
    }
    UNROLLED
    for (int power = 0; power < PRECONDITIONED_TERMS; power++)
      drift += lanes_modulus_bound(defects[power]);
  }
  return drift;
}

// Bounds α_i and β_i, and leaves the terms of Y·f in `steps`.
static void bound_row(lane_bounds *all, tester *self, int i) {
  const int n = self->unknowns;
  complex_lanes steps[SERIES_TERMS] = {0};
  real_lanes width = real_all(self->dot_error), noise = {0}, misfit = {0}, tail = {0};
  for (int k = 0; k < n; k++) {
    const complex_lanes weight = self->inverse[i * n + k];
    width += lanes_modulus_bound(weight) * self->row_errors[k];
    noise += lanes_modulus_bound(weight) * self->residual_errors[k];
    UNROLLED
    for (int power = 0; power < SERIES_TERMS; power++)
      steps[power] = lanes_add_product(steps[power], weight, self->residuals[power * n + k]);
  }
  UNROLLED
  for (int power = 0; power < SERIES_TERMS; power++) {
    self->steps[power * n + i] = steps[power];
    *(power < AXIS_TERMS ? &misfit : &tail) += lanes_modulus_bound(steps[power]);
  }
  const real_lanes drift = bound_drift(self, i);
  const real_lanes alpha = (drift + width) * INFLATION + UNDERFLOW;
  const real_lanes beta = (misfit + tail + noise) * INFLATION + UNDERFLOW;
  all->holds &= (beta + alpha * self->radius) * INFLATION < self->radius;
  all->contraction = real_worst(all->contraction, alpha);
  all->error = real_worst(all->error, beta / (1 - alpha) * INFLATION);
  all->drift = real_worst(all->drift, drift), all->width = real_worst(all->width, width);
  all->misfit = real_worst(all->misfit, misfit), all->tail = real_worst(all->tail, tail);
  all->noise = real_worst(all->noise, noise);
}

// The solution is within αe of Newton's step from the axis, if it is within e of the axis.
static void enclose_ends(const tester *self, const lane_bounds *all, int filled) {
  const int n = self->unknowns, size = self->size;
  for (int lane = 0; lane < filled; lane++) {
    tube *each = self->lanes[lane];
    if (!each->holds) continue;
    for (int entry = 0; entry < size; entry++)
      each->ends[0].centre[entry] = each->ends[1].centre[entry] = each->series[entry];
    const double step = all->misfit[lane] + all->tail[lane];
    double largest = 0;
    for (int j = 0; j < n; j++) {
      const int entry = self->free_entries[j * LANES + lane];
      scalar halves[2] = {0};  // The even terms, and the odd.
      double sum = 0;
      for (int k = 0; k < SERIES_TERMS; k++)
        halves[k % 2] -= lane_get(&self->steps[k * n + j], lane);
      for (int k = 0; k < AXIS_TERMS; k++) {
        const scalar term = each->series[k * size + entry];
        halves[k % 2] += term;
        sum += fabs(creal(term)) + fabs(cimag(term));
      }
      each->ends[0].centre[entry] = halves[0] - halves[1];
      each->ends[1].centre[entry] = halves[0] + halves[1];
      if (sum > largest) largest = sum;
    }
    const double rounding = 0x1p-48 * (largest + step) + UNDERFLOW;
    each->ends[0].error = each->ends[1].error =
        (all->contraction[lane] * all->error[lane] + all->noise[lane] + rounding) * INFLATION;
    each->ends[0].isolation = each->ends[1].isolation =
        (each->radius - (step + rounding) * INFLATION) / INFLATION;
  }
}

// Newton's step as a series: f' δ = f, term by term. No proof rests on it.
static void correct_series(tester *self, int filled) {
  const int n = self->unknowns;
  for (int power = 1; power < SERIES_TERMS; power++) {
    complex_lanes *side = self->residuals + power * n;
    for (int i = 0; i < n; i++) {
      complex_lanes sums[AXIS_TERMS] = {side[i]};
      for (int j = 0; j < n; j++) {
        UNROLLED
        for (int k = 1; k < AXIS_TERMS; k++) {
          if (k > power) break;
          sums[k] = lanes_subtract_product(sums[k], self->derivatives[(k * n + i) * n + j],
                                           self->steps[(power - k) * n + j]);
        }
      }
      for (int k = 1; k < AXIS_TERMS; k++) sums[0] = lanes_add(sums[0], sums[k]);
      side[i] = sums[0];
    }
    for (int i = 0; i < n; i++) {
      complex_lanes sum = lanes_all(0);
      for (int j = 0; j < n; j++) sum = lanes_add_product(sum, self->inverse[i * n + j], side[j]);
      self->steps[power * n + i] = sum;
    }
  }
  for (int lane = 0; lane < filled; lane++) {
    tube *each = self->lanes[lane];
    if (!tube_bounds_allow_correction(&each->bounds)) continue;
    for (int j = 0; j < n; j++) {
      scalar *terms = each->series + self->free_entries[j * LANES + lane];
      for (int k = 0; k < SERIES_TERMS; k++, terms += self->size)
        *terms = (k < AXIS_TERMS ? *terms : 0) - lane_get(&self->steps[k * n + j], lane);
    }
  }
}

static void test_lanes(tester *self, int filled) {
  load_axes(self);
  load_segments(self);
  LANES_NAME(taylor_machine_run)(&self->jacobian, self->choices);
  LANES_NAME(taylor_machine_run)(&self->values, self->choices);
  gather_jacobian(self);
  gather_residuals(self);
  LANES_NAME(invert_in_lanes)(self->inverse, self->unknowns, self->exchanges);
  lane_bounds all = {.holds = self->radius > 0};
  for (int i = 0; i < self->unknowns; i++) bound_row(&all, self, i);
  for (int lane = 0; lane < filled; lane++) {
    self->lanes[lane]->holds = all.holds[lane];
    self->lanes[lane]->bounds = (tube_bounds){all.drift[lane], all.width[lane], all.misfit[lane],
                                              all.tail[lane], all.noise[lane]};
  }
  enclose_ends(self, &all, filled);
  correct_series(self, filled);
}

status LANES_NAME(test_tubes)(const exact_curve *curve, tube_room *room, tube *const *tubes,
                              size_t count) {
  TRY(make_room(room, curve));
  for (size_t first = 0; first < count; first += LANES) {
    const int filled = count - first < LANES ? (int)(count - first) : LANES;
    for (int lane = 0; lane < LANES; lane++)
      room->tester->lanes[lane] = tubes[first + (lane < filled ? lane : 0)];
    test_lanes(room->tester, filled);
  }
  return STATUS_OK;
}
