// The forms of a plant, and regions of poles.
#include "tests/apps/control/plants.h"

extern "C" {
#include "libs/apps/control/plant/reduced_plant.h"
#include "libs/apps/control/plant/working_plant.h"
}

namespace {

TEST(Realization, HasTheResponseOfItsTransferFunctionAndNoSpareState) {
  Plant given(
      "numerator output=1 input=1\n2 3 1\nnumerator output=1 input=2\n1 1\n"
      "denominator\n1 6 5\n");
  // They are (2s + 1)/(s + 5) and 1/(s + 5). The pole at -1 stays, and shows in neither.
  ASSERT_EQ(given.states, 2);
  EXPECT_EQ(AT(plant_values(&given, PART_A), 1, 1), -1.0);
  const scalar s = scalar_of(0.5, 2), wanted[] = {(2 * s + 1) / (s + 5), 1 / (s + 5)};
  const auto entry = [&](plant_part part, int e) { return plant_values(&given, part).entries[e]; };
  for (int j = 0; j < 2; j++) {
    const scalar response =
        entry(PART_C, 0) * entry(PART_B, 2 * j) / (s - entry(PART_A, 0)) + entry(PART_D, j);
    EXPECT_LT(modulus(response - wanted[j]), 1e-13);
  }
}

struct Structure : plant_structure {
  Plant given;
  explicit Structure(const std::string &records) : plant_structure{}, given(records) {
    EXPECT_OK(plant_structure_init(this, &given.memory, &given));
  }

  std::vector<scalar> modes(mode_kind kind) {
    matrix found{};
    EXPECT_OK(plant_structure_modes(&found, &given.memory, this, kind, 0));
    return {found.entries, found.entries + found.rows};
  }

  reduced_plant reduce(bool forgives_rounding) {
    reduced_plant reduced{};
    EXPECT_OK(reduced_plant_init(&reduced, &given.memory, &movable, this,
                                 forgives_rounding ? MATRIX_ROUNDING : 0));
    return reduced;
  }
};

using Modes = std::vector<scalar>;

TEST(Structure, SetsAsideTheModesThatNoFeedbackMoves) {
  Structure found("A\n1 0 0\n0 2 0\n0 0 3\nB\n1\n0\n1\nC\n1 1 0\n");
  ASSERT_EQ(found.movable.states, 1);
  EXPECT_EQ(plant_values(&found.movable, PART_A).entries[0], 1.0);
  EXPECT_EQ(found.modes(MODE_UNCONTROLLABLE), Modes{2});
  EXPECT_EQ(found.modes(MODE_UNOBSERVABLE), Modes{3});
}

TEST(Structure, SeesAFixedTraceAndAnInputThatAddsNothing) {
  Structure found("A\n0 1\n-2 -3\nB\n0 0\n1 2\nC\n1 0\n");
  EXPECT_TRUE(found.has_fixed_trace);
  EXPECT_TRUE(found.input_counts[0]);
  EXPECT_FALSE(found.input_counts[1]);
}

TEST(Structure, CountsCouplingsThatNoDoubleHolds) {
  Structure found("A\n1 0\n0 2\nB\n1 2\n1e-400 0\nC\n1e-400 1\n");
  EXPECT_EQ(found.movable.states, 2);
  EXPECT_FALSE(found.has_fixed_trace);
  EXPECT_TRUE(found.input_counts[1]);
}

TEST(Structure, NamesARepeatedPoleThatCancels) {
  // (s - 0.3)³ / ((s - 0.3)³ (s + 2)).
  Structure found("numerator\n1 -0.9 0.27 -0.027\ndenominator\n1 1.1 -1.53 0.513 -0.054\n");
  EXPECT_EQ(found.modes(MODE_UNCONTROLLABLE), Modes(3, 0.3));
}

TEST(Structure, FindsNothingHiddenWhereOneDenominatorHasEveryCopyOfAPole) {
  Structure found(
      "numerator output=1 input=1\n1 -1\nnumerator output=2 input=2\n1 -1\ndenominator\n1 -2 1\n");
  EXPECT_EQ(found.given.states, 2);
  EXPECT_EQ(found.movable.states, 2);
}

TEST(ReducedPlant, ForgivesOnlyWhatTheLastDigitsDecide) {
  Structure close("A\n1 0\n0 1.0000000000000002\nB\n1\n1\nC\n1 2\n");
  EXPECT_EQ(close.reduce(true).states, 1);
  EXPECT_EQ(close.reduce(false).states, 2);
  EXPECT_EQ(Structure("A\n-1e14 0\n1 -1\nB\n1\n0\nC\n0 1\n").reduce(true).states, 2);
}

TEST(WorkingPlant, KeepsThePolesOfACompanionFormThatCrowdAboutOne) {
  // The roots are 1 - k/100000, for k from 1 to 4.
  Structure found(
      "A\n3.9999 -5.9997000035 3.99970000699995 -0.9999000034999500002400\n"
      "1 0 0 0\n0 1 0 0\n0 0 1 0\nB\n1\n0\n0\n0\nC\n0 0 0 1\n");
  working_plant working;
  ASSERT_OK(working_plant_init(&working, &found.given.memory, &found.given, &found, 1));
  Modes poles(4);
  ASSERT_OK(matrix_eigenvalues(poles.data(), plant_values(&working.whole, PART_A)));
  for (int k = 1; k <= 4; k++) EXPECT_LT(distance_to(poles, -1e-5 * k), 1e-13) << k;
}

TEST(Region, MeasuresASampledPoleAsItsLogarithm) {
  const scalar pole = scalar_of(-0.3, 0.4),
               sampled = std::exp(-0.3) * scalar_of(cos(0.4), sin(0.4));
  EXPECT_NEAR(pole_decay(pole, TIME_CONTINUOUS), 0.3, 1e-15);
  EXPECT_NEAR(pole_damping(pole, TIME_CONTINUOUS), 0.6, 1e-15);
  EXPECT_NEAR(pole_decay(sampled, TIME_DISCRETE), 0.3, 1e-15);
  EXPECT_NEAR(pole_damping(sampled, TIME_DISCRETE), 0.6, 1e-15);
  EXPECT_NEAR(pole_damping(sampled - 1, TIME_SHIFTED), 0.6, 1e-15);
  EXPECT_NEAR(pole_decay(-1e-20, TIME_SHIFTED), 1e-20, 1e-35);
  EXPECT_EQ(pole_damping(0, TIME_DISCRETE), 1);
  EXPECT_EQ(pole_damping(0, TIME_CONTINUOUS), 0);
}

TEST(Region, HoldsTheMirrorImageOfAnyPole) {
  rng random = rng_for(1, "mirror", 0);
  for (int trial = 0; trial < 400; trial++) {
    const time_domain times[] = {TIME_CONTINUOUS, TIME_DISCRETE, TIME_SHIFTED},
                      time = times[trial / 15 % 3];
    const pole_region region = {trial % 3 * 0.4, trial % 5 * 0.24};
    const scalar pole = trial % 7 ? 3 * rng_complex(&random) : rng_normal(&random);
    scalar images[2];
    double decay, damping;
    region_mirror(images, pole, region, time, 1);
    poles_measure(&decay, &damping, {2, 1, images}, time);
    EXPECT_GT(decay, region.decay) << trial;
    EXPECT_GE(damping, region.damping) << trial;
    EXPECT_EQ(__imag__(images[0] + images[1]), 0) << trial;
  }
}

}  // namespace
