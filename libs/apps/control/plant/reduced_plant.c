#include "libs/apps/control/plant/reduced_plant.h"

#include <float.h>
#include <math.h>

#include "libs/linalg/dense/eigen.h"
#include "libs/linalg/exact/number.h"

// A coupling below this share of the balanced plant's size is taken for rounding error in the data.
static const double NEGLIGIBLE = 1e-12;

typedef struct {
  wide_matrix a, b, c;
} realization;

static status read_part(wide_matrix *out, arena *memory, const plant *given, plant_part part,
                        const plant_units *units) {
  const typed_matrix *typed = &given->parts[part];
  TRY(wide_matrix_init(out, memory, typed->values.rows, typed->values.columns));
  for (int j = 0; j < out->columns; j++) {
    for (int i = 0; i < out->rows; i++) {
      TRY(number_parse_wide(&AT(*out, i, j), typed_matrix_word(typed, i, j),
                            plant_units_exponent(units, part, i, j)));
    }
  }
  return STATUS_OK;
}

// The eigenvalues of `a` on the complement of an invariant subspace.
static status find_modes_outside(matrix *out, arena *memory, wide_matrix a, wide_matrix basis) {
  SCRATCH(scratch);
  if (basis.columns == a.rows) return matrix_init(out, memory, 0, 1);
  matrix rounded, adjoint, image, quotient;
  singular_decomposition parts;
  TRY(wide_init_rounded(&rounded, &scratch, basis));
  TRY(matrix_svd(&parts, &scratch, rounded));
  const matrix complement = matrix_columns(parts.u, basis.columns, a.rows - basis.columns);
  TRY(wide_init_rounded(&rounded, &scratch, a));
  TRY(matrix_init_adjoint(&adjoint, &scratch, complement));
  TRY(matrix_init_product(&image, &scratch, rounded, complement));
  TRY(matrix_init_product(&quotient, &scratch, adjoint, image));
  return matrix_init_eigenvalues(out, memory, quotient);
}

// Arnoldi's process spans B, AB, A²B, ...
typedef struct {
  wide_matrix basis, coordinates;
} krylov;

// Tries the j-th vector as basis vector `count`, and gives the length that it adds.
static status krylov_extend(double *left, krylov *self, const realization *of, int j, int count,
                            double negligible) {
  SCRATCH(scratch);
  const int m = of->b.columns;
  wide_matrix next = wide_column(of->b, j < m ? j : 0);
  if (j >= m) TRY(wide_init_product(&next, &scratch, of->a, wide_column(self->basis, j - m)));
  for (int i = 0; i < next.rows; i++) AT(self->basis, i, count) = next.entries[i];
  *left = wide_extend_basis(self->basis, count, negligible, &AT(self->coordinates, 0, j));
  return STATUS_OK;
}

// Restricts a plant to what its inputs reach, and then replaces it by its dual. The process
// magnifies rounding errors in the data, so it runs beside a twin with other such errors: a small
// coupling on which the two disagree is noise.
static status keep_reachable(realization twins[2], matrix *dropped, arena *memory,
                             double negligible) {
  SCRATCH(scratch);
  const int n = twins->a.rows, m = twins->b.columns;
  krylov spaces[2];
  for (int k = 0; k < 2; k++) {
    TRY(wide_matrix_init(&spaces[k].basis, &scratch, n, n + 1));
    TRY(wide_matrix_init(&spaces[k].coordinates, &scratch, n + 1, m + n));
  }
  int count = 0;
  for (int j = 0; j < m + count; j++) {
    double left[2];
    for (int k = 0; k < 2; k++)
      TRY(krylov_extend(&left[k], &spaces[k], &twins[k], j, count, negligible));
    const bool is_noise = left[0] <= negligible ||
                          (left[0] <= 1e3 * negligible && fabs(left[1] - left[0]) > left[0] / 100);
    for (int k = 0; is_noise && k < 2; k++) AT(spaces[k].coordinates, count, j) = wide_of(0);
    count += count < n && !is_noise;
  }
  spaces[0].basis.columns = spaces[1].basis.columns = count;
  TRY(find_modes_outside(dropped, memory, twins->a, spaces->basis));
  for (int k = 0; k < 2; k++) {
    realization kept;
    TRY(wide_init_block(&kept.b, &scratch, spaces[k].coordinates, 0, count, 0, m));
    TRY(wide_init_block(&kept.a, &scratch, spaces[k].coordinates, 0, count, m, count));
    TRY(wide_init_product(&kept.c, &scratch, twins[k].c, spaces[k].basis));
    TRY(wide_init_transpose(&twins[k].a, memory, kept.a));
    TRY(wide_init_transpose(&twins[k].b, memory, kept.c));
    TRY(wide_init_transpose(&twins[k].c, memory, kept.b));
  }
  return STATUS_OK;
}

static status make_twin(realization *self, arena *memory) {
  rng random = rng_for(0, "twin", 0);
  wide_matrix *parts[] = {&self->a, &self->b, &self->c};
  for (size_t k = 0; k < LENGTH_OF(parts); k++) {
    TRY(wide_matrix_init_copy(parts[k], memory, *parts[k]));
    for (wide *entry = parts[k]->entries; entry < &AT(*parts[k], 0, parts[k]->columns); entry++) {
      *entry = wide_add(*entry, wide_scale(*entry, 8 * DBL_EPSILON * rng_normal(&random)));
    }
  }
  return STATUS_OK;
}

// Also clears the columns that are negligible by themselves.
static status find_independent(bool **out, arena *memory, wide_matrix columns, double negligible) {
  SCRATCH(scratch);
  wide_matrix basis;
  ALLOCATE(memory, *out, columns.columns);
  TRY(wide_matrix_init(&basis, &scratch, columns.rows, columns.columns));
  for (int j = 0, count = 0; j < columns.columns; j++) {
    const bool is_noise = wide_largest_entry(wide_column(columns, j)) <= negligible;
    for (int i = 0; i < columns.rows; i++) {
      if (is_noise) AT(columns, i, j) = wide_of(0);
      AT(basis, i, count) = AT(columns, i, j);
    }
    (*out)[j] = wide_extend_basis(basis, count, negligible, NULL) > negligible;
    count += (*out)[j];
  }
  return STATUS_OK;
}

// Whether the columns have a larger rank with those of `direct` below them.
static status check_feedthrough(bool *adds, wide_matrix columns, const bool *counts,
                                wide_matrix direct, double negligible) {
  SCRATCH(scratch);
  wide_matrix both;
  bool *counts_then;
  TRY(wide_matrix_init(&both, &scratch, columns.rows + direct.rows, columns.columns));
  for (int j = 0; j < both.columns; j++) {
    for (int i = 0; i < both.rows; i++)
      AT(both, i, j) = i < columns.rows ? AT(columns, i, j) : AT(direct, i - columns.rows, j);
  }
  TRY(find_independent(&counts_then, &scratch, both, negligible));
  for (int j = 0; j < both.columns; j++) *adds |= counts_then[j] && !counts[j];
  return STATUS_OK;
}

status reduced_plant_init(reduced_plant *out, arena *memory, const plant *given) {
  realization whole;
  TRY(plant_units_init(&out->units, memory, given));
  TRY(read_part(&whole.a, memory, given, PART_A, &out->units));
  TRY(read_part(&whole.b, memory, given, PART_B, &out->units));
  TRY(read_part(&whole.c, memory, given, PART_C, &out->units));
  TRY(read_part(&out->feedthrough, memory, given, PART_D, &out->units));
  const double negligible = NEGLIGIBLE * fmax(out->units.rate, wide_largest_entry(whole.a));
  realization twins[2] = {whole, whole}, dual;
  TRY(make_twin(&twins[1], memory));
  TRY(keep_reachable(twins, &out->uncontrollable, memory, negligible));
  TRY(keep_reachable(twins, &out->unobservable, memory, negligible));
  TRY(wide_init_transpose(&dual.a, memory, twins->a));
  TRY(wide_init_transpose(&dual.b, memory, twins->c));
  TRY(wide_init_transpose(&dual.c, memory, twins->b));
  out->states = dual.a.rows;

  wide_matrix inputs, markov, direct;
  TRY(wide_init_transpose(&inputs, memory, dual.c));
  TRY(find_independent(&out->input_counts, memory, inputs, negligible));
  TRY(find_independent(&out->output_counts, memory, dual.b, negligible));
  TRY(wide_init_transpose(&direct, memory, out->feedthrough));
  out->feedthrough_adds = false;
  TRY(check_feedthrough(&out->feedthrough_adds, inputs, out->input_counts, out->feedthrough,
                        negligible));
  TRY(check_feedthrough(&out->feedthrough_adds, dual.b, out->output_counts, direct, negligible));
  TRY(wide_init_transpose(&out->exit, memory, inputs));
  out->dynamics = dual.a;
  out->entrance = dual.b;
  TRY(wide_init_product(&markov, memory, whole.c, whole.b));
  out->has_fixed_trace = wide_largest_entry(markov) <= 1e-3 * negligible * out->units.rate;
  out->trace = 0;
  for (int i = 0; i < out->states; i++) out->trace += AT(dual.a, i, i).re[0];

  // LAPACK reads the poles of a triangular A off exactly, which a rotation would spoil.
  matrix rounded;
  TRY(wide_init_rounded(&rounded, memory, out->states == given->states ? whole.a : dual.a));
  return matrix_init_eigenvalues(&out->open_poles, memory, rounded);
}

status reduced_plant_init_jittered(reduced_plant *out, arena *memory, const reduced_plant *source,
                                   rng *random) {
  *out = *source;
  wide_matrix *parts[] = {&out->dynamics, &out->entrance, &out->exit};
  for (size_t k = 0; k < LENGTH_OF(parts); k++) {
    TRY(wide_matrix_init_copy(parts[k], memory, *parts[k]));
    const double size = DBL_EPSILON * wide_largest_entry(*parts[k]);
    for (wide *entry = parts[k]->entries; entry < &AT(*parts[k], 0, parts[k]->columns); entry++) {
      if (wide_round(*entry) != 0) *entry = wide_add(*entry, wide_of(size * rng_normal(random)));
    }
  }
  return STATUS_OK;
}

status reduced_plant_respond(wide_matrix *response, wide *factors, arena *memory,
                             const reduced_plant *self, scalar z) {
  SCRATCH(scratch);
  const int n = self->states;
  wide_matrix shifted, solved, product;
  TRY(wide_matrix_init_copy(&shifted, &scratch, self->dynamics));
  TRY(wide_matrix_init_copy(&solved, &scratch, self->entrance));
  for (int i = 0; i < n * n; i++) shifted.entries[i] = wide_scale(shifted.entries[i], -1);
  for (int i = 0; i < n; i++) AT(shifted, i, i) = wide_add(AT(shifted, i, i), wide_of(z));
  if (!wide_solve(solved, shifted)) return STATUS_NUMERICAL;
  for (int i = 0; i < n; i++) factors[i] = AT(shifted, i, i);
  TRY(wide_init_product(&product, &scratch, self->exit, solved));
  return wide_init_transpose(response, memory, product);
}
