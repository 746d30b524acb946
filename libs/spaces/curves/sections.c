#include "libs/spaces/curves/sections.h"

#include <math.h>

#include "libs/continuation/circuit/derivatives.h"

void section_family_clear(section_family *self) {
  family_clear(&self->system);
  minor_table_clear(&self->minors);
  arena_clear(&self->memory);
}

static const minor_table *minors_of(const family *system) {
  return &((const section_family *)system->details)->minors;
}

static matrix hyperplanes_of(const family *system, const scalar *parameters) {
  return (matrix){minors_of(system)->coordinates, system->unknowns, (scalar *)parameters};
}

static void equations(const family *self, circuit *formula, wire *out, wire_matrix point,
                      const wire *parameters) {
  const int size = minors_of(self)->coordinates;
  const wire *coordinates = minors_of_point(formula, minors_of(self), point);
  for (int i = 0; coordinates && i < self->unknowns; i++)
    out[i] = circuit_dot(formula, WIRE_ZERO, parameters + i * size, coordinates, size);
}

static bool normalize(const family *self, numbers point, chart_role *chart, bool chooses) {
  const curve_space *space = &minors_of(self)->space;
  int order[MAX_AMBIENT];
  if (!chooses) curve_chart_order(order, space, chart);
  if (!curve_normalize(space, point, order, chooses)) return false;
  curve_chart(chart, space, order);
  return true;
}

// Functions (u·P)(v·P̄)/|P|² of the coordinates P, with real u and v.
static void fingerprint_curve(const family *self, circuit *formula, wire *out, wire_matrix point) {
  const wire *coordinates = minors_of_point(formula, minors_of(self), point);
  rng random = rng_for(0, "fingerprint", 0);
  wire sums[2 * FINGERPRINT_SIZE] = {0}, length = WIRE_ZERO;
  for (int i = 0; coordinates && i < minors_of(self)->coordinates; i++) {
    const wire both[] = {coordinates[i], circuit_conjugate(formula, coordinates[i])};
    length = circuit_add_product(formula, length, both[0], both[1]);
    for (int k = 0; k < 2 * FINGERPRINT_SIZE; k++) {
      const wire weight = circuit_constant(formula, rng_normal(&random));
      sums[k] = circuit_add_product(formula, sums[k], weight, both[k % 2]);
    }
  }
  const wire scale = circuit_inverse(formula, length);
  for (int k = 0; k < FINGERPRINT_SIZE; k++)
    out[k] =
        circuit_multiply(formula, circuit_multiply(formula, sums[2 * k], scale), sums[2 * k + 1]);
}

static status draw(const family *self, scalar *parameters, rng *random) {
  for (int i = 0; i < self->parameters; i++) parameters[i] = rng_complex(random);
  return plane_orthonormalize(hyperplanes_of(self, parameters)) ? STATUS_OK : STATUS_NUMERICAL;
}

// The hyperplanes are drawn orthogonal to the conjugate of a random curve's coordinates.
static status plant(const family *self, scalar *parameters, matrix point, rng *random) {
  SCRATCH(scratch);
  const section_family *whole = self->details;
  const int size = whole->minors.coordinates, outputs = whole->tangents.output_count;
  int order[MAX_AMBIENT];
  chart_role *chart;
  matrix unknowns, values, basis;
  ALLOCATE(&scratch, chart, matrix_size(point));
  TRY(matrix_init_random(&unknowns, &scratch, self->unknowns, 1, random));
  TRY(matrix_init(&values, &scratch, outputs, 1));
  TRY(matrix_init_random(&basis, &scratch, size, self->unknowns + 1, random));
  for (int i = 0; i < MAX_AMBIENT; i++) order[i] = i;
  curve_chart(chart, &whole->minors.space, order);
  for (size_t k = 0; k < matrix_size(point); k++) point.entries[k] = chart[k] == CHART_ONE;
  for (int u = 0; u < self->unknowns; u++) point.entries[whole->entries[u]] = unknowns.entries[u];
  TRY(program_run(&whole->tangents, PRECISION_DOUBLE, (numbers){.coarse = values.entries},
                  &(numbers){.coarse = unknowns.entries}, 1));
  for (int i = 0; i < size; i++) basis.entries[i] = conj(values.entries[outputs - size + i]);
  plane_orthonormalize(basis);
  matrix_copy(hyperplanes_of(self, parameters), matrix_columns(basis, 1, self->unknowns));
  return STATUS_OK;
}

// Procrustes: the basis S·U of the source's span that is nearest to T has for U the polar factor of
// S*T. Phases take the line off the real sections, where solutions collide.
static status join(const family *self, scalar *source, const scalar *target, bool is_short,
                   rng *random) {
  SCRATCH(scratch);
  const matrix from = hyperplanes_of(self, source);
  matrix adjoint, overlap, turn, turned;
  singular_decomposition parts;
  TRY(matrix_init_adjoint(&adjoint, &scratch, from));
  TRY(matrix_init_product(&overlap, &scratch, adjoint, hyperplanes_of(self, target)));
  TRY(matrix_svd(&parts, &scratch, overlap));
  for (int j = 0; j < self->unknowns; j++) {
    const double angle = (is_short ? 0.5 : M_PI) * (2 * rng_uniform(random) - 1);
    for (int i = 0; i < self->unknowns; i++) AT(parts.u, i, j) *= scalar_of(cos(angle), sin(angle));
  }
  TRY(matrix_init_product(&turn, &scratch, parts.u, parts.v_adjoint));
  TRY(matrix_init_product(&turned, &scratch, from, turn));
  matrix_copy(from, turned);
  return STATUS_OK;
}

static status track(const family *self, const tracker_settings *settings, path_bundle bundle) {
  return CHOOSE_ANY_BUILD(section_track, settings->precision, settings->isa)(self->details,
                                                                             settings, bundle);
}

static status compile_tangents(section_family *self) {
  SCOPED(circuit_clear) circuit formula = {0};
  const int n = self->system.unknowns, size = self->minors.coordinates;
  const wire *unknowns = circuit_inputs(&formula, (size_t)n);
  const wire_matrix point = wire_matrix_zero(&formula, self->system.rows, self->system.columns);
  wire *outputs = circuit_wires(&formula, (size_t)(n + 1) * (size_t)size);
  int order[MAX_AMBIENT], count = 0;
  chart_role *chart;
  ALLOCATE(&formula.memory, chart, family_point_size(&self->system));
  ALLOCATE(&self->memory, self->entries, n);
  ALLOCATE(&self->memory, self->terms, (n + 1) * size);
  if (formula.has_failed) return STATUS_NO_MEMORY;
  for (int i = 0; i < MAX_AMBIENT; i++) order[i] = i;
  curve_chart(chart, &self->minors.space, order);
  for (int k = 0, u = 0; k < point.rows * point.columns; k++) {
    if (chart[k] == CHART_FREE) self->entries[u] = k;
    point.entries[k] = chart[k] == CHART_FREE ? unknowns[u++] : chart[k] == CHART_ONE;
  }
  const wire *coordinates = minors_of_point(&formula, &self->minors, point);
  if (!coordinates) return STATUS_NO_MEMORY;
  for (int u = 0; u <= n; u++) {
    wire *slopes = outputs + count;
    if (u < n)
      TRY(circuit_slopes(&formula, slopes, coordinates, size, unknowns + u, &(wire){WIRE_ONE}, 1));
    for (int i = 0; i < size; i++) {
      if (u < n && slopes[i] == WIRE_ZERO) continue;
      outputs[count] = u < n ? slopes[i] : coordinates[i];
      self->terms[count++] = (tangent_term){i, u};
    }
  }
  return program_init_for_lanes(&self->tangents, &self->memory, &formula, outputs, 1, count);
}

status section_family_init(section_family *out, const curve_space *space) {
  *out = (section_family){0};
  TRY(minor_table_init(&out->minors, space));
  TRY(curve_space_count(&out->count, space));
  const grassmannian whole = curve_space_ambient(space);
  const int highest = curve_column_degree(space->degree, whole.p, whole.p - 1);
  out->system = (family){.rows = (whole.m + whole.p) * (highest + 1),
                         .columns = whole.p,
                         .unknowns = curve_space_dimension(space),
                         .parameters = curve_space_dimension(space) * out->minors.coordinates,
                         .details = out,
                         .equations = equations,
                         .normalize = normalize,
                         .fingerprint = fingerprint_curve,
                         .draw = draw,
                         .plant = plant,
                         .join = join,
                         .track = track};
  return compile_tangents(out);
}
