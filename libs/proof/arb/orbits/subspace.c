#include "libs/proof/arb/orbits/subspace.h"

#include <math.h>

static const double CANCELLED_BITS = 0.75;

status subspace_read(fmpz_mat_t out, const typed_incidence *source) {
  SCOPED_FRACTIONS(typed, 0, 0);
  TRY(fractions_read(typed, &source->subspace));
  fmpq_mat_get_fmpz_mat_colwise(out, NULL, typed);
  return STATUS_OK;
}

// The bits in the length of the Plücker vector, once its common factor is gone. That factor is the
// determinant of the Hermite form.
static status height_of(double *out, const typed_incidence *source) {
  const slong rows = source->subspace.values.rows, columns = source->subspace.values.columns;
  SCOPED_INTEGERS(basis, rows, columns);
  SCOPED_INTEGERS(transpose, columns, rows);
  SCOPED_INTEGERS(gram, columns, columns);
  SCOPED_INTEGERS(hermite, rows, columns);
  SCOPED_INTEGER(square);
  TRY(subspace_read(basis, source));
  fmpz_mat_transpose(transpose, basis);
  fmpz_mat_mul(gram, transpose, basis);
  fmpz_mat_det(square, gram);
  fmpz_mat_hnf(hermite, basis);
  *out = fmpz_dlog(square) / 2;
  for (slong k = 0; k < columns; k++) *out -= fmpz_dlog(fmpz_mat_entry(hermite, k, k));
  *out /= log(2);
  return STATUS_OK;
}

// For simple conditions the Chow form of d solutions has degree d in each Plücker vector. Its value
// at unit vectors is small: about a bit for each condition and solution, as measured.
status estimate_height(double *out, const incidence_problem *problem) {
  *out = 0;
  for (int k = 0; k < problem->incidence_count; k++) {
    double height;
    TRY(height_of(&height, &problem->incidences[k]));
    *out += fmax(0, height - CANCELLED_BITS);
  }
  return STATUS_OK;
}
