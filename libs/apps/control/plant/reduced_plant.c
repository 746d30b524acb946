#include "libs/apps/control/plant/reduced_plant.h"

#include <math.h>

#include "libs/apps/control/plant/coordinates.h"
#include "libs/linalg/dense/eigen.h"

// Shares of the balanced plant's size. Below the first, a coupling is lost in our 62 digits. Above
// the second, it is never put down to the data's rounding.
static const double UNSEEN = 1e-50, PLAIN = 1e-9;

typedef struct {
  wide_matrix a, b, c;
} realization;

// Arnoldi's process magnifies rounding errors in the data, so it may run beside a twin with other
// such errors.
typedef struct {
  realization of[2];
  int count;  // 1 if rounding is not forgiven.
  double unseen, plain;
} twin_plants;

// A small coupling on which the twins disagree is noise.
static bool is_noise(const twin_plants *twins, const double sizes[2]) {
  return sizes[0] <= twins->unseen || (twins->count > 1 && sizes[0] <= twins->plain &&
                                       fabs(sizes[1] - sizes[0]) > sizes[0] / 100);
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

// Restricts the plants to what their inputs reach, and then replaces them by their duals.
static status keep_reachable(twin_plants *twins, matrix *dropped, arena *memory) {
  SCRATCH(scratch);
  const int n = twins->of->a.rows, m = twins->of->b.columns;
  krylov spaces[2];
  for (int k = 0; k < 2; k++) {
    TRY(wide_matrix_init(&spaces[k].basis, &scratch, n, n + 1));
    TRY(wide_matrix_init(&spaces[k].coordinates, &scratch, n + 1, m + n));
  }
  int count = 0;
  for (int j = 0; j < m + count; j++) {
    double left[2] = {0};
    for (int k = 0; k < twins->count; k++)
      TRY(krylov_extend(&left[k], &spaces[k], &twins->of[k], j, count, twins->unseen));
    const bool is_nothing = is_noise(twins, left);
    for (int k = 0; is_nothing && k < 2; k++) AT(spaces[k].coordinates, count, j) = wide_of(0);
    count += count < n && !is_nothing;
  }
  spaces[0].basis.columns = spaces[1].basis.columns = count;
  TRY(find_modes_outside(dropped, memory, twins->of->a, spaces->basis));
  for (int k = 0; k < twins->count; k++) {
    realization kept, *next = &twins->of[k];
    TRY(wide_init_block(&kept.b, &scratch, spaces[k].coordinates, 0, count, 0, m));
    TRY(wide_init_block(&kept.a, &scratch, spaces[k].coordinates, 0, count, m, count));
    TRY(wide_init_product(&kept.c, &scratch, next->c, spaces[k].basis));
    TRY(wide_init_transpose(&next->a, memory, kept.a));
    TRY(wide_init_transpose(&next->b, memory, kept.c));
    TRY(wide_init_transpose(&next->c, memory, kept.b));
  }
  return STATUS_OK;
}

// Each entry changes in its last bits, and one that is itself a rounding error is halved. The
// diagonal was rounded before the origin was taken off it.
static status make_twin(realization *self, arena *memory, const plant *given, double rounding) {
  SCRATCH(scratch);
  rng random = rng_for(0, "twin", 0);
  plant cleared = *given;
  TRY(plant_clear_rounding_errors(&cleared, &scratch));
  wide_matrix *parts[] = {&self->a, &self->b, &self->c};
  for (plant_part part = PART_A; part < PART_D; part++) {
    TRY(wide_matrix_init_copy(parts[part], memory, *parts[part]));
    for (int e = 0; e < parts[part]->rows * parts[part]->columns; e++) {
      wide *entry = &parts[part]->entries[e];
      const double share = rounding * rng_normal(&random);
      const bool is_error = plant_values(&cleared, part).entries[e] == 0;
      *entry = wide_add(*entry, wide_scale(*entry, is_error ? -0.5 : share));
    }
  }
  for (int i = 0; given->origin && i < given->states - given->order; i++)
    AT(self->a, i, i) = wide_add(AT(self->a, i, i), wide_of(rounding * rng_normal(&random)));
  return STATUS_OK;
}

// Marks the columns that count exactly, as the first `known_count` are `known` to and the rest do,
// and that add more than noise to those before them. Clears any that are noise by themselves.
static status find_independent(bool **out, arena *memory, const twin_plants *twins,
                               wide_matrix columns[2], const bool *known, int known_count) {
  SCRATCH(scratch);
  wide_matrix bases[2];
  ALLOCATE(memory, *out, columns->columns);
  for (int k = 0; k < 2; k++)
    TRY(wide_matrix_init(&bases[k], &scratch, columns->rows, columns->columns));
  for (int j = 0, count = 0; j < columns->columns; j++) {
    double sizes[2] = {0}, left[2] = {0};
    for (int k = 0; k < twins->count; k++) {
      sizes[k] = wide_largest_entry(wide_column(columns[k], j));
      for (int i = 0; i < columns->rows; i++) AT(bases[k], i, count) = AT(columns[k], i, j);
      left[k] = wide_extend_basis(bases[k], count, twins->unseen, NULL);
    }
    for (int i = 0; is_noise(twins, sizes) && i < columns->rows; i++)
      AT(*columns, i, j) = wide_of(0);
    (*out)[j] = (j >= known_count || known[j]) && !(twins->count > 1 && is_noise(twins, left));
    count += (*out)[j];
  }
  return STATUS_OK;
}

// The twins have been through keep_reachable twice, so they are no duals.
static status find_channels(reduced_plant *out, arena *memory, const twin_plants *twins,
                            const plant_structure *structure) {
  wide_matrix inputs[2] = {0}, outputs[2] = {0};
  for (int k = 0; k < twins->count; k++) {
    inputs[k] = twins->of[k].b;
    TRY(wide_init_transpose(&outputs[k], memory, twins->of[k].c));
  }
  TRY(find_independent(&out->input_counts, memory, twins, inputs, structure->input_counts,
                       structure->movable.inputs));
  TRY(find_independent(&out->output_counts, memory, twins, outputs, structure->output_counts,
                       structure->movable.outputs));
  out->feedthrough_adds = structure->feedthrough_adds;
  out->entrance = *outputs;
  return wide_init_transpose(&out->exit, memory, *inputs);
}

static status is_product_noise(bool *answer, const twin_plants *twins, double rate) {
  SCRATCH(scratch);
  wide_matrix products[2];
  for (int k = 0; k < 2; k++)
    TRY(wide_init_product(&products[k], &scratch, twins->of[k].c, twins->of[k].b));
  *answer = true;
  for (int e = 0; e < products->rows * products->columns && *answer; e++) {
    *answer = is_noise(twins, (double[]){wide_modulus(products[0].entries[e]) / rate,
                                         wide_modulus(products[1].entries[e]) / rate});
  }
  return STATUS_OK;
}

status reduced_plant_init(reduced_plant *out, arena *memory, const plant *movable,
                          const plant_structure *structure, double rounding) {
  const bool forgives_rounding = rounding > 0;
  realization whole;
  TRY(plant_units_init(&out->units, memory, movable));
  TRY(plant_read_wide(&whole.a, memory, movable, PART_A, &out->units));
  TRY(plant_read_wide(&whole.b, memory, movable, PART_B, &out->units));
  TRY(plant_read_wide(&whole.c, memory, movable, PART_C, &out->units));
  TRY(plant_read_wide(&out->feedthrough, memory, movable, PART_D, &out->units));
  const double size = fmax(out->units.rate, wide_largest_entry(whole.a));
  twin_plants twins = {.of = {whole, whole},
                       .count = 1 + forgives_rounding,
                       .unseen = UNSEEN * size,
                       .plain = PLAIN * size + 1e3 * DBL_EPSILON * movable->origin};
  out->has_fixed_trace = structure->has_fixed_trace && !movable->order;
  if (forgives_rounding) TRY(make_twin(&twins.of[1], memory, movable, rounding));
  if (forgives_rounding && !out->has_fixed_trace)
    TRY(is_product_noise(&out->has_fixed_trace, &twins, out->units.rate));
  for (mode_kind kind = 0; kind < MODE_KINDS; kind++)
    TRY(keep_reachable(&twins, &out->hard_modes[kind], memory));
  TRY(find_channels(out, memory, &twins, structure));
  TRY(wide_init_transpose(&out->dynamics, memory, twins.of->a));
  out->states = out->dynamics.rows;
  out->order = movable->order;
  out->trace = 0;
  for (int i = 0; i < out->states; i++) out->trace += AT(out->dynamics, i, i).re[0];

  // LAPACK reads the poles of a triangular A off exactly, which a rotation would spoil.
  matrix rounded;
  TRY(wide_init_rounded(&rounded, memory,
                        out->states == movable->states ? whole.a : out->dynamics));
  return matrix_init_eigenvalues(&out->open_poles, memory, rounded);
}

status reduced_plant_type(plant *out, arena *memory, const reduced_plant *self, int origin) {
  SCRATCH(scratch);
  const wide_matrix transposes[] = {self->dynamics, self->exit, self->entrance};
  for (plant_part part = PART_A; part < PART_D; part++) {
    wide_matrix turned;
    TRY(wide_init_transpose(&turned, &scratch, transposes[part]));
    TRY(plant_type_wide(out, &scratch, part, turned, &self->units));
  }
  out->states = self->states;
  out->pole_count = 0;
  TRY(plant_improve_coordinates(out, &scratch));
  for (plant_part part = PART_A; part < PART_D; part++)
    TRY(typed_matrix_init_values(&out->parts[part], memory, plant_values(out, part)));
  typed_matrix *a = &out->parts[PART_A];
  return typed_matrix_init_shifted(a, memory, a, origin, &(diagnostic){0});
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
