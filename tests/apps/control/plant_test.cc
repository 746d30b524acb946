// The forms of a plant, and regions of poles.
#include "tests/apps/control/plants.h"

extern "C" {
#include "libs/apps/control/plant/reduced_plant.h"
}

namespace {

TEST(Realization, HasTheResponseOfItsTransferFunctionAndNoSpareState) {
  Plant given(
      "numerator output=1 input=1\n2 3 1\nnumerator output=1 input=2\n1 1\n"
      "denominator\n1 6 5\n");
  // They are (2s + 1)/(s + 5) and 1/(s + 5).
  ASSERT_EQ(given.states, 1);
  const scalar s = scalar_of(0.5, 2), wanted[] = {(2 * s + 1) / (s + 5), 1 / (s + 5)};
  const auto entry = [&](plant_part part, int e) { return plant_values(&given, part).entries[e]; };
  for (int j = 0; j < 2; j++) {
    const scalar response =
        entry(PART_C, 0) * entry(PART_B, j) / (s - entry(PART_A, 0)) + entry(PART_D, j);
    EXPECT_LT(modulus(response - wanted[j]), 1e-13);
  }
}

TEST(ReducedPlant, SetsAsideTheModesThatNoFeedbackMoves) {
  Plant given("A\n1 0 0\n0 2 0\n0 0 3\nB\n1\n0\n1\nC\n1 1 0\n", "-1");
  reduced_plant reduced;
  ASSERT_OK(reduced_plant_init(&reduced, &given.memory, &given));
  const matrix kinds[] = {reduced.open_poles, reduced.uncontrollable, reduced.unobservable};
  for (int k = 0; k < 3; k++) {
    ASSERT_EQ(kinds[k].rows, 1);
    EXPECT_LT(modulus(kinds[k].entries[0] - (k + 1)), 1e-14);
  }
}

TEST(ReducedPlant, SeesAFixedTraceAndAnInputThatAddsNothing) {
  Plant given("A\n0 1\n-2 -3\nB\n0 0\n1 2\nC\n1 0\n", "-1");
  reduced_plant reduced;
  ASSERT_OK(reduced_plant_init(&reduced, &given.memory, &given));
  EXPECT_TRUE(reduced.has_fixed_trace);
  EXPECT_NEAR(reduced.trace, -3, 1e-14);
  EXPECT_TRUE(reduced.input_counts[0]);
  EXPECT_FALSE(reduced.input_counts[1]);
}

TEST(Region, MeasuresASampledPoleAsItsLogarithm) {
  const scalar pole = scalar_of(-0.3, 0.4),
               sampled = std::exp(-0.3) * scalar_of(cos(0.4), sin(0.4));
  EXPECT_NEAR(pole_decay(pole, TIME_CONTINUOUS), 0.3, 1e-15);
  EXPECT_NEAR(pole_damping(pole, TIME_CONTINUOUS), 0.6, 1e-15);
  EXPECT_NEAR(pole_decay(sampled, TIME_DISCRETE), 0.3, 1e-15);
  EXPECT_NEAR(pole_damping(sampled, TIME_DISCRETE), 0.6, 1e-15);
  EXPECT_EQ(pole_damping(0, TIME_DISCRETE), 1);
  EXPECT_EQ(pole_damping(0, TIME_CONTINUOUS), 0);
}

TEST(Region, HoldsTheMirrorImageOfAnyPole) {
  rng random = rng_for(1, "mirror", 0);
  for (int trial = 0; trial < 400; trial++) {
    const time_domain time = trial % 2 ? TIME_DISCRETE : TIME_CONTINUOUS;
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
