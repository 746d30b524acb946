#include "libs/spaces/grassmann/pluecker/section.h"

#include <lapacke.h>

#include "libs/linalg/dense/plane.h"
#include "libs/spaces/problem/annihilator/annihilator.h"

// An equation that is nearer than this to the span of the others is rounding error.
static const double LEAST_SINE = 1e-13;

// The minor on the rows `label` of a matrix with the identity in the rows `units`. The rows of the
// identity are expanded away, which leaves at most min(m, p) for LAPACK. `room` holds those.
static scalar minor_of(matrix normal, const int *units, const uint8_t *label, scalar *room) {
  const int p = normal.columns;
  int rows[MAX_AMBIENT], columns[MAX_AMBIENT], size = 0, parity = 0;
  for (int k = 0, j = 0, kept = 0; k < p || j < p;) {
    if (j == p || (k < p && label[k] < units[j])) {
      rows[size++] = label[k++];
    } else if (k == p || units[j] < label[k]) {
      columns[kept++] = j++;
    } else {
      parity += k++ + j++;
    }
  }
  const matrix rest = {size, size, room};
  for (int j = 0; j < size; j++) {
    for (int i = 0; i < size; i++) AT(rest, i, j) = AT(normal, rows[i], columns[j]);
  }
  lapack_int pivots[MAX_AMBIENT];
  if (size && LAPACKE_zgetf2_work(LAPACK_COL_MAJOR, size, size, room, size, pivots)) return 0;
  scalar product = 1;
  for (int i = 0; i < size; i++) product *= pivots[i] == i + 1 ? AT(rest, i, i) : -AT(rest, i, i);
  return parity % 2 ? -product : product;
}

// By Cauchy and Binet, det(AX) = Σ A_α [α], where A_α is the minor of A on the columns α. The form
// is found up to a factor.
static status fill_form(scalar *form, const linear_section *self, matrix annihilator) {
  SCRATCH(scratch);
  const young_poset *poset = &self->chains->poset;
  matrix turned, adjoint;
  int units[MAX_AMBIENT];
  TRY(matrix_init_product(&turned, &scratch, annihilator, self->basis));
  TRY(matrix_init_adjoint(&adjoint, &scratch, turned));
  if (!plane_normalize(adjoint, units)) return STATUS_NUMERICAL;
  for (int element = 0; element < poset->size; element++) {
    form[element] = conj(minor_of(adjoint, units, young_label(poset, element), turned.entries));
  }
  return STATUS_OK;
}

status section_init(linear_section *out, arena *memory, const young_chains *chains,
                    const problem_type *type, scalar *annihilators, uint64_t seed) {
  const int n = type->m + type->p;
  rng random = rng_for(seed, "Pluecker basis", 0);
  out->chains = chains;
  TRY(matrix_init_random(&out->basis, memory, n, n, &random));
  TRY(matrix_make_unitary(out->basis));
  TRY(matrix_init(&out->forms, memory, chains->poset.size, type->count));
  matrix annihilator = {.entries = annihilators};
  for (int i = 0; i < type->count; i++) {
    annihilator = annihilator_after(annihilator, type, i);
    TRY(fill_form(&AT(out->forms, 0, i), out, annihilator));
  }
  return plane_orthonormalize(out->forms) > LEAST_SINE ? STATUS_OK : STATUS_NUMERICAL;
}

status section_solve_on_chain(scalar *values, int *elements, const linear_section *self,
                              uint64_t chain) {
  SCRATCH(scratch);
  const int size = self->forms.columns;
  matrix square;
  TRY(matrix_init(&square, &scratch, size, size));
  young_chain(elements, self->chains, chain);
  values[0] = 1;
  for (int i = 0; i < size; i++) {
    values[i + 1] = -AT(self->forms, 0, i);
    for (int k = 0; k < size; k++) AT(square, i, k) = AT(self->forms, elements[k + 1], i);
  }
  const matrix others = {size, 1, values + 1};
  TRY(matrix_solve(others, square));
  return matrix_is_finite(others) ? STATUS_OK : STATUS_NUMERICAL;
}
