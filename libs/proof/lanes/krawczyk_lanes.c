// Krawczyk's test, one solution in each lane. Let D be the points within r of h, the centre c
// rounded to doubles, and Y any matrix. Suppose that ‖1 - Y·f'‖ ≤ α ≤ 1/2 all over D, that
// ‖Y·f(c)‖ ≤ β, and that ‖c - h‖ + 2β ≤ r. Then z ↦ z - Y·f(z) contracts the points within 2β of c,
// and its fixed point is the only zero of f in D, is regular, and is within 2αβ of c - Y·f(c).
#include "libs/proof/lanes/ball_machine.h"
#include "libs/proof/lanes/kernels.h"

typedef struct {
  const prover *by;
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

static status machine_init(ball_machine *out, arena *memory, const prover *by, const program *code,
                           int limbs) {
  return LANES_NAME(ball_machine_init)(out, memory, code, limbs,
                                       (int)family_point_size(by->exact.system), by->parameters,
                                       by->parameter_count);
}

static status tester_init(tester *out, arena *memory, const prover *by, int limbs) {
  const int size = (int)family_point_size(by->exact.system), n = by->exact.system->unknowns;
  *out = (tester){.by = by, .size = size, .unknowns = n, .dot_error = (2 * n + 2) * 0x1.1p-53};
  TRY(machine_init(&out->newton, memory, by, by->newton, 1));
  TRY(machine_init(&out->values, memory, by, &by->values, limbs));
  TRY(machine_init(&out->fingerprint, memory, by, by->fingerprint, 1));
  if (by->exact.view) TRY(machine_init(&out->view, memory, by, by->exact.view, limbs));
  ALLOCATE(memory, out->choices, by->test_count);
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

// Gives D to one machine and c to the other. Returns ‖c - h‖.
static real_lanes load_centres(tester *self) {
  real_lanes offset = {0};
  int counts[LANES] = {0};
  for (int lane = 0; lane < LANES; lane++) self->isolation[lane] = self->lanes[lane]->isolation;
  for (int k = 0; k < self->size; k++) {
    ball centre = {0}, region = {0};
    for (int lane = 0; lane < LANES; lane++) {
      ball_lane_set(&centre, lane, &self->lanes[lane]->centre[k]);
      if (self->lanes[lane]->chart[k] != CHART_FREE) continue;
      self->free_entries[lane * self->unknowns + counts[lane]++] = k;
      region.radius[lane] = self->isolation[lane];
    }
    centre = ball_shorten(centre, self->values.limbs);
    centre.radius = real_all(0);
    self->centre[k] = centre;
    self->rounded_centre[k] = region.limb[0] = centre.limb[0];
    offset = real_worst(offset, ball_spread(&centre, 1, MAX_LIMBS));
    LANES_NAME(ball_machine_set)(&self->values, k, &centre);
    LANES_NAME(ball_machine_set)(&self->newton, k, &region);
  }
  return offset;
}

// Each row's error sums its radii, and what rounding may do to its share of Y·f'.
static void gather_jacobian(tester *self) {
  const int n = self->unknowns;
  for (int i = 0; i < n; i++) self->row_errors[i] = real_all(0);
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < n; i++) {
      ball entry = {0};
      UNROLLED
      for (int lane = 0; lane < LANES; lane++) {
        const int slot = self->newton.code->outputs[self->free_entries[lane * n + j] * n + i];
        const ball whole = ball_load(ball_slot(self->newton.slots, slot, 1), 1);
        entry.limb[0] = lanes_select(mask_only(lane), whole.limb[0], entry.limb[0]);
        entry.radius = real_select(mask_only(lane), whole.radius, entry.radius);
      }
      self->inverse[i * n + j] = self->jacobian[i * n + j] = entry.limb[0];
      self->row_errors[i] += entry.radius + self->dot_error * lanes_norm(entry.limb[0]);
    }
  }
}

// Exchanges line k with the one that each lane names.
static void exchange_lines(complex_lanes *entries, int n, int k, mask_lanes others, int line_stride,
                           int stride) {
  for (int lane = 0; lane < LANES; lane++) {
    const int other = (int)others[lane];
    const mask_lanes only = mask_only(lane);
    for (int j = 0; other != k && j < n; j++)
      lanes_swap(only, &entries[k * line_stride + j * stride],
                 &entries[other * line_stride + j * stride]);
  }
}

// Gauss and Jordan, in place. No proof rests on it.
static void invert(complex_lanes *entries, int n, mask_lanes *exchanges) {
  for (int k = 0; k < n; k++) {
    complex_lanes *row = entries + k * n;
    // An exchange is made only for a much better pivot.
    real_lanes largest = 16 * lanes_squared_modulus(row[k]);
    mask_lanes best = k - (mask_lanes){0};
    for (int i = k + 1; i < n; i++) {
      const real_lanes size = lanes_squared_modulus(entries[i * n + k]);
      best += (size > largest) & (i - best);
      largest = real_max(size, largest);
    }
    exchanges[k] = best;
    exchange_lines(entries, n, k, best, n, 1);
    const complex_lanes inverse = lanes_inverse(row[k]);
    row[k] = lanes_all(1);
    for (int j = 0; j < n; j++) row[j] = lanes_multiply(row[j], inverse);
    for (int i = 0; i < n; i++) {
      if (i == k) continue;
      complex_lanes *other = entries + i * n;
      const complex_lanes factor = other[k];
      other[k] = lanes_all(0);
      for (int j = 0; j < n; j++) other[j] = lanes_subtract_product(other[j], factor, row[j]);
    }
  }
  for (int k = n - 1; k >= 0; k--) exchange_lines(entries, n, k, exchanges[k], 1, n);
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
    for (int lane = 0; lane < LANES; lane++) {
      ball *entry = &self->steps[self->free_entries[lane * n + i]];
      lane_set(&entry->limb[0], lane, lane_get(&step, lane));
      entry->radius[lane] = radius[lane];
      entry->size[lane] = self->row_contractions[i][lane];  // Until take_step.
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
  for (int k = 0; k < self->size; k++) LANES_NAME(ball_machine_set)(machine, k, &self->centre[k]);
  LANES_NAME(ball_machine_run)(machine, NULL, false);
}

static void find_fingerprints(const tester *self, int filled) {
  run_on_solutions(self, &self->fingerprint);
  for (int lane = 0; lane < filled; lane++) {
    fingerprint print = {0};
    for (int k = 0; k < FINGERPRINT_SIZE; k++) {
      const ball all = ball_machine_output(&self->fingerprint, k);
      const limb_ball value = ball_lane_get(&all, lane);
      print.at[k] = scalar_of(value.re[0], value.im[0]);
      print.radius += 1.5 * value.radius;  // Above √2.
    }
    self->lanes[lane]->result->print = print;
    self->lanes[lane]->has_passed &= print.radius < INFINITY;
  }
}

static void find_views(const tester *self, int filled) {
  const int first_hint = self->size + (int)self->by->parameter_count;
  for (int k = first_hint; k < self->view.code->input_count; k++) {
    ball hint = {0};
    for (int lane = 0; lane < LANES; lane++)
      lane_set(&hint.limb[0], lane, self->lanes[lane]->result->hints[k - first_hint]);
    LANES_NAME(ball_machine_set)(&self->view, k, &hint);
  }
  run_on_solutions(self, &self->view);
  for (int k = 0; k < self->view.code->output_count; k++) {
    const ball entry = ball_machine_output(&self->view, k);
    for (int lane = 0; lane < filled; lane++)
      self->lanes[lane]->seen[k] = ball_lane_get(&entry, lane);
  }
}

static void test_lanes(tester *self, int filled) {
  const real_lanes offset = load_centres(self);
  LANES_NAME(ball_machine_run)(&self->newton, self->choices, false);
  LANES_NAME(ball_machine_run)(&self->values, self->choices, true);
  gather_jacobian(self);
  invert(self->inverse, self->unknowns, self->exchanges);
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
    for (int k = 0; k < self->size; k++) each->centre[k] = ball_lane_get(&self->centre[k], lane);
  }
  find_reality(self, filled);
  find_fingerprints(self, filled);
  if (self->view.code) find_views(self, filled);
}

status LANES_NAME(krawczyk_test)(const prover *by, int limbs, candidate *const *candidates,
                                 size_t count) {
  SCRATCH(scratch);
  tester self;
  TRY(tester_init(&self, &scratch, by, limbs));
  for (size_t first = 0; first < count; first += LANES) {
    const int filled = count - first < LANES ? (int)(count - first) : LANES;
    for (int lane = 0; lane < LANES; lane++)
      self.lanes[lane] = candidates[first + (lane < filled ? lane : 0)];
    test_lanes(&self, filled);
  }
  return STATUS_OK;
}
