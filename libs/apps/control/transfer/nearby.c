#include "libs/apps/control/transfer/nearby.h"

#include <math.h>

#include "libs/apps/control/plant/reduced_plant.h"
#include "libs/apps/control/transfer/kept_poles.h"
#include "libs/apps/control/transfer/rounding.h"

// Of Loewner's matrices, whose singular values take some seconds at this size.
enum { MAX_SAMPLED_ROWS = 1500 };

// Close to a root that repeats many times, rounded coefficients give mere noise, and a view from
// further off shows more. The last is that of errors in a matrix.
static const resolution CLOSE = {0.02, 1e-12}, FAR = {0.3, 1e-12}, COARSE = {0.3, 1e-3};
static const double NOISY = 1e-7;

// Roots that an earlier monic has too, as where each entry was rounded by itself, are left out.
static status add_roots(matrix *poles, matrix roots) {
  SCRATCH(scratch);
  const int known = poles->rows;
  bool *is_taken;
  ALLOCATE(&scratch, is_taken, known + 1);
  for (const scalar *root = roots.entries; root < roots.entries + roots.rows; root++) {
    int i = 0;
    while (i < known && (is_taken[i] || cabs(poles->entries[i] - *root) > 1e-6 * cabs(*root))) i++;
    is_taken[i] = true;
    if (i == known) poles->entries[poles->rows++] = *root;
  }
  return STATUS_OK;
}

// Takes the candidate if it matches and, with the poles that it lacks, has at most so many states.
static status consider(plant *best, arena *memory, const real_plant *candidate, const view *seen,
                       int most) {
  SCRATCH(scratch);
  bool matches, is_moved;
  matrix values, missing;
  TRY(view_matches(&matches, seen, candidate));
  if (!matches) return STATUS_OK;
  view close = *seen;  // From further off, distinct poles would pass for one another.
  close.cluster.own = CLOSE.own;
  TRY(keep_typed_poles(&missing, &is_moved, &scratch, candidate->a, &close));
  if (is_moved) TRY(view_matches(&matches, seen, candidate));
  const int states = candidate->a.rows + missing.rows;
  if (!matches || states > most || states > MAX_STATES) return STATUS_OK;
  best->is_nearby = true;
  const real_matrix parts[] = {candidate->a, candidate->b, candidate->c};
  for (plant_part part = PART_A; part < PART_D; part++) {
    TRY(matrix_init_from_real(&values, &scratch, parts[part]));
    TRY(typed_matrix_init_values(&best->parts[part], memory, values));
  }
  return plant_add_fixed_modes(best, memory, missing, 0);
}

static status try_loewner(plant *best, arena *memory, const view *seen) {
  SCRATCH(scratch);
  loewner_pencil pencil;
  TRY(loewner_init(&pencil, &scratch, seen->sides));
  const double *values = pencil.parts.values;
  const bool is_spoilt = view_has_false_coupling(seen);  // A law might rely on it.
  for (int states = 1; states <= MAX_STATES; states++) {
    SCRATCH(step);
    real_plant candidate;
    const int most = best->states - (best->is_nearby || !is_spoilt);
    if (states > most || !(values[states - 1] > 1e-15 * values[0])) break;
    if (values[states] > seen->tolerance * values[0]) continue;
    TRY(loewner_project(&candidate, &step, &pencil, states));
    TRY(unless_numerical(consider(best, memory, &candidate, seen, most)));
  }
  return STATUS_OK;
}

// Samples in doubles miss shared poles of very unlike sizes, which Arnoldi's process in 62 digits
// sees.
static status try_arnoldi(plant *best, arena *memory, const view *seen) {
  SCRATCH(scratch);
  plant_structure structure;
  reduced_plant reduced;
  plant cut = *best;
  real_plant candidate;
  TRY(plant_structure_init(&structure, &scratch, best));
  // Coefficients that were computed from matrices are rougher than those.
  TRY(reduced_plant_init(&reduced, &scratch, &structure.movable, &structure,
                         100 * MATRIX_ROUNDING));
  if (!reduced.states || reduced.states == structure.movable.states) return STATUS_OK;
  TRY(reduced_plant_type(&cut, &scratch, &reduced, 0));
  TRY(real_plant_init(&candidate, &scratch, &cut, NULL));
  return consider(best, memory, &candidate, seen, best->states - 1);
}

status plant_reduce_within_rounding(plant *self, arena *memory, const fractions *given) {
  SCRATCH(scratch);
  const int channels = self->inputs > self->outputs ? self->inputs : self->outputs;
  const int most = MAX_SAMPLED_ROWS / 2 / channels;
  matrix poles = {0, 1, NULL};
  int fewest = 0;
  ALLOCATE(&scratch, poles.entries, most + MAX_STATES);
  for (int e = 0; e < given->count && poles.rows <= most; e++) {
    const fraction *entry = &given->entries[e];
    if (entry->first_alike == e) TRY(add_roots(&poles, entry->roots));
    fewest = entry->degree > fewest ? entry->degree : fewest;
  }
  if (poles.rows > most || given->count < 2 || !fractions_rounded_digits(given)) return STATUS_OK;
  view seen;
  for (int k = 0; !k || (k == 1 && self->states > fewest && seen.tolerance > NOISY); k++) {
    TRY(view_init(&seen, &scratch, given, poles, k ? FAR : CLOSE));
    TRY(unless_numerical(try_loewner(self, memory, &seen)));
  }
  if (self->states <= fewest || self->states > MAX_STATES) return STATUS_OK;
  TRY(view_init(&seen, &scratch, given, poles, COARSE));
  // The process has its own evidence that what it cuts is noise.
  seen.tolerance = fmax(seen.tolerance, seen.shared);
  seen.pole_doubt = seen.shared;
  return try_arnoldi(self, memory, &seen);
}
