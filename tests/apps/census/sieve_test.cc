#include <algorithm>
#include <functional>
#include <map>

#include "tests/support/support.h"

extern "C" {
#include "libs/apps/census/catalogue.h"
#include "libs/spaces/grassmann/poset/schur.h"
#include "libs/spaces/grassmann/space.h"
#include "libs/spaces/grassmann/vakil/checkers.h"
#include "libs/spaces/grassmann/vakil/vakil.h"
}

namespace {

using Visitor = std::function<void(const problem_type &)>;

void for_each_problem(int m, int p, uint64_t least, bool only_essential, Visitor visit) {
  const catalogue_request request = {
      grassmann_type(m, p, 0, nullptr), least, UINT64_MAX, only_essential, 0, 0};
  diagnostic why{};
  const auto call = [](void *context, const problem_type *type) {
    (*static_cast<Visitor *>(context))(*type);
    return STATUS_OK;
  };
  EXPECT_OK(catalogue_list(&request, call, &visit, &why));
}

struct Sieve {
  ledger known{};
  std::string solutions;
  ~Sieve() { ledger_clear(&known); }

  bool proves(const problem_type &type) {
    mpz_t count;
    mpz_init(count);
    bool is_proved = false;
    diagnostic why{};
    EXPECT_OK(vakil_sieve(&is_proved, count, &known, &type, &why));
    std::vector<char> digits(mpz_sizeinbase(count, 10) + 2);
    solutions = mpz_get_str(digits.data(), 10, count);
    mpz_clear(count);
    return is_proved;
  }

  bool proves(const char *words) {
    SCOPED(arena_clear) arena memory{};
    return proves(type_of(&memory, words));
  }
};

partition random_shape(int m, int p, rng *random) {
  partition shape{};
  for (int i = 0; i < p; i++) shape.parts[i] = (uint8_t)rng_below(random, 2 * m / 3 + 1);
  std::sort(shape.parts, shape.parts + p, std::greater<>());
  return shape;
}

TEST(Checkers, LeavesAreTheLittlewoodRichardsonCoefficients) {
  using Counts = std::map<std::vector<uint8_t>, unsigned long>;
  rng random = rng_for(1, "checkers", 0);
  unsigned long largest = 0;
  for (int trial = 0; trial < 2000; trial++) {
    const int m = 1 + (int)rng_below(&random, 8), p = 1 + (int)rng_below(&random, 7);
    const partition one = random_shape(m, p, &random), other = random_shape(m, p, &random);
    Counts leaves, terms;
    const leaf_sink sink = {
        &leaves, [](void *context, const partition *leaf, int) {
          (*static_cast<Counts *>(context))[{leaf->parts, leaf->parts + MAX_PARTS}]++;
          return STATUS_OK;
        }};
    ASSERT_OK(checkers_play(&sink, m, p, &one, &other));
    SCOPED(schur_clear) schur_class product{};
    ASSERT_OK(schur_init(&product, m, p, &one));
    ASSERT_OK(schur_multiply(&product, &other));
    for (size_t i = 0; i < product.shapes.count; i++) {
      const partition term = schur_term(&product, i);
      terms[{term.parts, term.parts + MAX_PARTS}] = mpz_get_ui(product.coefficients[i]);
      largest = std::max(largest, mpz_get_ui(product.coefficients[i]));
    }
    ASSERT_EQ(leaves, terms) << "trial " << trial;
  }
  EXPECT_GT(largest, 2U);
}

TEST(Sieve, CountsAsTheRingDoes) {
  Sieve sieve;
  for_each_problem(4, 3, 0, false, [&](const problem_type &type) {
    SCOPED(text_clear) text expected{};
    diagnostic why{};
    ASSERT_OK(count_solutions_text(&expected, nullptr, &type, &why));
    if (sieve.proves(type)) {
      EXPECT_NE(sieve.solutions, "0");
    }
    EXPECT_EQ(sieve.solutions, text_string(&expected));
  });
}

// The degrees of what is left must make room for the 149 of Martín del Campo, Sottile and Williams.
TEST(Sieve, LeavesLittleOfGr49) {
  Sieve sieve;
  std::map<int, int> left;
  for_each_problem(5, 4, 2, true, [&](const problem_type &type) {
    if (!sieve.proves(type)) left[std::stoi(sieve.solutions)]++;
  });
  EXPECT_EQ(left,
            (std::map<int, int>{{4, 95}, {6, 73}, {7, 1}, {10, 14}, {12, 1}, {21, 1}, {35, 1}}));
}

// Blocks of two, two blocks, and primitive groups: each form has something to get wrong.
TEST(Sieve, ProvesNoEnrichedGroup) {
  for (const char *words : {"4 4 2,2^4", "4 4 3^2 1,1,1^2 1^4", "6 4 3,3^4", "5 4 4^2 1,1,1^2 1^6",
                            "5 5 4^2 1,1,1,1^2 1^9"}) {
    EXPECT_FALSE(Sieve().proves(words)) << words;
  }
}

// Every game of these parts the solutions in halves.
TEST(Sieve, SettlesEvenSplits) {
  EXPECT_TRUE(Sieve().proves("3 2 2^2 1^2"));
  EXPECT_TRUE(Sieve().proves("3 3"));
  EXPECT_TRUE(Sieve().proves("12 12"));
  EXPECT_TRUE(Sieve().proves("4 4 2,2 1^12"));
  EXPECT_TRUE(Sieve().proves("5 5 2,2 1^21"));
}

TEST(Sieve, VerdictsDependOnNeitherHistoryNorOrderNorDuality) {
  Sieve warm;
  int seen = 0;
  for_each_problem(4, 4, 2, true, [&](const problem_type &type) {
    const bool is_proved = warm.proves(type);
    if (is_proved && seen++ % 8) return;
    std::vector<partition> duals;
    for (int i = type.count - 1; i >= 0; i--) duals.push_back(partition_transpose(&type.shapes[i]));
    problem_type dual = type;
    dual.shapes = duals.data();
    EXPECT_EQ(Sieve().proves(type), is_proved);
    EXPECT_EQ(Sieve().proves(dual), is_proved);
  });
}

}  // namespace
