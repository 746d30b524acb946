// With G = C(zI - A)⁻¹B, let O stack C(wI - A)⁻¹ over points w, and R join (zI - A)⁻¹B over points
// z. Then OR = (G(w) - G(z))/(z - w), OAR = (wG(w) - zG(z))/(z - w), OB = G(w) and CR = G(z). The
// rank of OR is the least number of states, and its singular vectors cut the rest away. Points
// beside the poles make OR nearly block diagonal, so that the rank is plain.
#include "libs/apps/control/plant/loewner.h"

#include <math.h>

// Relative: of the singular values that may be cut, and of the response that is left.
static const double TOLERANCE = 1e-7;

// In the upper half-plane. Each stands for its conjugate too.
typedef struct {
  scalar *points;
  matrix values;
  int count;
} samples;

// A third of the way to the next pole that is no copy of this one.
static double find_radius(matrix poles, scalar pole, double cluster) {
  double largest = 0, gap = INFINITY;
  for (int i = 0; i < poles.rows; i++) largest = fmax(largest, cabs(poles.entries[i]));
  const double same = fmax(cluster * cabs(pole), 1e-9 * largest);
  for (int i = 0; i < poles.rows; i++) {
    if (cabs(poles.entries[i] - pole) > same) gap = fmin(gap, cabs(poles.entries[i] - pole));
  }
  if (cabs(pole) > same) gap = fmin(gap, cabs(pole));
  return isinf(gap) ? 1 : fmax(gap / 3, 2 * same);
}

// The two sides take their points to the right and to the left of each pole.
static status samples_init(samples *out, arena *memory, const sampled_response *response,
                           int side) {
  const matrix poles = response->poles;
  *out = (samples){0};
  ALLOCATE(memory, out->points, poles.rows);
  TRY(matrix_init_many(&out->values, memory, response->outputs, response->inputs,
                       (size_t)poles.rows));
  for (int i = 0; i < poles.rows; i++) {
    if (cimag(poles.entries[i]) < 0) continue;
    const double angle = 0.3 + fmod(0.618034 * out->count, 1);
    const scalar z = poles.entries[i] + find_radius(poles, poles.entries[i], response->cluster) *
                                            scalar_of(side * cos(angle), sin(angle));
    response->respond(response->context, matrix_nth(out->values, (size_t)out->count), z);
    out->points[out->count++] = z;
  }
  return STATUS_OK;
}

// The pencil [OAR OB; CR 0] and OR, for the real and imaginary parts of O's rows and R's columns.
typedef struct {
  real_matrix plain, shifted, entrance, exit;
} loewner_pencil;

// From the products o·r and o·r̄.
static void set_products(real_matrix out, int row, int column, scalar same, scalar conjugate) {
  AT(out, row, column) = creal(same + conjugate) / 2;
  AT(out, row + 1, column) = cimag(same + conjugate) / 2;
  AT(out, row, column + 1) = cimag(same - conjugate) / 2;
  AT(out, row + 1, column + 1) = creal(conjugate - same) / 2;
}

static status pencil_init(loewner_pencil *out, arena *memory, const samples *left,
                          const samples *right) {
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

// The singular vectors have been divided by the roots of their values.
static status project(real_plant *out, arena *memory, const loewner_pencil *pencil,
                      const real_decomposition *parts, int rank) {
  SCRATCH(scratch);
  const real_matrix u = real_columns(parts->u, 0, rank), v = real_columns(parts->v, 0, rank);
  real_matrix product;
  TRY(real_init_product(&product, &scratch, pencil->shifted, v, AS_GIVEN));
  TRY(real_init_product(&out->a, memory, u, product, LEFT_TRANSPOSED));
  TRY(real_init_product(&out->b, memory, u, pencil->entrance, LEFT_TRANSPOSED));
  TRY(real_init_product(&product, &scratch, pencil->exit, v, AS_GIVEN));
  TRY(real_init_transpose(&product, &scratch, product));
  clear_rounding_errors(out->a);
  for (int j = 0; j < out->b.columns; j++) clear_rounding_errors(real_columns(out->b, j, 1));
  for (int i = 0; i < product.columns; i++) clear_rounding_errors(real_columns(product, i, 1));
  return real_init_transpose(&out->c, memory, product);
}

// An entry's error counts against the geometric mean of the largest in its row and in its column.
static status check_match(bool *matches, const real_plant *candidate, const samples *at) {
  for (int k = 0; k < at->count && *matches; k++) {
    SCRATCH(scratch);
    const matrix wanted = matrix_nth(at->values, (size_t)k);
    matrix found;
    TRY(real_plant_respond(&found, &scratch, candidate, at->points[k]));
    for (int j = 0; j < wanted.columns; j++) {
      for (int i = 0; i < wanted.rows; i++) {
        double in_row = 0, in_column = 0;
        for (int l = 0; l < wanted.columns; l++) in_row = fmax(in_row, cabs(AT(wanted, i, l)));
        for (int l = 0; l < wanted.rows; l++) in_column = fmax(in_column, cabs(AT(wanted, l, j)));
        const double size = in_row > 0 && in_column > 0 ? sqrt(in_row) * sqrt(in_column) : INFINITY;
        *matches = *matches && cabs(AT(found, i, j) - AT(wanted, i, j)) <= TOLERANCE * size;
      }
    }
  }
  return STATUS_OK;
}

status loewner_realize(real_plant *out, bool *is_found, arena *memory,
                       const sampled_response *response, int least, int most) {
  SCRATCH(scratch);
  samples left, right;
  loewner_pencil pencil;
  real_decomposition parts;
  *is_found = false;
  TRY(samples_init(&left, &scratch, response, 1));
  TRY(samples_init(&right, &scratch, response, -1));
  TRY(pencil_init(&pencil, &scratch, &left, &right));
  for (int k = 0; k < 8; k++) TRY(scale_and_turn(&pencil, &scratch));
  TRY(real_svd(&parts, &scratch, pencil.plain));
  for (int rank = 1; rank <= most && !*is_found; rank++) {
    const double last = parts.values[rank - 1];
    if (!(last > 1e-14 * parts.values[0])) break;
    for (int i = 0; i < parts.u.rows; i++) AT(parts.u, i, rank - 1) /= sqrt(last);
    for (int i = 0; i < parts.v.rows; i++) AT(parts.v, i, rank - 1) /= sqrt(last);
    if (rank < least || parts.values[rank] > TOLERANCE * parts.values[0]) continue;
    TRY(project(out, memory, &pencil, &parts, rank));
    *is_found = true;
    TRY(check_match(is_found, out, &left));
    TRY(check_match(is_found, out, &right));
  }
  return STATUS_OK;
}
