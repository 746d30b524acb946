// A problem's annihilators for the prover: a circuit makes each from its flag, as that was typed.
#pragma once

#include "libs/spaces/problem/posed/posed.h"

// A block for each flag, with a program that is yet to be made. Equal conditions share theirs.
MUST_USE status flag_blocks_init(exact_block **out, size_t *count, arena *memory,
                                 const posed_problem *self);

// A space's `state_exactly`.
MUST_USE status state_annihilators(exact_block **out, size_t *count, arena *memory,
                                   const posed_problem *self, bool spreads);
// Its `flag_wires` and `move_flags`.
wire *annihilator_wires(const problem_type *type, circuit *formula, wire *out, int index,
                        wire_matrix vectors, wire_matrix covectors, bool spreads);
void move_annihilators(const problem_type *type, circuit *formula, wire *out,
                       const wire *parameters, wire s, rng *random);

// Takes a plane from working coordinates to even units, or back. `basis` stands for the posed
// problem's `exact_basis`.
wire_matrix change_basis(const posed_problem *self, circuit *formula, wire_matrix basis,
                         wire_matrix plane, bool to_even);

// From the entries of a flag's first `columns` columns to the first `rows` rows of an annihilator.
// Row i of the flag is multiplied by 2^exponents[i]. The exponents and the basis are optional.
MUST_USE status annihilator_program_init(program *out, arena *memory, int ambient, int columns,
                                         int rows, const int *exponents, matrix basis,
                                         bool spreads);

wire circuit_times_power(circuit *formula, wire value, int exponent);  // Of two.

// Gram and Schmidt, with each row's largest entry made 1.
void spread_rows(circuit *formula, wire_matrix forms);
