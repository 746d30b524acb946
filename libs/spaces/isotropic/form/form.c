#include "libs/spaces/isotropic/form/form.h"

#include <math.h>

#include "libs/linalg/dense/plane.h"

scalar form_pair(const scalar *x, const scalar *y, int size) {
  scalar sum = 0;
  for (int i = 0; i < size; i++) sum += form_sign(size, i) * x[i] * y[size - 1 - i];
  return sum;
}

void form_normal(scalar *out, const scalar *x, int size) {
  for (int i = 0; i < size; i++) out[size - 1 - i] = form_sign(size, i) * conj(x[i]);
}

double form_defect(matrix plane) {
  double largest = 0;
  for (int j = 0; j < plane.columns; j++) {
    for (int i = 0; i <= j; i++) {
      const scalar pairing = form_pair(&AT(plane, 0, i), &AT(plane, 0, j), plane.rows);
      largest = fmax(largest, squared_modulus(pairing));
    }
  }
  return sqrt(largest);
}

void form_choose_rows(int *rows, matrix plane) {
  const int size = plane.rows;
  bool is_taken[MAX_AMBIENT] = {0};
  if (size % 2) is_taken[size / 2] = true;
  for (int j = 0; j < plane.columns; j++) {
    int best = -1;
    for (int i = 0; i < size; i++) {
      if (is_taken[i]) continue;
      if (best < 0 || squared_modulus(AT(plane, i, j)) > squared_modulus(AT(plane, best, j))) {
        best = i;
      }
    }
    rows[j] = best;
    is_taken[best] = is_taken[size - 1 - best] = true;
    plane_pivot(plane, best, j);
  }
}

// Puts d_j in column size-1-j.
static status set_dual_columns(gaussian_matrix flag, const int *rows) {
  const int size = flag.rows, n = size / 2;
  SCOPED_GAUSSIAN(minor);
  SCOPED_GAUSSIAN(inverse);
  TRY(gaussian_matrix_init(&minor, n, n));
  for (int j = 0; j < n; j++) {
    for (int k = 0; k < n; k++) gaussian_set_scaled(&AT(minor, k, j), &AT(flag, rows[k], j), 1, 1);
  }
  TRY(gaussian_matrix_init_inverse(&inverse, minor));
  for (int j = 0; j < n; j++) {
    for (int k = 0; k < n; k++) {
      gaussian_set_scaled(&AT(flag, size - 1 - rows[k], size - 1 - j), &AT(inverse, j, k),
                          form_sign(size, rows[k]), 1);
    }
  }
  return STATUS_OK;
}

// flag[:, to] -= factor · d_j.
static void subtract_dual(gaussian_matrix flag, int to, const gaussian *factor, int j) {
  for (int i = 0; i < flag.rows; i++) {
    gaussian_add_product(&AT(flag, i, to), -1, factor, &AT(flag, i, flag.rows - 1 - j));
  }
}

status form_complete_flag(gaussian_matrix flag, bool *has_moved, const int *rows) {
  const int size = flag.rows, n = size / 2;
  TRY(set_dual_columns(flag, rows));
  SCOPED_GAUSSIAN(gram);
  TRY(gaussian_matrix_init(&gram, n, n));
  for (int j = 0; j < n; j++) {
    for (int k = 0; k < n; k++) {
      for (int i = 0; i < size; i++) {
        gaussian_add_product(&AT(gram, k, j), form_sign(size, i), &AT(flag, i, k),
                             &AT(flag, size - 1 - i, j));
      }
    }
  }
  *has_moved = false;
  for (int j = 0; j < n; j++) {
    for (int k = 0; k < n; k++) {
      if (gaussian_is_zero(&AT(gram, k, j))) continue;
      *has_moved = true;
      gaussian_set_scaled(&AT(gram, k, j), &AT(gram, k, j), 1, 2);
      subtract_dual(flag, j, &AT(gram, k, j), k);
    }
  }
  if (size % 2) {
    mpq_set_ui(AT(flag, n, n).re, 1, 1);
    for (int j = 0; j < n; j++) subtract_dual(flag, n, &AT(flag, n, j), j);
  }
  return STATUS_OK;
}
