// The proof of a region for laws that no search would offer.
#include <algorithm>

#include "tests/support/support.h"

extern "C" {
#include "libs/apps/control/certify/certify_region.h"
}

namespace {

// For the plant x' = ax + u, y = x + du, whose loop under u = fy has the pole a + f/(1 - df).
std::vector<bool> certify(const char *a, const char *d, std::vector<scalar> gains,
                          place_options options = {}) {
  SCOPED(placement_clear) placement found{};
  diagnostic why{};
  plant given{};
  plant_part culprit;
  const char *words[] = {a, "1", "1", d};
  for (int part = PART_A; part <= PART_D; part++) {
    EXPECT_OK(typed_matrix_init(&given.parts[part], &found.memory, 1, 1));
    EXPECT_OK(
        typed_matrix_set(&given.parts[part], &found.memory, 0, 0, span_of(words[part]), &why));
  }
  EXPECT_OK(plant_finish(&given, &found.memory, &culprit, &why));
  for (scalar &gain : gains) {
    feedback_law law{};
    law.feedback.values = {1, 1, &gain};
    EXPECT_OK(placement_add(&found, &law));
  }
  found.kind = LAWS_FAMILY;
  found.is_complete = true;
  EXPECT_OK(certify_region(&found, &given, &options, &why)) << why.text;
  std::vector<bool> each(found.count);
  for (size_t k = 0; k < found.count; k++) each[k] = found.laws[k].is_certified;
  EXPECT_EQ(found.certified, (size_t)std::count(each.begin(), each.end(), true));
  EXPECT_EQ(found.is_complete, found.certified == found.count);
  return each;
}

bool is_certified(const char *a, const char *d, double f, place_options options = {}) {
  return certify(a, d, {f}, options)[0];
}

TEST(ClosedLoop, TakesThePlantAndTheLawAsWritten) {
  EXPECT_FALSE(is_certified("0.1", "0", -0.1));
  EXPECT_TRUE(is_certified("0.099999999999999999999999999999", "0", -0.1));
  EXPECT_FALSE(is_certified("1/3", "2", -1));
  EXPECT_TRUE(is_certified("1/3", "1.999999999999999999999999999999", -1));
}

TEST(ClosedLoop, FollowsTheSignAndTheTime) {
  place_options negative{}, discrete{};
  negative.is_negative = true;
  discrete.time = TIME_DISCRETE;
  EXPECT_FALSE(is_certified("1", "0", 2));
  EXPECT_TRUE(is_certified("1", "0", 2, negative));
  EXPECT_FALSE(is_certified("1", "0", -2, discrete));
  EXPECT_TRUE(is_certified("1", "0", -0.5, discrete));
}

TEST(ClosedLoop, RefusesALoopThatIsIllPosed) {
  EXPECT_FALSE(is_certified("-5", "10", 0.1));
  EXPECT_TRUE(is_certified("-5", "10.000000000000000000000000000001", 0.1));
}

TEST(ClosedLoop, JudgesEachLawAlone) {
  const std::vector<bool> expected = {false, true, false, true};
  EXPECT_EQ(certify("-5", "10", {0.1, 1, 0.099, -1}), expected);
}

}  // namespace
