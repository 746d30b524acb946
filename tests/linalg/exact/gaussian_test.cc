// Gaussian rationals, and their way to and from words.
#include "tests/linalg/rationals.h"

extern "C" {
#include "libs/linalg/exact/number.h"
}

namespace {

struct Gaussian : SeededTest {
  std::vector<gaussian_matrix> owned;
  ~Gaussian() override {
    for (gaussian_matrix &each : owned) gaussian_matrix_clear(&each);
  }

  mpq_class fraction() {
    return mpq_class(1 + rng_below(&random, 2000)) / (1 + rng_below(&random, 40)) - 30;
  }

  ExactMatrix fractions(int rows, int columns) {
    return {rows, columns, [&](int, int) { return Exact{fraction(), fraction()}; }};
  }

  gaussian_matrix copy_of(const ExactMatrix &source) {
    gaussian_matrix out{};
    EXPECT_OK(gaussian_matrix_init(&out, source.rows, source.columns));
    for (size_t e = 0; e < source.entries.size(); e++) {
      mpq_set(out.entries[e].re, source.entries[e].re.get_mpq_t());
      mpq_set(out.entries[e].im, source.entries[e].im.get_mpq_t());
    }
    return owned.emplace_back(out);
  }

  int rank_of(const ExactMatrix &a) {
    int rank = -1;
    EXPECT_OK(gaussian_matrix_rank(&rank, copy_of(a)));
    return rank;
  }
};

TEST_F(Gaussian, DoesArithmeticInPlace) {
  for (int trial = 0; trial < 50; trial++) {
    const ExactMatrix given = fractions(3, 1);
    const Exact x = given.entries[0], y = given.entries[1], z = given.entries[2];
    gaussian *a = copy_of(given).entries, *b = a + 1, *c = a + 2;
    gaussian_add_product(c, trial % 2 ? 1 : -1, a, b);
    EXPECT_TRUE(exact(*c) == (trial % 2 ? z + x * y : z - x * y));
    gaussian_multiply(a, a, a);
    EXPECT_TRUE(exact(*a) == x * x);
    gaussian_divide(b, a, b);
    EXPECT_TRUE(exact(*b) * y == x * x);
    gaussian_set_scaled(c, a, -6, 4);
    gaussian_subtract(c, a, c);
    gaussian_negate(c);
    EXPECT_TRUE(exact(*c) == x * x * Exact(-2.5));
    EXPECT_FALSE(gaussian_equal(a, c));
    gaussian_set(a, c);
    EXPECT_TRUE(gaussian_equal(a, c));
  }
}

TEST_F(Gaussian, HasAnExponentJustAboveItsModulus) {
  for (int shift = -300; shift <= 300; shift += 3) {
    Exact z = Exact(fraction(), shift % 2 ? fraction() : 0) * Exact(std::ldexp(1, shift));
    const long exponent = gaussian_exponent(copy_of({1, 1, [&](int, int) { return z; }}).entries);
    EXPECT_LT(z.size(), std::ldexp(1, (int)exponent));
    EXPECT_GT(z.size(), std::ldexp(1, (int)exponent - 3));
  }
  EXPECT_EQ(gaussian_exponent(&AT(copy_of(identity(2)), 0, 1)), ZERO_EXPONENT);
}

TEST_F(Gaussian, PivotsGiveTheDeterminantAndTheInverse) {
  for (int n = 0; n <= 5; n++) {
    ExactMatrix a = fractions(n, n);
    if (n > 1) a.entries[0] = Exact();  // So that columns must be exchanged.
    const gaussian_matrix reduced = copy_of(a), determinant = copy_of(identity(1));
    for (int k = 0; k < n; k++)
      ASSERT_TRUE(gaussian_matrix_pivot(reduced, k, k, determinant.entries));
    EXPECT_TRUE(exact(reduced) == identity(n));
    EXPECT_TRUE(exact(*determinant.entries) == a.determinant());

    SCOPED(gaussian_matrix_clear) gaussian_matrix inverse{};
    SCOPED(gaussian_matrix_clear) gaussian_matrix none{};
    ASSERT_OK(gaussian_matrix_init_inverse(&inverse, copy_of(a)));
    EXPECT_TRUE(a * exact(inverse) == identity(n));
    const ExactMatrix singular = fractions(n + 1, n) * fractions(n, n + 1);
    EXPECT_EQ(gaussian_matrix_init_inverse(&none, copy_of(singular)), STATUS_NUMERICAL);
  }
}

// A product through r dimensions has rank r if one of its minors of that size is not zero.
TEST_F(Gaussian, HasTheRankOfItsFactors) {
  for_each_shape(4, [&](int rows, int columns) {
    for (int rank = 0; rank <= std::min(rows, columns); rank++) {
      ExactMatrix left = fractions(rows, rank);
      for (int j = 0; rank < rows && j < rank; j++) AT(left, 0, j) = Exact();
      const ExactMatrix a = left * fractions(rank, columns);
      ASSERT_FALSE(a.block(rows - rank, rank, 0, rank).determinant() == Exact());
      EXPECT_EQ(rank_of(a), rank);
    }
  });
}

TEST_F(Gaussian, ScalesOneColumn) {
  const ExactMatrix a(
      2, 2, [](int i, int j) { return Exact(mpq_class(1 + j) / (4 + 2 * i), mpq_class(i) / 5); });
  const auto scaled = [&](double factor) {
    return a * ExactMatrix(2, 2, [&](int i, int j) { return Exact(i != j ? 0 : i ? 1 : factor); });
  };
  const gaussian_matrix x = copy_of(a);
  gaussian_matrix_clear_denominators(x, 0);
  EXPECT_TRUE(exact(x) == scaled(60));
  const long exponent = gaussian_matrix_normalize_column(x, 0);
  EXPECT_TRUE(exact(x) == scaled(std::ldexp(60, (int)-exponent)));
  const double size = exact(x).block(0, 2, 0, 1).largest();
  EXPECT_TRUE(size > 0.125 && size < 1) << size;
}

// The columns differ from the first by 2⁻²⁰⁰, so that doubles see only one of them.
TEST_F(Gaussian, IsOrthogonalizedWithItsSpanKeptExactly) {
  for_each_plane(5, [&](int rows, int columns) {
    const ExactMatrix drawn = fractions(rows, columns);
    const ExactMatrix a(rows, columns, [&](int i, int j) {
      return drawn.at(i, 0) + drawn.at(i, j) * Exact(j ? 0x1p-200 : 0);
    });
    const gaussian_matrix x = copy_of(a);
    ASSERT_OK(gaussian_matrix_orthogonalize(x));
    const ExactMatrix q = exact(x), gram = q.adjoint() * q;
    // A last pass cancels at most 20 of a double's 53 bits.
    EXPECT_LT(gram.largest_below_diagonal(), 0x1p-30);
    for (int j = 0; j < columns; j++)
      EXPECT_TRUE(gram.at(j, j).re > 1.0 / 64 && gram.at(j, j).re < rows);
    const auto both = [&](int i, int j) { return j < columns ? a.at(i, j) : q.at(i, j - columns); };
    EXPECT_EQ(rank_of({rows, 2 * columns, both}), columns);
  });
}

TEST_F(Gaussian, IsTypedAndReadBackExactly) {
  for_each_shape(4, [&](int rows, int columns) {
    const ExactMatrix a = fractions(rows, columns);
    typed_matrix typed;
    diagnostic why{};
    ASSERT_OK(gaussian_matrix_type(&typed, &memory, copy_of(a), &why)) << why.text;
    for (size_t e = 0; e < a.entries.size(); e++)
      EXPECT_LE((exact(typed.values.entries[e]) - a.entries[e]).size(),
                0x1p-53 * a.entries[e].size());
    const gaussian_matrix back = copy_of(fractions(rows, columns)),
                          larger = copy_of(fractions(rows + 2, columns + 1));
    ASSERT_OK(gaussian_matrix_read(back, &typed, columns));
    ASSERT_OK(gaussian_matrix_read_at(larger, 2, 1, &typed));
    EXPECT_TRUE(exact(back) == a && exact(larger).block(2, rows, 1, columns) == a);
  });
  typed_matrix typed;
  diagnostic why{};
  const ExactMatrix huge(1, 1, [](int, int) { return Exact(1e300) * Exact(1e300); });
  EXPECT_EQ(gaussian_matrix_type(&typed, &memory, copy_of(huge), &why), STATUS_BAD_INPUT);
}

TEST_F(Gaussian, IsWrittenAsADecimalWhereThatEnds) {
  const std::pair<const char *, const char *> cases[] = {
      {"-0", "0"},    {"1e3", "1000"}, {"-1/80", "-0.0125"},
      {"4/6", "2/3"}, {"-i", "0-1j"},  {"1/7j+1.50", "1.5+1/7j"}};
  for (const auto &[word, written] : cases) {
    SCOPED_GAUSSIAN_NUMBER(z);
    SCOPED(text_clear) text out{};
    ASSERT_OK(number_parse_exact(z.re, z.im, span_of(word)));
    number_write_exact(&out, z.re, z.im);
    EXPECT_STREQ(text_string(&out), written);
  }
}

TEST_F(Gaussian, TypedDoublesStandForTheirShortestDecimals) {
  scalar values[] = {0.1, scalar_of(-2, 1e-30), 0};
  typed_matrix typed;
  ASSERT_OK(typed_matrix_init_values(&typed, &memory, {3, 1, values}));
  EXPECT_TRUE(std::equal(values, values + 3, typed.values.entries));
  EXPECT_EQ(string_of(typed_matrix_word(&typed, 1, 0)), "-2+1e-30j");
  const gaussian_matrix read = copy_of(fractions(3, 1));
  ASSERT_OK(gaussian_matrix_read(read, &typed, 1));
  EXPECT_TRUE(exact(read.entries[0]) * Exact(10) == Exact(1) && gaussian_is_zero(&read.entries[2]));
}

}  // namespace
