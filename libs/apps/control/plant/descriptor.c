#include "libs/apps/control/plant/descriptor.h"

#include "libs/proof/algebra.h"

// Each entry of an exact inverse has about as many digits as a row of E.
enum { MOST_STATES_TO_INVERT = 48 };

static bool is_diagonal(matrix square) {
  for (int e = 0; e < square.rows * square.rows; e++) {
    if (square.entries[e] != 0 && e % (square.rows + 1)) return false;
  }
  return true;
}

static status solve_in_doubles(typed_matrix *out, arena *memory, const typed_matrix *square,
                               const typed_matrix *sides) {
  SCRATCH(scratch);
  matrix solution;
  TRY(matrix_init_copy(&solution, &scratch, sides->values));
  TRY(matrix_solve(solution, square->values));
  return matrix_is_finite(solution) ? typed_matrix_init_values(out, memory, solution)
                                    : STATUS_NUMERICAL;
}

status plant_init_standard(plant *out, arena *memory, const plant *given, diagnostic *why) {
  const typed_matrix *e = &given->parts[PART_E];
  *out = *given;
  if (!matrix_size(e->values)) return STATUS_OK;
  out->parts[PART_E] = (typed_matrix){0};
  for (plant_part part = PART_A; part <= PART_B; part++) {
    status result = STATUS_NUMERICAL;
    if (given->states <= MOST_STATES_TO_INVERT || is_diagonal(e->values))
      result = exact_solve(&out->parts[part], NULL, memory, e, &given->parts[part]);
    if (result == STATUS_NUMERICAL) {
      out->is_nearby = true;
      result = solve_in_doubles(&out->parts[part], memory, e, &given->parts[part]);
    }
    TRY(unless_numerical(result));
    if (result != STATUS_OK || matrix_largest_entry(plant_values(out, part)) > LARGEST_ENTRY) {
      return REFUSE(why,
                    "E is so nearly singular that E\\%s is too large; expected entries up to 1e100",
                    plant_part_name(part));
    }
  }
  return STATUS_OK;
}
