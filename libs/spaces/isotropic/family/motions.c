// Curves in the group that keeps the form. They keep it exactly, whatever doubles are drawn.
#include <math.h>

#include "libs/spaces/isotropic/family/family.h"
#include "libs/spaces/isotropic/form/form.h"

// factor · A, for a random A with <Ax, y> + <x, Ay> = 0, whose entries are about 1/√spread. If it
// `is_nilpotent`, it takes everything into the perpendicular of the first coordinate n-plane, that
// into the plane, and the plane to zero.
static wire_matrix draw_rates(circuit *formula, int size, wire factor, double spread,
                              bool is_nilpotent, rng *random) {
  const wire_matrix out = wire_matrix_zero(formula, size, size);
  for (int j = is_nilpotent ? size / 2 : 0; j < out.columns; j++) {
    for (int i = 0; i + j < size - form_is_symmetric(size); i++) {
      const scalar rate = rng_complex(random) / sqrt(spread);
      AT(out, size - 1 - j, size - 1 - i) = circuit_multiply(
          formula, factor,
          circuit_constant(formula, -form_sign(size, i) * form_sign(size, j) * rate));
      AT(out, i, j) = circuit_multiply(formula, factor, circuit_constant(formula, rate));
    }
  }
  return out;
}

// Cayley's transform (1 + A)⁻¹(1 - A), which is 2(1 + A)⁻¹ - 1, times the columns.
static wire_matrix apply_cayley(circuit *formula, wire_matrix rates, wire_matrix columns) {
  const wire_matrix square = wire_matrix_block(formula, rates, 0, rates.rows, 0, rates.columns);
  for (int i = 0; i < square.rows; i++)
    AT(square, i, i) = circuit_add(formula, AT(square, i, i), WIRE_ONE);
  const wire_matrix out = wire_matrix_solve(formula, square, columns);
  const wire minus_two = circuit_constant(formula, -2);
  for (int k = 0; k < out.rows * out.columns; k++)
    out.entries[k] = circuit_add_product(formula, columns.entries[k], minus_two, out.entries[k]);
  return out;
}

static wire_matrix turn_flag(circuit *formula, wire_matrix flag, wire s, rng *random) {
  return apply_cayley(formula, draw_rates(formula, flag.rows, s, 8 * flag.rows, false, random),
                      flag);
}

// exp(sN), where N is nilpotent in the coordinates of a random unitary C: N² = 0 on LG(n), and
// N³ = 0 on OG(n). C is the transform of A - A*, and its inverse that of A* - A.
static wire_matrix shear_flag(circuit *formula, wire_matrix flag, wire s, rng *random) {
  const int size = flag.rows;
  const wire_matrix rates = draw_rates(formula, size, WIRE_ONE, size, false, random);
  const wire_matrix nilpotent = draw_rates(formula, size, WIRE_ONE, size, true, random);
  const wire_matrix skew = wire_matrix_zero(formula, size, size);
  const wire_matrix negated = wire_matrix_zero(formula, size, size);
  for (int k = 0; !formula->has_failed && k < size * size; k++) {
    skew.entries[k] = circuit_subtract(formula, rates.entries[k],
                                       circuit_conjugate(formula, AT(rates, k / size, k % size)));
    negated.entries[k] = circuit_subtract(formula, WIRE_ZERO, skew.entries[k]);
  }
  const wire_matrix once =
      wire_matrix_product(formula, nilpotent, apply_cayley(formula, negated, flag));
  const wire_matrix out = apply_cayley(formula, skew, once);
  if (form_is_symmetric(size)) {
    const wire half_s = circuit_multiply(formula, s, circuit_constant(formula, 0.5));
    const wire_matrix twice =
        apply_cayley(formula, skew, wire_matrix_product(formula, nilpotent, once));
    for (int k = 0; !formula->has_failed && k < out.rows * out.columns; k++)
      out.entries[k] = circuit_add_product(formula, out.entries[k], half_s, twice.entries[k]);
  }
  for (int k = 0; k < out.rows * out.columns; k++)
    out.entries[k] = circuit_add_product(formula, flag.entries[k], s, out.entries[k]);
  return out;
}

// The parameters W and Ω stay zero.
static void move_each(const problem_type *type, circuit *formula, wire *out, const wire *parameters,
                      wire s, rng *random, __typeof__(turn_flag) *move) {
  for (int index = 0; index < type->count; index++) {
    const isotropic_blocks blocks = isotropic_blocks_of(type, index);
    const wire_matrix moved = move(
        formula, (wire_matrix){type->m + type->p, blocks.columns, (wire *)parameters}, s, random);
    for (int k = 0; k < moved.rows * moved.columns; k++) out[k] = moved.entries[k];
    out += blocks.parameters, parameters += blocks.parameters;
  }
}

void isotropic_move_flags(const problem_type *type, circuit *formula, wire *out,
                          const wire *parameters, wire s, rng *random) {
  move_each(type, formula, out, parameters, s, random, turn_flag);
}

void isotropic_shear_flags(const problem_type *type, circuit *formula, wire *out,
                           const wire *parameters, wire s, rng *random) {
  move_each(type, formula, out, parameters, s, random, shear_flag);
}
