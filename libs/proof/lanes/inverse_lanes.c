#include "libs/proof/lanes/inverse.h"

// Exchanges line k with the one that each lane names.
static void exchange_lines(complex_lanes *entries, int n, int k, mask_lanes others, int line_stride,
                           int stride) {
  for (int lane = 0; lane < LANES; lane++) {
    const int other = (int)others[lane];
    const mask_lanes only = mask_only(lane);
    for (int j = 0; other != k && j < n; j++)
      lanes_swap(only, &entries[k * line_stride + j * stride],
                 &entries[other * line_stride + j * stride]);
  }
}

// Clears column k of `count` rows that follow one another.
LANES_INLINE void clear_rows(complex_lanes *restrict rows, int count,
                             const complex_lanes *restrict pivot_row, int n, int k) {
  complex_lanes factors[4];
  UNROLLED
  for (int i = 0; i < count; i++) factors[i] = rows[i * n + k], rows[i * n + k] = lanes_all(0);
  for (int j = 0; j < n; j++) {
    const complex_lanes above = lanes_held(pivot_row[j]);
    UNROLLED
    for (int i = 0; i < count; i++)
      rows[i * n + j] = lanes_subtract_product(rows[i * n + j], factors[i], above);
  }
}

void LANES_NAME(invert_in_lanes)(complex_lanes *entries, int n, mask_lanes *exchanges) {
  for (int k = 0; k < n; k++) {
    complex_lanes *row = entries + k * n;
    // An exchange is made only for a much better pivot.
    real_lanes largest = 256 * lanes_squared_modulus(row[k]);
    mask_lanes best = k - (mask_lanes){0};
    for (int i = k + 1; i < n; i++) {
      const real_lanes size = lanes_squared_modulus(entries[i * n + k]);
      best += (size > largest) & (i - best);
      largest = real_max(size, largest);
    }
    exchanges[k] = best;
    exchange_lines(entries, n, k, best, n, 1);
    const complex_lanes inverse = lanes_inverse(row[k]);
    row[k] = lanes_all(1);
    for (int j = 0; j < n; j++) row[j] = lanes_multiply(row[j], inverse);
    for (int i = 0; i < n; i++) {
      if (i + 3 < n && (k < i || k > i + 3)) {
        clear_rows(entries + i * n, 4, row, n, k);
        i += 3;
      } else if (i != k) {
        clear_rows(entries + i * n, 1, row, n, k);
      }
    }
  }
  for (int k = n - 1; k >= 0; k--) exchange_lines(entries, n, k, exchanges[k], 1, n);
}
