#include <algorithm>

#include "tests/support/support.h"

extern "C" {
#include "libs/linalg/dense/plane.h"
#include "libs/spaces/problem/annihilator/residual.h"
}

namespace {

TEST(Residual, IsTheSineOfTheAngleByWhichAPlaneMisses) {
  // The plane <e1 + ε e3, e4> and the subspace <e1, e2>.
  const partition box = partition_row(1);
  const problem_type type = grassmann_type(2, 2, 1, &box);
  scalar annihilator[8] = {0, 0, 0, 0, 1, 0, 0, 1};
  for (const double sine : {0.5, 1e-6, 1e-15}) {
    scalar plane[8] = {std::sqrt(1 - sine * sine), 0, sine, 0, 0, 0, 0, 1};
    double residual;
    ASSERT_OK(residuals_of(&residual, &type, annihilator, {4, 2, plane}, 1));
    EXPECT_NEAR(residual / sine, 1, 1e-9);
  }
}

// One condition, on the flag that the leading rows of a random unitary matrix cut out.
struct Condition {
  arena memory{};
  rng random = rng_for(1, "test", 0);
  problem_type type;
  matrix unitary{};

  explicit Condition(const char *description) : type(type_of(&memory, description)) {
    type.count = 1;
    EXPECT_OK(matrix_init_random(&unitary, &memory, type.m + type.p, type.m + type.p, &random));
    EXPECT_OK(matrix_make_unitary(unitary));
  }
  ~Condition() { arena_clear(&memory); }

  int rows_for(int i) const { return type.p - i + type.shapes[0].parts[i - 1]; }

  matrix leading_rows(int count) {
    matrix columns = matrix_columns(unitary, 0, count), rows{};
    EXPECT_OK(matrix_init_adjoint(&rows, &memory, columns));
    return rows;
  }

  void draw_plane(matrix out, double miss) {
    matrix echelon{};
    ASSERT_OK(matrix_init_random(&echelon, &memory, out.rows, out.columns, &random));
    for (int j = 0; j < type.p; j++) {
      for (int row = 0; row < rows_for(j + 1); row++) AT(echelon, row, j) *= miss;
    }
    plane_multiply(out, unitary, echelon);
    plane_orthonormalize(out);
  }

  double residual_by_lapack(matrix plane) {
    double worst = 0, values[MAX_AMBIENT];
    for (int i = 1; type.shapes[0].parts[i - 1]; i++) {
      matrix product{};
      EXPECT_OK(matrix_init_product(&product, &memory, leading_rows(rows_for(i)), plane));
      EXPECT_OK(matrix_singular_values(values, product));
      worst = std::max(worst, values[type.p - i]);
    }
    return worst;
  }
};

TEST(Residual, IsNeverUnderstatedInAnyLaneOfAnyBuild) {
  // Good and bad planes share a group of lanes, and the last group is not full.
  const double misses[] = {0, 1, 1e-14, 1e-9, 0, 1e-13, 1e-12, 0, 1e-3, 1e-11, 1e-15};
  const size_t count = std::size(misses);
  for (const char *description : {"2 2", "3 3", "4 4", "2 7", "5 2 3 1^7", "4 3 2,1 1^9",
                                  "4 4 3,2,2 1^9", "5 5 4,3,1 1^17"}) {
    Condition given(description);
    const problem_type *type = &given.type;
    matrix planes{}, annihilator = given.leading_rows(given.rows_for(1));
    ASSERT_OK(matrix_init_many(&planes, &given.memory, type->m + type->p, type->p, count));
    for (size_t k = 0; k < count; k++) given.draw_plane(matrix_nth(planes, k), misses[k]);
    for (int build = 0; build < ISA_COUNT; build++) {
      if (!isa_is_available((isa)build)) continue;
      std::vector<double> residuals(count);
      ASSERT_OK(CHOOSE_ISA(residuals_of, build)(residuals.data(), type, annihilator.entries, planes,
                                                count));
      for (size_t k = 0; k < count; k++) {
        SCOPED_TRACE(testing::Message() << description << ", build " << build << ", plane " << k);
        const double exact = given.residual_by_lapack(matrix_nth(planes, k)), rounding = 1e-15;
        EXPECT_GE(residuals[k], exact - rounding);
        EXPECT_LE(residuals[k], std::max(exact + rounding, 1e-13));
      }
    }
  }
}

}  // namespace
