// The part of a plant that feedback can move, balanced, in 62 digits and in a form that is quick to
// evaluate. It may also leave out what feedback moves only through the rounding of the data.
#pragma once

#include <float.h>

#include "libs/apps/control/plant/structure.h"
#include "libs/apps/control/plant/units.h"
#include "libs/linalg/wide/wide_algebra.h"

typedef struct {
  int states, order;  // The second counts those among them that are integrators.
  plant_units units;
  // The dual plant (Aᵀ, Cᵀ, Bᵀ). Its first matrix is block Hessenberg.
  wide_matrix dynamics, entrance, exit;
  wide_matrix feedthrough;  // D.
  // Columns of eigenvalues: those that are left, and those that are fixed to within rounding.
  matrix open_poles, hard_modes[MODE_KINDS];
  // As in plant_structure, but they too may hold only to within rounding.
  bool *input_counts, *output_counts;
  bool feedthrough_adds, has_fixed_trace;
  double trace;
} reduced_plant;

// The relative error of entries that were computed in doubles.
static const double MATRIX_ROUNDING = 8 * DBL_EPSILON;

// `movable` is the movable part of `structure`, in any coordinates and with any integrators added.
// What `rounding` of its entries could explain is left out. For 0 it has just that structure, as
// far as 62 digits can hold it.
MUST_USE status reduced_plant_init(reduced_plant *out, arena *memory, const plant *movable,
                                   const plant_structure *structure, double rounding);

// Sets A, B and C to the states that are left, in doubles, with the origin added back. It drops
// the poles.
MUST_USE status reduced_plant_type(plant *out, arena *memory, const reduced_plant *self,
                                   int origin);

// The same plant with errors of the size that rounding a rotated plant to doubles would leave.
MUST_USE status reduced_plant_init_jittered(reduced_plant *out, arena *memory,
                                            const reduced_plant *source, rng *random);

// C(zI - A)⁻¹B, and `states` numbers whose product is det(zI - A).
MUST_USE status reduced_plant_respond(wide_matrix *response, wide *factors, arena *memory,
                                      const reduced_plant *self, scalar z);
