// A plant as a Schubert problem (the paper's section 5), exactly. s is a pole under u = Fy when the
// plane [F; I] meets K(s), the space of the (u, y) that the plant admits at that frequency.
#pragma once

#include "libs/apps/control/plant/plant.h"
#include "libs/linalg/exact/gaussian.h"
#include "libs/spaces/problem/problem.h"

// Sets `out`, which is zero, to C(sI - A)⁻¹B + D, and multiplies `determinant`, if not NULL, by
// det(sI - A). That is unless s `is_pole` of the open loop; it then `is_fixed` if it is one under
// every law. The plant has no E.
MUST_USE status pencil_respond(gaussian_matrix out, bool *is_pole, bool *is_fixed,
                               gaussian *determinant, const plant *given, const gaussian *s);

// Refuses a plant with more inputs and outputs than a Schubert problem may have.
MUST_USE status plant_check_size(const plant *given, int order, diagnostic *why);

// The problem whose solutions [F; I] are the laws. Refuses a plant that has no such problem. It
// keeps matrices that live in `memory`.
MUST_USE status plant_problem(problem *out, arena *memory, const plant *given, bool is_negative,
                              diagnostic *why);
