#include "libs/linalg/wide/wide_algebra.h"

#include <math.h>
#include <qd/c_qd.h>

#include "libs/base/stop.h"

double wide_largest_entry(wide_matrix self) {
  double largest = 0;
  for (int i = 0; i < self.rows * self.columns; i++) {
    largest = fmax(largest, wide_modulus(self.entries[i]));
  }
  return largest;
}

status wide_init_product(wide_matrix *out, arena *memory, wide_matrix left, wide_matrix right) {
  TRY(wide_matrix_init(out, memory, left.rows, right.columns));
  for (int j = 0; j < right.columns; j++) {
    TRY(stop_check());
    for (int k = 0; k < left.columns; k++) {
      for (int i = 0; i < left.rows; i++) {
        wide_accumulate(&AT(*out, i, j), AT(left, i, k), AT(right, k, j));
      }
    }
  }
  return STATUS_OK;
}

status wide_init_transpose(wide_matrix *out, arena *memory, wide_matrix source) {
  TRY(wide_matrix_init(out, memory, source.columns, source.rows));
  for (int j = 0; j < source.columns; j++) {
    for (int i = 0; i < source.rows; i++) AT(*out, j, i) = AT(source, i, j);
  }
  return STATUS_OK;
}

status wide_init_block(wide_matrix *out, arena *memory, wide_matrix source, int first_row, int rows,
                       int first_column, int columns) {
  TRY(wide_matrix_init(out, memory, rows, columns));
  for (int j = 0; j < columns; j++) {
    for (int i = 0; i < rows; i++) AT(*out, i, j) = AT(source, first_row + i, first_column + j);
  }
  return STATUS_OK;
}

status wide_init_rounded(matrix *out, arena *memory, wide_matrix source) {
  TRY(matrix_init(out, memory, source.rows, source.columns));
  wide_matrix_round(*out, source);
  return STATUS_OK;
}

status wide_init_random_real(wide_matrix *out, arena *memory, int rows, int columns, rng *random) {
  TRY(wide_matrix_init(out, memory, rows, columns));
  for (int i = 0; i < rows * columns; i++) out->entries[i] = wide_of(rng_normal(random));
  return STATUS_OK;
}

status wide_init_sandwich(wide_matrix *out, arena *memory, wide_matrix left, wide_matrix middle,
                          wide_matrix right) {
  SCRATCH(scratch);
  wide_matrix half;
  TRY(wide_init_product(&half, &scratch, left, middle));
  return wide_init_product(out, memory, half, right);
}

status wide_init_loop(wide_matrix *out, arena *memory, double sign, wide_matrix left,
                      wide_matrix right) {
  TRY(wide_init_product(out, memory, left, right));
  for (int i = 0; sign < 0 && i < out->rows * out->columns; i++) {
    out->entries[i] = wide_negate(out->entries[i]);
  }
  for (int i = 0; i < out->rows; i++) AT(*out, i, i) = wide_add(AT(*out, i, i), wide_of(1));
  return STATUS_OK;
}

// One of the rows changes its sign, so that the determinant does not.
static void exchange_rows(wide_matrix self, int one, int other) {
  for (int j = 0; one != other && j < self.columns; j++) {
    const wide kept = AT(self, one, j);
    AT(self, one, j) = AT(self, other, j);
    AT(self, other, j) = wide_negate(kept);
  }
}

static void add_row(wide_matrix self, int to, wide factor, int from, int first_column) {
  for (int j = first_column; j < self.columns; j++) {
    wide_accumulate(&AT(self, to, j), factor, AT(self, from, j));
  }
}

bool wide_solve(wide_matrix b, wide_matrix a) {
  const int n = a.rows;
  for (int k = 0; k < n; k++) {
    int best = k;
    for (int i = k + 1; i < n; i++) {
      if (wide_modulus(AT(a, i, k)) > wide_modulus(AT(a, best, k))) best = i;
    }
    if (!isnormal(wide_modulus(AT(a, best, k)))) return false;
    exchange_rows(a, k, best);
    exchange_rows(b, k, best);
    if (k == n - 1) break;
    const wide inverse = wide_negate(wide_inverse(AT(a, k, k)));
    for (int i = k + 1; i < n; i++) {
      if (wide_round(AT(a, i, k)) == 0) continue;
      const wide factor = wide_multiply(AT(a, i, k), inverse);
      add_row(a, i, factor, k, k + 1);
      add_row(b, i, factor, k, 0);
    }
  }
  for (int k = n - 1; k >= 0 && b.columns; k--) {
    const wide inverse = wide_inverse(AT(a, k, k));
    for (int j = 0; j < b.columns; j++) AT(b, k, j) = wide_multiply(AT(b, k, j), inverse);
    for (int i = 0; i < k; i++) add_row(b, i, wide_negate(AT(a, i, k)), k, 0);
  }
  return true;
}

wide wide_determinant(wide_matrix a) {
  if (!wide_solve((wide_matrix){.rows = a.rows}, a)) return wide_of(0);
  wide product = a.rows ? AT(a, 0, 0) : wide_of(1);
  for (int k = 1; k < a.rows; k++) product = wide_multiply(product, AT(a, k, k));
  return product;
}

static wide overlap(wide_matrix basis, int one, int other) {
  wide sum = wide_of(0);
  for (int i = 0; i < basis.rows; i++) {
    wide_accumulate(&sum, wide_conjugate(AT(basis, i, one)), AT(basis, i, other));
  }
  return sum;
}

static double column_length(wide_matrix basis, int j) {
  double length = 0;
  for (int i = 0; i < basis.rows; i++) length = hypot(length, wide_modulus(AT(basis, i, j)));
  return length;
}

double wide_extend_basis(wide_matrix basis, int count, double negligible, wide *coordinates) {
  double length = column_length(basis, count), before = INFINITY;
  // A pass that cancels much leaves its rounding errors behind for a second.
  for (int pass = 0; pass < 2 && length < 0.05 * before; pass++) {
    for (int k = 0; k < count; k++) {
      const wide part = overlap(basis, k, count);
      if (coordinates) coordinates[k] = wide_add(coordinates[k], part);
      for (int i = 0; i < basis.rows; i++) {
        wide_accumulate(&AT(basis, i, count), wide_negate(part), AT(basis, i, k));
      }
    }
    before = length;
    length = column_length(basis, count);
  }
  if (!(length > negligible) || !isnormal(length)) return length;
  const double unit = ldexp(1, -ilogb(length));
  for (int i = 0; i < basis.rows; i++) AT(basis, i, count) = wide_scale(AT(basis, i, count), unit);
  wide exact = wide_of(0);
  c_qd_sqrt(overlap(basis, count, count).re, exact.re);
  const wide inverse = wide_inverse(exact);
  for (int i = 0; i < basis.rows; i++) {
    AT(basis, i, count) = wide_multiply(AT(basis, i, count), inverse);
  }
  if (coordinates) coordinates[count] = wide_scale(exact, 1 / unit);
  return length;
}

double wide_plane_orthonormalize(wide_matrix plane) {
  double least = 1;
  for (int j = 0; j < plane.columns; j++) {
    const double before = column_length(plane, j), after = wide_extend_basis(plane, j, 0, NULL);
    if (!isnormal(after)) return 0;
    least = fmin(least, after / before);
  }
  return least;
}
