// Exact ranks, minimal parts and eigenvalues, on matrices whose structure is planted and then
// hidden.
#include <algorithm>

#include "tests/support/support.h"

extern "C" {
#include "libs/proof/algebra.h"
}

namespace {

using Integers = std::vector<std::vector<long>>;

// 2⁶¹ - 1, and the first prime above 2⁶⁰: those that the two methods try first.
const char *const PRIMES[] = {"2305843009213693951", "1152921504606847009"};

struct Algebra : testing::Test {
  arena memory{};
  ~Algebra() override { arena_clear(&memory); }

  typed_matrix type(const std::vector<std::vector<std::string>> &rows) {
    typed_matrix out{};
    diagnostic why{};
    EXPECT_OK(typed_matrix_init(&out, &memory, (int)rows.size(), (int)rows[0].size()));
    for (int e = 0; e < out.values.rows * out.values.columns; e++) {
      const int i = e % out.values.rows, j = e / out.values.rows;
      EXPECT_OK(typed_matrix_set(&out, &memory, i, j, span_of(rows[i][j]), &why));
    }
    return out;
  }

  // In sevenths, so that no double is exact.
  typed_matrix sevenths(const Integers &rows) {
    std::vector<std::vector<std::string>> words(rows.size());
    for (size_t i = 0; i < rows.size(); i++) {
      for (const long entry : rows[i]) words[i].push_back(std::to_string(entry) + "/7");
    }
    return type(words);
  }

  // Seven times each, for a matrix whose eigenvalues are real sevenths.
  std::vector<long> spectrum(const typed_matrix &square) {
    matrix found{};
    EXPECT_OK(exact_eigenvalues(&found, &memory, &square));
    std::vector<long> out;
    for (int i = 0; i < found.rows; i++) {
      out.push_back(std::lround(7 * __real__ found.entries[i]));
      EXPECT_LT(modulus(7 * found.entries[i] - (double)out.back()), 1e-14);
    }
    std::sort(out.begin(), out.end());
    return out;
  }
};

// The first states are a chain that is driven at its end and seen in its middle. The rest are
// uncontrollable. A is triangular, and its modes often repeat.
struct Planted {
  Integers a, b, c;
  std::vector<long> modes[3];

  Planted(rng *random, const int sizes[3]) {
    const int first = sizes[0], last = first + sizes[1] - 1, n = last + 1 + sizes[2];
    const auto draw = [&] { return (long)rng_below(random, 5) - 2; };
    a = Integers(n, std::vector<long>(n)), b = Integers(n, {0}), c = {std::vector<long>(n)};
    for (int i = 0; i < n; i++) {
      modes[(i >= first) + (i > last)].push_back(a[i][i] = draw());
      for (int j = i + 1; j < n; j++) a[i][j] = j <= last ? j == i + 1 : draw();
      c[0][i] = i == first ? 1 : i > last ? draw() : 0;
    }
    b[last][0] = 1;
    for (auto &some : modes) std::sort(some.begin(), some.end());
    for (int step = 0; step < 3 * n; step++)
      shear((int)rng_below(random, n), (int)rng_below(random, n), draw());
  }

  // Adds a multiple of one state to another.
  void shear(int to, int from, long factor) {
    if (to == from) return;
    for (size_t k = 0; k < a.size(); k++) a[to][k] += factor * a[from][k];
    for (auto &row : a) row[from] -= factor * row[to];
    b[to][0] += factor * b[from][0];
    c[0][from] -= factor * c[0][to];
  }
};

TEST_F(Algebra, FindsEveryPartOfKalmansDecomposition) {
  rng random = rng_for(1, "kalman", 0);
  for (int trial = 0; trial < 64; trial++) {
    SCOPED_TRACE(trial);
    const int sizes[] = {trial % 4, 1 + trial / 4 % 4, trial / 16};
    const Planted planted(&random, sizes);
    const typed_matrix parts[] = {sevenths(planted.a), sevenths(planted.b), sevenths(planted.c)};
    const std::vector<int> units(planted.a.size());
    bool is_minimal;
    minimal_part found;
    ASSERT_OK(exact_is_plainly_minimal(&is_minimal, parts));
    EXPECT_EQ(is_minimal, !sizes[0] && !sizes[2]);
    ASSERT_OK(exact_minimal_part(&found, &memory, parts, units.data()));
    EXPECT_EQ(spectrum(found.fixed[1]), planted.modes[0]);
    EXPECT_EQ(spectrum(found.parts[0]), planted.modes[1]);
    EXPECT_EQ(spectrum(found.fixed[0]), planted.modes[2]);
    ASSERT_OK(exact_is_plainly_minimal(&is_minimal, found.parts));
    EXPECT_TRUE(is_minimal);
  }
}

TEST_F(Algebra, IsNotMisledByAnUnluckyPrime) {
  for (const std::string prime : PRIMES) {
    for (const std::string &entry : {prime, "1/" + prime}) {
      const typed_matrix parts[] = {type({{"1", "0"}, {"0", "2"}}), type({{"1"}, {entry}}),
                                    type({{"1", "1"}})};
      const typed_matrix square = type({{"1", "1"}, {"0", entry}});
      const int units[2] = {};
      minimal_part found;
      bool counts[2];
      int rank;
      ASSERT_OK(exact_minimal_part(&found, &memory, parts, units));
      EXPECT_EQ(found.parts->values.rows, 2) << entry;
      ASSERT_OK(exact_independent_columns(counts, &rank, &square));
      EXPECT_EQ(rank, 2) << entry;
    }
  }
}

TEST_F(Algebra, TellsADependentColumnFromOneThatIsNearlySo) {
  const typed_matrix columns =
      type({{"1/3", "1", "1"}, {"1", "3", "3.000000000000000000000000001"}, {"0", "0", "0"}});
  bool counts[3];
  int rank;
  ASSERT_OK(exact_independent_columns(counts, &rank, &columns));
  EXPECT_EQ(rank, 2);
  EXPECT_EQ(std::vector<bool>(counts, counts + 3), std::vector<bool>({true, false, true}));
}

TEST_F(Algebra, LeavesTheRootsThatAMatrixLacks) {
  // The least common multiple is (s - 1)²(s - 2), and the matrix has 1 once.
  const typed_matrix square = type({{"1", "5"}, {"0", "3"}});
  const typed_matrix polynomials[] = {type({{"2"}, {"-4"}, {"2"}}), type({{"1"}, {"-3"}, {"2"}})};
  typed_matrix left;
  ASSERT_OK(exact_unmatched_factor(&left, &memory, &square, polynomials, 2));
  EXPECT_EQ(std::vector<scalar>(left.values.entries, left.values.entries + left.values.rows),
            std::vector<scalar>({1, -3, 2}));
}

}  // namespace
