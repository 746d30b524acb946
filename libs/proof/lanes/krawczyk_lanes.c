// Krawczyk's test, one solution in each lane. Let D be the points within r of h, the centre c
// rounded to doubles, and Y any matrix. Suppose that ‖1 - Y·f'‖ ≤ α ≤ 1/2 all over D, that
// ‖Y·f(c)‖ ≤ β, and that ‖c - h‖ + 2β ≤ r. Then z ↦ z - Y·f(z) contracts the points within 2β of c,
// and its fixed point is the only zero of f in D, is regular, and is within 2αβ of c - Y·f(c).
#include "libs/proof/lanes/ball_machine.h"
#include "libs/proof/lanes/inverse.h"
#include "libs/proof/lanes/kernels.h"

typedef struct {
  const prover *by;
  bool has_one_chart;  // Its fixed entries are then never read.
  int size, unknowns;  // Of a point, and of its free entries.
  double dot_error;    // Relative, of a sum of `unknowns` complex products and one more term.
  ball_machine newton, values, fingerprint, view;
  mask_lanes *choices;
  int *free_entries;                  // For each lane, the entry that each unknown is.
  complex_lanes *jacobian, *inverse;  // Midpoints, row by row.
  real_lanes *row_errors, *row_contractions;
  mask_lanes *exchanges;
  ball *centre, *residuals, *steps;
  complex_lanes *rounded_centre;
  candidate *lanes[LANES];  // A lane that is not needed repeats the first.
  real_lanes isolation;
} tester;

static status tester_init(tester *out, arena *memory, const prover *by, const test_programs *code,
                          int limbs) {
  const int size = (int)family_point_size(by->exact.system), n = by->exact.system->unknowns;
  *out = (tester){.by = by,
                  .has_one_chart = code->chart,
                  .size = size,
                  .unknowns = n,
                  .dot_error = (2 * n + 2) * 0x1.1p-53};
  const limb_ball *shared = by->parameters;
  TRY(LANES_NAME(ball_machine_init)(&out->newton, memory, &code->jacobian, 1, code->parameters));
  TRY(LANES_NAME(ball_machine_init)(&out->values, memory, &code->values, limbs, code->parameters));
  TRY(LANES_NAME(ball_machine_init)(&out->fingerprint, memory, &code->fingerprint, 1, shared));
  if (by->exact.view)
    TRY(LANES_NAME(ball_machine_init)(&out->view, memory, &code->view, limbs, shared));
  ALLOCATE(memory, out->choices, code->jacobian.test_count);
  ALLOCATE(memory, out->free_entries, LANES * n);
  ALLOCATE(memory, out->jacobian, n * n);
  ALLOCATE(memory, out->inverse, n * n);
  ALLOCATE(memory, out->row_errors, n);
  ALLOCATE(memory, out->row_contractions, n);
  ALLOCATE(memory, out->exchanges, n);
  ALLOCATE(memory, out->centre, size);
  ALLOCATE(memory, out->residuals, n);
  ALLOCATE(memory, out->steps, size);
  ALLOCATE(memory, out->rounded_centre, size);
  return STATUS_OK;
}

static bool is_unread(const tester *self, int entry) {
  return self->has_one_chart && self->lanes[0]->chart[entry] != CHART_FREE;
}

// Gives D to one machine and c to the other. Returns ‖c - h‖.
static real_lanes load_centres(tester *self) {
  real_lanes offset = {0};
  int counts[LANES] = {0};
  for (int lane = 0; lane < LANES; lane++) self->isolation[lane] = self->lanes[lane]->isolation;
  for (int k = 0; k < self->size; k++) {
    if (is_unread(self, k)) continue;
    ball centre = {0}, region = {0};
    UNROLLED
    for (int lane = 0; lane < LANES; lane++) {
      ball_lane_set(&centre, lane, &self->lanes[lane]->centre[k]);
      if (self->lanes[lane]->chart[k] != CHART_FREE) continue;
      self->free_entries[lane * self->unknowns + counts[lane]++] = k;
      region.radius[lane] = self->isolation[lane];
    }
    if (self->values.limbs < MAX_LIMBS) centre.limb[MAX_LIMBS - 1] = lanes_all(0);
    ball_measure(&centre, MAX_LIMBS);
    centre.radius = real_all(0);
    self->centre[k] = centre;
    self->rounded_centre[k] = region.limb[0] = centre.limb[0];
    offset = real_worst(offset, ball_spread(&centre, 1, MAX_LIMBS));
    LANES_NAME(ball_machine_set)(&self->values, k, &centre);
    LANES_NAME(ball_machine_set)(&self->newton, k, &region);
  }
  return offset;
}

// The derivative of equation i in what is one lane's unknown j.
LANES_INLINE ball derivative(const tester *self, int lane, int i, int j) {
  const int n = self->unknowns;
  const int slot = self->newton.code->outputs[self->free_entries[lane * n + j] * n + i];
  return ball_load(ball_slot(self->newton.slots, (unsigned)slot, 1), 1);
}

// Each row's error sums its radii, and what rounding may do to its share of Y·f'.
static void gather_jacobian(tester *self) {
  const int n = self->unknowns;
  for (int i = 0; i < n; i++) {
    real_lanes error = {0};
    for (int j = 0; j < n; j++) {
      ball entry = derivative(self, 0, i, j);
      UNROLLED
      for (int lane = 1; lane < LANES; lane++) {
        if (self->has_one_chart) break;
        const ball whole = derivative(self, lane, i, j);
        entry.limb[0] = lanes_select(mask_only(lane), whole.limb[0], entry.limb[0]);
        entry.radius = real_select(mask_only(lane), whole.radius, entry.radius);
      }
      self->inverse[i * n + j] = self->jacobian[i * n + j] = entry.limb[0];
      error += entry.radius + self->dot_error * lanes_norm(entry.limb[0]);
    }
    self->row_errors[i] = error;
  }
}

// Returns α, and keeps the same bound for each row.
static real_lanes bound_contraction(tester *self) {
  enum { ABREAST = 4 };
  const int n = self->unknowns;
  real_lanes worst = {0};
  for (int i = 0; i < n; i++) {
    const complex_lanes *row = self->inverse + i * n;
    real_lanes sum = real_all(self->dot_error);
    for (int k = 0; k < n; k++) sum += lanes_norm(row[k]) * self->row_errors[k];
    for (int first = 0; first < n; first += ABREAST) {
      complex_lanes defects[ABREAST];
      int columns[ABREAST];
      UNROLLED
      for (int j = 0; j < ABREAST; j++) {
        columns[j] = first + j < n ? first + j : first;
        defects[j] = lanes_all(columns[j] == i);
      }
      for (int k = 0; k < n; k++) {
        UNROLLED
        for (int j = 0; j < ABREAST; j++) {
          defects[j] =
              lanes_subtract_product(defects[j], row[k], self->jacobian[k * n + columns[j]]);
        }
      }
      UNROLLED
      for (int j = 0; j < ABREAST; j++) {
        if (first + j < n) sum += lanes_norm(defects[j]);
      }
    }
    self->row_contractions[i] = sum * INFLATION + UNDERFLOW;
    worst = real_worst(worst, self->row_contractions[i]);
  }
  return worst;
}

// Encloses Y·f(c) in `steps`, each in its unknown's entry. Returns β.
static real_lanes enclose_step(tester *self) {
  const int n = self->unknowns;
  for (int k = 0; k < n; k++) {
    ball *value = &self->residuals[k];
    *value = ball_shorten(ball_tidy(ball_machine_output(&self->values, k)), 1);
    value->radius += self->dot_error * value->size;
  }
  for (int k = 0; k < self->size; k++) self->steps[k] = (ball){0};
  real_lanes worst = {0};
  for (int i = 0; i < n; i++) {
    complex_lanes step = lanes_all(0);
    real_lanes radius = {0};
    for (int k = 0; k < n; k++) {
      step = lanes_add_product(step, self->inverse[i * n + k], self->residuals[k].limb[0]);
      radius += lanes_norm(self->inverse[i * n + k]) * self->residuals[k].radius;
    }
    radius = radius * INFLATION + UNDERFLOW;
    worst = real_worst(worst, (lanes_norm(step) + radius) * INFLATION);
    for (int lane = 0; lane < (self->has_one_chart ? 1 : LANES); lane++) {
      ball *entry = &self->steps[self->free_entries[lane * n + i]];
      const mask_lanes only = self->has_one_chart ? ~(mask_lanes){0} : mask_only(lane);
      entry->limb[0] = lanes_select(only, step, entry->limb[0]);
      entry->radius = real_select(only, radius, entry->radius);
      entry->size = real_select(only, self->row_contractions[i], entry->size);  // Until take_step.
    }
  }
  return worst;
}

// Makes `centre` hold the solution, if the test has passed. Returns the largest radius that is due
// to rounding.
static real_lanes take_step(tester *self, real_lanes length) {
  const ball one = {.size = real_all(1), .limb = {lanes_all(1)}};
  real_lanes noise = {0};
  for (int k = 0; k < self->size; k++) {
    if (is_unread(self, k)) continue;
    ball step = self->steps[k];
    noise = real_worst(noise, step.radius);
    step.radius = (step.radius + 2 * step.size * length) * INFLATION;
    ball_measure(&step, 1);
    self->centre[k] = ball_add_product(&self->centre[k], &step, &one, true, MAX_LIMBS);
  }
  return noise;
}

// The conjugate of the solution is the solution itself if it is one, and lies in D.
static void find_reality(const tester *self, int filled) {
  mask_lanes is_complex = {0}, is_inside = ~is_complex;
  for (int k = 0; k < self->size; k++) {
    if (is_unread(self, k)) continue;
    const complex_lanes point = self->centre[k].limb[0];
    const real_lanes spread = ball_spread(&self->centre[k], 1, MAX_LIMBS);
    const complex_lanes gap = lanes_subtract(lanes_conjugate(point), self->rounded_centre[k]);
    is_complex |= real_absolute(point.im) > spread;
    is_inside &= (lanes_norm(gap) + spread) * INFLATION <= self->isolation;
  }
  for (int lane = 0; lane < filled; lane++) {
    const bool is_real = is_inside[lane] && self->by->exact.is_self_conjugate;
    self->lanes[lane]->result->reality = is_complex[lane] ? REALITY_NOT_REAL
                                         : is_real        ? REALITY_REAL
                                                          : REALITY_UNDECIDED;
  }
}

static void run_on_solutions(const tester *self, const ball_machine *machine) {
  for (int k = 0; k < self->size; k++) {
    if (!is_unread(self, k)) LANES_NAME(ball_machine_set)(machine, k, &self->centre[k]);
  }
  LANES_NAME(ball_machine_run)(machine, NULL);
}

static void find_fingerprints(const tester *self, int filled) {
  run_on_solutions(self, &self->fingerprint);
  for (int lane = 0; lane < filled; lane++) {
    fingerprint print = {0};
    for (int k = 0; k < FINGERPRINT_SIZE; k++) {
      const ball all = ball_machine_output(&self->fingerprint, k);
      const limb_ball value = ball_lane_get(&all, lane);
      fingerprint_set_part(&print, k, &value);
    }
    self->lanes[lane]->result->print = print;
    self->lanes[lane]->has_passed &= print.radius < INFINITY;
  }
}

static void find_views(const tester *self, int filled) {
  const program *source = self->view.code->source;
  for (int k = 0; k < source->input_count - self->size - self->view.code->shared_count; k++) {
    ball hint = {0};
    UNROLLED
    for (int lane = 0; lane < LANES; lane++)
      lane_set(&hint.limb[0], lane, self->lanes[lane]->result->hints[k]);
    ball_measure(&hint, 1);
    ball_store(
        ball_slot(self->view.slots, (unsigned)(FIRST_WIRE + self->size + k), self->view.limbs),
        &hint, self->view.limbs);
  }
  run_on_solutions(self, &self->view);
  for (int k = 0; k < source->output_count; k++) {
    const ball entry = ball_machine_output(&self->view, k);
    for (int lane = 0; lane < filled; lane++)
      self->lanes[lane]->seen[k] = ball_lane_get(&entry, lane);
  }
}

static void test_lanes(tester *self, int filled) {
  const real_lanes offset = load_centres(self);
  LANES_NAME(ball_machine_run)(&self->newton, self->choices);
  LANES_NAME(ball_machine_run)(&self->values, self->choices);
  gather_jacobian(self);
  LANES_NAME(invert_in_lanes)(self->inverse, self->unknowns, self->exchanges);
  const real_lanes contraction = bound_contraction(self), length = enclose_step(self);
  const real_lanes noise = take_step(self, length);
  const mask_lanes passes =
      (contraction <= 0.5) & ((offset + 2 * length) * INFLATION <= self->isolation);
  const real_lanes error = noise + length * real_min(2 * contraction, real_all(0x1p-8));
  for (int lane = 0; lane < filled; lane++) {
    candidate *each = self->lanes[lane];
    each->has_passed = passes[lane];
    each->contraction = contraction[lane];
    each->error = error[lane];
    for (int k = 0; k < self->size; k++) {
      if (!is_unread(self, k)) each->centre[k] = ball_lane_get(&self->centre[k], lane);
    }
  }
  find_reality(self, filled);
  find_fingerprints(self, filled);
  if (self->view.code) find_views(self, filled);
}

status LANES_NAME(krawczyk_test)(const prover *by, int limbs, candidate *const *candidates,
                                 size_t count) {
  SCRATCH(scratch);
  tester self;
  const bool is_common = by->in_common_chart && candidates[0]->chart == by->in_common_chart->chart;
  TRY(tester_init(&self, &scratch, by, is_common ? by->in_common_chart : by->in_any_chart, limbs));
  for (size_t first = 0; first < count; first += LANES) {
    const int filled = count - first < LANES ? (int)(count - first) : LANES;
    for (int lane = 0; lane < LANES; lane++)
      self.lanes[lane] = candidates[first + (lane < filled ? lane : 0)];
    test_lanes(&self, filled);
  }
  return STATUS_OK;
}
