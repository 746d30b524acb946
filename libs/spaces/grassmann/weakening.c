#include "libs/spaces/grassmann/weakening.h"

#include <string.h>

#include "libs/spaces/grassmann/family/family.h"
#include "libs/spaces/problem/annihilator/residual.h"

// Takes a box from row `row` of condition `index`, and adds a simple condition at the end.
static status weaken(problem_type *out, arena *memory, const problem_type *from, int index,
                     int row) {
  partition *shapes;
  ALLOCATE(memory, shapes, from->count + 1);
  memcpy(shapes, from->shapes, (size_t)from->count * sizeof *shapes);
  shapes[index].parts[row]--;
  shapes[from->count] = partition_row(1);
  *out = *from;
  out->count++, out->shapes = shapes;
  return STATUS_OK;
}

// The step that gives the fewest solutions but some; or if there is none, one at the largest shape.
static status take_step(problem_type *out, uint64_t *count, arena *memory,
                        const problem_type *from) {
  int largest = 0;
  *count = 0;
  for (int k = 0; k < from->count; k++) {
    const partition *shape = &from->shapes[k];
    const int size = partition_size(shape);
    for (int i = 1; size > 1 && shape->parts[i - 1]; i++) {
      if (!is_corner(shape, i)) continue;
      SCOPED_TEXT(digits);
      problem_type next;
      uint64_t solutions;
      diagnostic unused;
      TRY(weaken(&next, memory, from, k, i - 1));
      TRY(count_solutions_text(&digits, &solutions, &next, &unused));
      if (solutions ? *count && solutions >= *count : *count || size <= largest) continue;
      *out = next, *count = solutions, largest = size;
    }
  }
  return STATUS_OK;
}

// Each draw takes a whole flag, so the added conditions get the same ones in every problem.
static status annihilators_of(scalar **out, arena *memory, const problem_type *self,
                              const posed_problem *target) {
  family system;
  rng random = rng_for(0, "hyperplanes", 0);
  TRY(grassmann_family_init(&system, self));
  ALLOCATE(memory, *out, system.parameters);
  TRY(system.draw(&system, *out, &random));
  for (int k = 0; k < target->type.count; k++) {
    const matrix rows = annihilator_at(*out, self, k);
    const matrix given = annihilator_at(target->at.parameters, &target->type, k);
    for (int j = 0; j < rows.columns; j++)
      memcpy(&AT(rows, 0, j), &AT(given, 0, j), (size_t)rows.rows * sizeof(scalar));
  }
  return STATUS_OK;
}

const weakening_rule GRASSMANN_WEAKENING = {take_step, annihilators_of, residuals_of};
