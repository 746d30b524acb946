// Differentiates a circuit, by adding gates to it.
#pragma once

#include "libs/continuation/circuit/wire_matrix.h"

// Row i of `out` receives the gradient of values[i] in the variables, one for each column.
// Reverse mode: each costs about twice the gates that its value depends on.
MUST_USE status circuit_jacobian(circuit *self, wire_matrix out, const wire *values,
                                 const wire *variables);

// The rates of change of `count` values, when each of the variables changes at its own rate.
// Forward mode: all together cost about twice their gates.
MUST_USE status circuit_slopes(circuit *self, wire *out, const wire *values, int count,
                               const wire *variables, const wire *rates, int variable_count);
