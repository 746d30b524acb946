#include "libs/linalg/wide/wide.h"

#include <math.h>
#include <qd/c_qd.h>
#include <string.h>

#include "libs/linalg/dense/plane.h"

wide wide_add(wide a, wide b) {
  c_qd_selfadd(b.re, a.re);
  c_qd_selfadd(b.im, a.im);
  return a;
}

wide wide_subtract(wide a, wide b) {
  c_qd_selfsub(b.re, a.re);
  c_qd_selfsub(b.im, a.im);
  return a;
}

static void accumulate_part(double *sum, const double *a, const double *b, bool subtract) {
  if (a[0] * b[0] == 0) return;
  double product[4];
  c_qd_mul(a, b, product);
  if (sum[0] != 0) {
    (subtract ? c_qd_selfsub : c_qd_selfadd)(product, sum);
    return;
  }
  for (int limb = 0; limb < 4; limb++) sum[limb] = subtract ? -product[limb] : product[limb];
}

void wide_accumulate(wide *sum, wide a, wide b) {
  accumulate_part(sum->re, a.re, b.re, false);
  accumulate_part(sum->re, a.im, b.im, true);
  accumulate_part(sum->im, a.re, b.im, false);
  accumulate_part(sum->im, a.im, b.re, false);
}

wide wide_negate(wide z) {
  for (int limb = 0; limb < 4; limb++) z.re[limb] = -z.re[limb], z.im[limb] = -z.im[limb];
  return z;
}

wide wide_multiply(wide a, wide b) {
  wide product = wide_of(0);
  wide_accumulate(&product, a, b);
  return product;
}

wide wide_scale(wide a, double factor) {
  c_qd_selfmul_d(factor, a.re);
  c_qd_selfmul_d(factor, a.im);
  return a;
}

wide wide_conjugate(wide a) {
  for (int limb = 0; limb < 4; limb++) a.im[limb] = -a.im[limb];
  return a;
}

// A power of two keeps the squared modulus from overflowing.
wide wide_inverse(wide a) {
  const double size = fabs(a.re[0]) + fabs(a.im[0]);
  const double unit = isnormal(size) ? ldexp(1, -ilogb(size)) : 1;
  wide inverse = wide_of(unit), squared = wide_of(0);
  for (int limb = 0; limb < 4; limb++) a.re[limb] *= unit, a.im[limb] *= -unit;
  accumulate_part(squared.re, a.re, a.re, false);
  accumulate_part(squared.re, a.im, a.im, false);
  if (squared.re[0] != 1 || squared.re[1] != 0) c_qd_selfdiv(squared.re, inverse.re);
  return wide_multiply(a, inverse);
}

status wide_matrix_init(wide_matrix *out, arena *memory, int rows, int columns) {
  *out = (wide_matrix){rows, columns, NULL};
  ALLOCATE(memory, out->entries, rows * columns);
  return STATUS_OK;
}

status wide_matrix_init_copy(wide_matrix *out, arena *memory, wide_matrix source) {
  TRY(wide_matrix_init(out, memory, source.rows, source.columns));
  memcpy(out->entries, source.entries, sizeof(wide) * source.rows * source.columns);
  return STATUS_OK;
}

status wide_matrix_init_exact(wide_matrix *out, arena *memory, matrix source) {
  TRY(wide_matrix_init(out, memory, source.rows, source.columns));
  for (size_t i = 0; i < matrix_size(source); i++) out->entries[i] = wide_of(source.entries[i]);
  return STATUS_OK;
}

void wide_matrix_round(matrix out, wide_matrix source) {
  for (size_t i = 0; i < matrix_size(out); i++) out.entries[i] = wide_round(source.entries[i]);
}

void wide_plane_pivot(wide_matrix plane, int row, int column) {
  const wide pivot = AT(plane, row, column);
  if (wide_round(pivot) != 1 || pivot.re[1] != 0) {
    const wide inverse = wide_inverse(pivot);
    for (int i = 0; i < plane.rows; i++)
      AT(plane, i, column) = wide_multiply(AT(plane, i, column), inverse);
  }
  AT(plane, row, column) = wide_of(1);
  for (int j = 0; j < plane.columns; j++) {
    if (j == column) continue;
    const wide factor = wide_negate(AT(plane, row, j));
    for (int i = 0; i < plane.rows; i++)
      wide_accumulate(&AT(plane, i, j), factor, AT(plane, i, column));
    AT(plane, row, j) = wide_of(0);
  }
}

bool wide_plane_use_rows(wide_matrix plane, const int *rows) {
  for (int j = 0; j < plane.columns; j++) {
    int best = j;
    double largest = 0;
    for (int k = j; k < plane.columns; k++) {
      const double size = squared_modulus(wide_round(AT(plane, rows[j], k)));
      if (size > largest) best = k, largest = size;
    }
    if (!(largest > 1e-200)) return false;
    for (int i = 0; i < plane.rows; i++) {
      const wide kept = AT(plane, i, j);
      AT(plane, i, j) = AT(plane, i, best);
      AT(plane, i, best) = kept;
    }
    wide_plane_pivot(plane, rows[j], j);
  }
  return true;
}

status wide_plane_normalize(wide_matrix plane, int *rows) {
  SCRATCH(scratch);
  matrix rounded;
  TRY(matrix_init(&rounded, &scratch, plane.rows, plane.columns));
  wide_matrix_round(rounded, plane);
  return plane_normalize(rounded, rows) && wide_plane_use_rows(plane, rows) ? STATUS_OK
                                                                            : STATUS_NUMERICAL;
}

double wide_matrix_difference(wide_matrix one, wide_matrix other) {
  double largest = 0;
  for (int i = 0; i < one.rows * one.columns; i++) {
    const double size = cabs(wide_round(wide_subtract(one.entries[i], other.entries[i])));
    if (!(size <= largest)) largest = isnan(size) ? INFINITY : size;
  }
  return largest;
}
