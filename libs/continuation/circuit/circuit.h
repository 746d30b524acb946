// A formula in complex numbers, written once as a list of gates. The engine differentiates it, and
// runs it in the lanes of every precision and in balls.
#pragma once

#include <stdbool.h>

#include "libs/base/arena.h"
#include "libs/base/scalar.h"

// A value: one of these two, or the result of gate number wire - FIRST_WIRE.
typedef int wire;
enum { WIRE_ZERO, WIRE_ONE, FIRST_WIRE };

typedef enum {
  GATE_ADD_PRODUCT,       // a + bc
  GATE_SUBTRACT_PRODUCT,  // a - bc
  GATE_INVERSE,           // 1/a
  GATE_CONJUGATE,         // Of a. It has no derivative, so no equation may use it on the point.
  GATE_IS_LARGER,         // 1 if |a| > |b|, and else 0.
  GATE_SELECT,            // b if the test a gave 1, and else c.
  GATE_INPUT,
  GATE_CONSTANT,
} gate_kind;

typedef struct {
  gate_kind kind;
  wire a, b, c;  // WIRE_ZERO where unused.
  bool is_held;  // Its derivative is taken to be zero.
  scalar constant;
} gate;

// Building never fails by itself: program_init reports any failure later.
typedef struct {
  gate *gates;
  size_t count, capacity;
  bool has_failed;
  bool may_hold;  // Set where the circuit is to follow paths, and not to judge or prove a point.
  arena memory;
} circuit;  // {0} is empty.

void circuit_clear(circuit *self);

static inline int circuit_wire_count(const circuit *self) { return FIRST_WIRE + (int)self->count; }

// Room for `count` wires, all WIRE_ZERO, that lasts as long as the circuit. NULL if there is none.
wire *circuit_wires(circuit *self, size_t count);

// The same, each a new input. Inputs are numbered in the order in which they are made.
wire *circuit_inputs(circuit *self, size_t count);

// A proof takes the double for the exact value.
wire circuit_constant(circuit *self, scalar value);

// Terms with a factor WIRE_ZERO cost nothing.
wire circuit_add_product(circuit *self, wire sum, wire one, wire other);
wire circuit_subtract_product(circuit *self, wire sum, wire one, wire other);
wire circuit_add(circuit *self, wire one, wire other);
wire circuit_subtract(circuit *self, wire one, wire other);
wire circuit_multiply(circuit *self, wire one, wire other);
wire circuit_inverse(circuit *self, wire value);
wire circuit_conjugate(circuit *self, wire value);

// sum + Σ one[i] other[i].
wire circuit_dot(circuit *self, wire sum, const wire *one, const wire *other, int length);

// The same value, but with no derivative if the circuit `may_hold`. The equations' derivatives must
// not change by that where the equations vanish; Newton's method then still converges
// quadratically.
wire circuit_hold(circuit *self, wire value);

// For pivoting. Whichever way the tests fall, equations must have the same solutions wherever
// their inverses exist: a proof keeps the choices that it made at the centre of its ball.
wire circuit_is_larger(circuit *self, wire one, wire other);
wire circuit_select(circuit *self, wire test, wire yes, wire no);
