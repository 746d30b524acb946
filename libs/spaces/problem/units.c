#include "libs/spaces/problem/units.h"

#include <math.h>

#include "libs/linalg/dense/plane.h"

enum { MAX_SWEEPS = 40 };

// Rows whose scales differ by less than this many bits are left alone.
static const double EVEN_ENOUGH = 4;

// Adds each row's share of one column to `weights`. Sizes are log2|entry|², which cannot overflow.
static void weigh_column(double *weights, const double *sizes, const double *scales, int rows) {
  double largest = -INFINITY, shares[MAX_AMBIENT], total = 0;
  for (int i = 0; i < rows; i++) largest = fmax(largest, sizes[i] + scales[i]);
  if (largest == -INFINITY) return;
  for (int i = 0; i < rows; i++) {
    shares[i] = exp2(fmax(sizes[i] + scales[i] - largest, -1000));
    if (sizes[i] == -INFINITY) shares[i] = 0;
    total += shares[i];
  }
  for (int i = 0; i < rows; i++) weights[i] += shares[i] / total;
}

// Sinkhorn's iteration on the squared moduli.
status units_find(int *row_exponents, const matrix *matrices, int count) {
  SCRATCH(scratch);
  const int rows = matrices[0].rows;
  int columns = 0;
  for (int k = 0; k < count; k++) columns += matrices[k].columns;
  double *sizes, scales[MAX_AMBIENT] = {0};
  ALLOCATE(&scratch, sizes, (size_t)rows * columns);
  double *next = sizes;
  for (int k = 0; k < count; k++) {
    for (size_t i = 0; i < matrix_size(matrices[k]); i++) {
      const scalar entry = matrices[k].entries[i];
      *next++ = 2 * log2(fmax(fabs(creal(entry)), fabs(cimag(entry))));
    }
  }
  for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    double weights[MAX_AMBIENT] = {0}, change = 0;
    for (int j = 0; j < columns; j++) weigh_column(weights, sizes + (size_t)j * rows, scales, rows);
    for (int i = 0; i < rows; i++) {
      const double excess = weights[i] > 0 ? log2(weights[i] * rows / columns) : 0;
      scales[i] -= excess;
      change = fmax(change, fabs(excess));
    }
    if (change < 0.25) break;
  }
  double least = INFINITY, most = -INFINITY;
  for (int i = 0; i < rows; i++)
    least = fmin(least, scales[i] / 2), most = fmax(most, scales[i] / 2);
  for (int i = 0; i < rows; i++) {
    const double centred = scales[i] / 2 - (least + most) / 2;
    row_exponents[i] = most - least < EVEN_ENOUGH ? 0 : (int)lround(fmax(-480, fmin(480, centred)));
  }
  return STATUS_OK;
}
