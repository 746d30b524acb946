#include "libs/spaces/problem/chart/lifted.h"

void lifted_system_clear(lifted_system *self) { arena_clear(&self->memory); }

status lifted_add_term(lifted_system *self, scalar coefficient, int z, const int *x) {
  RESERVE(&self->memory, self->terms, self->term_capacity, self->term_count + 1);
  self->terms[self->term_count++] =
      (lifted_term){self->equations, coefficient, z, {x ? x[0] : ABSENT, x ? x[1] : ABSENT}};
  return STATUS_OK;
}

// The flag in the chart's coordinates, as a unitary matrix.
static status flag_in_chart(matrix *out, arena *memory, const lifted_system *self, int index) {
  matrix flag;
  rng random = rng_for(0, "completion", 0);
  TRY(problem_orthonormal_flag(&flag, memory, self->given, index));
  TRY(matrix_solve(flag, self->place.change.values));
  TRY(matrix_init_random(out, memory, flag.rows, flag.rows, &random));
  matrix_copy(matrix_columns(*out, 0, flag.columns), flag);
  return matrix_make_unitary(*out);
}

static status add_condition(lifted_system *self, int index) {
  SCRATCH(scratch);
  const problem_type *type = &self->given->type;
  matrix flag;
  TRY(flag_in_chart(&flag, &scratch, self, index));
  return type->space->charts->lift(self, flag, &type->shapes[index]);
}

static status find_order(lifted_system *self) {
  bool *is_named;
  ALLOCATE(&self->memory, is_named, self->unknowns);
  ALLOCATE(&self->memory, self->order, self->unknowns);
  int count = 0;
  for (const lifted_term *each = self->terms; each < self->terms + self->term_count; each++) {
    const int named[] = {each->x[0], each->x[1], each->z};
    for (size_t k = 0; k < LENGTH_OF(named); k++) {
      if (named[k] == ABSENT || is_named[named[k]]) continue;
      is_named[named[k]] = true;
      self->order[count++] = named[k];
    }
  }
  return STATUS_OK;
}

status lifted_system_init(lifted_system *out, const problem *given, uint64_t seed,
                          diagnostic *why) {
  *out = (lifted_system){.given = given, .unknowns = space_dimension(&given->type)};
  TRY(chart_init(&out->place, &out->memory, given, FOR_FLOATING_POINT, seed, why));
  for (int k = 0; k < given->type.count; k++) TRY(add_condition(out, k));
  chart_to_user_units(out->place.change.values, given);
  return find_order(out);
}

// The equations are linear in the z, which the normal equations then give.
static status solve_for_z(scalar *values, const lifted_system *self) {
  SCRATCH(scratch);
  const int first = space_dimension(&self->given->type);
  matrix linear, constant, adjoint, gram, z;
  TRY(matrix_init(&linear, &scratch, self->equations, self->unknowns - first));
  TRY(matrix_init(&constant, &scratch, self->equations, 1));
  if (!linear.columns) return STATUS_OK;
  for (const lifted_term *each = self->terms; each < self->terms + self->term_count; each++) {
    scalar value = each->coefficient;
    for (int k = 0; k < 2; k++) value *= each->x[k] == ABSENT ? 1 : values[each->x[k]];
    if (each->z == ABSENT) {
      constant.entries[each->equation] -= value;
    } else {
      AT(linear, each->equation, each->z - first) += value;
    }
  }
  TRY(matrix_init_adjoint(&adjoint, &scratch, linear));
  TRY(matrix_init_product(&gram, &scratch, adjoint, linear));
  TRY(matrix_init_product(&z, &scratch, adjoint, constant));
  TRY(matrix_solve(z, gram));
  matrix_copy((matrix){z.rows, 1, values + first}, z);
  return matrix_is_finite(z) ? STATUS_OK : STATUS_NUMERICAL;
}

status lifted_system_locate(scalar *values, const lifted_system *self, matrix plane) {
  plane_scale_columns(plane);
  TRY(matrix_solve(plane, self->place.change.values));
  TRY(chart_coordinates(values, &self->place, self->given, plane));
  return solve_for_z(values, self);
}
