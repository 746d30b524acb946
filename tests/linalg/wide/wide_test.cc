// Numbers and matrices of 62 digits, judged in exact arithmetic.
#include "tests/linalg/rationals.h"

extern "C" {
#include "libs/linalg/wide/numbers.h"
#include "libs/linalg/wide/wide_algebra.h"
}

namespace {

// Four doubles hold 212 bits, which is 1.5e-64. Losing the last of them would cost 16 digits.
const double ROUNDING = 1e-60;

struct Wide : SeededTest {
  wide number() {
    wide z;
    for (int limb = 0; limb < 4; limb++) {
      z.re[limb] =
          std::ldexp(1 + rng_uniform(&random), -55 * limb) * (rng_below(&random, 2) ? 1 : -1);
      z.im[limb] =
          std::ldexp(1 + rng_uniform(&random), -55 * limb) * (rng_below(&random, 2) ? 1 : -1);
    }
    return z;
  }

  wide_matrix draw_wide(int rows, int columns) {
    wide_matrix out{};
    EXPECT_OK(wide_matrix_init(&out, &memory, rows, columns));
    for (int e = 0; e < rows * columns; e++) out.entries[e] = number();
    return out;
  }
};

TEST_F(Wide, DoesArithmetic) {
  for (int trial = 0; trial < 300; trial++) {
    wide a = number(), sum = number();
    const wide b = number();
    // Parts that are zero take a shorter way.
    if (trial % 3) std::fill_n(trial % 3 == 1 ? a.re : a.im, 4, 0);
    const Exact x = exact(a), y = exact(b), start = exact(sum);
    EXPECT_LT((exact(wide_add(a, b)) - (x + y)).size(), ROUNDING);
    EXPECT_LT((exact(wide_subtract(a, b)) - (x - y)).size(), ROUNDING);
    EXPECT_LT((exact(wide_multiply(a, b)) - x * y).size(), ROUNDING);
    EXPECT_LT((exact(wide_scale(a, 0.3)) - x * Exact(0.3)).size(), ROUNDING);
    EXPECT_TRUE(exact(wide_negate(a)) == Exact() - x && exact(wide_conjugate(a)) == x.conjugate());
    wide_accumulate(&sum, a, b);
    EXPECT_LT((exact(sum) - start - x * y).size(), ROUNDING);
  }
}

TEST_F(Wide, InvertsWhereTheSquareIsOutOfRange) {
  for (int exponent = -700; exponent <= 700; exponent += 50) {
    const wide a = wide_scale(number(), std::ldexp(1, exponent));
    EXPECT_LT((exact(wide_inverse(a)) * exact(a) - Exact(1)).size(), ROUNDING) << exponent;
  }
}

// The squared modulus, or the pivot, is 1 in its first double, and differs only in a later one.
TEST_F(Wide, DoesNotTakeWhatIsNearOneForOne) {
  for (const double tiny : {1e-20, 1e-40, 1e-55}) {
    for (const wide a : {wide{{1, tiny}, {}}, wide{{1}, {tiny}}}) {
      EXPECT_LT((exact(wide_inverse(a)) * exact(a) - Exact(1)).size(), ROUNDING);
      wide entries[] = {a, wide_of(1)};
      wide_plane_pivot({2, 1, entries}, 0, 0);
      EXPECT_LT((exact(entries[1]) * exact(a) - Exact(1)).size(), ROUNDING);
    }
  }
}

TEST_F(Wide, Multiplies) {
  for_each_shape(4, [&](int rows, int inner) {
    const wide_matrix a = draw_wide(rows, inner), b = draw_wide(inner, rows),
                      c = draw_wide(rows, 2);
    const ExactMatrix product = exact(a) * exact(b);
    wide_matrix out;
    ASSERT_OK(wide_init_product(&out, &memory, a, b));
    EXPECT_LT((exact(out) - product).largest(), ROUNDING);
    ASSERT_OK(wide_init_sandwich(&out, &memory, a, b, c));
    EXPECT_LT((exact(out) - product * exact(c)).largest(), ROUNDING);
    ASSERT_OK(wide_init_loop(&out, &memory, 1, a, b));
    EXPECT_LT((exact(out) - product - identity(rows)).largest(), ROUNDING);
    ASSERT_OK(wide_init_loop(&out, &memory, -1, a, b));
    EXPECT_LT((identity(rows) - product - exact(out)).largest(), ROUNDING);
  });
}

TEST_F(Wide, CopiesCutsAndRounds) {
  for_each_shape(3, [&](int rows, int columns) {
    const wide_matrix a = draw_wide(rows + 2, columns + 1);
    const ExactMatrix whole = exact(a);
    wide_matrix out;
    ASSERT_OK(wide_init_block(&out, &memory, a, 2, rows, 1, columns));
    EXPECT_TRUE(exact(out) == whole.block(2, rows, 1, columns));
    ASSERT_OK(wide_init_transpose(&out, &memory, a));
    EXPECT_TRUE(exact(out) ==
                ExactMatrix(a.columns, a.rows, [&](int i, int j) { return whole.at(j, i); }));
    ASSERT_OK(wide_matrix_init_copy(&out, &memory, a));
    EXPECT_TRUE(exact(out) == whole && out.entries != a.entries);
    EXPECT_NEAR(wide_largest_entry(a), whole.largest(), 1e-15);

    matrix rounded;
    ASSERT_OK(wide_init_rounded(&rounded, &memory, a));
    ASSERT_OK(wide_matrix_init_exact(&out, &memory, rounded));
    EXPECT_TRUE(exact(out) == exact(rounded));
    const double lost = (whole - exact(rounded)).largest();
    EXPECT_LT(lost, 0x1p-53);
    EXPECT_NEAR(wide_matrix_difference(a, out), lost, 1e-15 * lost);
    out.entries[0].re[0] = NAN;
    EXPECT_EQ(wide_matrix_difference(a, out), INFINITY);
  });
}

TEST_F(Wide, SolvesAndTakesDeterminants) {
  for_each_shape(5, [&](int n, int sides) {
    const wide_matrix a = draw_wide(n, n), x = draw_wide(n, sides);
    if (n > 1) a.entries[0] = wide_of(0);  // So that rows must be exchanged.
    const ExactMatrix system = exact(a), b = exact(x);
    wide_matrix spoilt;
    ASSERT_OK(wide_matrix_init_copy(&spoilt, &memory, a));
    const Exact determinant = system.determinant();
    EXPECT_LT((exact(wide_determinant(spoilt)) - determinant).size(),
              ROUNDING * determinant.size());
    ASSERT_TRUE(wide_solve(x, a));
    EXPECT_LE((system * exact(x) - b).largest(), ROUNDING * exact(x).largest());
  });
  wide singular[] = {wide_of(1), wide_of(2), wide_of(2), wide_of(4)};
  EXPECT_TRUE(exact(wide_determinant({2, 2, singular})) == Exact());
}

TEST_F(Wide, OrthonormalizesAPlane) {
  for_each_plane(5, [&](int rows, int columns) {
    const wide_matrix q = draw_wide(rows, columns);
    const ExactMatrix a = exact(q);
    EXPECT_GT(wide_plane_orthonormalize(q), 0);
    EXPECT_LT(distance_from_orthonormal(exact(q)), ROUNDING);
    EXPECT_LT(distance_from_same_flag(exact(q), a), ROUNDING);
  });
}

TEST_F(Wide, ExtendsABasisByAColumnThatIsNearlyInItsSpan) {
  for (const double gap : {1.0, 1e-20, 1e-45}) {
    const wide_matrix basis = draw_wide(4, 3);
    for (int i = 0; i < 4; i++)
      AT(basis, i, 2) = wide_add(AT(basis, i, 0), wide_scale(AT(basis, i, 2), gap));
    const ExactMatrix column = exact(wide_column(basis, 2));
    wide_plane_orthonormalize({4, 2, basis.entries});
    wide coordinates[3] = {};
    const double length = wide_extend_basis(basis, 2, 1e-55, coordinates);
    EXPECT_NEAR(length, coordinates[2].re[0], 1e-15 * length);
    EXPECT_LT(distance_from_orthonormal(exact(basis)), ROUNDING);
    EXPECT_LT((exact(basis) * exact(wide_matrix{3, 1, coordinates}) - column).largest(), ROUNDING);

    std::copy_n(basis.entries, 4, &AT(basis, 0, 2));
    EXPECT_LT(wide_extend_basis(basis, 2, 1e-55, nullptr), ROUNDING);
    EXPECT_LT(exact(wide_column(basis, 2)).largest(), ROUNDING);
  }
}

// A basis x of the span of a that has the identity in some rows satisfies x · a[rows] = a.
TEST_F(Wide, NormalizesAPlane) {
  for_each_plane(5, [&](int height, int columns) {
    const wide_matrix x = draw_wide(height, columns);
    const ExactMatrix a = exact(x);
    int rows[5];
    ASSERT_OK(wide_plane_normalize(x, rows));
    EXPECT_TRUE(exact(x).square_of(rows) == identity(columns));
    EXPECT_LT((exact(x) * a.square_of(rows) - a).largest(), ROUNDING);
    EXPECT_LT(exact(x).largest(), 1.5);
  });
  int rows[] = {0, 1};
  wide dependent[] = {wide_of(1), wide_of(2), wide_of(2), wide_of(4)};
  EXPECT_EQ(wide_plane_normalize({2, 2, dependent}, rows), STATUS_NUMERICAL);
  rows[0] = 0, rows[1] = 1;
  EXPECT_FALSE(wide_plane_use_rows({2, 2, dependent}, rows));
}

TEST_F(Wide, NumbersKeepThePrecisionThatBothSidesHave) {
  wide fine = number();
  scalar coarse = wide_round(fine);
  numbers copy;
  ASSERT_OK(numbers_init(&copy, &memory, 1));
  numbers_copy(copy, {&coarse, &fine}, 1);
  EXPECT_TRUE(exact(numbers_at(copy, 0)) == exact(fine) && copy.coarse[0] == coarse);
  numbers_copy(copy, {&coarse, nullptr}, 1);
  EXPECT_TRUE(exact(numbers_at(copy, 0)) == exact(coarse));
}

}  // namespace
