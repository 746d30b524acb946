// Real matrices, judged by the identities that define each result.
#include "tests/support/support.h"

extern "C" {
#include "libs/linalg/dense/real_matrix.h"
}

namespace {

struct RealMatrix : testing::Test {
  arena memory{};
  rng random = rng_for(1, "real matrix", 0);
  ~RealMatrix() override { arena_clear(&memory); }

  real_matrix draw(int rows, int columns) {
    real_matrix out;
    EXPECT_OK(real_init_random(&out, &memory, rows, columns, 1, &random));
    return out;
  }

  real_matrix product(real_matrix left, real_matrix right, product_form form = AS_GIVEN) {
    real_matrix out;
    EXPECT_OK(real_init_product(&out, &memory, left, right, form));
    return out;
  }

  real_matrix difference(real_matrix one, real_matrix other) {
    EXPECT_OK(real_init_copy(&one, &memory, one));
    real_add_multiple(one, -1, other);
    return one;
  }
};

TEST_F(RealMatrix, MultipliesInEachForm) {
  for (int inner = 0; inner < 5; inner++) {
    const real_matrix a = draw(3, inner), b = draw(inner, 2);
    real_matrix a_turned, b_turned;
    ASSERT_OK(real_init_transpose(&a_turned, &memory, a));
    ASSERT_OK(real_init_transpose(&b_turned, &memory, b));
    for (const real_matrix found : {product(a, b), product(a_turned, b, LEFT_TRANSPOSED),
                                    product(a, b_turned, RIGHT_TRANSPOSED)}) {
      ASSERT_TRUE(found.rows == 3 && found.columns == 2);
      for (int e = 0; e < 6; e++) {
        double sum = 0;
        for (int k = 0; k < inner; k++) sum += AT(a, e % 3, k) * AT(b, k, e / 3);
        EXPECT_NEAR(found.entries[e], sum, 1e-14);
      }
    }
  }
}

TEST_F(RealMatrix, InvertsALoopUnlessItIsSingular) {
  const real_matrix left = draw(4, 2), right = draw(2, 4), loop = product(left, right);
  real_matrix inverse;
  ASSERT_OK(real_init_loop_inverse(&inverse, &memory, -1, left, right));
  real_scale(loop, -1);
  real_add_to_diagonal(loop, 1);
  const real_matrix error = product(loop, inverse);
  real_add_to_diagonal(error, -1);
  EXPECT_LT(real_norm(error), 1e-12);
  double two = 2, half = 0.5;
  EXPECT_EQ(real_init_loop_inverse(&inverse, &memory, -1, {1, 1, &two}, {1, 1, &half}),
            STATUS_NUMERICAL);
}

TEST_F(RealMatrix, HasTheRankOfItsFactors) {
  for (int rank = 0; rank <= 4; rank++) {
    real_decomposition parts;
    ASSERT_OK(real_svd(&parts, &memory, product(draw(6, rank), draw(rank, 4))));
    EXPECT_EQ(real_rank(&parts, 1e-12), rank);
  }
}

// The residual of a tall system is orthogonal to its columns. Of a wide one's solutions, the
// shortest is the one in the span of its rows.
TEST_F(RealMatrix, SolvesByLeastSquares) {
  const real_matrix tall = draw(7, 3), sides = draw(7, 1), flat = draw(3, 7);
  const real_matrix shortest = product(flat, draw(3, 1), LEFT_TRANSPOSED);
  real_matrix x;
  ASSERT_OK(real_init_least_squares(&x, &memory, tall, sides));
  EXPECT_LT(real_norm(product(tall, difference(product(tall, x), sides), LEFT_TRANSPOSED)), 1e-12);
  ASSERT_OK(real_init_least_squares(&x, &memory, flat, product(flat, shortest)));
  EXPECT_LT(real_norm(difference(x, shortest)), 1e-12);
}

// For λ = α + iβ, a(x + iy) = (αx - βy) + i(βx + αy).
TEST_F(RealMatrix, KeepsAConjugatePairAsTwoRealVectors) {
  for (int n = 1; n <= 6; n++) {
    const real_matrix a = draw(n, n);
    real_eigensystem found;
    real_matrix blocks;
    ASSERT_OK(real_eigensystem_init(&found, &memory, a));
    ASSERT_OK(real_init(&blocks, &memory, n, n));
    for (int i = 0; i < n; i++) {
      const double beta = __imag__ found.values[i];
      AT(blocks, i, i) = __real__ found.values[i];
      if (beta != 0) AT(blocks, i, beta > 0 ? i + 1 : i - 1) = beta;
    }
    EXPECT_GT(real_norm(found.right) * real_norm(found.left), 0.49 * n);
    EXPECT_LT(real_norm(difference(product(a, found.right), product(found.right, blocks))), 1e-12);
    EXPECT_LT(real_norm(difference(product(a, found.left, LEFT_TRANSPOSED),
                                   product(found.left, blocks, RIGHT_TRANSPOSED))),
              1e-12);
  }
}

}  // namespace
