// Column operations must keep a plane's span. That is checked in exact arithmetic.
#include "tests/linalg/rationals.h"

extern "C" {
#include "libs/linalg/dense/plane.h"
}

namespace {

const double ROUNDING = 1e-13;

using Plane = SeededTest;

// A basis x of the span of a that has the identity in some rows satisfies x · a[rows] = a.
void expect_identity_in(const int *rows, matrix x, const ExactMatrix &a) {
  EXPECT_TRUE(exact(x).square_of(rows) == identity(x.columns));
  EXPECT_LE((exact(x) * a.square_of(rows) - a).largest(), ROUNDING * exact(x).largest());
}

TEST_F(Plane, Multiplies) {
  for_each_shape(4, [&](int rows, int inner) {
    const matrix a = draw(rows, inner), b = draw(inner, 3), product = draw(rows, 3);
    plane_multiply(product, a, b);
    EXPECT_LT((exact(product) - exact(a) * exact(b)).largest(), ROUNDING);
  });
}

TEST_F(Plane, IsScaledExactly) {
  scalar entries[] = {0x3p600, scalar_of(0, -0x1p598), 0x1p-1074, 0, 0, 0, 3, 1};
  const scalar scaled[] = {1.5, scalar_of(0, -0.125), 1, 0, 0, 0, 3, 1};
  plane_scale_columns({2, 4, entries});
  EXPECT_TRUE(std::equal(entries, entries + 8, scaled));
}

TEST_F(Plane, IsOrthonormalizedAtAnyScale) {
  for_each_plane(6, [&](int rows, int columns) {
    const matrix q = draw(rows, columns);
    const ExactMatrix a = exact(q);
    for (int j = 0; j < columns; j++)
      matrix_scale(matrix_columns(q, j, 1), j % 2 ? 0x1p700 : 0x1p-700);
    EXPECT_GT(plane_orthonormalize(q), 0);
    EXPECT_LT(distance_from_orthonormal(exact(q)), ROUNDING);
    EXPECT_LT(distance_from_same_flag(exact(q), a), ROUNDING);
  });
}

TEST_F(Plane, IsOrthonormalizedThoughNearlyDependent) {
  // The columns u and u + εv, for the orthonormal u = (2, 1, 2)/3 and v = (1, 2, -2)/3.
  for (const double tilt : {1e-2, 1e-6, 1e-11}) {
    scalar entries[] = {2, 1, 2, 2 + tilt, 1 + 2 * tilt, 2 - 2 * tilt};
    const matrix q = {3, 2, entries};
    EXPECT_NEAR(plane_orthonormalize(q), tilt / std::hypot(1, tilt), 1e-15);
    EXPECT_LT(distance_from_orthonormal(exact(q)), ROUNDING);
  }
  scalar dependent[] = {0, 2, 0, 0, -3, 0};
  EXPECT_EQ(plane_orthonormalize({3, 2, dependent}), 0);
}

TEST_F(Plane, IsNormalizedWithSmallEntries) {
  for_each_plane(8, [&](int height, int columns) {
    const matrix x = draw(height, columns);
    const ExactMatrix a = exact(x);
    int rows[8], seen[8];
    EXPECT_EQ(plane_is_normal(x, 100, seen), !columns);
    ASSERT_TRUE(plane_normalize(x, rows));
    EXPECT_TRUE(std::is_sorted(rows, rows + columns));
    EXPECT_LE(exact(x).largest(), std::sqrt(2));
    expect_identity_in(rows, x, a);
    EXPECT_TRUE(plane_is_normal(x, 1.5, seen) && std::equal(rows, rows + columns, seen));
    EXPECT_EQ(plane_is_normal(x, 0.5, seen), !columns);
  });
}

// The largest entries lead elimination down the diagonal, and the last row then nearly doubles at
// each step.
TEST_F(Plane, ExchangesRowsWhereEliminationLeavesLargeEntries) {
  const matrix x = draw(4, 3);
  for (int e = 0; e < 12; e++) x.entries[e] = e % 4 == e / 4 ? 1 : e % 4 > e / 4 ? -0.9 : 0;
  const ExactMatrix a = exact(x);
  int rows[3];
  ASSERT_TRUE(plane_normalize(x, rows));
  EXPECT_LE(exact(x).largest(), std::sqrt(2));
  expect_identity_in(rows, x, a);
}

TEST_F(Plane, UsesTheGivenRows) {
  for_each_plane(6, [&](int height, int columns) {
    const matrix x = draw(height, columns);
    int rows[6];
    for (int j = 0; j < columns; j++) rows[j] = height - 1 - j;
    if (columns > 1) AT(x, rows[0], 0) = 0;  // So that columns must be exchanged.
    const ExactMatrix a = exact(x);
    ASSERT_TRUE(plane_use_rows(x, rows));
    expect_identity_in(rows, x, a);
  });
}

TEST_F(Plane, IsRefusedWithoutANonzeroMinor) {
  int rows[] = {0, 1};
  scalar no_such_minor[] = {1, 2, 0, 2, 4, 1}, dependent[] = {1, 2, 4, 2, 4, 8},
         undefined[] = {1, NAN};
  EXPECT_FALSE(plane_use_rows({3, 2, no_such_minor}, rows));
  EXPECT_FALSE(plane_normalize({3, 2, dependent}, rows));
  EXPECT_FALSE(plane_normalize({2, 1, undefined}, rows));
}

// In a unitary frame, turning one column of a plane towards another makes that the only angle.
TEST_F(Plane, IsAsFarFromAnotherAsTheSineOfTheirAngle) {
  for (int p = 1; p <= 4; p++) {
    for (const double angle : {0.0, 1e-9, 0.5, M_PI / 2}) {
      const matrix frame = draw(p + 2, p + 2), turned = draw(p + 2, p);
      ASSERT_OK(matrix_make_unitary(frame));
      matrix_copy(turned, matrix_columns(frame, 0, p));
      for (int i = 0; i < p + 2; i++)
        AT(turned, i, p - 1) =
            std::cos(angle) * AT(frame, i, p - 1) + std::sin(angle) * AT(frame, i, p);
      EXPECT_NEAR(plane_distance(turned, matrix_columns(frame, 0, p)), std::sin(angle), ROUNDING);
    }
  }
}

}  // namespace
