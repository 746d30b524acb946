#include "libs/spaces/problem/posed/wide_product.h"

void wide_matrix_multiply(wide_matrix out, wide_matrix left, wide_matrix right) {
  for (int j = 0; j < out.columns; j++) {
    for (int i = 0; i < out.rows; i++) {
      wide sum = wide_of(0);
      for (int k = 0; k < left.columns; k++) {
        if (wide_round(AT(left, i, k)) == 0 || wide_round(AT(right, k, j)) == 0) continue;
        sum = wide_add(sum, wide_multiply(AT(left, i, k), AT(right, k, j)));
      }
      AT(out, i, j) = sum;
    }
  }
}
