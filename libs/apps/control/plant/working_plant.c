#include "libs/apps/control/plant/working_plant.h"

#include "libs/apps/control/plant/coordinates.h"
#include "libs/linalg/exact/gaussian.h"

status working_plant_set_poles(working_plant *self, arena *memory, const typed_matrix *poles) {
  typed_matrix shifted = *poles;
  const int count = (int)matrix_size(poles->values);
  if (self->whole.origin && count) {
    SCOPED_GAUSSIAN(exact);
    SCOPED_GAUSSIAN_NUMBER(origin);
    mpq_set_si(origin.re, self->whole.origin, 1);
    TRY(gaussian_matrix_init(&exact, count, 1));
    TRY(gaussian_matrix_read(exact, poles, 1));
    for (int i = 0; i < count; i++)
      gaussian_subtract(&exact.entries[i], &exact.entries[i], &origin);
    TRY(gaussian_matrix_type(&shifted, memory, exact, &(diagnostic){0}));
  }
  self->whole.parts[PART_POLES] = self->movable.parts[PART_POLES] = shifted;
  self->whole.pole_count = self->movable.pole_count = count;
  return STATUS_OK;
}

static status prepare(plant *self, arena *memory) {
  typed_matrix *a = &self->parts[PART_A];
  TRY(typed_matrix_init_shifted(a, memory, a, -self->origin, &(diagnostic){0}));
  return plant_improve_coordinates(self, memory);
}

status working_plant_init(working_plant *out, arena *memory, const plant *exact,
                          const plant_structure *structure, int origin) {
  *out = (working_plant){
      .exact = exact, .structure = structure, .whole = *exact, .movable = structure->movable};
  out->whole.origin = out->movable.origin = origin;
  TRY(working_plant_set_poles(out, memory, &exact->parts[PART_POLES]));
  TRY(prepare(&out->whole, memory));
  for (mode_kind kind = 0; kind < MODE_KINDS; kind++)
    TRY(plant_structure_modes(&out->modes[kind], memory, structure, kind, origin));
  if (out->movable.states < exact->states) return prepare(&out->movable, memory);
  out->movable = out->whole;
  return STATUS_OK;
}
