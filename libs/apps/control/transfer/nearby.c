#include "libs/apps/control/transfer/nearby.h"

#include <math.h>

#include "libs/apps/control/plant/reduced_plant.h"
#include "libs/apps/control/transfer/loewner.h"
#include "libs/apps/control/transfer/rounding.h"
#include "libs/linalg/dense/eigen.h"

// Of Loewner's matrices, whose singular values take some seconds at this size.
enum { MAX_SAMPLED_ROWS = 1500 };

// Cutting singular values is not the best fit, and may miss by this many times the data's error.
static const double SLACK = 4;

// However little is known of the coefficients, a plant must match to this share of the response:
// for each of the two kinds of value_doubt, and where no sample is known better.
static const double LOOSEST_OWN = 1e-3, LOOSEST_SHARED = 1e-8, LOOSEST_THROUGHOUT = 0.03;

// Poles count as copies of one within a share of their own modulus, or of the largest.
typedef struct {
  double own, largest;
} resolution;

// Close to a root that repeats many times, rounded coefficients give mere noise, and a view from
// further off shows more. The last is that of errors in a matrix.
static const resolution CLOSE = {0.02, 1e-12}, FAR = {0.3, 1e-12}, COARSE = {0.3, 1e-3};
static const double NOISY = 1e-7;

// The response beside every pole.
typedef struct {
  const fractions *given;
  matrix poles;  // Every pole, at least as often as it repeats in any entry.
  resolution cluster;
  response_samples sides[2];
  double tolerance, shared;  // The second is the largest doubt of that kind.
} view;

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

// A third of the way to the next pole that is no copy of this one.
static double find_radius(const view *self, scalar pole) {
  const double same = fmax(self->cluster.own * cabs(pole),
                           self->cluster.largest * matrix_largest_entry(self->poles));
  double gap = cabs(pole) > same ? cabs(pole) : INFINITY;
  for (int i = 0; i < self->poles.rows; i++) {
    const double distance = cabs(self->poles.entries[i] - pole);
    if (distance > same) gap = fmin(gap, distance);
  }
  return isinf(gap) ? 1 : fmax(gap / 3, 2 * same);
}

// What an entry's error counts against: the geometric mean of the largest in its row and its
// column.
static double size_about(matrix values, int row, int column) {
  double in_row = 0, in_column = 0;
  for (int j = 0; j < values.columns; j++) in_row = fmax(in_row, cabs(AT(values, row, j)));
  for (int i = 0; i < values.rows; i++) in_column = fmax(in_column, cabs(AT(values, i, column)));
  return in_row > 0 && in_column > 0 ? sqrt(in_row) * sqrt(in_column) : INFINITY;
}

// Returns the share of the response there that rounding leaves in doubt.
static double add_sample(view *self, response_samples *side, scalar w, int digits) {
  const fractions *given = self->given;
  const fraction *first = given->entries, *end = first + given->count;
  const matrix values = matrix_nth(side->values, (size_t)side->count);
  side->points[side->count++] = w;
  for (const fraction *entry = first; entry < end; entry++)
    AT(values, entry->typed->output, entry->typed->input) = fraction_value(entry, w);
  double own = 0, shared = 0;
  for (const fraction *entry = first; entry < end; entry++) {
    const int i = entry->typed->output, j = entry->typed->input;
    const value_doubt doubt = fraction_doubt(entry, given, digits, w, AT(values, i, j));
    const double share = SLACK / size_about(values, i, j);
    own = fmax(own, share * doubt.own);
    shared = fmax(shared, share * doubt.shared);
  }
  self->tolerance =
      fmax(self->tolerance, fmax(fmin(own, LOOSEST_OWN), fmin(shared, LOOSEST_SHARED)));
  self->shared = fmax(self->shared, shared);
  return own;
}

// The two sides take their points to the right and to the left of each pole.
static status view_init(view *out, arena *memory, const fractions *given, matrix poles,
                        resolution cluster) {
  const matrix d = given->feedthrough.values;
  const int digits = fractions_rounded_digits(given);
  double least = LOOSEST_THROUGHOUT;
  *out = (view){.given = given, .poles = poles, .cluster = cluster};
  for (int k = 0; k < 2; k++) {
    response_samples *side = &out->sides[k];
    ALLOCATE(memory, side->points, poles.rows);
    TRY(matrix_init_many(&side->values, memory, d.rows, d.columns, (size_t)poles.rows));
    for (const scalar *pole = poles.entries; pole < poles.entries + poles.rows; pole++) {
      if (cimag(*pole) < 0) continue;
      const double angle = 0.3 + fmod(0.618034 * side->count, 1);
      const scalar direction = scalar_of(k ? -cos(angle) : cos(angle), sin(angle));
      least =
          fmin(least, add_sample(out, side, *pole + find_radius(out, *pole) * direction, digits));
    }
  }
  out->tolerance = fmax(out->tolerance, least);
  return STATUS_OK;
}

static status check_match(bool *matches, const real_plant *candidate, const view *seen) {
  *matches = true;
  for (int k = 0; k < 2 * seen->sides->count && *matches; k++) {
    SCRATCH(scratch);
    const response_samples *side = &seen->sides[k % 2];
    const matrix wanted = matrix_nth(side->values, (size_t)k / 2);
    matrix found;
    TRY(real_plant_respond(&found, &scratch, candidate, side->points[k / 2]));
    for (int e = 0; e < wanted.rows * wanted.columns; e++) {
      const double size = size_about(wanted, e % wanted.rows, e / wanted.rows);
      *matches = *matches && cabs(found.entries[e] - wanted.entries[e]) <= seen->tolerance * size;
    }
  }
  return STATUS_OK;
}

// An error moves a root that repeats μ times by about its μ-th root.
static double find_reach(const view *seen, matrix roots, scalar root) {
  const double radius = find_radius(seen, root);
  int repeats = 0;
  for (int i = 0; i < roots.rows; i++) repeats += cabs(roots.entries[i] - root) <= radius;
  return radius * pow(10 * seen->tolerance, 1.0 / repeats);
}

// Pairs the roots with the poles, nearest first, and adds to the poles those that are left over.
static status keep_roots(matrix *poles, const view *seen, matrix given) {
  SCRATCH(scratch);
  matrix roots, unpaired;
  TRY(matrix_init_copy(&roots, &scratch, given));
  TRY(matrix_init_copy(&unpaired, &scratch, *poles));
  for (const int known = poles->rows; roots.rows;) {
    int root = 0, pole = -1;
    double least = INFINITY;
    for (int i = 0; i < roots.rows; i++) {
      const double reach = find_reach(seen, given, roots.entries[i]);
      for (int j = 0; j < unpaired.rows; j++) {
        const double distance = cabs(roots.entries[i] - unpaired.entries[j]);
        if (distance <= reach && distance < least) least = distance, root = i, pole = j;
      }
    }
    const scalar taken = roots.entries[root];
    roots.entries[root] = roots.entries[--roots.rows];
    if (pole >= 0) {
      unpaired.entries[pole] = unpaired.entries[--unpaired.rows];
      continue;
    }
    // Of a pair that is only a scattered double root, one may have been paired.
    bool has_conjugate = false;
    for (int i = 0; i < roots.rows; i++) has_conjugate |= roots.entries[i] == conj(taken);
    for (int i = known; i < poles->rows; i++) has_conjugate |= poles->entries[i] == conj(taken);
    poles->entries[poles->rows++] = has_conjugate ? taken : creal(taken);
  }
  return STATUS_OK;
}

// Whether an entry is nothing but rounding errors, as where a zero was computed. A law might rely
// on it.
static bool has_false_coupling(const view *seen) {
  const response_samples *side = seen->sides;
  for (int e = 0; seen->shared > 0 && e < seen->given->count; e++) {
    const int i = seen->given->entries[e].typed->output, j = seen->given->entries[e].typed->input;
    bool is_error = !seen->given->entries[e].is_zero;
    for (int k = 0; is_error && k < side->count; k++) {
      const matrix values = matrix_nth(side->values, (size_t)k);
      is_error =
          cabs(AT(values, i, j)) <= fmin(seen->shared, seen->tolerance) * size_about(values, i, j);
    }
    if (is_error) return true;
  }
  return false;
}

// Takes the candidate if it matches and, with the poles that it lacks, has at most so many states.
static status consider(plant *best, arena *memory, const real_plant *candidate, const view *seen,
                       int most) {
  SCRATCH(scratch);
  const int states = candidate->a.rows;
  bool matches;
  matrix values, poles = {states, 1, NULL};
  TRY(check_match(&matches, candidate, seen));
  if (!matches) return STATUS_OK;
  ALLOCATE(&scratch, poles.entries, 2 * MAX_STATES);
  TRY(matrix_init_from_real(&values, &scratch, candidate->a));
  TRY(matrix_eigenvalues(poles.entries, values));
  for (int e = 0; e < seen->given->count && poles.rows <= MAX_STATES; e++) {
    const fraction *entry = &seen->given->entries[e];
    if (entry->first_alike == e) TRY(keep_roots(&poles, seen, entry->roots));
  }
  if (poles.rows > most || poles.rows > MAX_STATES) return STATUS_OK;
  best->is_nearby = true;
  const real_matrix parts[] = {candidate->a, candidate->b, candidate->c};
  for (plant_part part = PART_A; part < PART_D; part++) {
    TRY(matrix_init_from_real(&values, &scratch, parts[part]));
    TRY(typed_matrix_init_values(&best->parts[part], memory, values));
  }
  return plant_add_fixed_modes(best, memory,
                               (matrix){poles.rows - states, 1, poles.entries + states}, 0);
}

static status try_loewner(plant *best, arena *memory, const view *seen) {
  SCRATCH(scratch);
  loewner_pencil pencil;
  TRY(loewner_init(&pencil, &scratch, seen->sides));
  const double *values = pencil.parts.values;
  const bool is_spoilt = has_false_coupling(seen);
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
  seen.tolerance = fmax(seen.tolerance, fmin(seen.shared, LOOSEST_THROUGHOUT));
  return try_arnoldi(self, memory, &seen);
}
