// A curve of instances, exactly as a circuit gives it: where certified paths run.
#pragma once

#include "libs/proof/certificate/tube.h"

// Writes the family's parameters, which start as WIRE_ZERO, from s and the results of the prover's
// blocks. For every s at which its inverses exist, they must be an instance of the family; and
// however its tests fall, one with the same solutions.
typedef void curve_writer(const void *context, circuit *formula, wire *out, const wire *given,
                          wire s);

// Keeps the prover.
MUST_USE status exact_curve_init(exact_curve *out, const prover *by, curve_writer *write,
                                 const void *context);
void exact_curve_clear(exact_curve *self);
