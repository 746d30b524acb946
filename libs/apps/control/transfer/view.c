#include "libs/apps/control/transfer/view.h"

#include <math.h>

#include "libs/apps/control/transfer/rounding.h"

// Cutting singular values is not the best fit, and may miss by this many times the data's error.
static const double SLACK = 4;

// However little is known of the coefficients, a plant must match to this share of the response:
// for each of the two kinds of value_doubt, and where no sample is known better.
static const double LOOSEST_OWN = 1e-3, LOOSEST_SHARED = 1e-8, LOOSEST_THROUGHOUT = 0.03;

// An entry above this share of the others is meant.
static const double FALSE_COUPLING = 1e-12;

double view_radius(const view *self, scalar pole) {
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
static double add_sample(view *self, response_samples *side, scalar w) {
  const fractions *given = self->given;
  const fraction *first = given->entries, *end = first + given->count;
  const matrix values = matrix_nth(side->values, (size_t)side->count);
  side->points[side->count++] = w;
  for (const fraction *entry = first; entry < end; entry++)
    AT(values, entry->typed->output, entry->typed->input) = fraction_value(entry, w);
  double own = 0, shared = 0;
  for (const fraction *entry = first; entry < end; entry++) {
    const int i = entry->typed->output, j = entry->typed->input;
    const value_doubt doubt = fraction_doubt(entry, given, self->digits, w, AT(values, i, j));
    const double share = SLACK / size_about(values, i, j);
    own = fmax(own, share * doubt.own);
    shared = fmax(shared, share * doubt.shared);
  }
  self->tolerance =
      fmax(self->tolerance, fmax(fmin(own, LOOSEST_OWN), fmin(shared, LOOSEST_SHARED)));
  self->shared = fmax(self->shared, fmin(shared, LOOSEST_THROUGHOUT));
  return own;
}

// The two sides take their points to the right and to the left of each pole.
status view_init(view *out, arena *memory, const fractions *given, matrix poles,
                 resolution cluster) {
  const matrix d = given->feedthrough.values;
  double least = LOOSEST_THROUGHOUT;
  *out = (view){.given = given,
                .digits = fractions_rounded_digits(given),
                .poles = poles,
                .cluster = cluster};
  for (int k = 0; k < 2; k++) {
    response_samples *side = &out->sides[k];
    ALLOCATE(memory, side->points, poles.rows);
    TRY(matrix_init_many(&side->values, memory, d.rows, d.columns, (size_t)poles.rows));
    for (const scalar *pole = poles.entries; pole < poles.entries + poles.rows; pole++) {
      if (cimag(*pole) < 0) continue;
      const double angle = 0.3 + fmod(0.618034 * side->count, 1);
      const scalar direction = scalar_of(k ? -cos(angle) : cos(angle), sin(angle));
      least = fmin(least, add_sample(out, side, *pole + view_radius(out, *pole) * direction));
    }
  }
  out->tolerance = fmax(out->tolerance, least);
  return STATUS_OK;
}

status view_matches(bool *matches, const view *self, const real_plant *candidate) {
  *matches = true;
  for (int k = 0; k < 2 * self->sides->count && *matches; k++) {
    SCRATCH(scratch);
    const response_samples *side = &self->sides[k % 2];
    const matrix wanted = matrix_nth(side->values, (size_t)k / 2);
    matrix found;
    TRY(real_plant_respond(&found, &scratch, candidate, side->points[k / 2]));
    for (int e = 0; e < wanted.rows * wanted.columns; e++) {
      const double size = size_about(wanted, e % wanted.rows, e / wanted.rows);
      *matches = *matches && cabs(found.entries[e] - wanted.entries[e]) <= self->tolerance * size;
    }
  }
  return STATUS_OK;
}

bool view_has_false_coupling(const view *self) {
  const response_samples *side = self->sides;
  for (int e = 0; self->shared > 0 && e < self->given->count; e++) {
    const int i = self->given->entries[e].typed->output, j = self->given->entries[e].typed->input;
    bool is_error = !self->given->entries[e].is_zero;
    for (int k = 0; is_error && k < side->count; k++) {
      const matrix values = matrix_nth(side->values, (size_t)k);
      is_error =
          cabs(AT(values, i, j)) <= fmin(self->shared, FALSE_COUPLING) * size_about(values, i, j);
    }
    if (is_error) return true;
  }
  return false;
}
