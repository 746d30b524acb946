// Curves of one equation in one unknown, whose solutions the tests know exactly.
#pragma once

#include <functional>

#include "tests/proof/exact.h"
#include "tests/support/each_isa.h"

extern "C" {
#include "libs/proof/lanes/kernels.h"
#include "libs/proof/paths/fibre.h"
#include "libs/proof/plugin.h"
#include "libs/proof/prover.h"
}

inline Exact exact_of(scalar z) { return {__real__ z, __imag__ z}; }

// x^power = a, where a is a circuit in s and one third.
struct PowerCurve {
  using Writer = std::function<wire(circuit *, wire s, wire third)>;

  PowerCurve(int exponent, const Writer &write,
             decltype(family::change_chart) change_chart = nullptr)
      : power(exponent) {
    system.change_chart = change_chart;
    system.rows = system.columns = system.unknowns = system.parameters = 1;
    system.details = &power;
    system.equations = [](const family *self, circuit *formula, wire *out, wire_matrix point,
                          const wire *parameters) {
      wire product = WIRE_ONE;
      for (int k = 0; k < *static_cast<const int *>(self->details); k++)
        product = circuit_multiply(formula, product, *point.entries);
      *out = circuit_subtract(formula, product, *parameters);
    };
    const exact_instance exact = {&system, &block, 1, false, nullptr, 0};
    EXPECT_OK(prover_init(&by, &exact, &why)) << why.text;
    EXPECT_OK(exact_curve_init(
        &curve, &by,
        [](const void *context, circuit *formula, wire *out, const wire *given, wire s) {
          *out = (*static_cast<const Writer *>(context))(formula, s, *given);
        },
        &write));
  }
  PowerCurve(const PowerCurve &) = delete;
  ~PowerCurve() { exact_curve_clear(&curve), prover_clear(&by), family_clear(&system); }

  int power;
  family system{};
  scalar third = 1.0 / 3;
  span word = {"1/3", 3};
  exact_block block = {{{1, 1, &third}, &word}, nullptr};
  diagnostic why{};
  prover by{};
  exact_curve curve{};
};

// x² = s, whose branch point is 0.
struct SquareRoots : PowerCurve {
  SquareRoots() : PowerCurve(2, [](circuit *, wire s, wire) { return s; }) {}
};
