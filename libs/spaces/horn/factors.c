#include "libs/spaces/horn/factors.h"

#include "libs/spaces/grassmann/space.h"

int horn_largest_dimension(const problem_type *type) {
  const int n = type->m + type->p;
  if (n > MAX_JUMPS) return 0;
  return (type->space->form ? type->p : n) - 1;
}

horn_factors horn_factors_of(const problem_type *type, int dimension) {
  const int n = type->m + type->p;
  const step_list steps = solution_steps(type);
  horn_factors self = {.type = type, .above = n};
  for (int i = 0; i < steps.count; i++) {
    if (steps.at[i] <= dimension) self.below = steps.at[i];
    if (steps.at[i] >= dimension && steps.at[i] < self.above) self.above = steps.at[i];
  }
  self.inner = grassmann_type(self.above - dimension, dimension - self.below, 0, NULL);
  self.outer = grassmann_type(n - dimension, dimension, 0, NULL);
  if (type->space->form) {
    self.outer =
        (problem_type){.m = type->m - dimension, .p = type->p - dimension, .space = type->space};
  }
  return self;
}

partition horn_inner_shape(const horn_factors *self, int index, jump_set jumps) {
  return jumps_shape(jumps, solution_jumps(self->type, index, self->above) &
                                ~solution_jumps(self->type, index, self->below));
}

partition horn_outer_shape(const horn_factors *self, int index, jump_set jumps) {
  const problem_type *type = self->type;
  const int n = type->m + type->p;
  if (!type->space->form) return jumps_shape(jumps, jumps_up_to(n));
  // X/Y lies in Y^⊥/Y. Its strict partition is what lies right of the diagonal.
  partition shape = jumps_shape(solution_jumps(type, index, type->p),
                                jumps_up_to(n) & ~jumps & ~jumps_mirror(jumps, n));
  for (int row = 0; row < type->p; row++) {
    const int part = shape.parts[row] - row - (type->m - type->p);
    shape.parts[row] = (uint8_t)(part > 0 ? part : 0);
  }
  return shape;
}

static bool fits_between(const horn_factors *self, auxiliary_plane claim) {
  for (int i = 0; i < self->type->count; i++) {
    const jump_set jumps = claim.jumps[i];
    if (jumps_count(jumps) != claim.dimension ||
        (solution_jumps(self->type, i, self->below) & ~jumps) ||
        (jumps & ~solution_jumps(self->type, i, self->above)))
      return false;
  }
  return true;
}

// 0 unless the codimensions add up to the dimension, and the problem can be counted.
static status count_factor(mpz_t out, problem_type factor, const horn_factors *self,
                           partition (*shape_of)(const horn_factors *, int, jump_set),
                           const jump_set *jumps) {
  SCRATCH(scratch);
  partition *shapes;
  ALLOCATE(&scratch, shapes, self->type->count);
  factor.shapes = shapes;
  int codimension = 0;
  for (int i = 0; i < self->type->count; i++) {
    shapes[factor.count] = shape_of(self, i, jumps[i]);
    codimension += partition_size(&shapes[factor.count]);
    factor.count += shapes[factor.count].parts[0] > 0;
  }
  mpz_set_ui(out, codimension == space_dimension(&factor));
  if (!mpz_sgn(out) || !codimension) return STATUS_OK;
  diagnostic unused;
  const status result = count_solutions(out, &factor, &unused);
  if (result != STATUS_BAD_INPUT) return result;
  mpz_set_ui(out, 0);
  return STATUS_OK;
}

status horn_block_size(mpz_t size, const problem_type *type, mpz_srcptr solutions,
                       auxiliary_plane claim) {
  mpz_set_ui(size, 0);
  if (claim.dimension < 1 || claim.dimension > horn_largest_dimension(type)) return STATUS_OK;
  const horn_factors factors = horn_factors_of(type, claim.dimension);
  if (!mpz_sgn(solutions) || !fits_between(&factors, claim)) return STATUS_OK;
  SCOPED_INTEGER(count);
  TRY(count_factor(count, factors.inner, &factors, horn_inner_shape, claim.jumps));
  if (mpz_cmp_ui(count, 1)) return STATUS_OK;
  TRY(count_factor(count, factors.outer, &factors, horn_outer_shape, claim.jumps));
  if (!mpz_sgn(count) || !mpz_divisible_p(solutions, count)) return STATUS_OK;
  if (type->space->form) {
    mpz_set(size, count);
  } else {
    mpz_divexact(size, solutions, count);
  }
  return STATUS_OK;
}
