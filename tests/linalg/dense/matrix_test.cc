// Complex matrices. Each result is put into its defining identity in exact arithmetic.
#include "tests/linalg/rationals.h"

extern "C" {
#include "libs/linalg/dense/eigen.h"
}

namespace {

// A backward stable method on at most 6 rows of normal entries errs by some tens of units of 2⁻⁵³.
const double ROUNDING = 1e-13;

using Matrix = SeededTest;

TEST_F(Matrix, Multiplies) {
  for_each_shape(4, [&](int rows, int inner) {
    const matrix a = draw(rows, inner), b = draw(inner, 3), c = draw(inner, rows);
    matrix product, loop;
    ASSERT_OK(matrix_init_product(&product, &memory, a, b));
    ASSERT_OK(matrix_init_loop(&loop, &memory, a, c));
    EXPECT_LT((exact(product) - exact(a) * exact(b)).largest(), ROUNDING);
    EXPECT_LT((identity(rows) - exact(a) * exact(c) - exact(loop)).largest(), ROUNDING);
  });
}

TEST_F(Matrix, CopiesAndCuts) {
  for_each_shape(4, [&](int rows, int columns) {
    const matrix a = draw(rows + 2, columns + 1);
    matrix out;
    ASSERT_OK(matrix_init_block(&out, &memory, a, 2, rows, 1, columns));
    EXPECT_TRUE(exact(out) == exact(a).block(2, rows, 1, columns));
    EXPECT_TRUE(exact(matrix_columns(a, 1, columns)) == exact(a).block(0, rows + 2, 1, columns));
    ASSERT_OK(matrix_init_adjoint(&out, &memory, a));
    EXPECT_TRUE(exact(out) == exact(a).adjoint());
    ASSERT_OK(matrix_init_copy(&out, &memory, a));
    matrix_scale(out, scalar_of(0, 2));
    for (size_t e = 0; e < matrix_size(a); e++)
      EXPECT_TRUE(exact(out.entries[e]) == exact(a.entries[e]) * Exact(0, 2));
    ASSERT_OK(matrix_init_identity(&out, &memory, rows));
    EXPECT_TRUE(exact(out) == identity(rows));
  });
}

TEST_F(Matrix, IsMeasuredWithoutOverflow) {
  for (const double unit : {1e-200, 1.0, 1e200}) {
    scalar entries[] = {scalar_of(3 * unit, 4 * unit), 0, -12 * unit, 0};
    EXPECT_DOUBLE_EQ(matrix_norm({2, 2, entries}), 13 * unit);
    EXPECT_DOUBLE_EQ(matrix_largest_entry({2, 2, entries}), 12 * unit);
    EXPECT_FALSE(matrix_is_real({2, 2, entries}));
    EXPECT_TRUE(matrix_is_real({3, 1, entries + 1}));
  }
  EXPECT_EQ(matrix_norm(draw(0, 3)), 0);
}

TEST_F(Matrix, HasASingularValueDecomposition) {
  for_each_shape(6, [&](int rows, int columns) {
    const matrix a = draw(rows, columns);
    singular_decomposition parts;
    double values[6];
    ASSERT_OK(matrix_svd(&parts, &memory, a));
    ASSERT_OK(matrix_singular_values(values, a));
    const ExactMatrix diagonal(rows, columns,
                               [&](int i, int j) { return Exact(i == j ? parts.values[i] : 0); });
    EXPECT_LT((exact(parts.u) * diagonal * exact(parts.v_adjoint) - exact(a)).largest(), ROUNDING);
    EXPECT_LT(distance_from_orthonormal(exact(parts.u)), ROUNDING);
    EXPECT_LT(distance_from_orthonormal(exact(parts.v_adjoint)), ROUNDING);
    for (int i = 0; i < std::min(rows, columns); i++) {
      EXPECT_NEAR(values[i], parts.values[i], ROUNDING);
      EXPECT_TRUE(values[i] > 0 && (!i || values[i] <= values[i - 1]));
    }
  });
}

TEST_F(Matrix, IsMadeUnitaryWithAPositiveDiagonal) {
  for (int n = 0; n <= 6; n++) {
    const matrix q = draw(n, n);
    const ExactMatrix a = exact(q);
    ASSERT_OK(matrix_make_unitary(q));
    EXPECT_LT(distance_from_orthonormal(exact(q)), ROUNDING);
    EXPECT_LT(distance_from_same_flag(exact(q), a), ROUNDING);
    const ExactMatrix r = exact(q).adjoint() * a;
    for (int i = 0; i < n; i++) EXPECT_TRUE(r.at(i, i).re > 0 && abs(r.at(i, i).im) < ROUNDING);
  }
}

TEST_F(Matrix, Solves) {
  for_each_shape(6, [&](int n, int sides) {
    const matrix a = draw(n, n), x = draw(n, sides);
    if (n > 1) a.entries[0] = 0;  // So that rows must be exchanged.
    const ExactMatrix b = exact(x);
    ASSERT_OK(matrix_solve(x, a));
    EXPECT_LE((exact(a) * exact(x) - b).largest(), ROUNDING * exact(x).largest());
  });
  scalar singular[] = {1, 2, 2, 4};
  EXPECT_EQ(matrix_solve(draw(2, 1), {2, 2, singular}), STATUS_NUMERICAL);
}

TEST_F(Matrix, HasAComplementThatIgnoresARepeatedColumn) {
  for_each_plane(6, [&](int rows, int columns) {
    const matrix a = draw(rows, columns);
    const bool repeats = columns > 1, is_real = rows % 2;
    for (size_t e = 0; is_real && e < matrix_size(a); e++) __imag__ a.entries[e] = 0;
    if (repeats) matrix_copy(matrix_columns(a, 0, 1), matrix_columns(a, 1, 1));
    const ExactMatrix before = exact(a);
    matrix complement;
    ASSERT_OK(matrix_init_complement(&complement, &memory, a, 1e-10));
    EXPECT_EQ(complement.columns, rows - columns + repeats);
    EXPECT_LT(distance_from_orthonormal(exact(complement)), ROUNDING);
    EXPECT_LT((exact(complement).adjoint() * before).largest(), ROUNDING);
    EXPECT_TRUE(!is_real || matrix_is_real(complement));
  });
}

// The sums of the first n powers determine n numbers, and those of the eigenvalues are traces.
void expect_eigenvalues(const ExactMatrix &a, const ExactMatrix &triangle) {
  ExactMatrix power = a, triangles_power = triangle;
  for (int k = 1; k <= a.rows; k++) {
    Exact difference;
    for (int i = 0; i < a.rows; i++) difference = difference + (power - triangles_power).at(i, i);
    EXPECT_LT(difference.size(), k * ROUNDING * std::pow(a.rows * a.largest(), k));
    power = power * a, triangles_power = triangles_power * triangle;
  }
}

TEST_F(Matrix, HasEigenvaluesThatPairOffIfItIsReal) {
  for (int trial = 0; trial < 12; trial++) {
    const int n = trial / 2, is_real = trial % 2;
    const matrix a = draw(n, n);
    for (size_t e = 0; is_real && e < matrix_size(a); e++) __imag__ a.entries[e] = 0;
    matrix values;
    ASSERT_OK(matrix_init_eigenvalues(&values, &memory, a));
    const std::vector<Exact> all = exact(values).entries;
    expect_eigenvalues(exact(a), {n, n, [&](int i, int j) { return i == j ? all[i] : Exact(); }});
    for (int i = 0; is_real && i < n; i++)
      EXPECT_EQ(std::count(all.begin(), all.end(), all[i].conjugate()), 1);
  }
}

TEST_F(Matrix, HasASchurTriangleOfTheSameNorm) {
  for (int n = 0; n <= 5; n++) {
    const matrix triangle = draw(n, n);
    const ExactMatrix a = exact(triangle);
    const double norm = matrix_norm(triangle);
    ASSERT_OK(matrix_make_schur(triangle));
    EXPECT_EQ(exact(triangle).largest_below_diagonal(), 0);
    EXPECT_NEAR(matrix_norm(triangle), norm, ROUNDING);
    expect_eigenvalues(a, exact(triangle));
  }
}

TEST_F(Matrix, MovesTheNearestOfTheRemainingPoints) {
  scalar points[] = {2, 5, 7, scalar_of(2, 1)};
  move_nearest_to({4, 1, points}, 1, 2);
  EXPECT_TRUE(points[0] == 2 && points[1] == scalar_of(2, 1) && points[2] == 7 && points[3] == 5);
}

TEST_F(Matrix, IsNotDecomposedUnlessFinite) {
  for (const scalar bad : {scalar_of(NAN, 0), scalar_of(0, INFINITY)}) {
    const matrix a = draw(3, 3);
    EXPECT_TRUE(matrix_is_finite(a));
    AT(a, 2, 2) = bad;
    scalar eigenvalues[3];
    double values[3];
    EXPECT_EQ(matrix_eigenvalues(eigenvalues, a), STATUS_NUMERICAL);
    EXPECT_EQ(matrix_singular_values(values, a), STATUS_NUMERICAL);
  }
}

}  // namespace
