#include "libs/apps/control/plant/coordinates.h"

#include <float.h>
#include <math.h>

#include "libs/apps/control/plant/units.h"
#include "libs/linalg/dense/eigen.h"
#include "libs/linalg/dense/real_matrix.h"
#include "libs/linalg/wide/wide_algebra.h"

// Each rotation is found in doubles, and can gain their digits.
enum { MOST_STATES_TO_ROTATE = 64, MOST_ROTATIONS = 4 };

// Of the characteristic polynomial: the error that calls for a change, and that which ends it.
static const double TOO_ROUGH = 1e-8, SMOOTH = 1e-12;

// The relative change that rounding A makes in det(zI - A), at the frequencies of the wanted poles
// or, without those, of its own that are no integrators.
static status measure_roughness(double *error, const plant *self) {
  SCRATCH(scratch);
  rng random = rng_for(0, "roughness", 0);
  matrix shaken, poles, moved;
  TRY(matrix_init_copy(&shaken, &scratch, plant_values(self, PART_A)));
  TRY(matrix_init_eigenvalues(&poles, &scratch, shaken));
  for (size_t e = 0; e < matrix_size(shaken); e++)
    shaken.entries[e] *= 1 + 4 * DBL_EPSILON * rng_normal(&random);
  TRY(matrix_init_eigenvalues(&moved, &scratch, shaken));
  const matrix probes = self->pole_count ? plant_values(self, PART_POLES) : poles;
  const double least = self->pole_count ? 0 : 1e-6 * matrix_largest_entry(poles);
  *error = 0;
  for (int k = 0; k < probes.rows; k++) {
    if (cabs(probes.entries[k]) <= least) continue;
    const scalar z = cabs(probes.entries[k]) * scalar_of(0.7, 1.1);
    scalar ratio = 1;
    for (int i = 0; i < poles.rows; i++) ratio *= (z - moved.entries[i]) / (z - poles.entries[i]);
    *error = fmax(*error, cabs(ratio - 1));
  }
  return STATUS_OK;
}

// The rotation is orthogonal only to rounding, so its true inverse is used.
static status rotate(plant *out, arena *memory, const plant *given) {
  SCRATCH(scratch);
  plant_units units;
  wide_matrix parts[PART_D], rotation, spoilt;
  matrix rounded;
  real_matrix vectors;
  TRY(plant_units_init(&units, &scratch, given));
  for (plant_part part = PART_A; part < PART_D; part++)
    TRY(plant_read_wide(&parts[part], &scratch, given, part, &units));
  TRY(wide_init_rounded(&rounded, &scratch, parts[PART_A]));
  TRY(real_init_real_part(&vectors, &scratch, rounded));
  TRY(real_init_schur_vectors(&vectors, &scratch, vectors));
  TRY(matrix_init_from_real(&rounded, &scratch, vectors));
  TRY(wide_matrix_init_exact(&rotation, &scratch, rounded));
  *out = *given;
  for (plant_part part = PART_A; part < PART_D; part++) {
    if (part != PART_B) TRY(wide_init_product(&parts[part], &scratch, parts[part], rotation));
    TRY(wide_matrix_init_copy(&spoilt, &scratch, rotation));
    if (part != PART_C && !wide_solve(parts[part], spoilt)) return STATUS_NUMERICAL;
    TRY(plant_type_wide(out, memory, part, parts[part], &units));
  }
  return STATUS_OK;
}

static status improve(plant *self, arena *memory) {
  double least, error;
  TRY(measure_roughness(&least, self));
  if (least <= TOO_ROUGH) return STATUS_OK;
  plant latest = *self;
  for (int k = 0; k < MOST_ROTATIONS && least > SMOOTH; k++) {
    const plant before = latest;
    TRY(rotate(&latest, memory, &before));
    TRY(measure_roughness(&error, &latest));
    if (error < least) least = error, *self = latest;
  }
  return STATUS_OK;
}

status plant_improve_coordinates(plant *self, arena *memory) {
  if (self->states < 2 || self->states > MOST_STATES_TO_ROTATE) return STATUS_OK;
  return unless_numerical(improve(self, memory));
}
