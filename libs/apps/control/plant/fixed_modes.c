#include "libs/apps/control/plant/fixed_modes.h"

#include <math.h>

#include "libs/apps/control/plant/reduced_plant.h"

status plant_cut_fixed_modes(plant *self, bool *is_cut, arena *memory) {
  SCRATCH(scratch);
  plant whole = *self;
  plant_part culprit;
  reduced_plant least;
  whole.parts[PART_POLES] = (typed_matrix){0};
  // The caller's own plant_finish reports what is wrong.
  status result = plant_finish(&whole, &scratch, &culprit, &(diagnostic){0});
  if (result == STATUS_OK) result = reduced_plant_init(&least, &scratch, &whole);
  if (result != STATUS_OK) return result == STATUS_NO_MEMORY ? result : STATUS_OK;
  if (!least.states || least.states == whole.states) return STATUS_OK;
  const wide_matrix transposes[] = {least.dynamics, least.exit, least.entrance};
  for (plant_part part = PART_A; part < PART_D; part++) {
    matrix values;
    TRY(matrix_init(&values, &scratch, transposes[part].columns, transposes[part].rows));
    for (int j = 0; j < values.columns; j++) {
      for (int i = 0; i < values.rows; i++) {
        const int exponent = part == PART_B   ? -least.units.inputs[j]
                             : part == PART_C ? least.units.outputs[i]
                                              : 0;
        AT(values, i, j) = ldexp(creal(wide_round(AT(transposes[part], j, i))), exponent);
      }
    }
    TRY(typed_matrix_init_values(&self->parts[part], memory, values));
  }
  *is_cut = true;
  return STATUS_OK;
}
