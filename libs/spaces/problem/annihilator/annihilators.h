// Makes annihilators (see annihilator.h) with orthonormal rows.
#pragma once

#include "libs/linalg/wide/wide.h"
#include "libs/spaces/problem/annihilator/annihilator.h"

// Completes `flag` to a unitary matrix with columns drawn from `random`.
MUST_USE status flag_complete(matrix *unitary, arena *memory, matrix flag, rng *random);
MUST_USE status flag_complete_wide(wide_matrix *unitary, arena *memory, wide_matrix flag,
                                   rng *random);

// The rows of `out` are the last columns of `unitary`, conjugated, from the last backwards.
void annihilator_from_unitary(matrix out, matrix unitary);

// out = the annihilator times `basis`, with its rows made orthonormal again, in order.
MUST_USE status annihilator_change_basis(matrix out, matrix annihilator, matrix basis);

// Mixes the source's rows from `first` to `end`, which must belong to one subspace of the flag, so
// that the line to the target is shortest, and then turns them by the phase.
MUST_USE status annihilator_align_rows(matrix source, matrix target, int first, int end,
                                       scalar phase);

// A phase that is enough to take a short line off the real instances, where solutions collide.
scalar draw_small_turn(rng *random);
