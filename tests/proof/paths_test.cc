// Certified paths and loops of √s, in the lanes and in Arb alone.
#include "tests/proof/curves.h"

namespace {

struct Fibre : proved_fibre {
  Fibre() : proved_fibre{} {}
  Fibre(const Fibre &) = delete;
  ~Fibre() { proved_fibre_clear(this); }
};

struct Paths : testing::TestWithParam<bool> {
  Paths() { given.by.skips_lanes = GetParam(); }

  // Over s = 1.
  void start(Fibre *out, std::vector<scalar> roots = {1, -1}) {
    ASSERT_OK(proved_fibre_init(out, 1, roots.size()));
    for (size_t i = 0; i < roots.size(); i++)
      ASSERT_OK(
          proved_path_init(&out->points[i], &out->memory, &given.system, {&roots[i], nullptr}));
  }

  status carry(Fibre *out, const Fibre &source, scalar s) {
    return proved_fibre_carry(out, &given.curve, &source, s, {2, patience});
  }

  // From s = 2 through the corners, and then a match with the solutions at 2. Empty if it is
  // refused.
  std::vector<int> permutation(const std::vector<scalar> &corners) {
    std::vector<Fibre> fibres(corners.size() + 2);
    start(fibres.data());
    for (size_t k = 0; k <= corners.size(); k++) {
      if (carry(&fibres[k + 1], fibres[k], k ? corners[k - 1] : 2) != STATUS_OK) return {};
    }
    std::vector<int> images(2);
    if (proved_fibre_match(images.data(), &fibres.back(), &fibres[1]) != STATUS_OK) return {};
    return images;
  }

  SquareRoots given;
  int patience = 0;
};

TEST_P(Paths, ALoopExchangesTheRootsIfItGoesRoundTheBranchPoint) {
  EXPECT_EQ(permutation({scalar_of(-1, 1), scalar_of(-1, -1), 2}), (std::vector{1, 0}));
  EXPECT_EQ(permutation({scalar_of(0.1, 1), scalar_of(0.1, -1), 2}), (std::vector{0, 1}));
}

TEST_P(Paths, RefusesALoopThatDoesNotClose) {
  EXPECT_TRUE(permutation({scalar_of(-1, 1), scalar_of(-1, -1), nextafter(2, 3)}).empty());
}

TEST_P(Paths, RefusesAPathThroughABranchPoint) {
  for (const double to : {-1.0, 0.0}) {
    Fibre source, end;
    start(&source, {1});
    EXPECT_EQ(carry(&end, source, to), STATUS_NUMERICAL);
    EXPECT_FALSE(end.points->is_proved);
  }
}

TEST_P(Paths, KnowsOnWhichSideItPassedABranchPoint) {
  for (const double miss : {1e-11, -1e-11}) {
    Fibre source, end;
    start(&source, {1});
    ASSERT_OK(carry(&end, source, scalar_of(-1, miss)));
    EXPECT_LT(modulus(*end.points->point.centre - scalar_of(fabs(miss) / 2, miss > 0 ? 1 : -1)),
              1e-12);
  }
}

TEST_P(Paths, GivesUpAPathThatTakesTooManySteps) {
  Fibre source, easy, hard;
  start(&source, {1});
  patience = GetParam() ? 5000 : 50;
  EXPECT_OK(carry(&easy, source, 2));
  EXPECT_EQ(carry(&hard, source, scalar_of(-1, 1e-11)), STATUS_NUMERICAL);
}

TEST_P(Paths, RefusesStartsThatAreNotDistinctSolutions) {
  for (const double second : {1 + 1e-9, -1.001}) {
    Fibre source, end;
    start(&source, {1, second});
    EXPECT_EQ(carry(&end, source, 2), STATUS_NUMERICAL);
  }
}

// Newton's method would lead from there to a solution, and a tube would hold that.
TEST_P(Paths, RefusesToGoOnFromABallThatItCannotShowToBeItsOwn) {
  Fibre source, end;
  start(&source, {1.04});
  source.points->point.error = 0.5, source.points->point.isolation = 1e-3;
  EXPECT_EQ(carry(&end, source, 2), STATUS_NUMERICAL);
}

TEST_P(Paths, RefusesToMatchABallThatMeetsTwo) {
  Fibre source, one, other;
  start(&source);
  ASSERT_OK(carry(&one, source, 2));
  ASSERT_OK(carry(&other, source, 2));
  int images[2];
  EXPECT_OK(proved_fibre_match(images, &one, &other));
  one.prints[1].radius = 100;
  EXPECT_EQ(proved_fibre_match(images, &one, &other), STATUS_NUMERICAL);
}

INSTANTIATE_TEST_SUITE_P(, Paths, testing::Bool(),
                         [](const auto &each) { return each.param ? "Arb" : "Lanes"; });

// Near s = 1 the right side, 1 - s + 10⁻¹⁵/3, is the difference of numbers that doubles round.
TEST(PathsInBoth, ArbTakesOnlyTheStepsThatDoublesCannot) {
  const PowerCurve given(2, [](circuit *formula, wire s, wire third) {
    return circuit_add_product(formula, circuit_subtract(formula, WIRE_ONE, s), third,
                               circuit_constant(formula, 1e-15));
  });
  SCOPED(arena_clear) arena memory{};
  scalar root = sqrt(1e-15 / 3);
  proved_path path;
  ASSERT_OK(proved_path_init(&path, &memory, &given.system, {&root, nullptr}));
  ASSERT_OK(prove_paths(&given.curve, 1, -3, &path, 1, {1, 0}));
  ASSERT_TRUE(path.is_proved);
  EXPECT_LT(modulus(*path.point.centre - 2), 1e-12);
  EXPECT_GT(path.arb_steps, 0);
  EXPECT_LT(path.arb_steps, path.steps / 2);
}

}  // namespace
