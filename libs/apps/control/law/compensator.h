// A compensator z' = Hz + Gy, u = Lz + Ky as the matrix [K L; G H], and what does not depend on the
// choice of its state. `rate` is a typical frequency of the loop.
#pragma once

#include "libs/linalg/dense/matrix.h"

// The R that takes z to a balanced state Rz: one that y drives as strongly as u shows it. In each
// row g of RG the sum of the g_j |g_j| is then positive. R is real if the law is.
MUST_USE status compensator_find_balance(matrix *out, arena *memory, matrix law, int order,
                                         double rate);

// Whether a mode is hidden from u or from y, for a law in units in which the plant is about 1.
MUST_USE status compensator_hides_mode(bool *answer, matrix law, int order, double rate);

// Adds `amount` to H's diagonal. A plant's origin takes a law of the shifted plant to the user's.
void compensator_shift(matrix law, int order, int amount);

// K + L(sI - H)⁻¹G.
MUST_USE status compensator_respond(matrix *out, arena *memory, matrix law, int order, scalar s);
