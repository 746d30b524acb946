#include <algorithm>
#include <fstream>
#include <numeric>

#include "tests/support/support.h"

extern "C" {
#include "libs/apps/galois/galois.h"
#include "libs/continuation/singular/broken_line.h"
#include "libs/io/records/galois/records.h"
#include "libs/solver/general.h"
}

namespace {

using Permutation = std::vector<int>;
using Generators = std::vector<Permutation>;

std::string describe(const Generators &generators) {
  SCOPED(group_clear) permutation_group group{};
  SCOPED(text_clear) text out{};
  EXPECT_OK(group_init(&group, (int)generators[0].size()));
  bool is_known;
  for (const Permutation &each : generators) EXPECT_OK(group_add(&group, each.data(), &is_known));
  SCOPED(group_answer_clear) group_answer answer{};
  answer.is_linked = true;
  EXPECT_OK(group_describe(&answer.facts, &answer.memory, &group));
  group_write(&out, &answer);
  return text_string(&out);
}

bool mentions(const std::string &description, const std::string &words) {
  return description.find(words) != std::string::npos;
}

// The cycle (first, ..., end-1).
Permutation cycle(int degree, int first, int end) {
  Permutation made(degree);
  std::iota(made.begin(), made.end(), 0);
  std::rotate(made.begin() + first, made.begin() + first + 1, made.begin() + end);
  return made;
}

Permutation shuffled(int degree, rng *random) {
  Permutation made = cycle(degree, 0, 1);
  for (int i = 1; i < degree; i++) std::swap(made[i], made[rng_below(random, i + 1)]);
  return made;
}

// A random element of S_size wr S_count.
Permutation in_wreath(int size, int count, rng *random) {
  Permutation made;
  for (const int block : shuffled(count, random)) {
    for (const int point : shuffled(size, random)) made.push_back(block * size + point);
  }
  return made;
}

// The same in A_size wr S_count if `each`, and otherwise with an even number of odd blocks.
Permutation in_even_wreath(int size, int count, bool each, rng *random) {
  Permutation made = in_wreath(size, count, random);
  bool is_odd = false;
  for (int first = 0; first < size * count; first += size) {
    for (int i = first; i < first + size; i++) {
      for (int j = first; j < i; j++) is_odd ^= made[j] > made[i];
    }
    if (!is_odd || (!each && first + size < size * count)) continue;
    std::swap(made[first], made[first + 1]);
    is_odd = false;
  }
  return made;
}

// Hides the blocks, and their orientations.
Generators relabelled(Generators generators, rng *random) {
  const Permutation names = shuffled((int)generators[0].size(), random);
  for (Permutation &each : generators) {
    const Permutation plain = each;
    for (size_t i = 0; i < plain.size(); i++) each[names[i]] = names[plain[i]];
  }
  return generators;
}

// A random element of S_n, acting on the pairs of n points.
Permutation on_pairs(int n, rng *random) {
  const Permutation moves = shuffled(n, random);
  Permutation made;
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < j; i++) {
      const int high = std::max(moves[i], moves[j]);
      made.push_back(high * (high - 1) / 2 + std::min(moves[i], moves[j]));
    }
  }
  return made;
}

// PSL(2, q) on the projective line: x+1 and -1/x. It has q-cycles, which Jordan's theorem excludes.
Generators projective_group(int q) {
  Permutation inverse(q + 1);
  inverse[0] = q;
  for (int x = 1; x < q; x++) {
    while ((inverse[x] * x + 1) % q) inverse[x]++;
  }
  return {cycle(q + 1, 0, q), inverse};
}

std::vector<Generators> assorted_groups() {
  std::vector<Generators> groups = {projective_group(5), projective_group(7), projective_group(23)};
  // PΓL(2, 8), which has a 7-cycle on 9 points, and the Mathieu group M_11.
  groups.push_back({{0, 2, 3, 4, 5, 6, 7, 1, 8},
                    {1, 0, 4, 7, 2, 6, 5, 3, 8},
                    {8, 1, 7, 6, 5, 4, 3, 2, 0},
                    {0, 1, 3, 5, 7, 2, 4, 6, 8}});
  groups.push_back({cycle(11, 0, 11), {0, 1, 6, 9, 5, 3, 10, 2, 8, 4, 7}});
  rng random = rng_for(1, "groups", 0);
  for (int trial = 0; trial < 240; trial++) {
    const int size = 1 + (int)rng_below(&random, 6), count = 1 + (int)rng_below(&random, 7);
    Generators generators(1 + rng_below(&random, 3));
    for (Permutation &each : generators) {
      each = trial % 3 == 0   ? shuffled(size * count, &random)
             : trial % 3 == 1 ? in_wreath(size, count, &random)
                              : on_pairs(count + 2, &random);
    }
    groups.push_back(generators);
  }
  // The last generator is mostly outside the group of the others.
  for (int trial = 0; trial < 200; trial++) {
    const int size = 2 + (int)rng_below(&random, 4), count = 1 + (int)rng_below(&random, 8);
    Generators generators(1 + rng_below(&random, 3));
    for (Permutation &each : generators) each = in_even_wreath(size, count, trial % 2, &random);
    if (trial % 3 == 1) generators.push_back(in_wreath(size, count, &random));
    if (trial % 9 == 2) generators.push_back(shuffled(size * count, &random));
    groups.push_back(relabelled(generators, &random));
  }
  return groups;
}

const char GAP_REPORT[] = R"(
SetPrintFormattingStatus("*stdout*", false);;
Word := function(b) if b then return "yes"; else return "no"; fi; end;;
Report := function(lists)
  local G, points, all, minimal;
  G := Group(List(lists, l -> PermList(l + 1)));
  points := [1 .. Length(lists[1])];
  all := [];
  if IsTransitive(G, points) and Length(points) > 1 then all := AllBlocks(G); fi;
  minimal := Filtered(all, b -> Number(all, c -> IsSubset(b, c)) = 1);
  Print(Length(minimal), " order=", Size(G), " transitive=", Word(IsTransitive(G, points)),
        " primitive=", Word(IsPrimitive(G, points)), " \n");
end;;
)";

TEST(Group, AgreesWithGap) {
  const std::vector<Generators> groups = assorted_groups();
  const std::string path = testing::TempDir() + "groups.g";
  std::ofstream script(path);
  script << GAP_REPORT;
  for (const Generators &generators : groups) {
    script << "Report([";
    for (const Permutation &each : generators) {
      script << "[";
      for (const int image : each) script << image << ",";
      script << "],";
    }
    script << "]);\n";
  }
  script.close();
  ASSERT_EQ(system(("gap -A -q <'" + path + "' >'" + path + ".out'").c_str()), 0);
  std::ifstream answers(path + ".out");
  for (const Generators &generators : groups) {
    size_t systems;
    std::string facts;
    ASSERT_TRUE(answers >> systems && std::getline(answers, facts));
    const std::string ours = describe(generators);
    EXPECT_TRUE(mentions(ours, facts)) << ours << facts;
    EXPECT_EQ((size_t)std::count(ours.begin(), ours.end(), 'k'), systems) << ours;  // "blocks"
  }
}

TEST(Group, NamesGiantsAtAnyDegree) {
  for (const int d : {3, 4, 5, 6, 7, 8, 9, 30, 3001}) {
    const std::string degree = std::to_string(d);
    EXPECT_PRED2(mentions, describe({cycle(d, 0, d), cycle(d, 0, 2)}),
                 "name=S_" + degree + " even=no");
    EXPECT_PRED2(mentions, describe({cycle(d, 1 - d % 2, d), cycle(d, 0, 3)}),
                 "name=A_" + degree + " even=yes");
  }
  EXPECT_PRED2(mentions, describe(projective_group(23)), "primitive=yes name=other");
}

TEST(Group, WritesBlocks) {
  EXPECT_EQ(describe({cycle(4, 0, 4), {2, 1, 0, 3}}),
            "blocks count=2 size=2\n1 3\n2 4\n\n"
            "group degree=4 order=8 transitive=yes primitive=no name=S_2_wr_S_2 even=no\n\n");
  rng random = rng_for(1, "wreath", 0);
  Generators generators(20);
  for (Permutation &each : generators) each = in_wreath(42, 2, &random);
  EXPECT_PRED2(mentions, describe(generators), "name=S_42_wr_S_2");
}

// (size!)^count · count! / 2^halvings.
std::string wreath_order(int size, int count, int halvings) {
  mpz_t order, among;
  mpz_inits(order, among, nullptr);
  mpz_fac_ui(order, size);
  mpz_pow_ui(order, order, count);
  mpz_fac_ui(among, count);
  mpz_mul(order, order, among);
  mpz_fdiv_q_2exp(order, order, halvings);
  std::vector<char> digits(mpz_sizeinbase(order, 10) + 2);
  mpz_get_str(digits.data(), 10, order);
  mpz_clears(order, among, nullptr);
  return " order=" + std::string(digits.data()) + " ";
}

// A stabilizer chain for any of these would pass 2 GB.
TEST(Group, FindsLargeOrdersByTheBlocks) {
  rng random = rng_for(1, "large", 0);
  for (const auto &[size, count] : {std::pair{800, 2}, {40, 40}, {3, 540}, {2, 900}}) {
    for (const int halvings : {0, 1, count}) {
      if (size == 2 && halvings == count) continue;
      Generators generators(8);
      for (Permutation &each : generators) {
        each = halvings ? in_even_wreath(size, count, halvings > 1, &random)
                        : in_wreath(size, count, &random);
      }
      const std::string ours = describe(relabelled(generators, &random));
      EXPECT_TRUE(mentions(ours, wreath_order(size, count, halvings)))
          << size << " " << count << " " << halvings;
      EXPECT_EQ(mentions(ours, "_wr_"), !halvings);
    }
  }
}

TEST(BrokenLine, ThatIsNoBijectionIsRefused) {
  SCOPED(arena_clear) arena memory{};
  const problem_type type = type_of(&memory, "3 2");
  SCOPED(family_clear) family system{};
  SCOPED(general_instance_clear) general_instance general{};
  diagnostic why{};
  ASSERT_OK(family_of_type(&system, &type));
  ASSERT_OK(general_instance_solve(&general, &system, &type, 1, 1, &why));
  general_instance &home = general;
  rng random = rng_for(1, "corner", 0);
  const broken_line loop = {&home, 1, &home.at, &home.known, EFFORT_NORMAL, false, 1};
  Permutation images(5);
  ASSERT_OK(follow_broken_line(images.data(), &loop, &random));
  std::sort(images.begin(), images.end());
  EXPECT_EQ(images, cycle(5, 0, 1));
  matrix_copy(matrix_nth(home.points, 1), home.points);
  EXPECT_EQ(follow_broken_line(images.data(), &loop, &random), STATUS_NUMERICAL);
}

// Half of all loops leave two solutions in place, and small degrees have many subgroups to stop at.
TEST(Search, NeverStopsShort) {
  for (const char *type : {"2 2", "3 2 2 1^4", "3 2"}) {
    for (uint64_t seed = 1; seed <= 30; seed++) {
      const RandomProblem given(type, seed);
      SCOPED(fibre_clear) fibre base{};
      SCOPED(group_clear) permutation_group group{};
      diagnostic why{};
      ASSERT_OK(fibre_init(&base, &given, &why));
      ASSERT_OK(fibre_finish(&base, seed, 1, &why));
      const galois_request request = {seed, 0, 1, nullptr,
                                      [](void *, const int *, int) { return STATUS_OK; }};
      bool is_linked;
      ASSERT_OK(galois_search(&group, &is_linked, &base, &request, &why));
      EXPECT_TRUE(is_linked);
      EXPECT_TRUE(group_is_symmetric(&group)) << type << ", seed " << seed;
    }
  }
}

TEST(Search, FindsTheGroupOfAFibreThatItCannotReach) {
  const RandomProblem given("3 2", 1), other("3 2", 2);
  SCOPED(fibre_clear) fibre base{}, elsewhere{};
  SCOPED(group_clear) permutation_group group{};
  diagnostic why{};
  ASSERT_OK(fibre_init(&base, &given, &why));
  ASSERT_OK(fibre_init(&elsewhere, &other, &why));
  ASSERT_OK(fibre_finish(&elsewhere, 1, 1, &why));
  std::swap(base.known, elsewhere.known);
  const galois_request request = {1, 0, 1, nullptr,
                                  [](void *, const int *, int) { return STATUS_IO; }};
  bool is_linked;
  ASSERT_OK(galois_search(&group, &is_linked, &base, &request, &why));
  EXPECT_FALSE(is_linked);
  EXPECT_TRUE(group_is_symmetric(&group));
}

}  // namespace
