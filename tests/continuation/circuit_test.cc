// Circuits in the lanes, against their gates taken one at a time.
#include "tests/support/support.h"

extern "C" {
#include "libs/continuation/circuit/program.h"
#include "libs/continuation/circuit/wire_matrix.h"
}

namespace {

std::vector<scalar> run(const circuit &formula, const std::vector<wire> &outputs, int rows,
                        std::vector<scalar> inputs, precision digits = PRECISION_DOUBLE) {
  SCOPED(arena_clear) arena memory{};
  program code;
  EXPECT_OK(program_init_for_lanes(&code, &memory, &formula, outputs.data(), rows,
                                   (int)outputs.size() / rows));
  std::vector<scalar> results(outputs.size());
  const numbers given = {inputs.data(), nullptr};
  EXPECT_OK(program_run(&code, digits, {results.data(), nullptr}, &given, 1));
  return results;
}

// Recent wires are likelier, which makes chains; and so are 0 and 1, which make signs and copies.
struct RandomCircuit : circuit {
  std::vector<scalar> inputs, values = {0, 1};
  rng random;

  explicit RandomCircuit(uint64_t seed) : circuit{}, random(rng_for(seed, "circuit", 0)) {
    may_hold = true;
    circuit_inputs(this, 6);
    for (int k = 0; k < 6; k++) inputs.push_back(rng_phase(&random));
    values.insert(values.end(), inputs.begin(), inputs.end());
    while (values.size() < 150) grow();
  }
  ~RandomCircuit() { circuit_clear(this); }

  wire pick() {
    const uint64_t kind = rng_below(&random, 5), size = values.size();
    const wire chosen = (wire)(kind == 0  ? rng_below(&random, 2)
                               : kind < 3 ? size - 1
                                          : rng_below(&random, size));
    return modulus(values[chosen]) < 5 ? chosen : FIRST_WIRE;
  }

  void note(wire made, scalar value) {
    if (made == (wire)values.size()) values.push_back(value);
  }

  void grow() {
    const wire a = pick(), b = pick(), c = pick();
    const scalar x = values[a], y = values[b], z = values[c];
    const uint64_t kind = rng_below(&random, 14);
    if (kind < 10) {
      note((kind % 2 ? circuit_add_product : circuit_subtract_product)(this, a, b, c),
           kind % 2 ? x + y * z : x - y * z);
    } else if (kind == 10 && modulus(x) > 0.3) {
      note(circuit_inverse(this, a), 1.0 / x);
    } else if (kind == 11) {
      note(circuit_conjugate(this, a), scalar_of(__real__ x, -__imag__ x));
      note(circuit_hold(this, b), y);
    } else if (a != WIRE_ZERO && std::abs(modulus(x) - modulus(y)) > 0.01) {
      const wire test = circuit_is_larger(this, a, b);
      const bool is_larger = modulus(x) > modulus(y);
      note(test, is_larger);
      note(circuit_select(this, test, b, c), is_larger ? y : z);
      if (kind == 12) note(circuit_select(this, test, c, b), is_larger ? z : y);
    }
  }
};

TEST(Circuit, KeepsItsValuesWhenItsGatesAreFused) {
  for (uint64_t seed = 1; seed <= 300; seed++) {
    RandomCircuit formula(seed);
    std::vector<wire> outputs(12);
    for (wire &each : outputs) each = (wire)rng_below(&formula.random, formula.values.size());
    const precision digits = seed % 3 ? PRECISION_DOUBLE : PRECISION_DOUBLE_DOUBLE;
    const std::vector<scalar> results =
        run(formula, outputs, 1 + (int)(seed % 4), formula.inputs, digits);
    for (size_t k = 0; k < outputs.size(); k++)
      ASSERT_LT(modulus(results[k] - formula.values[outputs[k]]), 1e-7) << "seed " << seed;
  }
}

// Pf(B J Bᵀ) = det B, where J has the blocks [0 1; -1 0]. The larger sizes take pivots.
TEST(Circuit, GivesPfaffiansAndDeterminants) {
  rng random = rng_for(1, "Pfaffian", 0);
  for (int size = 2; size <= 16; size += 2) {
    SCOPED(circuit_clear) circuit formula{};
    SCOPED(arena_clear) arena memory{};
    matrix basis;
    ASSERT_OK(matrix_init_random(&basis, &memory, size, size, &random));
    std::vector<scalar> inputs(basis.entries, basis.entries + matrix_size(basis));
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < size; i++) {
        scalar sum = 0;
        for (int k = 0; k < size && i < j; k += 2)
          sum += AT(basis, i, k) * AT(basis, j, k + 1) - AT(basis, i, k + 1) * AT(basis, j, k);
        inputs.push_back(sum);
      }
    }
    const wire_matrix square = wire_matrix_inputs(&formula, size, size);
    const wire_matrix skew = wire_matrix_inputs(&formula, size, size);
    const scalar expected = matrix_determinant(basis);
    const std::vector<wire> outputs = {wire_matrix_any_determinant(&formula, square),
                                       wire_matrix_pfaffian(&formula, skew)};
    for (const scalar found : run(formula, outputs, 1, inputs))
      EXPECT_LT(modulus(found / expected - 1.0), 1e-9) << size;
  }
}

TEST(Circuit, PivotsPastARowOfZeros) {
  rng random = rng_for(1, "zeros", 0);
  SCOPED(circuit_clear) circuit formula{};
  const int size = 14;
  std::vector<scalar> inputs(2 * size * size);
  for (size_t k = 0; k < inputs.size(); k++) inputs[k] = k % size ? rng_complex(&random) : 0;
  const wire_matrix square = wire_matrix_inputs(&formula, size, size);
  const wire_matrix skew = wire_matrix_inputs(&formula, size, size);
  const std::vector<wire> outputs = {wire_matrix_any_determinant(&formula, square),
                                     wire_matrix_pfaffian(&formula, skew)};
  for (const scalar found : run(formula, outputs, 1, inputs)) EXPECT_EQ(modulus(found), 0);
}

}  // namespace
