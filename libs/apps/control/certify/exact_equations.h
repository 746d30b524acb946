// The pole equations in fractions, for the plant and poles exactly as typed, and for u = Fy. With
// χ(z) = det(zI - A) det(zI - H) det(I - (G(z) + D)F(z)), a simple pole s asks χ(s) = 0, and the
// others that divided differences of χ vanish.
#pragma once

#include "libs/apps/control/equations/law_coordinates.h"
#include "libs/apps/control/plant/plant.h"
#include "libs/linalg/exact/gaussian.h"

typedef struct {
  int m, p, count;
  gaussian_matrix nodes;      // A row. The first `used` are sampled.
  gaussian_matrix responses;  // A column for each node: the entries of G + D.
  int used;
  gaussian_matrix feedthrough;
  // Equation i is Σ_j weights(j, i) det(z_j I - H) det(I - responses_j F(z_j)) = 0.
  gaussian_matrix weights;
  bool is_impossible;  // They imply det(I - DK) = 0, or an infinite K, so that there is no law.
} exact_equations;     // {0} may be cleared.

// For laws of that order. If the equations outnumber the `unknowns`, and the gains are not very
// many, it drops those that follow from others, and decides `is_impossible`. It may do so for the
// laws with some zeros: `is_zero` is NULL, or marks those entries of K.
MUST_USE status exact_equations_init(exact_equations *out, const plant *given, int order,
                                     int unknowns, const bool *is_zero);
void exact_equations_clear(exact_equations *self);

// Sets the first `count` columns, which are zero, to the equations in Plücker coordinates.
MUST_USE status exact_hyperplanes(gaussian_matrix out, int count, const exact_equations *self,
                                  const law_coordinates *coordinates, const minor_table *minors);

// Sets the columns from `first` on, which are zero, to the hyperplanes on which those minors vanish
// at s = ∞.
void exact_hyperplanes_at_infinity(gaussian_matrix out, int first, const int *minors, int count,
                                   int order);

// Sets `out`, which is zero, to outputs · response · inputs, for one column of entries.
void exact_response_in(gaussian_matrix out, const law_coordinates *coordinates,
                       const gaussian *response);
