#include "libs/apps/control/certify/law_statement.h"

#include <math.h>

enum { MOST_EXPANDED = 8 };  // Larger determinants are found by elimination.

void law_statement_clear(law_statement *self) {
  section_family_clear(&self->sections);
  family_clear(&self->loop);
  arena_clear(&self->memory);
}

static status add_block(law_statement *self, gaussian_matrix values) {
  return gaussian_matrix_type(&self->blocks[self->exact.block_count++].inputs, &self->memory,
                              values, &(diagnostic){0});
}

// The reach is judged by the caller, who knows the gains' units.
static void begin(law_statement *self, family *system) {
  self->exact = (exact_instance){.system = system,
                                 .blocks = self->blocks,
                                 .is_self_conjugate = true,
                                 .view = &self->view,
                                 .reach = INFINITY};
}

static status compile_view(law_statement *self, circuit *formula, wire_matrix law, double sign) {
  const wire factor = circuit_constant(formula, sign);
  for (int e = 0; e < law.rows * law.columns; e++)
    law.entries[e] = circuit_multiply(formula, factor, law.entries[e]);
  return program_init(&self->view, &self->memory, formula, law.entries, law.rows * law.columns);
}

static status begin_section(law_statement *out, int **zeros, int *zero_count,
                            const law_coordinates *coordinates) {
  *out = (law_statement){0};
  TRY(section_family_init(&out->sections, &coordinates->space));
  begin(out, &out->sections.system);
  ALLOCATE(&out->memory, *zeros, coordinates->inputs.columns * coordinates->outputs.rows);
  *zero_count = law_zero_minors(*zeros, coordinates, &out->sections.minors);
  return STATUS_OK;
}

status law_statement_init_section(law_statement *out, const exact_equations *equations,
                                  const law_coordinates *coordinates, double sign) {
  const int m = coordinates->inputs.columns, p = coordinates->outputs.rows;
  const int q = coordinates->space.degree;
  const minor_table *minors = &out->sections.minors;
  const family *system = &out->sections.system;
  int *zeros, zero_count;
  SCOPED_GAUSSIAN(hyperplanes);
  SCOPED_GAUSSIAN(direct);
  TRY(begin_section(out, &zeros, &zero_count, coordinates));
  if (equations->count + zero_count != system->unknowns) return STATUS_BAD_INPUT;
  TRY(gaussian_matrix_init(&hyperplanes, minors->coordinates, system->unknowns));
  TRY(exact_hyperplanes(hyperplanes, equations->count, equations, coordinates, minors));
  exact_hyperplanes_at_infinity(hyperplanes, equations->count, zeros, zero_count, q);
  // This leaves the equations as well conditioned as their solutions, so the lanes can prove them.
  TRY(gaussian_matrix_orthogonalize(hyperplanes));
  TRY(add_block(out, hyperplanes));
  TRY(gaussian_matrix_init(&direct, p, m));
  exact_response_in(direct, coordinates, equations->feedthrough.entries);
  TRY(add_block(out, direct));

  SCOPED(circuit_clear) circuit formula = {0};
  const wire_matrix point = wire_matrix_inputs(&formula, system->rows, system->columns);
  circuit_inputs(&formula, (size_t)system->parameters);
  const wire_matrix feedthrough = wire_matrix_inputs(&formula, p, m);
  const wire_matrix basis = wire_matrix_inputs(&formula, q, q);
  if (formula.has_failed) return STATUS_NO_MEMORY;
  for (int e = 0; e < m * p; e++) {
    if (gaussian_is_zero(&direct.entries[e])) feedthrough.entries[e] = WIRE_ZERO;
  }
  return compile_view(out, &formula,
                      law_of_curve(&formula, NULL, coordinates, point, feedthrough, basis), sign);
}

static status compile_excess(law_statement *self, rng *random) {
  SCOPED(circuit_clear) circuit formula = {0};
  const family *system = &self->sections.system;
  const int size = self->sections.minors.coordinates;
  const wire_matrix point = wire_matrix_inputs(&formula, system->rows, system->columns);
  circuit_inputs(&formula, (size_t)system->parameters);
  const wire *excess = circuit_inputs(&formula, (size_t)size);
  const wire *minors = excess ? minors_of_point(&formula, &self->sections.minors, point) : NULL;
  if (!minors) return STATUS_NO_MEMORY;
  wire above = WIRE_ZERO, below = WIRE_ZERO;
  for (int k = 0; k < size; k++) {
    above = circuit_add_product(&formula, above, excess[k], minors[k]);
    below = circuit_add_product(&formula, below, circuit_constant(&formula, rng_complex(random)),
                                minors[k]);
  }
  wire ratio = circuit_multiply(&formula, above, circuit_inverse(&formula, below));
  return program_init(&self->view, &self->memory, &formula, &ratio, 1);
}

status law_statement_init_excess(law_statement *out, const exact_equations *equations,
                                 const law_coordinates *coordinates, rng *random) {
  int *zeros, zero_count;
  SCOPED_GAUSSIAN(all);
  SCOPED_GAUSSIAN(mixed);
  SCOPED_GAUSSIAN_NUMBER(weight);
  TRY(begin_section(out, &zeros, &zero_count, coordinates));
  out->exact.is_self_conjugate = false;
  const int size = out->sections.minors.coordinates, unknowns = out->sections.system.unknowns;
  if (equations->count + zero_count <= unknowns) return STATUS_BAD_INPUT;
  TRY(gaussian_matrix_init(&all, size, equations->count));
  TRY(gaussian_matrix_init(&mixed, size, unknowns + 1));
  TRY(exact_hyperplanes(all, equations->count, equations, coordinates, &out->sections.minors));
  exact_hyperplanes_at_infinity(mixed, 0, zeros, zero_count, coordinates->space.degree);
  for (int i = 0; i < all.columns; i++) {
    gaussian_matrix_clear_denominators(all, i);
    gaussian_matrix_normalize_column(all, i);
    for (int j = zero_count; j <= unknowns; j++) {
      mpq_set_d(weight.re, round(1024 * rng_normal(random)));
      for (int k = 0; k < size; k++)
        gaussian_add_product(&AT(mixed, k, j), 1, &weight, &AT(all, k, i));
    }
  }
  TRY(gaussian_matrix_orthogonalize(mixed));
  TRY(add_block(out, (gaussian_matrix){size, unknowns, mixed.entries}));
  TRY(add_block(out, (gaussian_matrix){size, 1, &AT(mixed, 0, unknowns)}));
  return compile_excess(out, random);
}

// The parameters are the user's F, the responses and the weights.
typedef struct {
  const exact_equations *equations;
  double *units;  // Of each entry of F that is an unknown, and 0 for the others.
  double sign;
} member;

// For u = Fy.
static wire_matrix member_gains(circuit *formula, const member *self, const wire *point,
                                const wire *parameters) {
  const wire_matrix gains = wire_matrix_zero(formula, self->equations->m, self->equations->p);
  for (int e = 0; e < gains.rows * gains.columns; e++) {
    const bool is_unknown = self->units[e] != 0;
    const wire factor = circuit_constant(formula, is_unknown ? self->units[e] : self->sign);
    gains.entries[e] = circuit_multiply(formula, factor, is_unknown ? *point++ : parameters[e]);
  }
  return gains;
}

static void member_equations(const family *system, circuit *formula, wire *out, wire_matrix point,
                             const wire *parameters) {
  const exact_equations *equations = ((const member *)system->details)->equations;
  const int m = equations->m, p = equations->p, nodes = equations->nodes.columns;
  const wire_matrix gains = member_gains(formula, system->details, point.entries, parameters);
  const wire *weights = parameters + m * p * (1 + equations->used);
  for (int node = 0; node < equations->used; node++) {
    const wire_matrix response = {p, m, (wire *)parameters + m * p * (1 + node)};
    const wire_matrix loop = p <= m ? wire_matrix_product(formula, response, gains)
                                    : wire_matrix_product(formula, gains, response);
    for (int i = 0; i < loop.rows; i++)
      AT(loop, i, i) = circuit_subtract(formula, AT(loop, i, i), WIRE_ONE);
    const wire determinant = loop.rows <= MOST_EXPANDED ? wire_matrix_determinant(formula, loop)
                                                        : wire_matrix_eliminate(formula, loop);
    for (int i = 0; i < equations->count; i++) {
      if (gaussian_is_zero(&AT(equations->weights, node, i))) continue;
      out[i] = circuit_add_product(formula, out[i], weights[i * nodes + node], determinant);
    }
  }
}

status law_statement_init_member(law_statement *out, numbers *point,
                                 const exact_equations *equations, matrix feedback,
                                 const bool *is_free, const plant_units *units, double sign) {
  *out = (law_statement){0};
  const int m = equations->m, p = equations->p;
  member *details;
  ALLOCATE(&out->memory, details, 1);
  *details = (member){.equations = equations, .sign = sign};
  ALLOCATE(&out->memory, details->units, m * p);
  ALLOCATE(&out->memory, point->coarse, m * p);
  double largest = 1;
  for (int e = 0; e < m * p; e++) {
    details->units[e] = ldexp(1, plant_units_exponent(units, PART_D, e / m, e % m));
    largest = fmax(largest, cabs(feedback.entries[e]) / details->units[e]);
  }
  int unknowns = 0;
  for (int e = 0; e < m * p; e++) {
    details->units[e] = is_free && is_free[e] ? 0 : ldexp(details->units[e], ilogb(largest));
    if (details->units[e])
      point->coarse[unknowns++] = sign * feedback.entries[e] / details->units[e];
  }
  if (unknowns != equations->count) return STATUS_BAD_INPUT;
  out->loop =
      (family){.rows = unknowns,
               .columns = 1,
               .unknowns = unknowns,
               .parameters = m * p * (1 + equations->used) + unknowns * equations->nodes.columns,
               .details = details,
               .equations = member_equations};
  begin(out, &out->loop);
  for (int i = 0; i < unknowns; i++) gaussian_matrix_normalize_column(equations->weights, i);
  TRY(typed_matrix_init_values(&out->blocks[out->exact.block_count++].inputs, &out->memory,
                               feedback));
  TRY(add_block(out, (gaussian_matrix){m * p, equations->used, equations->responses.entries}));
  TRY(add_block(out,
                (gaussian_matrix){equations->nodes.columns, unknowns, equations->weights.entries}));

  SCOPED(circuit_clear) circuit formula = {0};
  const wire *inputs = circuit_inputs(&formula, (size_t)unknowns + (size_t)out->loop.parameters);
  if (!inputs) return STATUS_NO_MEMORY;
  return compile_view(out, &formula, member_gains(&formula, details, inputs, inputs + unknowns),
                      sign);
}
