// A posed problem as the prover takes it. Its view of a point is the plane in even units and in
// normal form, with the identity in the rows that each point's hints name.
#pragma once

#include "libs/spaces/problem/posed/posed.h"

// In `memory`. Keeps `posed`. Its points are the planes' complements, if those are smaller.
MUST_USE status exact_problem_init(exact_instance *out, arena *memory, posed_problem *posed);

// The same with the posed problem's own points, and with each flag's parameters orthogonal.
MUST_USE status exact_problem_init_for_paths(exact_instance *out, arena *memory,
                                             posed_problem *posed);

// For a certificate that has a point of the posed problem, and makes that one of the exact
// problem's. Sets `given`, the hints and the units, for a plane in the user's coordinates. Its
// words are kept if it is in normal form. STATUS_NUMERICAL if it is no plane.
MUST_USE status certificate_set_plane(certificate *self, arena *memory, const posed_problem *posed,
                                      typed_matrix plane);

// The same for a plane that has the identity in these rows.
MUST_USE status certificate_set_rows(certificate *self, arena *memory, const posed_problem *posed,
                                     typed_matrix plane, const int *rows);

// The logarithm of the residual of each plane that is refined, as it is rounded. It may be far
// below the range of a double, and is -INFINITY for 0.
MUST_USE status measure_rounded(double *log10_residuals, const posed_problem *posed,
                                const certificate *results, size_t count);
