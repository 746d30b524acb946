// What all spaces do alike with a problem's flags. A flag's frame is a unitary matrix whose first j
// columns span F_j; its last columns, conjugated, are the flag's annihilator.
#pragma once

#include "libs/spaces/problem/posed/posed.h"

// One frame for each condition, in even units, one after another.
MUST_USE status frames_init(matrix *frames, arena *memory, const problem *given);

// Sets `even_flags` to what shadow_residuals needs: for each step in turn, the annihilators of the
// shadows on it.
MUST_USE status pose_shadows(posed_problem *self, matrix frames);

// The largest of the Grassmannian's residuals over a solution's planes.
MUST_USE status shadow_residuals(double *out, const posed_problem *self, matrix bases,
                                 size_t count);

// Sets `basis` and what is known of it, and overwrites the frames.
MUST_USE status pose_basis(posed_problem *self, matrix frames);

// Sets at.parameters to the rounding of those that the space's `refine` gives.
MUST_USE status pose_from_exact(posed_problem *self);

// A space's `pose` and `refine`, if its parameters are condition_covectors rows of each
// annihilator.
MUST_USE status pose_annihilators(posed_problem *self);
MUST_USE status refine_annihilators(const posed_problem *self, wide *out);
