#include "libs/apps/control/stabilize/region_search.h"

#include <float.h>
#include <math.h>

#include "libs/apps/control/law/judge.h"
#include "libs/linalg/dense/eigen.h"

enum { PERTURBATIONS = 4 };

void region_search_clear(region_search *self) { arena_clear(&self->memory); }

// In discrete time, as for a plant that is sampled once in a unit of time.
static double frequency_of(scalar pole, time_domain time) {
  return time == TIME_DISCRETE ? fmin(cabs(pole - 1), 1) : cabs(pole);
}

// Poles below the result count as integrators, which have no frequency of their own.
static double find_fastest(region_search *self, matrix poles) {
  const matrix a = plant_values(&self->given, PART_A);
  const time_domain time = self->options->time;
  double largest = 0;
  for (int j = 0; j < a.columns; j++) {
    self->fastest = fmax(self->fastest, frequency_of(poles.entries[j], time));
    for (int i = 0; i < a.rows; i++) {
      largest = fmax(largest, cabs(AT(a, i, j) - (time == TIME_DISCRETE && i == j)));
    }
  }
  largest = largest > 0 ? fmin(largest, 1) : 1;
  if (self->fastest > 1e-3 * largest) return 1e-6 * self->fastest;
  // Rounding scatters the poles of a chain of integrators.
  self->fastest = largest;
  return largest;
}

static status find_frequencies(region_search *self) {
  const pole_region region = self->options->region;
  const time_domain time = self->options->time;
  matrix poles;
  TRY(matrix_init_eigenvalues(&poles, &self->memory, plant_values(&self->given, PART_A)));
  const double least = find_fastest(self, poles);
  double least_decay = INFINITY, of_least_decay = 0, logarithms = 0;
  int count = 0;
  self->slowest = self->fastest;
  for (const scalar *pole = poles.entries; pole < poles.entries + poles.rows; pole++) {
    const double size = frequency_of(*pole, time), decay = pole_decay(*pole, time);
    if (size <= least) continue;
    count++;
    logarithms += log(size);
    self->slowest = fmin(self->slowest, size);
    if (decay < least_decay) least_decay = decay, of_least_decay = size;
    if (decay <= region.decay + 1e-9 * size || pole_damping(*pole, time) < region.damping) {
      self->critical = fmax(self->critical, size);
    }
  }
  self->movable = poles;
  self->typical = count ? exp(logarithms / count) : self->fastest;
  if (self->critical == 0) self->critical = count < poles.rows ? self->typical : of_least_decay;
  const double wanted = time == TIME_DISCRETE ? fmin(region.decay, 1) : region.decay;
  self->critical = fmax(self->critical, wanted);
  self->fastest = fmax(self->fastest, wanted);
  return STATUS_OK;
}

// Clears the entries of [A B; C 0] that are rounding errors beside both their row and their column.
// Units that made couplings of them would lead to huge gains that rely on them.
static status clear_rounding_errors(plant *self, arena *memory) {
  double in_row[2 * MAX_STATES] = {0}, in_column[2 * MAX_STATES] = {0};
  for (int pass = 0; pass < 2; pass++) {
    for (plant_part part = PART_A; part < PART_D; part++) {
      matrix *block = &self->parts[part].values;
      if (pass) TRY(matrix_init_copy(block, memory, *block));
      for (int j = 0; j < block->columns; j++) {
        for (int i = 0; i < block->rows; i++) {
          double *row = &in_row[i + self->states * (part == PART_C)];
          double *column = &in_column[j + self->states * (part == PART_B)];
          const double size = cabs(AT(*block, i, j));
          *row = fmax(*row, size);
          *column = fmax(*column, size);
          if (pass && size <= 1e-13 * fmin(*row, *column)) AT(*block, i, j) = 0;
        }
      }
    }
  }
  return STATUS_OK;
}

// The units are those for a wanted pole at the fastest frequency.
status region_search_init(region_search *self, const plant *given, const place_options *options,
                          placement *out) {
  *self = (region_search){.given = *given, .options = options, .out = out};
  self->given.parts[PART_POLES] = (typed_matrix){0};
  self->given.pole_count = 0;
  self->given.poles_were_paired = false;
  TRY(find_frequencies(self));
  plant timed = self->given;
  timed.parts[PART_POLES].values = (matrix){1, 1, &(scalar){self->fastest}};
  timed.pole_count = 1;
  TRY(clear_rounding_errors(&timed, &self->memory));
  TRY(plant_units_init(&self->units, &self->memory, &timed));
  TRY(real_plant_init(&self->scaled, &self->memory, &self->given, &self->units));
  return real_init(&self->nearest, &self->memory, given->inputs, given->outputs);
}

static bool is_in_region(matrix poles, const region_search *self) {
  const pole_region region = self->options->region;
  double decay, damping;
  poles_measure(&decay, &damping, poles, self->options->time);
  // A fixed mode may lie on the very edge.
  return decay > 0 && decay >= region.decay * (1 - 1e-12) && damping >= region.damping - 1e-12;
}

// Whether the poles stay stable when the loop's entries change by a hundred roundings.
static status survives_rounding(bool *answer, const region_search *self, const plant *augmented,
                                const plant_units *units, real_matrix given) {
  SCRATCH(scratch);
  rng random = rng_for(0, "rounding", 0);
  real_plant scaled;
  real_matrix law, loop;
  matrix changed, poles;
  TRY(real_plant_init(&scaled, &scratch, augmented, units));
  TRY(real_init_copy(&law, &scratch, given));
  real_plant_from_user(law, &scaled);
  TRY(real_plant_inner_law(&law, &scratch, &scaled, law));
  TRY(real_plant_close(&loop, &scratch, &scaled, law));
  TRY(matrix_init_from_real(&changed, &scratch, loop));
  TRY(matrix_init(&poles, &scratch, loop.rows, 1));
  *answer = true;
  for (int k = 0; k < PERTURBATIONS && *answer; k++) {
    for (size_t e = 0; e < real_size(loop); e++) {
      changed.entries[e] = loop.entries[e] * (1 + 100 * DBL_EPSILON * rng_normal(&random));
    }
    TRY(matrix_eigenvalues(poles.entries, changed));
    double decay, damping;
    poles_measure(&decay, &damping, poles, self->options->time);
    *answer = decay > 0 && decay >= self->options->region.decay * (1 - 1e-6);
  }
  return STATUS_OK;
}

static status judge_offer(region_search *self, int order, real_matrix given) {
  SCRATCH(scratch);
  plant augmented;
  plant_units units;
  feedback_law law = {.multiplicity = 1, .is_real = true};
  bool is_safe;
  TRY(plant_init_augmented(&augmented, &scratch, &self->given, order));
  TRY(plant_units_init(&units, &scratch, &augmented));
  units.rate = self->units.rate;
  TRY(matrix_init_from_real(&law.feedback.values, &scratch, given));
  TRY(judge_law(&law, &scratch, &augmented, &units, self->options->time));
  if (!law.is_stable || !is_in_region(law.others, self)) return STATUS_OK;
  TRY(survives_rounding(&is_safe, self, &augmented, &units, given));
  if (!is_safe) return STATUS_OK;
  if (self->out->order != order) self->out->count = 0;
  self->out->order = order;
  return placement_add(self->out, &law);
}

status region_search_offer(region_search *self, int order, real_matrix law) {
  const status result = judge_offer(self, order, law);
  return unless_numerical(result);
}
