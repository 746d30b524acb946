#include "libs/continuation/family.h"

#include <string.h>

#include "libs/continuation/circuit/derivatives.h"
#include "libs/continuation/thresholds.h"
#include "libs/continuation/track/ladder.h"

void family_clear(family *self) {
  arena_clear(&self->memory);
  *self = (family){0};
}

static void linear_fingerprint(const family *self, circuit *formula, wire *out, wire_matrix point) {
  rng random = rng_for(0, "fingerprint", 0);
  for (size_t i = 0; i < family_point_size(self); i++) {
    for (int k = 0; k < FINGERPRINT_SIZE; k++) {
      const wire weight = circuit_constant(formula, rng_normal(&random));
      out[k] = circuit_add_product(formula, out[k], weight, point.entries[i]);
    }
  }
}

static status compile(family *self, program_kind kind) {
  SCOPED(circuit_clear) circuit formula = {0};
  const int size = (int)family_point_size(self), count = self->parameters;
  const wire_matrix point = {self->rows, self->columns, circuit_inputs(&formula, (size_t)size)};
  if (kind == PROGRAM_FINGERPRINT) {
    wire outputs[FINGERPRINT_SIZE] = {0};
    if (formula.has_failed) return STATUS_NO_MEMORY;
    (self->fingerprint ? self->fingerprint : linear_fingerprint)(self, &formula, outputs, point);
    return program_init_for_lanes(&self->programs[kind], &self->memory, &formula, outputs, 1,
                                  FINGERPRINT_SIZE);
  }
  const bool moves = kind == PROGRAM_PATH;
  const wire *parameters = circuit_inputs(&formula, (size_t)count * (1 + moves));
  if (formula.has_failed) return STATUS_NO_MEMORY;
  formula.may_hold = moves;
  wire_matrix column;
  if (kind == PROGRAM_LEAST_SQUARES && self->continuous_equations) {
    column = self->continuous_equations(self, &formula, point, parameters);
  } else {
    column = wire_matrix_zero(&formula, self->unknowns, 1);
    if (!formula.has_failed) self->equations(self, &formula, column.entries, point, parameters);
  }
  const wire_matrix system = wire_matrix_zero(&formula, column.rows, size + 1 + moves);
  if (formula.has_failed) return STATUS_NO_MEMORY;
  wire *values = &AT(system, 0, size);
  for (int i = 0; i < column.rows; i++) values[i] = column.entries[i];
  if (moves) {
    TRY(circuit_slopes(&formula, values + system.rows, values, system.rows, parameters,
                       parameters + count, count));
  }
  TRY(circuit_jacobian(&formula, (wire_matrix){system.rows, size, system.entries}, values,
                       point.entries));
  return program_init_for_lanes(&self->programs[kind], &self->memory, &formula, system.entries,
                                system.rows, system.columns);
}

status family_program(const program **out, family *self, program_kind kind) {
  pthread_mutex_lock(&self->lock);
  const status result = self->programs[kind].outputs ? STATUS_OK : compile(self, kind);
  pthread_mutex_unlock(&self->lock);
  *out = &self->programs[kind];
  return result;
}

bool family_normalize(const family *self, numbers point, chart_role *chart, bool chooses) {
  if (self->normalize) return self->normalize(self, point, chart, chooses);
  memset(chart, CHART_FREE, family_point_size(self));
  return matrix_is_finite((matrix){self->rows, self->columns, point.coarse});
}

status family_track(family *self, const tracker_settings *settings, path_bundle bundle) {
  if (!bundle.count) return STATUS_OK;
  FOR_EACH_RUNG(rung, settings) {
    for (size_t i = 0; bundle.refine && rung->precision > PRECISION_DOUBLE && i < bundle.count;
         i++) {
      if (ladder_is_due(rung->ladder, i)) TRY(bundle.refine(bundle.context, i, &bundle.paths[i]));
    }
    TRY((self->track
             ? self->track(self, rung, bundle)
             : CHOOSE_ANY_BUILD(family_track, rung->precision, rung->isa)(self, rung, bundle)));
  }
  return STATUS_OK;
}

status family_polish(family *self, precision digits, parameter_path *paths, size_t count) {
  tracker_settings settings =
      tracker_settings_for(digits > PRECISION_DOUBLE ? EFFORT_WIDE : EFFORT_NORMAL);
  settings.precision = settings.lowest = settings.highest = digits;
  settings.from = settings.to = 0;
  settings.end_tolerance = thresholds_in(digits)->last_correction;
  return family_track(self, &settings, (path_bundle){paths, count, .is_probe = true});
}

bool polish_found_regular(const path_result *result, precision digits) {
  return result->outcome == PATH_ARRIVED && result->speed <= thresholds_in(digits)->regular;
}
