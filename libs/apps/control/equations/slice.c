#include "libs/apps/control/equations/slice.h"

#include <assert.h>
#include <math.h>

#include "libs/apps/control/law/compensator.h"
#include "libs/base/order.h"
#include "libs/solver/general.h"
#include "libs/spaces/grassmann/space.h"

// Each round of balancing a state can gain the digits of a double.
enum { MOST_BALANCINGS = 3 };

void general_section_clear(general_section *self) {
  general_instance_clear(&self->solved);
  section_family_clear(&self->sections);
}

// The conditions of a Schubert problem are hyperplanes too, and the Pieri homotopy solves it.
static status solve_schubert_problem(general_section *self, rng *random, int threads) {
  SCRATCH(scratch);
  const minor_table *minors = &self->sections.minors;
  const int m = minors->space.factors->m, p = minors->space.factors->p;
  SCOPED(family_clear) family system = {0};
  SCOPED(general_instance_clear) general_instance general = {0};
  partition *shapes;
  ALLOCATE(&scratch, shapes, m * p);
  for (int k = 0; k < m * p; k++) shapes[k] = partition_row(1);
  const problem_type type = grassmann_type(m, p, m * p, shapes);
  TRY(family_of_type(&system, &type));
  TRY(general_instance_solve(&general, &system, &type, rng_bits(random), threads,
                             &(diagnostic){0}));
  general_instance *solved = &self->solved;
  TRY(general_instance_init(solved, &self->sections.system, general.count, random));
  for (; solved->count < general.count; solved->count++) {
    matrix_copy(matrix_nth(solved->points, solved->count),
                matrix_nth(general.points, solved->count));
  }
  const matrix hyperplanes = {minors->coordinates, m * p, solved->at.parameters};
  TRY(minors_of_annihilators(hyperplanes, minors, (matrix){p, m + p, general.at.parameters}));
  plane_orthonormalize(hyperplanes);
  return STATUS_OK;
}

status general_section_init(general_section *out, const curve_space *space, rng *random,
                            int threads) {
  *out = (general_section){0};
  TRY(section_family_init(&out->sections, space));
  const uint64_t count = out->sections.count;
  TRY(count > 1 && !space->degree && space->factor_count == 1
          ? solve_schubert_problem(out, random, threads)
          : monodromy_solve(&out->solved, &out->sections.system, count, random, threads));
  return out->solved.count == count ? STATUS_OK : STATUS_NUMERICAL;
}

status general_section_join(start_system *out, const general_section *self, instance *target,
                            rng *random) {
  *out = start_system_stored(target, self->solved.points, self->solved.count);
  out->is_general = true;
  return start_system_join(out, &target->memory, self->solved.at.parameters, true, random);
}

// Lists the inputs, numbered from 0, and the outputs, from m, that free gains join to `first`.
static int list_block(int *listed, bool *is_listed, const law_space *laws, int first) {
  const int m = laws->equations->m, p = laws->equations->p;
  int count = 0;
  is_listed[listed[count++] = first] = true;
  for (int k = 0; k < count; k++) {
    const int from = listed[k];
    for (int to = from < m ? m : 0; to < (from < m ? m + p : m); to++) {
      const int entry = from < m ? (to - m) * m + from : (from - m) * m + to;
      if (!is_listed[to] && !laws->is_zero[entry]) is_listed[listed[count++] = to] = true;
    }
  }
  return count;
}

// A static law that is block diagonal, in some order of its rows and columns, lies in a product of
// Grassmannians. That has far fewer points at infinite gain than one Grassmannian has.
static status split_into_blocks(slice *self, arena *memory, const law_space *laws) {
  const int m = laws->equations->m, p = laws->equations->p;
  int listed[MAX_AMBIENT], inputs[MAX_AMBIENT], outputs[MAX_AMBIENT];
  grassmannian used = {0};
  bool is_listed[MAX_AMBIENT] = {0}, *is_zero;
  self->space.factor_count = 0;
  for (int first = 0; first < m; first++) {
    const grassmannian before = used;
    const int count = is_listed[first] ? 0 : list_block(listed, is_listed, laws, first);
    if (count < 2) continue;
    for (int k = 0; k < count; k++)
      *(listed[k] < m ? &inputs[used.m++] : &outputs[used.p++]) = listed[k];
    self->space.factors[self->space.factor_count++] =
        (grassmannian){used.m - before.m, used.p - before.p};
  }
  TRY(wide_matrix_init(&self->inputs, memory, m, used.m));
  TRY(wide_matrix_init(&self->outputs, memory, used.p, p));
  ALLOCATE(memory, is_zero, used.m * used.p);
  for (int e = 0; e < used.m * used.p; e++) {
    const int input = inputs[e % used.m], output = outputs[e / used.m] - m;
    AT(self->inputs, input, e % used.m) = AT(self->outputs, e / used.m, output) = wide_of(1);
    is_zero[e] = laws->is_zero[output * m + input];
  }
  self->is_zero = is_zero;
  return STATUS_OK;
}

// The integrators are the last inputs and outputs, and are independent.
status slice_init_all(slice *out, arena *memory, const law_space *laws, int order) {
  const pole_equations *equations = laws->equations;
  const int m = equations->inputs.columns - order, p = equations->outputs.rows - order;
  *out = (slice){.equations = equations, .space = curves_in(m, p, order)};
  if (laws->is_zero && !order) return split_into_blocks(out, memory, laws);
  TRY(wide_init_block(&out->inputs, memory, equations->inputs, 0, equations->m, 0, m));
  TRY(wide_init_block(&out->outputs, memory, equations->outputs, 0, p, 0, equations->p));
  if (!laws->is_zero) return STATUS_OK;
  bool *is_zero;
  ALLOCATE(memory, is_zero, m * p);
  for (int e = 0; e < m * p; e++) is_zero[e] = laws->is_zero[e / m * equations->m + e % m];
  out->is_zero = is_zero;
  return STATUS_OK;
}

void slice_clear(slice *self) { instance_clear(&self->at); }

static const minor_table *minors_of(const slice *self) {
  return &((const section_family *)self->at.system->details)->minors;
}

static double median(double *values, int count) {
  sort_doubles(values, (size_t)count);
  return values[count / 2];
}

// The nodes lie beside the poles, and w is to spread them about the unit circle. Short numbers keep
// a proof's fractions short.
static void choose_frequencies(law_coordinates *out, const pole_equations *equations) {
  double values[MAX_STATES];
  for (int j = 0; j < equations->nodes; j++) values[j] = creal(equations->points[j]);
  const double centre = median(values, equations->nodes);
  for (int j = 0; j < equations->nodes; j++) values[j] = cabs(equations->points[j] - centre);
  out->radius = exp2(round(log2(median(values, equations->nodes) + 1e-9 * fabs(centre))));
  out->centre = round(8 * centre / out->radius) / 8 * out->radius;
}

// The equations' units are a product of one for the input and one for the output.
static status choose_coordinates(slice *self) {
  const pole_equations *equations = self->equations;
  const int m = equations->m - self->space.degree, p = equations->p - self->space.degree;
  law_coordinates *out = &self->coordinates;
  *out = (law_coordinates){.space = self->space,
                           .is_transposed = equations->is_transposed,
                           .omits_feedthrough = !self->is_zero,
                           .is_zero = self->is_zero};
  choose_frequencies(out, equations);
  TRY(matrix_init(&out->inputs, &self->at.memory, m, self->inputs.columns));
  TRY(matrix_init(&out->outputs, &self->at.memory, self->outputs.rows, p));
  for (int e = 0; e < m * self->inputs.columns; e++)
    out->inputs.entries[e] = wide_round(AT(self->inputs, e % m, e / m)) * equations->units[e % m];
  for (int e = 0; e < self->outputs.rows * p; e++) {
    const double unit = equations->units[e / self->outputs.rows * equations->m] / *equations->units;
    out->outputs.entries[e] = wide_round(self->outputs.entries[e]) * unit;
  }
  return wide_init_sandwich(&self->feedthrough, &self->at.memory, self->outputs,
                            equations->feedthrough, self->inputs);
}

static status compile_reader(slice *self) {
  SCOPED(circuit_clear) circuit formula = {0};
  const family *system = self->at.system;
  const int m = self->inputs.columns, p = self->outputs.rows, q = self->space.degree;
  const wire_matrix point = wire_matrix_inputs(&formula, system->rows, system->columns);
  wire_matrix feedthrough = wire_matrix_inputs(&formula, p, m), bounded;
  const wire_matrix basis = wire_matrix_inputs(&formula, q, q);
  if (wide_largest_entry(self->feedthrough) == 0) feedthrough = wire_matrix_zero(&formula, p, m);
  if (formula.has_failed) return STATUS_NO_MEMORY;
  const wire_matrix law =
      law_of_curve(&formula, &bounded, &self->coordinates, point, feedthrough, basis);
  const int size = law.rows * law.columns;
  wire *outputs = circuit_wires(&formula, (size_t)size + (size_t)bounded.rows);
  for (int k = 0; outputs && k < size + bounded.rows; k++)
    outputs[k] = k < size ? law.entries[k] : bounded.entries[k - size];
  return program_init_for_lanes(&self->reader, &self->at.memory, &formula, outputs, 1,
                                size + bounded.rows);
}

// At s = z the equations' determinant is that of [I, -G] times the curve, and times (1 -
// centre/z)^q for the integrators. The last node is at infinity.
static status find_node_hyperplane(wide *out, const slice *self, int node) {
  SCRATCH(scratch);
  const law_coordinates *coordinates = &self->coordinates;
  const int m = self->inputs.columns, p = self->outputs.rows;
  wide_matrix response, annihilator;
  int rows[MAX_AMBIENT];
  curve_space_rows(rows, &self->space);
  TRY(wide_init_sandwich(&response, &scratch, self->outputs, self->equations->responses[node],
                         self->inputs));
  TRY(wide_matrix_init(&annihilator, &scratch, p, m + p));
  for (int e = 0; e < m * p; e++) {
    const wide direct = coordinates->omits_feedthrough ? wide_of(0) : self->feedthrough.entries[e];
    AT(annihilator, e % p, rows[e % p]) = wide_of(1);
    AT(annihilator, e % p, rows[p + e / p]) = wide_negate(wide_add(response.entries[e], direct));
  }
  const bool is_finite = node < self->equations->nodes;
  const wide inverse =
      is_finite ? wide_inverse(wide_of(self->equations->points[node])) : wide_of(0);
  const wide v1 = wide_scale(inverse, coordinates->radius);
  const wide v0 = wide_subtract(wide_of(1), wide_scale(inverse, coordinates->centre));
  return minors_hyperplane(out, minors_of(self), annihilator,
                           wide_subtract(v1, wide_scale(v0, TILT)),
                           wide_add(v0, wide_scale(v1, TILT)));
}

// The poles come in conjugate pairs, so the real part of a combination is a combination too. Only
// the hyperplanes' span matters, and in an orthonormal basis of it rounding does least harm.
static status find_hyperplanes(slice *self, int rank, rng *random) {
  SCRATCH(scratch);
  const int size = minors_of(self)->coordinates;
  matrix drawn;
  wide_matrix at_nodes, mixture, mixed;
  int *zeros;
  TRY(wide_matrix_init(&at_nodes, &scratch, size, self->equations->nodes + 1));
  for (int node = 0; node < at_nodes.columns; node++)
    TRY(find_node_hyperplane(&AT(at_nodes, 0, node), self, node));
  TRY(matrix_init_random(&drawn, &scratch, self->equations->count, rank, random));
  TRY(wide_matrix_init_exact(&mixture, &scratch, drawn));
  TRY(wide_init_product(&mixture, &scratch, self->equations->weights, mixture));
  TRY(wide_init_product(&mixed, &scratch, at_nodes, mixture));
  TRY(wide_init_random_real(&self->hyperplanes, &self->at.memory, size, self->at.system->unknowns,
                            random));
  for (int e = 0; e < size * rank; e++)
    self->hyperplanes.entries[e] = wide_add(mixed.entries[e], wide_conjugate(mixed.entries[e]));
  ALLOCATE(&scratch, zeros, size);
  self->zero_count = law_zero_minors(zeros, &self->coordinates, minors_of(self));
  for (int i = 0, powers = self->space.degree + 1; i < self->zero_count; i++) {
    wide *column = &AT(self->hyperplanes, 0, rank + i), *minor = column + zeros[i] * powers;
    for (int k = 0; k < size; k++) column[k] = wide_of(0);
    for (int k = 0; k < powers; k++) minor[k] = k ? wide_scale(minor[k - 1], -TILT) : wide_of(1);
  }
  wide_plane_orthonormalize(self->hyperplanes);
  return STATUS_OK;
}

static status give_exact(instance *target, wide *out) {
  const slice *self = target->context;
  for (int k = 0; k < target->system->parameters; k++) out[k] = self->hyperplanes.entries[k];
  return STATUS_OK;
}

static status measure_gain(instance *target, double *size, numbers point) {
  SCRATCH(scratch);
  slice_point read = {.point = point};
  TRY(slice_read(&read, 1, &scratch, target->context, PRECISION_WIDE));
  *size = read.size;
  return STATUS_OK;
}

status slice_pose(slice *self, general_section *general, int rank, rng *random) {
  matrix rounded;
  self->at = (instance){.system = &general->sections.system,
                        .refine = give_exact,
                        .magnitude = measure_gain,
                        .context = self};
  TRY(choose_coordinates(self));
  TRY(compile_reader(self));
  TRY(find_hyperplanes(self, rank, random));
  TRY(wide_init_rounded(&rounded, &self->at.memory, self->hyperplanes));
  self->at.parameters = rounded.entries;
  return general_section_join(&self->starts, general, &self->at, random);
}

static void set_inputs(numbers inputs, size_t first, const wide *fine, const scalar *coarse,
                       size_t count) {
  assert(fine || coarse || !count);
  for (size_t k = 0; k < count; k++) {
    inputs.fine[first + k] = fine ? fine[k] : wide_of(coarse[k]);
    inputs.coarse[first + k] = wide_round(inputs.fine[first + k]);
  }
}

// Takes the reader's outputs. The gains are turned as the equations' are, but in the user's units.
static void take_law(slice_point *self, const pole_equations *equations, matrix outputs) {
  const int count = equations->m * equations->p;
  self->size = matrix_is_finite(outputs) ? 0 : INFINITY;
  for (int k = count; k < outputs.rows; k++)
    self->size = fmax(self->size, cabs(outputs.entries[k]));
  for (int e = 0; e < count; e++) {
    const scalar gain = outputs.entries[user_index(equations, e)];
    self->gains.entries[e] = self->is_real ? creal(gain) : gain;
  }
}

static status rebalance(slice_point *self, arena *memory, const law_coordinates *coordinates) {
  SCRATCH(scratch);
  matrix change;
  const status result = compensator_find_balance(&change, &scratch, self->gains, self->basis.rows,
                                                 fabs(coordinates->centre) + coordinates->radius);
  if (result != STATUS_OK) return unless_numerical(result);
  return matrix_init_product(&self->basis, memory, change, self->basis);
}

status slice_read(slice_point *points, size_t count, arena *memory, const slice *self,
                  precision digits) {
  SCRATCH(scratch);
  const pole_equations *equations = self->equations;
  const int q = self->space.degree, m = equations->m, p = equations->p;
  const size_t size = family_point_size(self->at.system);
  const size_t direct = (size_t)self->feedthrough.rows * (size_t)self->feedthrough.columns;
  numbers *inputs;
  chart_role *chart;
  matrix outputs;
  ALLOCATE(&scratch, inputs, count);
  ALLOCATE(&scratch, chart, size);
  TRY(matrix_init(&outputs, &scratch, self->reader.output_count, (int)count));
  for (size_t i = 0; i < count; i++) {
    TRY(matrix_init(&points[i].gains, memory, m, p));
    TRY(matrix_init_identity(&points[i].basis, memory, q));
    TRY(numbers_init(&inputs[i], &scratch, (size_t)self->reader.input_count));
    numbers_copy(inputs[i], points[i].point, size);
    if (q) family_normalize(self->at.system, inputs[i], chart, true);
    set_inputs(inputs[i], size, self->feedthrough.entries, NULL, direct);
  }
  for (int left = q < MOST_BALANCINGS ? q : MOST_BALANCINGS; left >= 0; left--) {
    for (size_t i = 0; i < count; i++)
      set_inputs(inputs[i], size + direct, NULL, points[i].basis.entries, (size_t)q * (size_t)q);
    TRY(program_run(&self->reader, digits, (numbers){.coarse = outputs.entries}, inputs, count));
    for (size_t i = 0; i < count; i++) {
      take_law(&points[i], equations, matrix_columns(outputs, (int)i, 1));
      if (left && isfinite(points[i].size)) TRY(rebalance(&points[i], memory, &self->coordinates));
    }
  }
  for (size_t i = 0; i < count; i++) {
    for (int e = 0; e < m * p; e++) points[i].gains.entries[e] /= equations->units[e];
  }
  return STATUS_OK;
}
