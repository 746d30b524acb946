// A plant in real doubles, in units that differ from the user's by powers of two.
#pragma once

#include "libs/apps/control/plant/units.h"
#include "libs/linalg/dense/real_matrix.h"

typedef struct {
  real_matrix a, b, c, d;
  // Entry (i, j) of a law for this plant, times input_units[i] · output_units[j], is the user's.
  double *input_units, *output_units;
} real_plant;

// In the given units or, for NULL, in the user's.
MUST_USE status real_plant_init(real_plant *out, arena *memory, const plant *given,
                                const plant_units *units);

// (Aᵀ, Cᵀ, Bᵀ, Dᵀ), whose laws are the transposes.
MUST_USE status real_plant_init_dual(real_plant *out, arena *memory, const real_plant *source);

// The plant with `order` integrators added, in units in which a gain of 1 matters to the poles near
// that frequency: there the response of each input and output is about 1.
MUST_USE status real_plant_init_tuned(real_plant *out, arena *memory, const real_plant *source,
                                      int order, double frequency);

// Change a law's units, in place.
void real_plant_to_user(real_matrix law, const real_plant *self);
void real_plant_from_user(real_matrix law, const real_plant *self);

// C(zI - A)⁻¹B.
MUST_USE status real_plant_respond(matrix *out, arena *memory, const real_plant *self, scalar z);

// A + B · inner · C.
MUST_USE status real_plant_close(real_matrix *loop, arena *memory, const real_plant *self,
                                 real_matrix inner);

// The inner law F₀ = (I - FD)⁻¹F acts on Cx as F does on y. These go from one to the other.
MUST_USE status real_plant_inner_law(real_matrix *inner, arena *memory, const real_plant *self,
                                     real_matrix law);
MUST_USE status real_plant_outer_law(real_matrix *law, arena *memory, const real_plant *self,
                                     real_matrix inner);

// Turns a gradient with respect to F₀ into that with respect to F.
MUST_USE status real_plant_outer_gradient(real_matrix gradient, const real_plant *self,
                                          real_matrix law);
