// Gaussian elimination in every lane at once. One factorization gives both Newton's correction and
// the tangent.
#include "libs/continuation/track/homotopy.h"

// Exchanges cost as much as elimination, so a lane makes one only for a pivot that is much too
// small. The digits that this loses are of a correction, which the next one restores.
// Returns the pivot's inverse. `first` is the first column that still matters, and `still` is what
// count_still_rows gave, until an exchange spoils that.
LANES_INLINE complex_lanes choose_pivot(complex_lanes *system, int size, int k, int first,
                                        real_lanes largest, double threshold, int *still) {
  const int width = size + 2;
  complex_lanes *row = system + k * width;
  mask_lanes wanting = lanes_squared_modulus(row[k]) < largest * real_all(threshold * threshold);
  for (int i = k + 1; i < size && mask_any(wanting); i++) {
    complex_lanes *other = system + i * width;
    const mask_lanes here = wanting & (lanes_squared_modulus(other[k]) >= largest * real_all(0.99));
    if (!mask_any(here)) continue;
    for (int j = first; j < width; j++) lanes_swap(here, &row[j], &other[j]);
    wanting &= ~here;
    if (i >= *still) *still = 0;
  }
  return lanes_inverse(row[k]);
}

// Subtracts the two finished rows from `count` others. Each entry is loaded and stored once for two
// products, which keeps the multipliers busy and not the memory.
LANES_INLINE void update_rows(complex_lanes *restrict rows, const int count,
                              const complex_lanes *restrict upper, int width, int end, int k) {
  const complex_lanes *lower = upper + width;
  complex_lanes first[2], second[2];
#pragma GCC unroll 2
  for (int i = 0; i < count; i++)
    first[i] = rows[i * width + k], second[i] = rows[i * width + k + 1];
  for (int j = k + 2; j < end; j++) {
    const complex_lanes above = upper[j], below = lower[j];
#pragma GCC unroll 2
    for (int i = 0; i < count; i++) {
      complex_lanes *entry = &rows[i * width + j];
      *entry =
          lanes_subtract_product(lanes_subtract_product(*entry, first[i], above), second[i], below);
    }
  }
}

// The first equations, which do not move with s in any lane. Their pivots leave the last column as
// it is.
static int count_still_rows(const complex_lanes *system, int size) {
  int count = 0;
  for (system += size + 1; count < size && !mask_any(lanes_squared_modulus(*system) != 0);
       system += size + 2)
    count++;
  return count;
}

// Leaves a unit upper triangle, whose diagonal is not stored. Returns the largest squared modulus
// of a pivot's inverse.
static real_lanes eliminate(complex_lanes *system, int size, double threshold) {
  const int width = size + 2;
  real_lanes worst = {0};
  int still = count_still_rows(system, size);
  for (int k = 0; k < size; k += 2) {
    complex_lanes *upper = system + k * width, *lower = upper + width;
    real_lanes largest = {0};
    for (int i = k + 1; i < size; i++) {
      largest = real_max(largest, lanes_squared_modulus(system[i * width + k]));
    }
    complex_lanes inverse = choose_pivot(system, size, k, k, largest, threshold, &still);
    worst = real_max(worst, lanes_squared_modulus(inverse));
    for (int j = k + 1; j < width; j++) upper[j] = lanes_multiply(upper[j], inverse);
    if (k + 1 == size) break;

    largest = real_all(0);
    for (complex_lanes *row = lower; row < system + size * width; row += width) {
      row[k + 1] = lanes_subtract_product(row[k + 1], row[k], upper[k + 1]);
      largest = real_max(largest, lanes_squared_modulus(row[k + 1]));
    }
    inverse = choose_pivot(system, size, k + 1, k, largest, threshold, &still);
    worst = real_max(worst, lanes_squared_modulus(inverse));
    const complex_lanes factor = lower[k];
    for (int j = k + 2; j < width; j++) {
      lower[j] = lanes_multiply(lanes_subtract_product(lower[j], factor, upper[j]), inverse);
    }

    const int end = k + 1 < still ? width - 1 : width;
    int i = k + 2;
    for (; i + 1 < size; i += 2) update_rows(system + i * width, 2, upper, width, end, k);
    if (i < size) update_rows(system + i * width, 1, upper, width, end, k);
  }
  return worst;
}

// Takes `count` solved rows, from row k on, out of the right-hand sides of the rows from `first`.
LANES_INLINE void substitute(complex_lanes *system, int size, int first, int k, const int count) {
  const int width = size + 2;
  complex_lanes solved[2][2];
  UNROLLED
  for (int j = 0; j < 2 * count; j++)
    solved[j / 2][j % 2] = system[(k + j / 2) * width + size + j % 2];
  for (complex_lanes *row = system + (k - 1) * width; row >= system + first * width; row -= width) {
    complex_lanes correction = row[size], tangent = row[size + 1];
    UNROLLED
    for (int j = count - 1; j >= 0; j--) {
      correction = lanes_subtract_product(correction, row[k + j], solved[j][0]);
      tangent = lanes_subtract_product(tangent, row[k + j], solved[j][1]);
    }
    row[size] = correction, row[size + 1] = tangent;
  }
}

real_lanes LANES_NAME(solve_system)(complex_lanes *system, int size, double pivot_threshold) {
  const real_lanes worst = eliminate(system, size, pivot_threshold);
  for (int k = size - 2; k >= 0; k -= 2) {
    substitute(system, size, k, k + 1, 1);
    if (k) substitute(system, size, 0, k, 2);
  }
  return real_sqrt(worst);
}
