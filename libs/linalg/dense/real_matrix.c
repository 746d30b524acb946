#include "libs/linalg/dense/real_matrix.h"

#include <cblas.h>
#include <lapacke.h>
#include <math.h>
#include <string.h>

// There is a spare column, because OpenBLAS's gemv kernels read a little past a matrix.
status real_init(real_matrix *out, arena *memory, int rows, int columns) {
  *out = (real_matrix){rows, columns, NULL};
  ALLOCATE(memory, out->entries, real_size(*out) + (size_t)rows + 1);
  return STATUS_OK;
}

status real_init_identity(real_matrix *out, arena *memory, int size) {
  TRY(real_init(out, memory, size, size));
  for (int i = 0; i < size; i++) AT(*out, i, i) = 1;
  return STATUS_OK;
}

status real_init_copy(real_matrix *out, arena *memory, real_matrix source) {
  return real_init_block(out, memory, source, 0, source.rows, 0, source.columns);
}

status real_init_transpose(real_matrix *out, arena *memory, real_matrix source) {
  TRY(real_init(out, memory, source.columns, source.rows));
  for (int j = 0; j < source.columns; j++) {
    for (int i = 0; i < source.rows; i++) AT(*out, j, i) = AT(source, i, j);
  }
  return STATUS_OK;
}

status real_init_product(real_matrix *out, arena *memory, real_matrix left, real_matrix right,
                         product_form form) {
  TRY(real_init(out, memory, form == LEFT_TRANSPOSED ? left.columns : left.rows,
                form == RIGHT_TRANSPOSED ? right.rows : right.columns));
  real_add_product(*out, 1, left, right, form);
  return STATUS_OK;
}

status real_init_block(real_matrix *out, arena *memory, real_matrix source, int first_row, int rows,
                       int first_column, int columns) {
  TRY(real_init(out, memory, rows, columns));
  for (int j = 0; j < columns; j++) {
    for (int i = 0; i < rows; i++) AT(*out, i, j) = AT(source, first_row + i, first_column + j);
  }
  return STATUS_OK;
}

status real_init_real_part(real_matrix *out, arena *memory, matrix source) {
  TRY(real_init(out, memory, source.rows, source.columns));
  for (size_t e = 0; e < matrix_size(source); e++) out->entries[e] = creal(source.entries[e]);
  return STATUS_OK;
}

status matrix_init_from_real(matrix *out, arena *memory, real_matrix source) {
  TRY(matrix_init(out, memory, source.rows, source.columns));
  for (size_t e = 0; e < real_size(source); e++) out->entries[e] = source.entries[e];
  return STATUS_OK;
}

status real_init_loop_inverse(real_matrix *out, arena *memory, double sign, real_matrix left,
                              real_matrix right) {
  SCRATCH(scratch);
  real_matrix loop;
  TRY(real_init_identity(&loop, &scratch, left.rows));
  TRY(real_init_identity(out, memory, left.rows));
  real_add_product(loop, sign, left, right, AS_GIVEN);
  return real_solve(*out, loop);
}

void real_copy(real_matrix out, real_matrix source) {
  memmove(out.entries, source.entries, real_size(source) * sizeof(double));
}

void real_set_block(real_matrix out, int first_row, int first_column, real_matrix source) {
  for (int j = 0; j < source.columns; j++) {
    for (int i = 0; i < source.rows; i++)
      AT(out, first_row + i, first_column + j) = AT(source, i, j);
  }
}

void real_add_product(real_matrix sum, double factor, real_matrix left, real_matrix right,
                      product_form form) {
  if (!real_size(left) || !real_size(right)) return;
  cblas_dgemm(CblasColMajor, form == LEFT_TRANSPOSED ? CblasTrans : CblasNoTrans,
              form == RIGHT_TRANSPOSED ? CblasTrans : CblasNoTrans, sum.rows, sum.columns,
              form == LEFT_TRANSPOSED ? left.rows : left.columns, factor, left.entries, left.rows,
              right.entries, right.rows, 1, sum.entries, sum.rows);
}

double real_norm(real_matrix self) {
  double sum = 0;
  for (size_t e = 0; e < real_size(self); e++) sum += self.entries[e] * self.entries[e];
  return sqrt(sum);
}

static status check_finite(real_matrix self) {
  return isfinite(real_norm(self)) ? STATUS_OK : STATUS_NUMERICAL;
}

status real_solve(real_matrix b, real_matrix a) {
  SCRATCH(scratch);
  real_matrix factors;
  lapack_int *pivots;
  if (!real_size(b)) return STATUS_OK;
  TRY(real_init_copy(&factors, &scratch, a));
  ALLOCATE(&scratch, pivots, a.rows);
  if (LAPACKE_dgesv_work(LAPACK_COL_MAJOR, a.rows, b.columns, factors.entries, a.rows, pivots,
                         b.entries, b.rows)) {
    return STATUS_NUMERICAL;
  }
  return check_finite(b);
}

status real_svd(real_decomposition *out, arena *memory, real_matrix a) {
  SCRATCH(scratch);
  real_matrix copy, v_transposed;
  double *work;
  const int work_size = 8 * (a.rows + a.columns);
  TRY(check_finite(a));
  TRY(real_init_copy(&copy, &scratch, a));
  TRY(real_init(&out->u, memory, a.rows, a.rows));
  TRY(real_init(&v_transposed, &scratch, a.columns, a.columns));
  ALLOCATE(memory, out->values, a.rows + a.columns);
  ALLOCATE(&scratch, work, work_size);
  if (LAPACKE_dgesvd_work(LAPACK_COL_MAJOR, 'A', 'A', a.rows, a.columns, copy.entries, a.rows,
                          out->values, out->u.entries, a.rows, v_transposed.entries, a.columns,
                          work, work_size)) {
    return STATUS_NUMERICAL;
  }
  return real_init_transpose(&out->v, memory, v_transposed);
}

status real_eigensystem_init(real_eigensystem *out, arena *memory, real_matrix a) {
  SCRATCH(scratch);
  const int n = a.rows, work_size = 64 * n;
  real_matrix copy;
  double *parts;
  TRY(check_finite(a));
  TRY(real_init_copy(&copy, &scratch, a));
  TRY(real_init(&out->left, memory, n, n));
  TRY(real_init(&out->right, memory, n, n));
  ALLOCATE(memory, out->values, n);
  ALLOCATE(&scratch, parts, 2 * n + work_size);
  double *imaginary = parts + n;
  if (LAPACKE_dgeev_work(LAPACK_COL_MAJOR, 'V', 'V', n, copy.entries, n, parts, imaginary,
                         out->left.entries, n, out->right.entries, n, imaginary + n, work_size)) {
    return STATUS_NUMERICAL;
  }
  for (int i = 0; i < n; i++) out->values[i] = scalar_of(parts[i], imaginary[i]);
  return STATUS_OK;
}

status real_init_schur_vectors(real_matrix *out, arena *memory, real_matrix a) {
  SCRATCH(scratch);
  const int n = a.rows, work_size = 8 * n;
  real_matrix copy;
  double *parts;
  if (!isfinite(real_norm(a))) return STATUS_NUMERICAL;
  TRY(real_init_copy(&copy, &scratch, a));
  TRY(real_init(out, memory, n, n));
  ALLOCATE(&scratch, parts, 2 * n + work_size);
  double *imaginary = parts + n;
  const lapack_int info =
      LAPACKE_dgees_work(LAPACK_COL_MAJOR, 'V', 'N', NULL, n, copy.entries, n, &(lapack_int){0},
                         parts, imaginary, out->entries, n, imaginary + n, work_size, NULL);
  return info ? STATUS_NUMERICAL : STATUS_OK;
}

status real_init_random(real_matrix *out, arena *memory, int rows, int columns, double size,
                        rng *random) {
  TRY(real_init(out, memory, rows, columns));
  for (size_t e = 0; e < real_size(*out); e++) out->entries[e] = size * rng_normal(random);
  return STATUS_OK;
}

void real_scale(real_matrix self, double factor) {
  for (size_t e = 0; e < real_size(self); e++) self.entries[e] *= factor;
}

void real_add_to_diagonal(real_matrix self, double term) {
  for (int i = 0; i < self.rows; i++) AT(self, i, i) += term;
}

void real_add_multiple(real_matrix sum, double factor, real_matrix term) {
  for (size_t e = 0; e < real_size(sum); e++) sum.entries[e] += factor * term.entries[e];
}

// `values` has room for a zero after the last.
int real_rank(const real_decomposition *parts, double tolerance) {
  int rank = 0;
  while (parts->values[rank] > tolerance * parts->values[0]) rank++;
  return rank;
}

status real_init_least_squares(real_matrix *out, arena *memory, real_matrix system,
                               real_matrix sides) {
  real_decomposition parts;
  real_matrix shares;
  TRY(real_svd(&parts, memory, system));
  const int rank = real_rank(&parts, 1e-15);
  TRY(real_init_product(&shares, memory, real_columns(parts.u, 0, rank), sides, LEFT_TRANSPOSED));
  for (int i = 0; i < rank; i++) shares.entries[i] /= parts.values[i];
  return real_init_product(out, memory, real_columns(parts.v, 0, rank), shares, AS_GIVEN);
}
