// A real plant Ex' = Ax + Bu, y = Cx + Du, and the poles that are wanted of it.
#pragma once

#include "libs/apps/control/plant/region.h"
#include "libs/linalg/exact/typed.h"

enum { MAX_STATES = 300 };
static const double LARGEST_ENTRY = 1e100;

typedef enum { PART_A, PART_B, PART_C, PART_D, PART_E, PART_POLES, PART_COUNT } plant_part;

// The caller fills in `parts`, and calls plant_finish. The words are the exact values. C, D, E and
// the poles may be left empty. The poles are one row or one column.
typedef struct plant {
  typed_matrix parts[PART_COUNT];
  int states, inputs, outputs, pole_count;  // n, m, p and k: set by plant_finish.
  bool poles_were_paired;                   // plant_finish made some exactly conjugate.
  bool is_transfer;                         // The matrices realize a transfer function.
  int order;   // How many of the last states are a compensator's integrators.
  int origin;  // A and the poles have had this taken off: see TIME_SHIFTED.
  // Whether the matrices only stand for what was typed, to within its rounding. `as_typed` then has
  // the exact ones, or is NULL if they are too large to be formed.
  bool is_nearby;
  const struct plant *as_typed;
} plant;

const char *plant_part_name(plant_part part);  // That of its record.

// Checks the shapes, that the plant is real, that E is invertible, and that the poles come in
// conjugate pairs. A missing C becomes I, a missing D zero, and the poles a column. `culprit`
// receives the part at fault.
MUST_USE status plant_finish(plant *self, arena *memory, plant_part *culprit, diagnostic *why);

// Two steps of plant_finish, for a caller who makes other checks. The first sets n, m, p and k. The
// second then supplies that part, if it is a missing C or D.
void plant_measure(plant *self);
MUST_USE status plant_supply_default(plant *self, arena *memory, plant_part part);

// Sets `out` to the plant as it was typed, with the poles of `given`. False if there is none.
bool plant_as_typed(plant *out, const plant *given);

// Adds states that no input reaches and no output sees.
MUST_USE status plant_add_fixed_block(plant *self, arena *memory, const typed_matrix *block);

// The same, for a column of modes in conjugate pairs, whose real parts get `shift` added.
MUST_USE status plant_add_fixed_modes(plant *self, arena *memory, matrix modes, int shift);

// The plant with `order` integrators z' = v, whose v are further inputs and whose z are further
// outputs. Its static laws are the compensators of that order. It shares the poles and the words
// of `given`, which has no E, and is finished if that is and n + order is at most MAX_STATES.
MUST_USE status plant_init_augmented(plant *out, arena *memory, const plant *given, int order);

// (A, I, C), whose loop under the law L is an observer's A + LC. It shares the rest of `given`.
MUST_USE status plant_init_observed(plant *out, arena *memory, const plant *given);

static inline matrix plant_values(const plant *self, plant_part part) {
  return self->parts[part].values;
}

// What an error in the pole is measured against: its modulus, or for a pole at 0 that of the
// largest pole, or 1. Where the origin is shifted, the lesser of that for z and for z - 1.
double plant_pole_scale(const plant *self, scalar pole);

// Discrete if the wanted poles are stable in that sense and not in the other.
time_domain time_domain_of(const plant *given);
