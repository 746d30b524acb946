#include <algorithm>
#include <array>

#include "tests/support/support.h"

extern "C" {
#include "libs/io/plot/figure/window.h"
#include "libs/io/plot/kinds/coordinate.h"
#include "libs/io/plot/kinds/curves.h"
#include "libs/io/plot/kinds/hyperboloid.h"
#include "libs/linalg/dense/eigen.h"
}

namespace {

struct Plot : testing::Test {
  arena memory{};
  rng random = rng_for(1, "plot test", 0);
  ~Plot() override { arena_clear(&memory); }

  matrix drawn(int rows, int columns, bool is_real = false) {
    matrix out{};
    EXPECT_OK(matrix_init_random(&out, &memory, rows, columns, &random));
    for (size_t i = 0; is_real && i < matrix_size(out); i++) __imag__ out.entries[i] = 0;
    return out;
  }

  matrix times(matrix left, matrix right) {
    matrix out{};
    EXPECT_OK(matrix_init_product(&out, &memory, left, right));
    return out;
  }
};

// The k-th powers of the eigenvalues sum to the trace of the k-th power, which determines them.
TEST_F(Plot, EigenvaluesHaveTheRightPowerSums) {
  for (int trial = 0; trial < 16; trial++) {
    const int n = 1 + trial / 2;
    const matrix a = drawn(n, n, trial % 2), values = drawn(n, 1);
    ASSERT_OK(matrix_eigenvalues(values.entries, a));
    std::vector<scalar> powers(values.entries, values.entries + n);
    matrix power = a;
    for (int k = 1; k <= n; k++, power = times(power, a)) {
      scalar difference = 0;
      double size = 0;
      for (int i = 0; i < n; i++) {
        difference += AT(power, i, i) - powers[i];
        size += modulus(powers[i]);
        powers[i] *= values.entries[i];
      }
      EXPECT_LT(modulus(difference), 1e-12 * size);
    }
  }
}

TEST_F(Plot, TheCoordinateIsAnEntryInTheChartWhateverTheBasis) {
  RandomProblem given("3 3", 1);
  for (int i = 0; i < 6; i++) given.row_exponents[i] = 3 * i - 7;
  const coordinate axis{{0, 2, 5}, 3, 1, 3, {}};
  for (int trial = 0; trial < 20; trial++) {
    const matrix plane = drawn(6, 3);
    for (int j = 0; j < 3; j++) {
      for (int k = 0; k < 3; k++) AT(plane, axis.chart[j], k) = j == k;
    }
    scalar value;
    ASSERT_OK(coordinate_value(&value, &axis, &given, times(plane, drawn(3, 3))));
    EXPECT_LT(modulus(value - AT(plane, 3, 1)), 1e-9);
  }
}

TEST_F(Plot, PlanesThatShareNoGivenChartStillGetDistinctRealPoints) {
  const RandomProblem given("2 2", 1);
  std::array<found_plane, 2> planes{};
  for (int k = 0; k < 2; k++) {
    ASSERT_OK(matrix_init(&planes[k].plane, &memory, 4, 2));
    AT(planes[k].plane, 2 * k, 0) = AT(planes[k].plane, 2 * k + 1, 1) = scalar_of(1, 2);
  }
  surveyed_problem solved{};
  solved.given = given;
  solved.planes = planes.data();
  solved.plane_count = 2;
  coordinate axis;
  ASSERT_OK(coordinate_choose(&axis, &memory, &solved, 1));
  scalar values[2];
  for (int k = 0; k < 2; k++) {
    ASSERT_OK(coordinate_value(&values[k], &axis, &given, planes[k].plane));
    EXPECT_LT(modulus(values[k]), 1e3);
    EXPECT_NEAR(__imag__ values[k], 0, 1e-12);
  }
  EXPECT_GT(modulus(values[0] - values[1]), 1e-3);
}

TEST_F(Plot, OutliersDoNotSetTheWindow) {
  for (const int count : {5, 42, 24024}) {
    std::vector<scalar> points(count);
    for (scalar &z : points) z = rng_complex(&random) / rng_complex(&random);
    points[0] = 1e9;
    rectangle window;
    ASSERT_OK(window_around_most(&window, points.data(), points.size()));
    EXPECT_LT(window.right - window.left, 30);
    const auto is_out = [&](scalar z) { return !window_holds(&window, z); };
    EXPECT_LE(std::count_if(points.begin(), points.end(), is_out), count / 10 + 1);
    EXPECT_TRUE(window_holds(&window, window_edge_towards(&window, points[0])));
  }
}

// z(t) = 1/(t - c) runs along a circle, however coarsely it is sampled.
TEST_F(Plot, CurvesFollowPolesAndSharedStepsAreDrawnOnce) {
  const scalar pole = scalar_of(0.4, 0.1);
  double progress[] = {0, 0.3, 0.5, 0.8, 1};
  scalar points[5];
  for (int i = 0; i < 5; i++) points[i] = 1 / (progress[i] - pole);
  const traced_path path{5, progress, {}};
  SCOPED(path_tables_clear) path_tables tables{};
  tables.window = {-10, 10, -10, 10};
  ASSERT_OK(path_tables_add(&tables, &path, points, true));
  const std::string once = text_string(&tables.curves);
  ASSERT_OK(path_tables_add(&tables, &path, points, true));
  EXPECT_EQ(text_string(&tables.curves), once);
  std::istringstream rows(once);
  int count = 0;
  for (double x, y, t; rows >> x >> y >> t; count++) {
    EXPECT_LT(modulus(scalar_of(x, y) - 1 / (t - pole)), 1e-12);
  }
  EXPECT_GT(count, 40);
}

// By the triangle inequality, this is zero only on the segment.
double detour(point at, const segment &line) {
  const auto apart = [](point a, point b) { return std::hypot(a.x - b.x, a.y - b.y, a.z - b.z); };
  return apart(line.ends[0], at) + apart(at, line.ends[1]) - apart(line.ends[0], line.ends[1]);
}

TEST_F(Plot, ArrangedLinesKeepTheirIncidencesInView) {
  for (int trial = 0; trial < 25; trial++) {
    matrix transversals[] = {drawn(4, 2, true), drawn(4, 2, true)}, lines[GIVEN_LINES];
    for (matrix &line : lines) {
      line = drawn(4, 2);
      for (int t = 0; t < 2; t++) {
        matrix_copy(matrix_columns(line, t, 1), times(transversals[t], drawn(2, 1, true)));
      }
      plane_orthonormalize(line);
    }
    for (const matrix &line : transversals) plane_orthonormalize(line);
    arrangement placed;
    diagnostic why{};
    ASSERT_OK(arrange_lines(&placed, lines, transversals, 2, &why));
    for (int t = 0; t < 2; t++) {
      for (int i = 0; i < GIVEN_LINES; i++) {
        const point at = placed.meetings[t][i];
        EXPECT_LT(detour(at, placed.lines[i]), 1e-9) << trial;
        EXPECT_LT(detour(at, placed.transversals[t]), 1e-9) << trial;
        EXPECT_NEAR(at.x * at.x + at.y * at.y - at.z * at.z, 1, 1e-7) << trial;
      }
    }
  }
}

}  // namespace
