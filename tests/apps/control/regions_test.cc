// Regions of poles, and the searches that lead into them.
#include "tests/apps/control/plants.h"

extern "C" {
#include "libs/apps/control/stabilize/regulator.h"
}

namespace {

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

matrix regulator_for(Plant &given, double weight, double decay, time_domain time) {
  real_plant scaled;
  real_matrix law;
  matrix out;
  EXPECT_OK(real_plant_init(&scaled, &given.memory, &given, nullptr));
  EXPECT_OK(regulator_law(&law, &given.memory, &scaled, weight, decay, time, 4));
  EXPECT_OK(matrix_init_from_real(&out, &given.memory, law));
  return out;
}

// The law of least effort mirrors the unstable poles, and leaves the others.
TEST(Regulator, MovesOnlyThePolesThatMustMove) {
  Plant given("A\n2 1\n0 -3\nB\n0\n1\n");
  const auto poles = given.closed_poles(regulator_for(given, 1e-12, 0, TIME_CONTINUOUS));
  EXPECT_LT(distance_to(poles, -2) + distance_to(poles, -3), 1e-6);
}

TEST(Regulator, GivesTheDecayInEitherTime) {
  for (uint64_t seed = 1; seed <= 10; seed++) {
    const time_domain time = seed % 2 ? TIME_DISCRETE : TIME_CONTINUOUS;
    Plant given(random_plant(6, 2, 0, seed));
    for (const scalar pole : given.closed_poles(regulator_for(given, 1, 0.5, time)))
      EXPECT_GT(pole_decay(pole, time), 0.5) << seed;
  }
}

}  // namespace
