#include <algorithm>

#include "tests/support/support.h"

extern "C" {
#include "libs/continuation/points.h"
}

namespace {

TEST(Points, AreFoundAcrossTheEdgesOfCells) {
  SCOPED(point_set_clear) point_set seen{};
  const auto at = [](int i, double shift) {
    return fingerprint{{i * 1e-6 + shift, -i * 1e-6 + shift}, {}, 5e-9, 0};
  };
  for (int i = 0; i < 1000; i++) {
    const fingerprint print = at(i, -1e-9);
    ASSERT_OK(point_set_add(&seen, &print, (uint64_t)i));
  }
  for (int i = 0; i < 1000; i++) {
    uint64_t owner;
    const fingerprint near = at(i, 1e-9), far = at(i, 1e-7);
    ASSERT_TRUE(point_set_find(&seen, &near, &owner));
    EXPECT_EQ(owner, (uint64_t)i);
    EXPECT_FALSE(point_set_find(&seen, &far, &owner));
  }
}

TEST(Points, OfAnyRadiusAreFoundAsByComparingAllPairs) {
  SCOPED(point_set_clear) point_set seen{};
  std::vector<fingerprint> kept;
  rng random = rng_for(1, "points", 0);
  for (int i = 0; i < 600; i++) {
    const fingerprint print = {{1e-3 * rng_normal(&random), 1e-3 * rng_normal(&random)},
                               {},
                               pow(10, -9 + i / 100.0 * rng_uniform(&random)),
                               0};
    const bool meets = std::any_of(kept.begin(), kept.end(), [&](const fingerprint &other) {
      return fingerprint_distance(&print, &other) <= print.radius + other.radius;
    });
    uint64_t owner;
    ASSERT_EQ(point_set_find(&seen, &print, &owner), meets) << i;
    if (meets) continue;
    ASSERT_OK(point_set_add(&seen, &print, 0));
    kept.push_back(print);
  }
  EXPECT_LT(kept.size(), 590U);
}

TEST(Points, ThatDoublesConfuseDifferInTheirNextDigits) {
  SCOPED(point_set_clear) point_set seen{};
  const fingerprint one = {{1, 2}, {1e-20, 0}, 5e-29, 0}, other = {{1, 2}, {2e-20, 0}, 5e-29, 0};
  const fingerprint rough = {{1, 2}, {}, 5e-9, 0};
  uint64_t owner;
  ASSERT_OK(point_set_add(&seen, &one, 0));
  EXPECT_TRUE(point_set_find(&seen, &one, &owner));
  EXPECT_FALSE(point_set_find(&seen, &other, &owner));
  EXPECT_TRUE(point_set_find(&seen, &rough, &owner));
}

TEST(Points, ThatNoDigitsTellApartDifferInTheirTags) {
  SCOPED(point_set_clear) point_set seen{};
  const auto tagged = [](uint32_t tag) { return fingerprint{{1, 2}, {}, 5e-29, tag}; };
  const fingerprint one = tagged(1), other = tagged(3), plain = tagged(0);
  uint64_t owner;
  ASSERT_OK(point_set_add(&seen, &one, 0));
  EXPECT_TRUE(point_set_find(&seen, &one, &owner));
  EXPECT_FALSE(point_set_find(&seen, &other, &owner));
  EXPECT_TRUE(point_set_find(&seen, &plain, &owner));
}

// The number of real ones among these points, or -1 if that is in doubt.
int count_real(const std::vector<std::complex<double>> &points, double radius) {
  SCOPED(point_set_clear) point_set seen{};
  for (const std::complex<double> &z : points) {
    const fingerprint print = {{scalar_of(z.real(), z.imag()), 0}, {}, radius, 0};
    EXPECT_OK(point_set_add(&seen, &print, 0));
  }
  uint64_t real;
  return point_set_count_real(&seen, &real) ? (int)real : -1;
}

TEST(Reality, IsNeverGuessed) {
  EXPECT_EQ(count_real({{1, 1e-15}, {2, 1}, {2, -1}}, 1e-9), 1);
  EXPECT_EQ(count_real({{1, 1e-6}, {1, -1e-6}}, 1e-9), 0);
  EXPECT_EQ(count_real({1 + 1e-6, 1 - 1e-6}, 1e-9), 2);
  EXPECT_EQ(count_real({{1, 1e-6}, {1, -1e-6}}, 1e-5), -1);  // Too close for their errors.
  EXPECT_EQ(count_real({1, 1, 2}, 1e-9), -1);                // A path jumped.
  EXPECT_EQ(count_real({{2, 1}, {3, -1}}, 1e-9), -1);        // The conjugates are missing.
}

}  // namespace
