#include "libs/linalg/dense/plane.h"

#include <math.h>

// A complex number as a vector. Compilers leave a product of `scalar`s as four multiplications.
typedef double parts __attribute__((vector_size(16), aligned(8), may_alias));

static parts parts_of(const scalar *z) { return *(const parts *)z; }

static parts swapped(parts z) { return (parts){z[1], z[0]}; }

// to += factor · from
static inline void add_multiple(scalar *restrict to, scalar factor, const scalar *restrict from,
                                int size) {
  const parts turn = {-cimag(factor), cimag(factor)};
  for (int i = 0; i < size; i++) {
    const parts entry = parts_of(&from[i]);
    *(parts *)&to[i] += creal(factor) * entry + turn * swapped(entry);
  }
}

// one* · other
static inline scalar inner_product(const scalar *one, const scalar *other, int size) {
  parts along = {0}, across = {0};
  for (int i = 0; i < size; i++) {
    along += parts_of(&one[i]) * parts_of(&other[i]);
    across += parts_of(&one[i]) * swapped(parts_of(&other[i]));
  }
  return scalar_of(along[0] + along[1], across[0] - across[1]);
}

void plane_multiply(matrix out, matrix left, matrix right) {
  for (int j = 0; j < right.columns; j++) {
    for (int i = 0; i < left.rows; i++) AT(out, i, j) = 0;
    for (int k = 0; k < left.columns; k++) {
      if (AT(right, k, j) != 0)
        add_multiple(&AT(out, 0, j), AT(right, k, j), &AT(left, 0, k), left.rows);
    }
  }
}

void plane_scale_columns(matrix plane) {
  for (int j = 0; j < plane.columns; j++) {
    double *reals = (double *)&AT(plane, 0, j), largest = 0;
    for (int i = 0; i < 2 * plane.rows; i++) {
      largest = fabs(reals[i]) > largest ? fabs(reals[i]) : largest;
    }
    if (largest == 0 || !isfinite(largest) || (largest >= 0.25 && largest <= 4)) continue;
    const int exponent = ilogb(largest);
    for (int i = 0; i < 2 * plane.rows; i++) reals[i] = ldexp(reals[i], -exponent);
  }
}

static double squared_length(const scalar *vector, int size) {
  return creal(inner_product(vector, vector, size));
}

static void project_out(scalar *vector, matrix orthonormal) {
  for (int k = 0; k < orthonormal.columns; k++) {
    const scalar *unit = &AT(orthonormal, 0, k);
    add_multiple(vector, -inner_product(unit, vector, orthonormal.rows), unit, orthonormal.rows);
  }
}

double plane_orthonormalize(matrix plane) {
  plane_scale_columns(plane);
  double least = 1;
  for (int j = 0; j < plane.columns; j++) {
    scalar *column = &AT(plane, 0, j);
    const double before = squared_length(column, plane.rows);
    project_out(column, matrix_columns(plane, 0, j));
    double after = squared_length(column, plane.rows);
    if (after < before / 4) {  // Cancellation: a second pass restores orthogonality.
      project_out(column, matrix_columns(plane, 0, j));
      after = squared_length(column, plane.rows);
    }
    if (!(after > 0) || !isfinite(after)) return 0;
    if (after < least * before) least = after / before;
    const double scale = 1 / sqrt(after);
    for (int i = 0; i < plane.rows; i++) column[i] *= scale;
  }
  return sqrt(least);
}

void plane_pivot(matrix plane, int row, int column) {
  const scalar inverse = 1 / AT(plane, row, column);
  for (int i = 0; i < plane.rows; i++) AT(plane, i, column) *= inverse;
  AT(plane, row, column) = 1;
  for (int j = 0; j < plane.columns; j++) {
    const scalar factor = AT(plane, row, j);
    if (j == column || factor == 0) continue;
    add_multiple(&AT(plane, 0, j), -factor, &AT(plane, 0, column), plane.rows);
    AT(plane, row, j) = 0;
  }
}

// The largest entry in the columns from `first` on: its squared modulus, and its place.
static double largest_entry(matrix plane, int first, int *row, int *column) {
  double largest = 0;
  int best = -1;
  for (int j = first; j < plane.columns; j++) {
    for (int i = 0; i < plane.rows; i++) {
      const double size = squared_modulus(AT(plane, i, j));
      best = size > largest ? j * plane.rows + i : best;
      largest = size > largest ? size : largest;
    }
  }
  if (best >= 0) *row = best % plane.rows, *column = best / plane.rows;
  return largest;
}

static void swap_columns(matrix plane, int one, int other) {
  for (int i = 0; i < plane.rows; i++) {
    const scalar kept = AT(plane, i, one);
    AT(plane, i, one) = AT(plane, i, other);
    AT(plane, i, other) = kept;
  }
}

bool plane_normalize(matrix plane, int *rows) {
  if (!matrix_is_finite(plane)) return false;
  plane_scale_columns(plane);
  int column = 0, row = 0;
  for (int j = 0; j < plane.columns; j++) {
    if (!(largest_entry(plane, j, &rows[j], &column) > 1e-60)) return false;
    swap_columns(plane, j, column);
    plane_pivot(plane, rows[j], j);
  }
  // Each exchange multiplies the chosen minor by more than √2, so there are few.
  while (largest_entry(plane, 0, &row, &column) > 2) {
    plane_pivot(plane, row, column);
    rows[column] = row;
  }
  for (int j = 1; j < plane.columns; j++) {
    for (int k = j; k > 0 && rows[k - 1] > rows[k]; k--) {
      swap_columns(plane, k - 1, k);
      row = rows[k];
      rows[k] = rows[k - 1];
      rows[k - 1] = row;
    }
  }
  return true;
}

bool plane_use_rows(matrix plane, const int *rows) {
  for (int j = 0; j < plane.columns; j++) {
    int best = j;
    for (int k = j + 1; k < plane.columns; k++) {
      if (squared_modulus(AT(plane, rows[j], k)) > squared_modulus(AT(plane, rows[j], best)))
        best = k;
    }
    if (!(squared_modulus(AT(plane, rows[j], best)) > 1e-200)) return false;
    swap_columns(plane, j, best);
    plane_pivot(plane, rows[j], j);
  }
  return true;
}

bool plane_is_normal(matrix plane, double bound, int *rows) {
  int found = 0;
  for (int i = 0; i < plane.rows; i++) {
    bool is_unit = found < plane.columns && AT(plane, i, found) == 1;
    for (int j = 0; is_unit && j < plane.columns; j++) is_unit = AT(plane, i, j) == (j == found);
    if (is_unit) rows[found++] = i;
  }
  bool is_small = found == plane.columns;
  for (size_t k = 0; is_small && k < matrix_size(plane); k++)
    is_small = squared_modulus(plane.entries[k]) <= bound * bound;
  return is_small;
}

void plane_other_rows(int *others, const int *rows, int ambient, int columns) {
  bool is_taken[MAX_AMBIENT] = {0};
  for (int j = 0; j < columns; j++) is_taken[rows[j]] = true;
  for (int i = 0; i < ambient; i++) {
    if (!is_taken[i]) *others++ = i;
  }
}

void plane_complement(matrix out, matrix plane, const int *rows) {
  int others[MAX_AMBIENT] = {0};
  plane_other_rows(others, rows, plane.rows, plane.columns);
  for (int k = 0; k < out.columns; k++) {
    for (int i = 0; i < out.rows; i++) AT(out, i, k) = i == others[k];
    for (int j = 0; j < plane.columns; j++) AT(out, rows[j], k) = -AT(plane, others[k], j);
  }
}

double plane_distance(matrix one, matrix other) {
  double sum = 0;
  for (int j = 0; j < one.columns; j++) {
    scalar column[MAX_AMBIENT];
    for (int i = 0; i < one.rows; i++) column[i] = AT(one, i, j);
    project_out(column, other);
    sum += squared_length(column, one.rows);
  }
  return sqrt(sum);
}
