#include <algorithm>

#include "tests/support/support.h"

extern "C" {
#include "libs/solver/certify.h"
#include "libs/solver/solved.h"
}

namespace {

// A stream's problem and planes, and what the library makes of them.
struct Solved {
  stream_problem read{};
  std::vector<typed_matrix> planes;
  certification result{};
  arena memory{};

  explicit Solved(const std::string &stream) {
    SCOPED(stream_close) stream_reader reader{};
    diagnostic why{};
    EXPECT_OK(stream_open_memory(&reader, "test", span_of(stream)));
    EXPECT_OK(stream_read_problem(&read, &reader, true, &why)) << why.text;
    for (const record *next; stream_next(&reader, &next, &why) == STATUS_OK && next;) {
      EXPECT_OK(record_matrix(&planes.emplace_back(), &memory, next, &why)) << why.text;
    }
  }
  Solved(const Solved &) = delete;
  ~Solved() {
    stream_problem_clear(&read);
    certification_clear(&result);
    arena_clear(&memory);
  }

  void certify(const certify_options &options = {}) {
    certification_clear(&result);
    diagnostic why{};
    ASSERT_OK(certify_planes(&result, &read.given, planes.data(), planes.size(), &options, &why))
        << why.text;
  }

  std::string word(size_t plane, int row, int column) const {
    if (!result.planes[plane].is_refined) return "not refined";
    return string_of(typed_matrix_word(&result.planes[plane].rounded, row, column));
  }
};

certify_options with_digits(int digits) {
  certify_options options{};
  options.digits = digits;
  return options;
}

// The lines that meet these three are those spanned by (1,0,t,0) and (0,1,0,t).
const char RULING[] =
    "problem m=2 p=2\n"
    "condition\n1 0\n0 0\n0 1\n0 0\n"
    "condition\n1 0\n1 0\n0 1\n0 1\n"
    "condition\n0 0\n1 0\n0 0\n0 1\n";

// With a fourth line that leaves t² = square.
std::string roots_of(const std::string &square) {
  return RULING + ("condition\n1 0\n0 1\n0 " + square + "\n1 0\n");
}

std::string line_at(const std::string &t) {
  return "solution\n1 0\n0 1\n" + t + " 0\n0 " + t + "\n";
}

TEST(Certify, ProvesAndRefinesTheSquareRootsOfTwo) {
  Solved run(roots_of("2") + line_at("1.414213562") + line_at("-1.414213562"));
  run.certify(with_digits(50));
  EXPECT_TRUE(run.result.is_complete);
  EXPECT_EQ(run.result.real, 2u);
  EXPECT_EQ(run.word(0, 2, 0), "1.4142135623730950488016887242096980785696718753769");
  EXPECT_EQ(run.word(1, 3, 1), "-1.4142135623730950488016887242096980785696718753769");
  EXPECT_EQ(run.word(0, 3, 0), "0");
  EXPECT_LT(run.result.log10_residuals[0], -49);
  EXPECT_GT(run.result.log10_residuals[0], -52);
  run.certify();
  EXPECT_EQ(run.word(0, 2, 0), "1.4142135623730951");
}

TEST(Certify, ProvesAConjugatePairNotReal) {
  Solved run(roots_of("-1/9") + line_at("0.33333333j") + line_at("-0.33333333j"));
  run.certify(with_digits(20));
  EXPECT_TRUE(run.result.is_complete);
  EXPECT_EQ(run.result.planes[0].reality, REALITY_NOT_REAL);
  EXPECT_EQ(run.word(1, 2, 0), "0-0.33333333333333333333j");
}

TEST(Certify, RefusesARepeatedPlaneInAnotherBasisAndAWrongOne) {
  Solved run(roots_of("1") + line_at("1") + "solution\n1 2\n3 4\n1.000000001 2\n3 4\n" +
             line_at("-1.0001") + "solution\n1 2\n1 2\n1 2\n1 2\n");
  run.certify();
  EXPECT_FALSE(run.result.is_complete);
  EXPECT_EQ(run.result.planes[0].verdict, VERDICT_CERTIFIED);
  EXPECT_EQ(run.result.planes[1].verdict, VERDICT_REPEATED);
  EXPECT_EQ(run.result.planes[1].repeats, 0u);
  EXPECT_EQ(run.result.planes[2].verdict, VERDICT_NO_SOLUTION);
  EXPECT_EQ(run.result.planes[3].verdict, VERDICT_NO_SOLUTION);
}

// Words may be closer than doubles, and the problem's words too.
TEST(Certify, TellsApartSolutionsThatDoublesCannot) {
  const std::string close = "1.000000000000000000000000000001";
  Solved run(RULING + ("condition\n1 0\n0 1\n" + close + " 0\n0 1\n") + line_at("1") +
             line_at(close));
  run.certify();
  EXPECT_TRUE(run.result.is_complete);
  EXPECT_EQ(run.result.real, 2u);
  EXPECT_EQ(run.word(1, 2, 0), close);
}

TEST(Certify, SeesAnImaginaryPartThatDoublesLose) {
  Solved run(roots_of("4+1e-400j") + line_at("2") + line_at("-2"));
  run.certify();
  EXPECT_TRUE(run.result.is_complete);
  EXPECT_EQ(run.result.real, 0u);
}

TEST(Certify, ProvesRealityWhenConjugationPermutesTheConditions) {
  // Lines of the same ruling as before, two of them conjugate, and not in conjugate bases.
  Solved run(
      "problem m=2 p=2\ncondition\n1 0\n0 0\n0 1\n0 0\n"
      "condition\n1 0\n1j 0\n0 1\n0 1j\ncondition\n1j 0\n1 0\n0 3\n0 -3j\n"
      "condition\n1 0\n0 1\n0 2\n1 0\n" +
      line_at("1.41421356") + line_at("-1.41421356"));
  run.certify();
  EXPECT_EQ(run.result.real, 2u);
}

TEST(Certify, NeverProvesAPointOfACurve) {
  Solved run(RULING + ("condition\n1 0\n2 0\n0 1\n0 2\n" + line_at("0.3") + line_at("5")));
  run.certify(with_digits(30));
  EXPECT_EQ(run.result.certified, 0u);
  EXPECT_EQ(run.result.refined, 0u);
  EXPECT_EQ(run.result.planes[0].verdict, VERDICT_NOT_REGULAR);
}

TEST(Certify, ProvesThatThereIsNoSolutionOnlyIfThereIsNone) {
  const std::string in_a_plane =
      "problem m=2 p=2\ncondition partition=1,1\n1 0 0\n0 1 0\n0 0 1\n0 0 0\ncondition\n1\n2\n3\n";
  Solved outside(in_a_plane + "1e-30\n"), inside(in_a_plane + "0\n");
  outside.certify();
  inside.certify();
  EXPECT_TRUE(outside.result.is_complete);
  EXPECT_FALSE(inside.result.is_complete);
}

// The plane through (1, 0, i) and (0, 1, 2). Its orthogonal complement would give the conjugate.
TEST(Certify, TakesTheComplementWithoutConjugating) {
  const std::string problem = "problem m=1 p=2\ncondition\n1\n0\n1j\ncondition\n0\n1\n2\n";
  Solved right(problem + "solution\n1 0\n0 1\n1.00000001j 2\n");
  Solved wrong(problem + "solution\n1 0\n0 1\n-1j 2\n");
  for (const bool skips_lanes : {false, true}) {
    certify_options options = with_digits(20);
    options.skips_lanes = skips_lanes;
    right.certify(options);
    wrong.certify(options);
    EXPECT_TRUE(right.result.is_complete);
    EXPECT_EQ(right.word(0, 2, 0), "0+1j");
    EXPECT_EQ(right.word(0, 2, 1), "2");
    EXPECT_EQ(wrong.result.planes[0].verdict, VERDICT_NO_SOLUTION);
  }
}

TEST(Refine, KeepsTheIdentityInItsRows) {
  Solved run(roots_of("9") + line_at("3.00000001"));
  run.certify(with_digits(25));
  EXPECT_EQ(run.word(0, 0, 0), "1");
  EXPECT_EQ(run.word(0, 2, 0), "3");
}

TEST(Refine, ReachesTheLimit) {
  Solved run(roots_of("1/9") + line_at("0.33333333"));
  run.certify(with_digits(MAX_DIGITS));
  EXPECT_EQ(run.word(0, 2, 0), "0." + std::string(MAX_DIGITS, '3'));
  EXPECT_NEAR(run.result.log10_residuals[0], -MAX_DIGITS - 1, 1);
}

// The fourth line leaves (t - 1/3)² = gap.
std::string nearly_tangent(const std::string &gap) {
  return RULING + ("condition\n1 0\n0 1\n1/3 " + gap + "\n1 1/3\n") + line_at("0.33333333");
}

TEST(Refine, DeflatesADoubleSolutionButNotTwoCloseOnes) {
  const int twice = 2;
  certify_options options = with_digits(200);
  options.multiplicities = &twice;
  Solved tangent(nearly_tangent("0")), close(nearly_tangent("1e-300"));
  tangent.certify(options);
  close.certify(options);
  EXPECT_EQ(tangent.result.certified, 0u);
  EXPECT_EQ(tangent.word(0, 2, 0), "0." + std::string(200, '3'));
  EXPECT_EQ(close.result.refined, 0u);
}

TEST(Refine, RefinesASolutionAtASingularPointOfACondition) {
  const int twice = 2;
  certify_options options = with_digits(40);
  options.multiplicities = &twice;
  Solved run(RULING + ("condition\n3 0\n0 3\n1 0\n0 1\n" + line_at("0.33333333")));
  run.certify(options);
  EXPECT_EQ(run.result.certified, 0u);
  EXPECT_EQ(run.word(0, 2, 0), "0." + std::string(40, '3'));
}

// The lines that meet the graphs of 0, ∞, 1 and a matrix are its eigenvectors. This one is a single
// Jordan block, so its one solution needs the most rounds of deflation that a multiplicity can.
std::string jordan_block(int size) {
  std::string stream = "problem m=" + std::to_string(2 * size - 2) + " p=2\n";
  const int graphs[4][3] = {{1, 0, 0}, {0, 1, 0}, {1, 1, 0}, {1, 7, 1}};
  for (const auto &[top, diagonal, above] : graphs) {
    stream += "condition";
    for (int row = 0; row < 2 * size; row++) {
      for (int j = 0; j < size; j++) {
        const int entry = top * (row == j) + (row >= size) * (diagonal * (row - size == j) +
                                                              above * (row - size + 1 == j));
        stream += (j ? " " : "\n") + std::to_string(entry);
      }
    }
    stream += "\n";
  }
  stream += "solution\n";
  for (int row = 0; row < 2 * size; row++) {
    stream += row == 0 ? "1 0\n" : row == size ? "0 1\n" : "1e-13 -2e-13j\n";
  }
  return stream;
}

TEST(Refine, DeflatesAsOftenAsItTakes) {
  for (int size = 3; size <= 4; size++) {
    Solved run(jordan_block(size));
    certify_options options = with_digits(20);
    options.multiplicities = &size;
    run.certify(options);
    for (int row = 0; row < 2 * size; row++) {
      EXPECT_EQ(run.word(0, row, 1), row == size ? "1" : "0") << size;
    }
  }
}

TEST(Refine, WritesOneDigitPlainly) {
  Solved run(roots_of("2") + line_at("1.41421356"));
  run.certify(with_digits(1));
  EXPECT_EQ(run.word(0, 2, 0), "1");
}

// A problem of a random type, with integer flags that the plane [1; plane] satisfies.
struct Planted {
  std::vector<std::vector<long>> plane;  // By columns.
  std::string stream;
  rng random;

  long draw() { return (long)rng_below(&random, 2001) - 1000; }

  std::vector<int> draw_shape(int m, int p, int boxes) {
    std::vector<int> shape(p);
    while (boxes) {
      const size_t i = rng_below(&random, p);
      if (shape[i] < (i ? shape[i - 1] : m)) shape[i]++, boxes--;
    }
    return shape;
  }

  void add_condition(int m, int p, const std::vector<int> &shape) {
    std::vector<std::vector<long>> flag(m + p, std::vector<long>(m + p));
    for (auto &column : flag) std::generate(column.begin(), column.end(), [&] { return draw(); });
    stream += "condition partition=";
    for (int i = 0; i < p && shape[i]; i++) {
      stream += (i ? "," : "") + std::to_string(shape[i]);
      std::vector<long> &column = flag[m + i - shape[i]];
      column.assign(m + p, 0);
      for (const auto &vector : plane) {
        const long weight = draw();
        for (int row = 0; row < m + p; row++) column[row] += weight * vector[row];
      }
    }
    for (int row = 0; row < m + p; row++) {
      stream += "\n";
      for (const auto &column : flag) stream += std::to_string(column[row]) + " ";
    }
    stream += "\n";
  }

  Planted(int m, int p, uint64_t seed) : plane(p), random(rng_for(seed, "planted", 0)) {
    for (int j = 0; j < p; j++) {
      for (int i = 0; i < m + p; i++) plane[j].push_back(i < p ? i == j : draw());
    }
    stream = "problem m=" + std::to_string(m) + " p=" + std::to_string(p) + "\n";
    for (int left = m * p, boxes; left; left -= boxes) {
      boxes = 1 + (int)rng_below(&random, std::min(left, 6));
      add_condition(m, p, draw_shape(m, p, boxes));
    }
    stream += "solution\n";
    for (int i = 0; i < m + p; i++) {
      for (const auto &column : plane) {
        stream += std::to_string(column[i]) + (i < p ? " " : ".000000001+1e-10j ");
      }
      stream += "\n";
    }
  }
};

// For general flags every solution is regular, and if d = 0 a planted one is on a curve.
TEST(Certify, FindsThePlantedSolutionOfAnyPartitions) {
  size_t proved = 0;
  for (int seed = 0; seed < 64; seed++) {
    const int m = 1 + seed % 4, p = 1 + seed / 4 % 4;
    const Planted planted(m, p, seed);
    SCOPED_TRACE(planted.stream);
    Solved run(planted.stream);
    run.certify(with_digits(60));
    SCOPED(text_clear) text expected{};
    const problem_type type = run.read.given.type;
    diagnostic why{};
    ASSERT_OK(count_solutions_text(&expected, nullptr, &type, &why));
    ASSERT_EQ(run.result.real, std::string(text_string(&expected)) != "0");
    proved += run.result.real;
    for (int k = 0; run.result.real && k < (m + p) * p; k++) {
      ASSERT_EQ(run.word(0, k / p, k % p), std::to_string(planted.plane[k % p][k / p]));
    }
  }
  EXPECT_GT(proved, 32u);
}

// Arb alone must accept whatever the lanes do, and say the same of it. Returns how many they did.
size_t compare_with_arb(const problem &given, const std::vector<typed_matrix> &planes, int digits) {
  SCOPED(certification_clear) certification lanes{}, arb{};
  certify_options options = with_digits(digits);
  diagnostic why{};
  EXPECT_OK(certify_planes(&lanes, &given, planes.data(), planes.size(), &options, &why));
  options.skips_lanes = true;
  EXPECT_OK(certify_planes(&arb, &given, planes.data(), planes.size(), &options, &why));
  size_t accepted = 0;
  for (size_t i = 0; i < planes.size(); i++) {
    const certificate &ours = lanes.planes[i], &theirs = arb.planes[i];
    EXPECT_EQ(ours.verdict, theirs.verdict);
    if (ours.needed_arb || ours.verdict != VERDICT_CERTIFIED) continue;
    accepted++;
    EXPECT_TRUE(theirs.needed_arb && theirs.is_refined);
    EXPECT_EQ(ours.reality, theirs.reality);
    EXPECT_LE(fingerprint_distance(&ours.print, &theirs.print),
              ours.print.radius + theirs.print.radius);
    for (size_t k = 0; theirs.is_refined && k < matrix_size(ours.rounded.values); k++)
      EXPECT_EQ(string_of(ours.rounded.words[k]), string_of(theirs.rounded.words[k]));
  }
  return accepted;
}

TEST(Lanes, ProveRandomProblemsAloneAndAsArbDoes) {
  SCOPED(arena_clear) arena memory{};
  diagnostic why{};
  std::vector<problem_type> types(3);
  const char *const flags[] = {"5", "s2^4", "s3^4"};
  ASSERT_OK(problem_type_parse(&types[0], &memory, {{"2,3", nullptr, nullptr}}, 3, flags, &why));
  ASSERT_OK(problem_type_parse(&types[1], &memory, {{nullptr, "3", nullptr}}, 0, nullptr, &why));
  ASSERT_OK(problem_type_parse(&types[2], &memory, {{nullptr, nullptr, "3"}}, 0, nullptr, &why));
  for (const char *words : {"4 2", "6 2 2^6", "3 3 2,1 1^6", "4 4 2,2^4", "4 3 3,1 2,1^2 1,1"})
    types.push_back(type_of(&memory, words));
  for (uint64_t seed = 0; seed < 2 * types.size(); seed++) {
    SCOPED_TRACE(seed);
    SCOPED(problem_clear) problem given{};
    SCOPED(solution_set_clear) solution_set solved{};
    rng random = rng_for(seed, "problem", 0);
    ASSERT_OK(problem_init_random(&given, &types[seed / 2], seed % 2 ? FIELD_REAL : FIELD_COMPLEX,
                                  &random, &why));
    ASSERT_OK(solve_problem(&solved, &given, seed, 1, &why));
    ASSERT_TRUE(solved.is_complete && solved.count);
    std::vector<typed_matrix> planes(solved.count);
    for (size_t i = 0; i < solved.count; i++) planes[i].values = solved.findings[i].written;
    for (const int digits : {0, 30})
      EXPECT_EQ(compare_with_arb(given, planes, digits), solved.count);
  }
}

// The solutions are t = 1/3 ± 10^-k, or 1/3 ± 10^-k i.
TEST(Lanes, LeaveToArbThePairsThatAreTooClose) {
  size_t accepted = 0, tried = 0;
  for (int k = 1; k <= 18; k++) {
    for (const bool is_real : {true, false}) {
      const std::string gap = "e-" + std::to_string(k) + "j", threes(k - 1, '3'), more(30, '3');
      std::string stream =
          RULING + ("condition\n1 0\n0 1\n1/3 " + std::string(is_real ? "1" : "-1") + "e-" +
                    std::to_string(2 * k) + "\n1 1/3\n");
      for (const bool is_upper : {true, false}) {
        std::string t = "0." + threes;
        t.append(!is_real ? "3" : is_upper ? "4" : "2").append(more);
        if (!is_real) t.append(is_upper ? "+1" : "-1").append(gap);
        stream += line_at(t);
      }
      SCOPED_TRACE(stream);
      Solved run(stream);
      run.certify();
      EXPECT_TRUE(run.result.is_complete);
      EXPECT_EQ(run.result.real, is_real ? 2u : 0u);
      accepted += compare_with_arb(run.read.given, run.planes, 20), tried += 2;
    }
  }
  EXPECT_GT(accepted, tried / 4);
  EXPECT_LT(accepted, tried);
}

TEST(Lanes, GiveTheNearestDoubleOfATinyEntry) {
  Solved run(RULING + ("condition\n1 0\n0 1\n3e-26 0\n0 1\n" + line_at("0")));
  run.certify();
  EXPECT_EQ(run.word(0, 2, 0), "3e-26");
}

TEST(Certify, RefusesAPlaneJustBeyondItsReach) {
  Solved run(roots_of("1/4") + line_at("0.5000009999") + line_at("-0.500001000000000000001"));
  run.certify();
  EXPECT_EQ(run.result.planes[0].verdict, VERDICT_CERTIFIED);
  EXPECT_EQ(run.result.planes[1].verdict, VERDICT_NO_SOLUTION);
}

}  // namespace
