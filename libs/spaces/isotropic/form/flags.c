#include "libs/spaces/isotropic/form/flags.h"

#include <math.h>

#include "libs/linalg/dense/plane.h"

// One row of each pair, in a random order: an element of the Weyl group.
static void draw_rows(int *rows, int size, rng *random) {
  for (int j = 0; j < size / 2; j++) {
    const int place = (int)rng_below(random, (uint64_t)j + 1);
    rows[j] = place < j ? rows[place] : 0;
    rows[place] = rng_below(random, 2) ? j : size - 1 - j;
  }
}

// The isotropic plane with the identity in `rows`. Its other rows are a symmetric matrix, or else
// a row 2c and a skew matrix less 2 cᵀc.
static void draw_plane(gaussian_matrix plane, const int *rows, rng *random,
                       void (*draw)(gaussian *out, double size, rng *random)) {
  const int size = plane.rows, n = size / 2;
  for (int j = 0; j < n; j++) {
    mpq_set_ui(AT(plane, rows[j], j).re, 1, 1);
    for (int k = 0; k < j + 1 - size % 2; k++) {
      gaussian *entry = &AT(plane, size - 1 - rows[k], j);
      draw(entry, 1 / sqrt(n), random);
      const int sign = size % 2 ? -1 : form_sign(size, rows[k]) * form_sign(size, rows[j]);
      gaussian_set_scaled(&AT(plane, size - 1 - rows[j], k), entry, sign, 1);
    }
  }
  if (size % 2 == 0) return;
  for (int j = 0; j < n; j++) draw(&AT(plane, n, j), 0.5 / sqrt(n), random);
  for (int j = 0; j < n; j++) {
    for (int k = 0; k < n; k++) {
      gaussian *entry = &AT(plane, size - 1 - rows[k], j);
      gaussian_add_product(entry, -1, &AT(plane, n, k), &AT(plane, n, j));
      gaussian_add_product(entry, -1, &AT(plane, n, k), &AT(plane, n, j));
    }
  }
  for (int j = 0; j < n; j++) gaussian_set_scaled(&AT(plane, n, j), &AT(plane, n, j), 2, 1);
}

status isotropic_flag_draw(gaussian_matrix flag, bool is_whole, rng *random,
                           void (*draw)(gaussian *out, double size, rng *random)) {
  const int size = flag.rows, n = size / 2;
  int rows[MAX_AMBIENT];
  draw_rows(rows, size, random);
  draw_plane(flag, rows, random, draw);
  // A unipotent change of basis keeps the minor at 1, so that decimals stay decimals.
  SCOPED_GAUSSIAN(factor);
  TRY(gaussian_matrix_init(&factor, 1, 1));
  for (int j = 0; is_whole && j < n; j++) {
    for (int k = j + 1; k < n; k++) {
      draw(factor.entries, 1 / sqrt(n - j), random);
      for (int i = 0; i < size; i++) {
        gaussian_add_product(&AT(flag, i, j), 1, factor.entries, &AT(flag, i, k));
      }
    }
  }
  bool has_moved;
  return form_complete_flag(flag, &has_moved, rows);
}
