#include "libs/continuation/circuit/circuit.h"

#include <limits.h>

void circuit_clear(circuit *self) {
  arena_clear(&self->memory);
  *self = (circuit){0};
}

static wire append(circuit *self, gate next) {
  gate *gates = self->count < INT_MAX / 2 ? arena_grow(&self->memory, self->gates, &self->capacity,
                                                       self->count + 1, sizeof next)
                                          : NULL;
  if (!gates) {
    self->has_failed = true;
    return WIRE_ZERO;
  }
  self->gates = gates;
  gates[self->count++] = next;
  return circuit_wire_count(self) - 1;
}

wire *circuit_wires(circuit *self, size_t count) {
  wire *wires = arena_allocate(&self->memory, count, sizeof *wires);
  self->has_failed |= !wires;
  return wires;
}

wire *circuit_inputs(circuit *self, size_t count) {
  wire *wires = circuit_wires(self, count);
  for (size_t i = 0; wires && i < count; i++) wires[i] = append(self, (gate){.kind = GATE_INPUT});
  return wires;
}

wire circuit_constant(circuit *self, scalar value) {
  if (value == 0 || value == 1) return value == 0 ? WIRE_ZERO : WIRE_ONE;
  return append(self, (gate){.kind = GATE_CONSTANT, .constant = value});
}

static const gate *selection(const circuit *self, wire value) {
  const gate *made = value >= FIRST_WIRE ? &self->gates[value - FIRST_WIRE] : NULL;
  return made && made->kind == GATE_SELECT ? made : NULL;
}

// The derivative of an exchange is made of two selections that complement each other.
wire circuit_add(circuit *self, wire one, wire other) {
  if (one == WIRE_ZERO || other == WIRE_ZERO) return one + other;
  const gate *first = selection(self, one), *second = selection(self, other);
  if (first && second && first->a == second->a && !(first->b && second->b) &&
      !(first->c && second->c)) {
    return circuit_select(self, first->a, first->b + second->b, first->c + second->c);
  }
  return append(self, (gate){.kind = GATE_ADD_PRODUCT, .a = one, .b = other, .c = WIRE_ONE});
}

wire circuit_add_product(circuit *self, wire sum, wire one, wire other) {
  if (one == WIRE_ZERO || other == WIRE_ZERO) return sum;
  if (one == WIRE_ONE) return circuit_add(self, sum, other);
  if (other == WIRE_ONE) return circuit_add(self, sum, one);
  return append(self, (gate){.kind = GATE_ADD_PRODUCT, .a = sum, .b = one, .c = other});
}

wire circuit_subtract_product(circuit *self, wire sum, wire one, wire other) {
  if (one == WIRE_ZERO || other == WIRE_ZERO) return sum;
  return append(self, (gate){.kind = GATE_SUBTRACT_PRODUCT, .a = sum, .b = one, .c = other});
}

wire circuit_subtract(circuit *self, wire one, wire other) {
  return circuit_subtract_product(self, one, other, WIRE_ONE);
}

wire circuit_multiply(circuit *self, wire one, wire other) {
  return circuit_add_product(self, WIRE_ZERO, one, other);
}

wire circuit_inverse(circuit *self, wire value) {
  return value == WIRE_ONE ? value : append(self, (gate){.kind = GATE_INVERSE, .a = value});
}

wire circuit_conjugate(circuit *self, wire value) {
  return value < FIRST_WIRE ? value : append(self, (gate){.kind = GATE_CONJUGATE, .a = value});
}

wire circuit_dot(circuit *self, wire sum, const wire *one, const wire *other, int length) {
  for (int i = 0; i < length; i++) sum = circuit_add_product(self, sum, one[i], other[i]);
  return sum;
}

wire circuit_hold(circuit *self, wire value) {
  if (value < FIRST_WIRE || !self->may_hold) return value;
  return append(self, (gate){.kind = GATE_ADD_PRODUCT, .a = value, .is_held = true});
}

wire circuit_is_larger(circuit *self, wire one, wire other) {
  if (one == WIRE_ZERO) return WIRE_ZERO;
  return append(self, (gate){.kind = GATE_IS_LARGER, .a = one, .b = other});
}

wire circuit_select(circuit *self, wire test, wire yes, wire no) {
  if (yes == no || test == WIRE_ZERO) return no;
  return append(self, (gate){.kind = GATE_SELECT, .a = test, .b = yes, .c = no});
}
