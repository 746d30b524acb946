#include "libs/spaces/isotropic/chart.h"

#include "libs/spaces/isotropic/form/flags.h"
#include "libs/spaces/problem/chart/lifted.h"

static void draw_integer(gaussian *out, double size, rng *random) {
  (void)size;
  mpq_set_si(out->re, draw_two_digits(random), 1);
}

static void draw_small(gaussian *out, double size, rng *random) {
  mpq_set_si(out->re, (long)(1000 * size * rng_normal(random)), 1000);
  mpq_canonicalize(out->re);
}

// The chart misses the planes that meet the span of G's last columns, so those are the random ones.
static status draw_isometry(typed_matrix *out, arena *memory, int size, chart_use use, rng *random,
                            diagnostic *why) {
  SCOPED_GAUSSIAN(flag);
  TRY(gaussian_matrix_init(&flag, size, size));
  TRY(isotropic_flag_draw(flag, false, random,
                          use == FOR_FLOATING_POINT ? draw_small : draw_integer));
  for (int j = 0; j < size / 2; j++) {
    for (int i = 0; i < size; i++) mpq_swap(AT(flag, i, j).re, AT(flag, i, size - 1 - j).re);
  }
  return gaussian_matrix_type(out, memory, flag, why);
}

// The unknowns are the upper triangle of S, column by column; on OG(n), c stands on its diagonal.
static void add_entry(chart *self, int size, int row, int j) {
  const int i = size - 1 - row, low = i < j ? i : j, high = i + j - low;
  const int x = high * (high + 1) / 2 + low, own = j * (j + 3) / 2;
  if (size % 2 == 0) {
    chart_add_term(self, row, j, 1, x, ABSENT);
  } else if (i == row) {
    chart_add_term(self, row, j, 2, own, ABSENT);
  } else {
    if (i != j) chart_add_term(self, row, j, i < j ? 1 : -1, x, ABSENT);
    chart_add_term(self, row, j, -2, i * (i + 3) / 2, own);
  }
}

// Vector i is a combination f of the first n+1-λ_i columns of the flag, whose first coordinates are
// 0, ..., 0, 1. It equals the plane's vector with the same first n coordinates. The form implies
// the last i-1 of those equations on LG(n), and the last i on OG(n), so they are left out.
static status add_vector(lifted_system *self, matrix flag, int i, int columns) {
  const int n = flag.rows / 2, z = self->unknowns;
  self->unknowns += columns;
  for (int row = 0; row < flag.rows - i - flag.rows % 2; row++) {
    if (row > i && row < n) continue;
    for (int k = 0; k < columns; k++) TRY(lifted_add_term(self, AT(flag, row, k), z + k, NULL));
    if (row == i) TRY(lifted_add_term(self, -1, ABSENT, NULL));
    for (const chart_term *entry = self->place.terms; entry < self->place.terms + self->place.count;
         entry++) {
      for (int k = 0; row >= n && entry->row == row && k < columns; k++) {
        TRY(lifted_add_term(self, -entry->factor * AT(flag, entry->column, k), z + k, entry->x));
      }
    }
    self->equations++;
  }
  return STATUS_OK;
}

static status lift(lifted_system *self, matrix flag, const partition *shape) {
  for (int i = 0; shape->parts[i]; i++)
    TRY(add_vector(self, flag, i, flag.rows / 2 + 1 - shape->parts[i]));
  return STATUS_OK;
}

static bool is_simple(const partition *shape) { return partition_size(shape) == 1; }

const space_charts LAGRANGIAN_CHARTS = {
    .add_entry = add_entry, .draw_change = draw_isometry, .lift = lift};

const space_charts ORTHOGONAL_CHARTS = {
    .add_entry = add_entry, .draw_change = draw_isometry, .lift = lift, .is_pfaffian = is_simple};
