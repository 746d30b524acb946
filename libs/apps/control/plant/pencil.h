// A plant as a Schubert problem (the paper's section 5), exactly. s is a pole under u = Fy when the
// plane [F; I] meets K(s), the space of the (u, y) that the plant admits at that frequency.
#pragma once

#include "libs/apps/control/plant/plant.h"
#include "libs/linalg/exact/gaussian.h"
#include "libs/spaces/problem/problem.h"

// Column-reduces [sI - A, -B; 0, ±I; C, D], the sign being that of the feedback. Unless s
// `is_fixed`, a pole under every law, the last m columns are then zero above K(s). `determinant`,
// if not NULL, is multiplied by det(sI - A), provided that is not zero.
MUST_USE status pencil_reduce(gaussian_matrix *out, bool *is_fixed, gaussian *determinant,
                              const plant *given, const gaussian *s, bool is_negative);

// Refuses a plant with more inputs and outputs than a Schubert problem may have.
MUST_USE status plant_check_size(const plant *given, int order, diagnostic *why);

// The problem whose solutions [F; I] are the laws. Refuses a plant that has no such problem. It
// keeps matrices that live in `memory`.
MUST_USE status plant_problem(problem *out, arena *memory, const plant *given, bool is_negative,
                              diagnostic *why);
