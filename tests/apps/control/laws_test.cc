// design_laws, judged by the eigenvalues of each closed loop.
#include "tests/apps/control/plants.h"

extern "C" {
#include "libs/apps/control/design.h"
}

namespace {

const char *const DOUBLE_INTEGRATOR = "A\n0 1\n0 0\nB\n0\n1\nC\n1 0\n";

struct Laws : placement {
  Laws(const plant &given, place_options options) : placement{} {
    options.seed = options.threads = 1;
    diagnostic why{};
    EXPECT_OK(design_laws(this, &given, &options, &why)) << why.text;
  }
  Laws(const Laws &) = delete;
  ~Laws() { placement_clear(this); }
};

TEST(Laws, AreAllFoundAndProved) {
  Plant given(random_plant(6, 3, 2, 1), "-1,-2,-1+-1j,-2+-3j");
  place_options options{};
  options.wants_proof = true;
  const Laws found(given, options);
  EXPECT_TRUE(found.kind == LAWS_FINITE && found.is_complete);
  ASSERT_EQ(found.certified, 5U);
  for (size_t k = 0; k < found.count; k++) {
    const std::vector<scalar> poles = given.closed_poles(found.laws[k].feedback.values);
    for (int i = 0; i < given.pole_count; i++)
      EXPECT_LT(distance_to(poles, plant_values(&given, PART_POLES).entries[i]), 1e-8);
  }
}

// Such a part would be left to Arb, which takes many times as long as the solve.
TEST(Laws, ThatAreComplexHaveNoPartThatIsOnlyRoundingError) {
  const Plant given(random_plant(7, 2, 2, 1), "-1,-2,-1+-1j,-2+-1j,-1+-2j");
  place_options options{};
  options.order = 1, options.wants_proof = true;
  const Laws found(given, options);
  ASSERT_EQ(found.certified, 8U);
  ASSERT_LT(found.real, 8U);
  for (size_t k = found.real; k < found.count; k++) {
    const matrix law = found.laws[k].feedback.values;
    for (size_t e = 0; e < matrix_size(law); e++)
      EXPECT_GT(fabs(__imag__ law.entries[e]), 1e-10 * modulus(law.entries[e]));
  }
}

TEST(Laws, ThatStabilizeADoubleIntegratorNeedOneState) {
  const Plant given(DOUBLE_INTEGRATOR);
  place_options options{};
  options.stabilizes = true, options.region = {1, 0.5};
  EXPECT_EQ(Laws(given, options).kind, LAWS_NONE);
  options.order = ORDER_AUTO;
  const Laws found(given, options);
  ASSERT_TRUE(found.order == 1 && found.count > 0);
  Plant augmented("A\n0 1 0\n0 0 0\n0 0 0\nB\n0 0\n1 0\n0 1\nC\n1 0 0\n0 0 1\n");
  for (const scalar pole : augmented.closed_poles(found.laws->feedback.values)) {
    EXPECT_LE(__real__ pole, -1);
    EXPECT_GE(-__real__ pole, 0.5 * modulus(pole));
  }
}

// The first input is idle, and the second is to have no gain.
TEST(Laws, WhoseFreeGainsMoveNoPoleAreAllOrNone) {
  const char *const records = "A\n-1 0\n-1 0\nB\n0 -1\n0 0\nC\n0 2\n";
  const gain_entry zero = {1, 0};
  place_options options{};
  options.zeros = &zero, options.zero_count = 1;
  for (const char *poles : {"0,-1", "-1"}) {
    const Laws found(Plant(records, poles), options);
    EXPECT_TRUE(found.kind == LAWS_FAMILY && found.is_complete) << poles;
    EXPECT_EQ(found.dimension, 1);
  }
  const Laws none(Plant(records, "0,-2"), options);
  EXPECT_TRUE(none.kind == LAWS_NONE && none.is_complete);
}

TEST(Laws, ForAFixedModeHaveAsManyDimensionsAsGains) {
  place_options options{};
  options.order = 2;
  EXPECT_EQ(Laws(Plant("A\n-1 0\n0 1\nB\n0\n1\nC\n1 1\n", "-1"), options).dimension, 1 + 2 * 2);
}

// x' = u, and y = (x + u, x). Only u = -x gives the pole -1. The first output would need an
// infinite gain for that, and the second depends on it but for D. The dual plant has two such
// inputs.
TEST(Laws, UseADependentChannelThatMakesTheLoopWellPosed) {
  for (const char *records : {"A\n0\nB\n1\nC\n1\n1\nD\n1\n0\n", "A\n0\nB\n1 1\nC\n1\nD\n1 0\n"}) {
    const Laws found(Plant(records, "-1"), {});
    ASSERT_TRUE(found.kind == LAWS_FAMILY && found.is_complete) << records;
    const scalar *law = found.laws->feedback.values.entries;
    EXPECT_LT(modulus((law[0] + law[1]) / (1 - law[0]) + 1), 1e-12);
  }
  EXPECT_EQ(Laws(Plant("A\n0\nB\n1\nC\n1\n2\nD\n1\n2\n", "-1"), {}).kind, LAWS_NONE);
}

TEST(Laws, OfARunThatWasStoppedAreNotComplete) {
  const Plant given(random_plant(6, 3, 2, 1), "-1,-2,-3,-4,-5,-6");
  place_options options{};
  options.report = [](void *, const char *, uint64_t done, uint64_t) { return done < 2; };
  const Laws found(given, options);
  EXPECT_TRUE(found.was_stopped && !found.is_complete);
  EXPECT_EQ(found.count + found.lost, 5U);
}

}  // namespace
