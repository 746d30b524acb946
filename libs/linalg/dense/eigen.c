#include "libs/linalg/dense/eigen.h"

#include <lapacke.h>

// Each copy has a spare column, because OpenBLAS's gemv kernels read a little past a matrix.
static status real_eigenvalues(scalar *values, matrix a) {
  SCRATCH(scratch);
  const int n = a.rows, work_size = 8 * n;
  double *copy, *parts, *work;
  ALLOCATE(&scratch, copy, matrix_size(a) + (size_t)n);
  ALLOCATE(&scratch, parts, 2 * n);
  ALLOCATE(&scratch, work, work_size);
  for (size_t i = 0; i < matrix_size(a); i++) copy[i] = creal(a.entries[i]);
  if (LAPACKE_dgeev_work(LAPACK_COL_MAJOR, 'N', 'N', n, copy, n, parts, parts + n, NULL, 1, NULL, 1,
                         work, work_size)) {
    return STATUS_NUMERICAL;
  }
  for (int i = 0; i < n; i++) values[i] = scalar_of(parts[i], parts[n + i]);
  return STATUS_OK;
}

status matrix_eigenvalues(scalar *values, matrix a) {
  if (!a.rows) return STATUS_OK;
  if (!matrix_is_finite(a)) return STATUS_NUMERICAL;
  if (matrix_is_real(a)) return real_eigenvalues(values, a);
  SCRATCH(scratch);
  const int n = a.rows, work_size = 8 * n;
  matrix copy;
  scalar *work;
  double *real_work;
  TRY(matrix_init(&copy, &scratch, n, n + 1));
  matrix_copy(copy, a);
  ALLOCATE(&scratch, work, work_size);
  ALLOCATE(&scratch, real_work, 2 * n);
  const lapack_int info = LAPACKE_zgeev_work(LAPACK_COL_MAJOR, 'N', 'N', n, copy.entries, n, values,
                                             NULL, 1, NULL, 1, work, work_size, real_work);
  return info ? STATUS_NUMERICAL : STATUS_OK;
}

status matrix_make_schur(matrix a) {
  if (!a.rows) return STATUS_OK;
  SCRATCH(scratch);
  const int n = a.rows, work_size = 8 * n;
  matrix copy;
  scalar *values, *work;
  double *real_work;
  TRY(matrix_init(&copy, &scratch, n, n + 1));
  matrix_copy(copy, a);
  ALLOCATE(&scratch, values, n);
  ALLOCATE(&scratch, work, work_size);
  ALLOCATE(&scratch, real_work, n);
  if (LAPACKE_zgees_work(LAPACK_COL_MAJOR, 'N', 'N', NULL, n, copy.entries, n, &(lapack_int){0},
                         values, NULL, 1, work, work_size, real_work, NULL)) {
    return STATUS_NUMERICAL;
  }
  matrix_copy(a, matrix_columns(copy, 0, n));
  return STATUS_OK;
}

void move_nearest_to(matrix points, int first, scalar z) {
  scalar *at = points.entries;
  int nearest = first;
  for (int i = first + 1; i < points.rows; i++) {
    if (squared_modulus(at[i] - z) < squared_modulus(at[nearest] - z)) nearest = i;
  }
  const scalar kept = at[first];
  at[first] = at[nearest];
  at[nearest] = kept;
}

status matrix_init_eigenvalues(matrix *out, arena *memory, matrix a) {
  TRY(matrix_init(out, memory, a.rows, 1));
  return matrix_eigenvalues(out->entries, a);
}
