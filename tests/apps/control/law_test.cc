// A law and its closed loop.
#include "tests/apps/control/plants.h"

extern "C" {
#include "libs/apps/control/law/judge.h"
}

namespace {

// The roots of (x + 1)³ = ε are ε^(1/3) from the pole, and their polynomial is ε from its own.
TEST(Judge, MeasuresARepeatedPoleByItsPolynomial) {
  scalar roots[3];
  for (int k = 0; k < 3; k++)
    roots[k] = -1 + 1e-3 * scalar_of(cos(2 * M_PI * k / 3), sin(2 * M_PI * k / 3));
  EXPECT_NEAR(cluster_error(roots, 3, -1, 1), 1e-9, 1e-14);
  EXPECT_NEAR(cluster_error(roots, 1, -1, 2), 5e-4, 1e-14);
}

}  // namespace
