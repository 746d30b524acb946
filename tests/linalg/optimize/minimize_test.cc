// Descent on a function that is not smooth.
#include "tests/support/support.h"

extern "C" {
#include "libs/linalg/optimize/minimize.h"
}

namespace {

// (1 - x)² + 10|y - x²| is least at (1, 1), at the end of a curved kink.
status kinked_valley(void *, double *value, real_matrix gradient, real_matrix point) {
  const double x = point.entries[0], y = point.entries[1], side = y > x * x ? 10 : -10;
  *value = (1 - x) * (1 - x) + side * (y - x * x);
  gradient.entries[0] = 2 * (x - 1) - 2 * side * x;
  gradient.entries[1] = side;
  return STATUS_OK;
}

TEST(Minimize, FollowsAKink) {
  double point[] = {-1.2, 1}, value;
  minimizer search = {kinked_valley, nullptr, false, -HUGE_VAL, 1e-14, 2000};
  ASSERT_OK(minimize(&value, {2, 1, point}, &search));
  EXPECT_LT(value, 1e-8);
  EXPECT_NEAR(point[0], 1, 1e-4);
}

TEST(Minimize, KeepsToItsEvaluations) {
  double point[] = {-1.2, 1}, value;
  minimizer search = {kinked_valley, nullptr, false, -HUGE_VAL, 0, 7};
  ASSERT_OK(minimize(&value, {2, 1, point}, &search));
  EXPECT_EQ(search.evaluations, 0);
  EXPECT_LT(value, 2.2 * 2.2 + 4.4);
}

}  // namespace
