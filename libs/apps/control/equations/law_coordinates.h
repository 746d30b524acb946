// How a curve in a Grassmannian stands for a feedback law.
//
// The columns of the curve [Y(w); U(w)] span the pairs (y, u) that the law admits at a frequency s,
// so its transfer function is UY⁻¹ and its order is the curve's degree. A static law is a plane.
// With v = radius/(s - centre), w is (v - TILT)/(1 + TILT · v).
#pragma once

#include "libs/spaces/curves/minors.h"

// Charts miss the curves that degenerate at w = 0, as improper laws do at s = ∞. So w = 0 is put at
// a frequency that is nothing special.
static const double TILT = 27.0 / 64;

typedef struct law_coordinates {
  curve_space space;
  double centre, radius;
  // The user's law is inputs · UY⁻¹ · outputs, or the transpose of that. They are real.
  matrix inputs, outputs;
  bool is_transposed;
  bool omits_feedthrough;  // Y is y - Du, which scales the equations better.
  const bool *is_zero;     // NULL, or for each entry of UY⁻¹ whether it is zero at s = ∞.
} law_coordinates;

// Lists the minors that vanish at s = ∞ with those zeros, and returns their number. The zeros
// between two factors of the space need none.
int law_zero_minors(int *out, const law_coordinates *self, const minor_table *minors);

// The user's [K L; G H] for a point. `feedthrough` is outputs · D · inputs. The state is `basis`
// times that of the controller form, and so depends on the point's chart.
//
// `bounded`, if not NULL, receives a column of numbers that are about 1 for a moderate law, and
// of which one is infinite if the law is improper or the loop is ill-posed.
wire_matrix law_of_curve(circuit *formula, wire_matrix *bounded, const law_coordinates *self,
                         wire_matrix point, wire_matrix feedthrough, wire_matrix basis);
