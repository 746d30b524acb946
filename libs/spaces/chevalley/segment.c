#include "libs/spaces/chevalley/segment.h"

#include "libs/continuation/circuit/derivatives.h"
#include "libs/spaces/problem/posed/posed.h"

// Writes the core's equations, and returns their end.
static wire *write_core(wire *out, const chevalley_homotopy *self, circuit *formula,
                        wire *coordinates) {
  family core;
  wire *flags = circuit_wires(formula, (size_t)self->core_parameters);
  if (!self->core.count || self->core.space->family->init(&core, &self->core) != STATUS_OK)
    return out;
  const wire_matrix point = self->rules->lower_wires(self->system, formula, coordinates);
  if (formula->has_failed) return out;
  for (int i = 0; i < self->core_parameters; i++)
    flags[i] = circuit_constant(formula, self->core_flags[i]);
  core.equations(&core, formula, out, point, flags);
  for (int k = 0; k < self->core.count; k++)
    out += condition_codimension(&self->core, &self->core.shapes[k]);
  return out;
}

static status compile(chevalley_homotopy *self, int level) {
  SCOPED(circuit_clear) circuit formula = {.may_hold = true};
  const problem_type *type = self->poset->type;
  const section *moving = self->sections[level];
  const int size = self->rules->coordinate_count(self->system);
  const int unknowns = space_dimension(type) - level -
                       condition_codimension(type, &type->shapes[self->poset->levels->condition]);
  int inputs = size + moving->special_constant_count + PENCIL_INPUTS;
  for (int k = level; k < self->poset->depth; k++) inputs += self->sections[k]->constant_count;
  wire *coordinates = circuit_inputs(&formula, (size_t)inputs);
  const wire_matrix system = wire_matrix_zero(&formula, unknowns, size + 2);
  if (formula.has_failed) return STATUS_NO_MEMORY;

  wire *values = &AT(system, 0, size), *constants = coordinates + size;
  wire *next = write_core(values, self, &formula, coordinates);
  for (int k = self->poset->depth - 1; k >= level; k--) {
    *next++ =
        self->rules->write_section(self->sections[k], &formula, coordinates, constants, false);
    constants += self->sections[k]->constant_count;
  }
  const wire *pencil = constants + moving->special_constant_count;
  const wire special =
      circuit_multiply(&formula, pencil[INPUT_GAMMA],
                       self->rules->write_section(moving, &formula, coordinates, constants, true));
  const wire change = circuit_subtract(&formula, next[-1], special);
  next[-1] = circuit_add_product(&formula, special, pencil[INPUT_WEIGHT], change);
  AT(system, unknowns - 1, size + 1) = circuit_multiply(&formula, pencil[INPUT_RATE], change);
  TRY(circuit_jacobian(&formula, (wire_matrix){unknowns, size, system.entries}, values,
                       coordinates));
  return program_init_for_lanes(&self->segments[level], self->memory, &formula, system.entries,
                                system.rows, system.columns);
}

status segment_program(const program **out, chevalley_homotopy *homotopy, int level) {
  pthread_mutex_lock(&homotopy->lock);
  const status result = homotopy->segments[level].outputs ? STATUS_OK : compile(homotopy, level);
  pthread_mutex_unlock(&homotopy->lock);
  *out = &homotopy->segments[level];
  return result;
}

atlas atlas_for(const chevalley_homotopy *homotopy) {
  atlas self = {.homotopy = homotopy,
                .charts.key_size = (size_t)homotopy->rules->coordinate_count(homotopy->system)};
  for (int k = 0; k < homotopy->poset->depth; k++)
    self.count += homotopy->sections[k]->constant_count;
  return self;
}

void atlas_clear(atlas *self) { table_clear(&self->charts); }

status atlas_constants(const scalar **out, atlas *self, const chart_role *chart) {
  const chevalley_homotopy *homotopy = self->homotopy;
  *out = NULL;
  if (!self->count) return STATUS_OK;
  bool ones[self->charts.key_size];
  for (size_t i = 0; i < self->charts.key_size; i++) ones[i] = chart[i] == CHART_ONE;
  const size_t known = self->charts.count, count = (size_t)self->count;
  size_t number;
  RESERVE(&self->charts.memory, self->values, self->capacity, (known + 1) * count);
  TRY(table_intern(&self->charts, ones, &number));
  scalar *next = self->values + number * count;
  *out = next;
  for (int k = homotopy->poset->depth - 1; number == known && k >= 0; k--) {
    homotopy->rules->constants(next, homotopy->sections[k], chart);
    next += homotopy->sections[k]->constant_count;
  }
  return STATUS_OK;
}
