// The part of matrix.h that calls BLAS and LAPACK.
#include <cblas.h>
#include <lapacke.h>
#include <math.h>

#include "libs/linalg/dense/matrix.h"

status matrix_init_product(matrix *out, arena *memory, matrix left, matrix right) {
  TRY(matrix_init(out, memory, left.rows, right.columns));
  if (!matrix_size(left) || !matrix_size(right)) return STATUS_OK;
  const scalar one = 1, zero = 0;
  cblas_zgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, left.rows, right.columns, left.columns,
              &one, left.entries, left.rows, right.entries, right.rows, &zero, out->entries,
              left.rows);
  return STATUS_OK;
}

status matrix_init_loop(matrix *out, arena *memory, matrix left, matrix right) {
  TRY(matrix_init_product(out, memory, left, right));
  for (int j = 0; j < out->columns; j++) {
    for (int i = 0; i < out->rows; i++) AT(*out, i, j) = scalar_of(i == j, 0) - AT(*out, i, j);
  }
  return STATUS_OK;
}

static status lapack_status(lapack_int info) { return info ? STATUS_NUMERICAL : STATUS_OK; }

// The *_work routines are used throughout: the others print when they cannot allocate.
static status decompose(char job, singular_decomposition *out, matrix a) {
  if (!matrix_is_finite(a)) return STATUS_NUMERICAL;
  SCRATCH(scratch);
  matrix copy;
  scalar *work;
  double *real_work;
  const int work_size = 8 * (a.rows + a.columns);
  // OpenBLAS's gemv kernels read a little past a matrix, so the copy gets a spare column.
  TRY(matrix_init(&copy, &scratch, a.rows, a.columns + 1));
  matrix_copy(copy, a);
  ALLOCATE(&scratch, work, work_size);
  ALLOCATE(&scratch, real_work, work_size);
  return lapack_status(LAPACKE_zgesvd_work(
      LAPACK_COL_MAJOR, job, job, a.rows, a.columns, copy.entries, a.rows, out->values,
      out->u.entries, a.rows, out->v_adjoint.entries, a.columns, work, work_size, real_work));
}

status matrix_svd(singular_decomposition *out, arena *memory, matrix a) {
  ALLOCATE(memory, out->values, a.rows + a.columns);
  TRY(matrix_init_identity(&out->u, memory, a.rows));
  TRY(matrix_init_many(&out->v_adjoint, memory, a.columns, a.columns, 2));
  for (int i = 0; i < a.columns; i++) AT(out->v_adjoint, i, i) = 1;
  return matrix_size(a) ? decompose('A', out, a) : STATUS_OK;
}

status matrix_singular_values(double *values, matrix a) {
  return matrix_size(a) ? decompose('N', &(singular_decomposition){.values = values}, a)
                        : STATUS_OK;
}

status matrix_make_unitary(matrix a) {
  SCRATCH(scratch);
  const int n = a.rows;
  scalar *reflectors, *work;
  bool *negative;
  if (!n) return STATUS_OK;
  ALLOCATE(&scratch, reflectors, n);
  ALLOCATE(&scratch, work, n);
  ALLOCATE(&scratch, negative, n);
  TRY(lapack_status(LAPACKE_zgeqr2_work(LAPACK_COL_MAJOR, n, n, a.entries, n, reflectors, work)));
  for (int j = 0; j < n; j++) negative[j] = creal(AT(a, j, j)) < 0;
  TRY(lapack_status(
      LAPACKE_zungqr_work(LAPACK_COL_MAJOR, n, n, n, a.entries, n, reflectors, work, n)));
  for (int j = 0; j < n; j++) {
    for (int i = 0; negative[j] && i < n; i++) AT(a, i, j) = -AT(a, i, j);
  }
  return STATUS_OK;
}

status matrix_solve(matrix b, matrix a) {
  SCRATCH(scratch);
  matrix factors;
  lapack_int *pivots;
  if (!matrix_size(b)) return STATUS_OK;
  TRY(matrix_init_copy(&factors, &scratch, a));
  ALLOCATE(&scratch, pivots, a.rows);
  return lapack_status(LAPACKE_zgesv_work(LAPACK_COL_MAJOR, a.rows, b.columns, factors.entries,
                                          a.rows, pivots, b.entries, b.rows));
}

scalar matrix_determinant(matrix a) {
  lapack_int pivots[a.rows];
  LAPACKE_zgetrf_work(LAPACK_COL_MAJOR, a.rows, a.rows, a.entries, a.rows, pivots);
  scalar product = 1;
  for (int i = 0; i < a.rows; i++) product *= pivots[i] == i + 1 ? AT(a, i, i) : -AT(a, i, i);
  return product;
}

double matrix_norm(matrix self) {
  return LAPACKE_zlange_work(LAPACK_COL_MAJOR, 'F', self.rows, self.columns, self.entries,
                             self.rows, NULL);
}

status matrix_init_complement(matrix *out, arena *memory, matrix columns, double negligible) {
  if (!columns.rows) return matrix_init(out, memory, 0, 0);
  SCRATCH(scratch);
  const int n = columns.rows, count = columns.columns, work_size = 64 * (n + 1);
  lapack_int *pivots;
  scalar *reflectors, *work;
  double *real_work;
  ALLOCATE(&scratch, pivots, n);
  ALLOCATE(&scratch, reflectors, n);
  ALLOCATE(&scratch, work, work_size);
  ALLOCATE(&scratch, real_work, 2 * n);
  if (LAPACKE_zgeqp3_work(LAPACK_COL_MAJOR, n, count, columns.entries, n, pivots, reflectors, work,
                          work_size, real_work)) {
    return STATUS_NUMERICAL;
  }
  int rank = count;
  while (rank && cabs(AT(columns, rank - 1, rank - 1)) <= negligible) rank--;
  TRY(matrix_init(out, memory, n, n - rank + 1));  // With a spare column for OpenBLAS.
  out->columns--;
  for (int j = 0; j < out->columns; j++) AT(*out, rank + j, j) = 1;
  return LAPACKE_zunmqr_work(LAPACK_COL_MAJOR, 'L', 'N', n, out->columns, count, columns.entries, n,
                             reflectors, out->entries, n, work, work_size)
             ? STATUS_NUMERICAL
             : STATUS_OK;
}
