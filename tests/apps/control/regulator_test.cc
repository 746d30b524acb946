// The regulator, from which the search for stability can always set out.
#include "tests/apps/control/plants.h"

extern "C" {
#include "libs/apps/control/stabilize/regulator.h"
}

namespace {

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
