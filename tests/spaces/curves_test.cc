// Linear sections of spaces of curves: the circuit, the tuned kernel, and the counts.
#include "tests/support/jacobian.h"

extern "C" {
#include "libs/continuation/monodromy/monodromy.h"
#include "libs/spaces/curves/sections.h"
}

namespace {

struct Sections : section_family {
  explicit Sections(const curve_space &space) : section_family{} {
    EXPECT_OK(section_family_init(this, &space));
  }
  ~Sections() { section_family_clear(this); }
};

const curve_space PRODUCT = {0, 3, {{2, 2}, {1, 2}, {1, 1}}};
const curve_space SPACES[] = {curves_in(3, 2, 0),
                              curves_in(1, 1, 3),
                              curves_in(2, 2, 1),
                              curves_in(2, 2, 2),
                              curves_in(3, 3, 1),
                              curves_in(3, 3, 5),
                              PRODUCT};

TEST(Curves, HaveTheJacobianOfTheirEquations) {
  for (const curve_space &space : SPACES) {
    Sections sections(space);
    expect_jacobian_is_right(&sections.system, 1);
  }
}

// The two change charts at different places, so only the fingerprints can agree.
TEST(Curves, KernelFollowsTheCircuitsPath) {
  for (const curve_space &space : SPACES) {
    fingerprint ends[2] = {};
    for (const bool is_tuned : {false, true}) {
      Sections sections(space);
      family *system = &sections.system;
      if (!is_tuned) system->track = nullptr;
      std::vector<scalar> source(system->parameters), target(system->parameters);
      std::vector<scalar> point(family_point_size(system));
      rng random = rng_for(1, "curves", 0);
      ASSERT_OK(system->plant(system, source.data(), {system->rows, system->columns, point.data()},
                              &random));
      ASSERT_OK(system->draw(system, target.data(), &random));
      parameter_path path = {
          {source.data(), nullptr}, {target.data(), nullptr}, {point.data(), nullptr}, {}};
      const tracker_settings settings = tracker_settings_for(EFFORT_CAREFUL);
      ASSERT_OK(family_track(system, &settings, {&path, 1, false, nullptr, nullptr, nullptr}));
      ASSERT_EQ(path.result.outcome, PATH_ARRIVED);
      ASSERT_OK(fingerprints_of(&ends[is_tuned], system, &path.point, 1));
    }
    EXPECT_LT(fingerprint_distance(&ends[0], &ends[1]), 1e-8) << space.degree;
  }
}

uint64_t count_of(const curve_space &space) {
  uint64_t count = 0;
  EXPECT_OK(curve_space_count(&count, &space));
  return count;
}

// In Gr(2, 4) there are 2^(2q+1), and in Gr(2, 5) the Fibonacci number F(5q+5).
TEST(Curves, AreCountedByTheQuantumPieriRule) {
  uint64_t fibonacci[60] = {0, 1};
  for (int k = 2; k < 60; k++) fibonacci[k] = fibonacci[k - 1] + fibonacci[k - 2];
  for (int q = 0; q <= 10; q++) {
    EXPECT_EQ(count_of(curves_in(5, 1, q)), 1U);
    EXPECT_EQ(count_of(curves_in(2, 2, q)), 2U << 2 * q);
    EXPECT_EQ(count_of(curves_in(3, 2, q)), fibonacci[5 * q + 5]);
  }
  EXPECT_EQ(count_of(curves_in(2, 2, 32)), UINT64_MAX);
  EXPECT_EQ(count_of(PRODUCT), 2U * 5040 / 24 / 2);
}

TEST(Curves, MonodromyFindsNoMoreThanTheCount) {
  Sections sections(curves_in(2, 2, 2));
  SCOPED(general_instance_clear) general_instance solved{};
  rng random = rng_for(1, "test", 0);
  ASSERT_OK(monodromy_solve(&solved, &sections.system, sections.count + 1, &random, 1));
  EXPECT_EQ(solved.count, 32U);
}

}  // namespace
