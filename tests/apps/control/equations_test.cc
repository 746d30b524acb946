// The equations that say where a loop's poles are.
#include "tests/apps/control/plants.h"
#include "tests/support/jacobian.h"

extern "C" {
#include "libs/apps/control/certify/law_statement.h"
#include "libs/apps/control/equations/evaluate.h"
}

namespace {

struct Equations : pole_equations {
  Plant given;
  reduced_plant reduced{};
  Equations(const std::string &records, const char *poles)
      : pole_equations{}, given(records, poles) {
    wide_matrix wanted;
    plant_structure structure;
    EXPECT_OK(plant_structure_init(&structure, &given.memory, &given));
    EXPECT_OK(reduced_plant_init(&reduced, &given.memory, &given, &structure, 0));
    EXPECT_OK(wide_matrix_init_exact(&wanted, &given.memory, plant_values(&given, PART_POLES)));
    EXPECT_OK(pole_equations_init(this, &given.memory, &reduced, wanted));
  }

  std::vector<scalar> values_at(std::vector<scalar> gains) const {
    std::vector<scalar> values(count);
    EXPECT_OK(
        pole_equations_evaluate_closely({count, 1, values.data()}, this, {m, p, gains.data()}));
    return values;
  }

  int rank(const bool *is_zero = nullptr) const {
    rng random = rng_for(1, "rank", 0);
    int found = -1;
    EXPECT_OK(pole_equations_rank(&found, this, is_zero, &random));
    return found;
  }
};

// Under u = Fx the double integrator has s² - f₂s - f₁.
TEST(PoleEquations, VanishAtTheLawAndNotBesideIt) {
  const struct {
    const char *poles;
    double law[2];
  } cases[] = {{"-1,-2", {-2, -3}}, {"-3^2", {-9, -6}}, {"-1+-2j", {-5, -2}}, {"0,-1", {0, -1}}};
  for (const auto &each : cases) {
    const Equations equations("A\n0 1\n0 0\nB\n0\n1\n", each.poles);
    for (const double miss : {0.0, 0.01}) {
      std::vector<scalar> gains(2);
      for (int e = 0; e < 2; e++)
        gains[e] = (each.law[user_index(&equations, e)] + miss) / equations.units[e];
      const std::vector<scalar> values = equations.values_at(gains);
      const double size = modulus(values[0]) + modulus(values[1]);
      EXPECT_TRUE(miss ? size > 1e-5 : size < 1e-14) << each.poles << ": " << size;
    }
  }
}

// The values in 62 digits come by other formulas than the Jacobian does.
TEST(PoleEquations, HaveTheJacobianOfTheirValues) {
  for (const int inputs : {1, 2, 4}) {
    const Equations equations(random_plant(6, inputs, 3, inputs, true), "-1^3,-2+-1j");
    const int size = equations.m * equations.p, count = equations.count;
    rng random = rng_for(inputs, "gains", 0);
    std::vector<scalar> gains(size), values(count), jacobian(count * size);
    for (scalar &gain : gains) gain = 0.3 * rng_complex(&random);
    ASSERT_OK(pole_equations_evaluate({count, 1, values.data()}, {count, size, jacobian.data()},
                                      &equations, {equations.m, equations.p, gains.data()}));
    const double step = 1e-6;
    for (int e = 0; e < size; e++) {
      std::vector<scalar> above = gains, below = gains;
      above[e] += step, below[e] -= step;
      above = equations.values_at(above), below = equations.values_at(below);
      for (int i = 0; i < count; i++) {
        const scalar derivative = jacobian[e * count + i];
        EXPECT_LT(modulus((above[i] - below[i]) / (2 * step) - derivative),
                  1e-7 * (1 + modulus(derivative)));
        EXPECT_LT(modulus((above[i] + below[i]) / 2 - values[i]), 1e-9 * (1 + modulus(values[i])));
      }
    }
  }
}

TEST(PoleEquations, MoveAsManyPolesAsThereAreGains) {
  const bool diagonal[] = {false, true, true, false};
  EXPECT_EQ(Equations(random_plant(6, 2, 2, 1), "-1,-2,-3").rank(), 3);
  EXPECT_EQ(Equations(random_plant(6, 2, 2, 1), "-1^6").rank(), 4);
  EXPECT_EQ(Equations(random_plant(6, 2, 2, 1), "-1^6").rank(diagonal), 2);
}

// The family by which one law of many is proved. Above 8 its determinants come by elimination.
TEST(LawStatement, HasTheJacobianOfItsEquations) {
  for (const int channels : {2, 9}) {
    Plant given(random_plant(channels + 1, channels, channels, 1, true), "-1^2,-2");
    rng random = rng_for(channels, "statement", 0);
    plant_units units;
    matrix law;
    numbers point{};
    bool is_free[9 * 9];
    for (int e = 0; e < channels * channels; e++) is_free[e] = e >= given.pole_count;
    SCOPED(exact_equations_clear) exact_equations equations{};
    SCOPED(law_statement_clear) law_statement stated{};
    ASSERT_OK(plant_units_init(&units, &given.memory, &given));
    ASSERT_OK(matrix_init_random(&law, &given.memory, channels, channels, &random));
    ASSERT_OK(exact_equations_init(&equations, &given, 0, given.pole_count, nullptr));
    ASSERT_OK(law_statement_init_member(&stated, &point, &equations, law, is_free, &units, 1));
    std::vector<scalar> inputs(stated.loop.unknowns + 2 * stated.loop.parameters);
    for (scalar &input : inputs) input = 0.2 * rng_complex(&random);
    expect_derivatives_are_differences(&stated.loop, PROGRAM_NEWTON, inputs,
                                       std::vector(stated.loop.unknowns, CHART_FREE));
  }
}

}  // namespace
