#include "libs/continuation/circuit/derivatives.h"

#include <string.h>

// `weights` holds the derivative of the value in each wire that has been passed so far.
static void pass_back(circuit *self, wire *weights, wire result) {
  const gate made = self->gates[result - FIRST_WIRE];
  const wire weight = weights[result];
  if (made.is_held) return;
  if (made.kind == GATE_ADD_PRODUCT || made.kind == GATE_SUBTRACT_PRODUCT) {
    __typeof__(circuit_add_product) *accumulate =
        made.kind == GATE_ADD_PRODUCT ? circuit_add_product : circuit_subtract_product;
    weights[made.a] = circuit_add(self, weights[made.a], weight);
    weights[made.b] = accumulate(self, weights[made.b], weight, made.c);
    weights[made.c] = accumulate(self, weights[made.c], weight, made.b);
  } else if (made.kind == GATE_INVERSE) {
    const wire half_way = circuit_multiply(self, weight, result);
    weights[made.a] = circuit_subtract_product(self, weights[made.a], half_way, result);
  } else if (made.kind == GATE_SELECT) {
    const wire if_yes = circuit_select(self, made.a, weight, WIRE_ZERO);
    const wire if_no = circuit_select(self, made.a, WIRE_ZERO, weight);
    weights[made.b] = circuit_add(self, weights[made.b], if_yes);
    weights[made.c] = circuit_add(self, weights[made.c], if_no);
  }
}

// Derivatives in wires that lead to no variable are made too, and program_init drops them.
status circuit_jacobian(circuit *self, wire_matrix out, const wire *values, const wire *variables) {
  SCRATCH(scratch);
  const int count = circuit_wire_count(self);
  wire *weights;
  ALLOCATE(&scratch, weights, count);
  for (int i = 0; i < out.rows; i++) {
    memset(weights, 0, (size_t)count * sizeof *weights);
    weights[values[i]] = WIRE_ONE;
    for (wire result = values[i]; result >= FIRST_WIRE; result--) {
      if (weights[result] != WIRE_ZERO) pass_back(self, weights, result);
    }
    for (int j = 0; j < out.columns; j++) AT(out, i, j) = weights[variables[j]];
  }
  return STATUS_OK;
}

static wire slope_of(circuit *self, const wire *slopes, wire result) {
  const gate made = self->gates[result - FIRST_WIRE];
  __typeof__(circuit_add_product) *accumulate =
      made.kind == GATE_ADD_PRODUCT ? circuit_add_product : circuit_subtract_product;
  if (made.is_held) return WIRE_ZERO;
  switch (made.kind) {
    case GATE_ADD_PRODUCT:
    case GATE_SUBTRACT_PRODUCT:
      return accumulate(self, accumulate(self, slopes[made.a], slopes[made.b], made.c), made.b,
                        slopes[made.c]);
    case GATE_INVERSE:
      return accumulate(self, WIRE_ZERO, circuit_multiply(self, slopes[made.a], result), result);
    case GATE_CONJUGATE:
      return circuit_conjugate(self, slopes[made.a]);
    case GATE_SELECT:
      return circuit_select(self, made.a, slopes[made.b], slopes[made.c]);
    default:
      return slopes[result];
  }
}

status circuit_slopes(circuit *self, wire *out, const wire *values, int count,
                      const wire *variables, const wire *rates, int variable_count) {
  SCRATCH(scratch);
  wire *slopes, last = WIRE_ZERO;
  ALLOCATE(&scratch, slopes, circuit_wire_count(self));
  for (int j = 0; j < variable_count; j++) slopes[variables[j]] = rates[j];
  for (int i = 0; i < count; i++) last = values[i] > last ? values[i] : last;
  for (wire result = FIRST_WIRE; result <= last; result++)
    slopes[result] = slope_of(self, slopes, result);
  for (int i = 0; i < count; i++) out[i] = slopes[values[i]];
  return STATUS_OK;
}
