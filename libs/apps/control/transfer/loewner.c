// With G = C(zI - A)⁻¹B, let O stack C(wI - A)⁻¹ over points w, and R join (zI - A)⁻¹B over points
// z. Then OR = (G(w) - G(z))/(z - w), OAR = (wG(w) - zG(z))/(z - w), OB = G(w) and CR = G(z). The
// rank of OR is the least number of states, and its singular vectors cut the rest away. Points
// beside the poles make OR nearly block diagonal, so that the rank is plain.
#include "libs/apps/control/transfer/loewner.h"

#include <math.h>

// From the products o·r and o·r̄.
static void set_products(real_matrix out, int row, int column, scalar same, scalar conjugate) {
  AT(out, row, column) = creal(same + conjugate) / 2;
  AT(out, row + 1, column) = cimag(same + conjugate) / 2;
  AT(out, row, column + 1) = cimag(same - conjugate) / 2;
  AT(out, row + 1, column + 1) = creal(conjugate - same) / 2;
}

static status pencil_init(loewner_pencil *out, arena *memory, const response_samples *left,
                          const response_samples *right) {
  const int p = left->values.rows, m = left->values.columns;
  const int rows = 2 * p * left->count, columns = 2 * m * right->count;
  TRY(real_init(&out->plain, memory, rows, columns));
  TRY(real_init(&out->shifted, memory, rows, columns));
  TRY(real_init(&out->entrance, memory, rows, m));
  TRY(real_init(&out->exit, memory, p, columns));
  for (int row = 0; row < rows; row += 2) {
    for (int column = 0; column < columns; column += 2) {
      const int k = row / 2 / p, i = row / 2 % p, l = column / 2 / m, j = column / 2 % m;
      const scalar w = left->points[k], at_w = AT(matrix_nth(left->values, (size_t)k), i, j);
      const scalar z = right->points[l], at_z = AT(matrix_nth(right->values, (size_t)l), i, j);
      set_products(out->plain, row, column, (at_w - at_z) / (z - w),
                   (at_w - conj(at_z)) / (conj(z) - w));
      set_products(out->shifted, row, column, (w * at_w - z * at_z) / (z - w),
                   (w * at_w - conj(z * at_z)) / (conj(z) - w));
      AT(out->entrance, row, j) = creal(at_w);
      AT(out->entrance, row + 1, j) = cimag(at_w);
      AT(out->exit, i, column) = creal(at_z);
      AT(out->exit, i, column + 1) = cimag(at_z);
    }
  }
  return STATUS_OK;
}

// Scales the columns of OR in pairs towards a length of 1, and then turns the pencil over.
static status scale_and_turn(loewner_pencil *self, arena *memory) {
  for (int j = 0; j < self->plain.columns; j += 2) {
    const double length = real_norm(real_columns(self->plain, j, 2));
    const real_matrix parts[] = {self->plain, self->shifted, self->exit};
    for (size_t k = 0; isnormal(length) && k < LENGTH_OF(parts); k++) {
      const real_matrix pair = real_columns(parts[k], j, 2);
      for (size_t e = 0; e < real_size(pair); e++) pair.entries[e] /= sqrt(length);
    }
  }
  const loewner_pencil from = *self;
  TRY(real_init_transpose(&self->plain, memory, from.plain));
  TRY(real_init_transpose(&self->shifted, memory, from.shifted));
  TRY(real_init_transpose(&self->entrance, memory, from.exit));
  return real_init_transpose(&self->exit, memory, from.entrance);
}

// Balancing would magnify such entries into couplings, and a law would then rely on them.
static void clear_rounding_errors(real_matrix self) {
  const double noise = 1e-14 * real_norm(self);
  for (size_t e = 0; e < real_size(self); e++) {
    if (fabs(self.entries[e]) <= noise) self.entries[e] = 0;
  }
}

status loewner_init(loewner_pencil *out, arena *memory, const response_samples sides[2]) {
  TRY(pencil_init(out, memory, &sides[0], &sides[1]));
  for (int k = 0; k < 8; k++) TRY(scale_and_turn(out, memory));
  return real_svd(&out->parts, memory, out->plain);
}

status loewner_project(real_plant *out, arena *memory, const loewner_pencil *self, int states) {
  SCRATCH(scratch);
  real_matrix u, v;
  TRY(real_init_copy(&u, &scratch, real_columns(self->parts.u, 0, states)));
  TRY(real_init_copy(&v, &scratch, real_columns(self->parts.v, 0, states)));
  for (int j = 0; j < states; j++) {
    real_scale(real_columns(u, j, 1), 1 / sqrt(self->parts.values[j]));
    real_scale(real_columns(v, j, 1), 1 / sqrt(self->parts.values[j]));
  }
  real_matrix product;
  TRY(real_init_product(&product, &scratch, self->shifted, v, AS_GIVEN));
  TRY(real_init_product(&out->a, memory, u, product, LEFT_TRANSPOSED));
  TRY(real_init_product(&out->b, memory, u, self->entrance, LEFT_TRANSPOSED));
  TRY(real_init_product(&product, &scratch, self->exit, v, AS_GIVEN));
  TRY(real_init_transpose(&product, &scratch, product));
  clear_rounding_errors(out->a);
  for (int j = 0; j < out->b.columns; j++) clear_rounding_errors(real_columns(out->b, j, 1));
  for (int i = 0; i < product.columns; i++) clear_rounding_errors(real_columns(product, i, 1));
  return real_init_transpose(&out->c, memory, product);
}
