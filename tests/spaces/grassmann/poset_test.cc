#include <algorithm>
#include <fstream>
#include <set>

#include "tests/support/support.h"

extern "C" {
#include "libs/spaces/grassmann/poset/forest.h"
#include "libs/spaces/grassmann/poset/rules.h"
}

namespace {

struct Type : problem_type {
  arena memory{};
  explicit Type(const std::string &description) : problem_type{} {
    *static_cast<problem_type *>(this) = type_of(&memory, description);
  }
  Type(const Type &) = delete;
  ~Type() { arena_clear(&memory); }

  // The count, or the reason for refusing it.
  std::string by(counting_rule rule) const {
    SCOPED(text_clear) text out{};
    diagnostic why{};
    return count_by_rule_text(&out, this, rule, &why) == STATUS_OK ? text_string(&out) : why.text;
  }

  std::string solutions() const {
    SCOPED(text_clear) text out{};
    diagnostic why{};
    EXPECT_OK(count_solutions_text(&out, nullptr, this, &why));
    return text_string(&out);
  }

  pieri_forest forest() {
    pieri_forest out{};
    diagnostic why{};
    EXPECT_OK(pieri_forest_init(&out, &memory, this, &why)) << why.text;
    return out;
  }
};

void expect_every_rule(const std::string &description, const std::string &count) {
  SCOPED_TRACE(description);
  Type type(description);
  EXPECT_EQ(type.solutions(), count);
  EXPECT_EQ(type.by(RULE_RING), count);
  if (std::all_of(type.shapes, type.shapes + type.count,
                  [](const partition &shape) { return partition_is_special(&shape); })) {
    EXPECT_EQ(type.by(RULE_TREES), count);
  }
  if (problem_type_is_hypersurface(&type)) {
    EXPECT_EQ(type.by(RULE_FORMULA), count);
    EXPECT_EQ(type.by(RULE_CHAINS), count);
  }
  if (count.size() < 19) {
    EXPECT_EQ(std::to_string(type.forest().path_count), count);
  }
}

std::string random_description(rng *random, int largest, bool special) {
  const auto from_one_to = [&](int most) { return 1 + (int)rng_below(random, most); };
  const int m = from_one_to(largest), p = from_one_to(largest);
  std::string description = std::to_string(m) + " " + std::to_string(p);
  for (int left = m * p; left;) {
    int part = from_one_to(m);
    for (int row = 0, rows = special ? 1 : from_one_to(p); row < rows && left; row++) {
      part = from_one_to(std::min(part, left));
      description += (row ? "," : " ") + std::to_string(part);
      left -= part;
    }
  }
  return description;
}

std::string label_of(const partition &shape, int p) {
  SCOPED(text_clear) text out{};
  partition_write_label(&out, &shape, p);
  return text_string(&out);
}

TEST(Rules, GiveThePapersNumbers) {
  for (const auto &[description, count] : {std::pair{"3 2", "5"},
                                           {"4 2", "14"},
                                           {"5 2", "42"},
                                           {"6 2", "132"},
                                           {"5 2 2^5", "6"},
                                           {"6 2 2^6", "15"},
                                           {"5 5", "701149020"},
                                           {"6 3 2^9", "876"},
                                           {"6 4 3^8", "790"},
                                           {"1 1", "1"},
                                           {"127 1", "1"},
                                           {"1 127", "1"},
                                           {"3 1 3", "1"},
                                           {"2 2 2 1,1", "0"}}) {
    expect_every_rule(description, count);
  }
}

TEST(Rules, AreExactPastSixtyFourBits) {
  // For m = 2 or p = 2 the count is a Catalan number.
  for (const char *description : {"50 2", "2 50"}) {
    expect_every_rule(description, "1978261657756160653623774456");
  }
  expect_every_rule("7 7", "475073684264389879228560");
  const Type large("9 9");
  EXPECT_EQ(large.by(RULE_CHAINS), large.by(RULE_FORMULA));
  EXPECT_EQ(large.by(RULE_TREES), large.by(RULE_FORMULA));
}

TEST(Rules, AgreeOnRandomProblems) {
  rng random = rng_for(1, "rules", 0);
  for (int trial = 0; trial < 400; trial++) {
    const std::string description = random_description(&random, 6, trial % 2);
    expect_every_rule(description, Type(description).solutions());
  }
}

TEST(Rules, RefuseByName) {
  for (const auto &[rule, description, message] :
       {std::tuple{RULE_FORMULA, "2 2 1 2 1", "'formula' does not apply to the condition 2;"},
        {RULE_CHAINS, "2 2 1,1 1^2", "'chains' does not apply to the condition 1,1;"},
        {RULE_TREES, "3 3 2^3 2,1", "'trees' does not apply to the condition 2,1;"}}) {
    EXPECT_NE(Type(description).by(rule).find(message), std::string::npos) << message;
  }
}

// lrcalc multiplies two classes, so the rest are given as one skew shape: partitions that touch
// only at their corners. The count is the coefficient of the last one's complement in that product.
std::string ask_lrcalc(const problem_type &type) {
  std::string outer, inner;
  int indent = 0;
  for (int i = 0; i + 1 < type.count; i++) indent += type.shapes[i].parts[0];
  for (int i = 0; i + 1 < type.count; i++) {
    indent -= type.shapes[i].parts[0];
    for (int row = 0; row < partition_length(&type.shapes[i]); row++) {
      outer += " " + std::to_string(indent + type.shapes[i].parts[row]);
      if (indent) inner += " " + std::to_string(indent);
    }
  }
  const partition dual = partition_complement(&type.shapes[type.count - 1], type.m, type.p);
  std::string command = "lrcalc coef" + outer + " -" + (inner.empty() ? " 0" : inner) + " -";
  for (int row = 0; row < partition_length(&dual); row++) {
    command += " " + std::to_string(dual.parts[row]);
  }
  char answer[64] = "";
  FILE *peer = popen(command.c_str(), "r");
  EXPECT_EQ(fscanf(peer, "%63s", answer), 1) << command;
  EXPECT_EQ(pclose(peer), 0) << command;
  return answer;
}

TEST(Rules, AgreeWithLrcalc) {
  if (system("command -v lrcalc >/dev/null")) GTEST_SKIP() << "lrcalc is not installed";
  rng random = rng_for(1, "lrcalc", 0);
  int several = 0;
  for (int trial = 0; trial < 200; trial++) {
    const std::string description = random_description(&random, 5, trial % 2);
    const Type type(description);
    if (type.count < 2 || (type.count > 14 && type.m * type.p > 16)) continue;
    const std::string count = ask_lrcalc(type);
    several += std::stol(count) > 1;
    expect_every_rule(description, count);
  }
  EXPECT_GT(several, 40);
}

TEST(Rules, AgreeWithPublishedCounts) {
  std::ifstream table("../judges/shared/reference/counts.tsv");
  if (!table) GTEST_SKIP() << "there is no ../shared";
  std::string line;
  std::getline(table, line);
  int rows = 0;
  for (; std::getline(table, line); rows++) {
    line.erase(line.rfind('\t'));
    const size_t count = line.rfind('\t');
    expect_every_rule(line.substr(0, count), line.substr(count + 1));
  }
  EXPECT_GT(rows, 200);
}

TEST(Forest, HasThePapersSixPairs) {
  Type type("5 2 2^5");
  const pieri_forest forest = type.forest();
  std::multiset<std::string> pairs;
  std::vector<forest_node> nodes(forest.depth + 1);
  for (uint64_t number = 0; number < forest.path_count; number++) {
    forest_path path{0, 0, nodes.data()};
    pieri_forest_path(&path, &forest, number);
    pairs.insert(label_of(forest_state(&forest, nodes.back(), LEFT, forest.depth)->shape, 2) + " " +
                 label_of(forest_state(&forest, nodes.back(), RIGHT, forest.depth)->shape, 2));
  }
  EXPECT_EQ(pairs, (std::multiset<std::string>{"2,5 3,4", "3,4 2,5", "2,5 2,5", "2,5 1,6",
                                               "1,6 2,5", "1,6 1,6"}));
}

// Checks one side of a path against the definition of a Pieri tree, and returns its labels.
std::string checked_chain(const problem_type &type, const pieri_forest &forest, int side,
                          const std::vector<forest_node> &nodes) {
  const forest_side &tree = forest.sides[side];
  partition shape = tree.root < 0 ? partition{} : type.shapes[tree.root];
  EXPECT_TRUE(partition_equal(&shape, &forest_state(&forest, nodes[0], side, 0)->shape));
  std::string labels;
  int level = 0;
  for (int block = 0; block < tree.block_count; block++) {
    int row = type.p - 1;
    for (int box = 0; box < type.shapes[tree.blocks[block]].parts[0]; box++) {
      level++;
      const partition &next = forest_state(&forest, nodes[level], side, level)->shape;
      while (row > 0 && next.parts[row] == shape.parts[row]) row--;
      shape.parts[row]++;
      EXPECT_TRUE(partition_equal(&shape, &next)) << "not an increasing cover";
      EXPECT_LE(shape.parts[row], row ? shape.parts[row - 1] : type.m);
      labels += label_of(shape, type.p) + " ";
    }
  }
  EXPECT_TRUE(partition_equal(&shape, &forest_state(&forest, nodes.back(), side, level)->shape));
  return labels;
}

// Distinct valid chains, as many as the ring says that there are, are all of them.
TEST(Forest, NumbersEachPairOfChainsOnce) {
  rng random = rng_for(1, "forest", 0);
  std::vector<std::string> descriptions = {"4 3", "3 4", "6 3 2^9", "4 4 1 2,1^5", "4 3 2,1^4"};
  while (descriptions.size() < 80) {
    descriptions.push_back(random_description(&random, 4, descriptions.size() % 3));
  }
  for (const std::string &description : descriptions) {
    SCOPED_TRACE(description);
    Type type(description);
    const pieri_forest forest = type.forest();
    std::set<std::string> seen;
    std::vector<forest_node> nodes(forest.depth + 1);
    for (uint64_t number = 0; number < forest.path_count; number++) {
      forest_path path{0, 0, nodes.data()};
      pieri_forest_path(&path, &forest, number);
      ASSERT_LT(path.start, forest.pairs[path.pair].starts);
      seen.insert(checked_chain(type, forest, LEFT, nodes) + "| " +
                  checked_chain(type, forest, RIGHT, nodes) + std::to_string(path.start));
      if (forest.core_count != 1 || !partition_is_special(&type.shapes[forest.core[0]])) continue;
      // Pieri's condition (3.1'): λ_p ≤ m - μ_1 ≤ λ_(p-1) ≤ ... ≤ λ_1 ≤ m - μ_p.
      std::vector<int> woven;
      for (int i = 0; i < type.p; i++) {
        const auto leaf = [&](int side) {
          return forest_state(&forest, nodes.back(), side, forest.depth)->shape;
        };
        woven.push_back(leaf(LEFT).parts[type.p - 1 - i]);
        woven.push_back(type.m - leaf(RIGHT).parts[i]);
      }
      ASSERT_TRUE(std::is_sorted(woven.begin(), woven.end()));
    }
    EXPECT_EQ(std::to_string(seen.size()), type.by(RULE_RING));
    EXPECT_EQ(seen.size(), forest.path_count);
  }
}

// Runs that overlap agree, and the last path ends where the counting rule says.
TEST(Forest, NumbersPathsBeyond64Bits) {
  Type type("10 10");
  pieri_forest forest = type.forest();
  EXPECT_EQ(forest.path_count, UINT64_MAX);
  SCRATCH(memory);
  std::vector<forest_node> nodes(forest.depth + 1);
  forest_path path{0, 0, nodes.data()};
  const auto chains = [&](mpz_srcptr first, uint64_t number) {
    EXPECT_EQ(pieri_forest_count_from(&forest, &memory, first), STATUS_OK);
    pieri_forest_path(&path, &forest, number);
    return checked_chain(type, forest, LEFT, nodes) + checked_chain(type, forest, RIGHT, nodes);
  };
  mpz_t first;
  mpz_init_set_str(first, type.by(RULE_FORMULA).c_str(), 10);
  mpz_sub_ui(first, first, 1);
  std::set<std::string> seen = {chains(first, 0)};
  EXPECT_EQ(path.pair, forest.pair_count - 1);
  for (int level = forest.depth; level > 0; level--) {
    const tree_state *state = forest_state(&forest, nodes[level], LEFT, level);
    EXPECT_EQ(nodes[level - 1].states[LEFT], state->parents[state->parent_count - 1]);
  }
  for (int bit = 0; bit < 64; bit++) {
    const std::string later = chains(first, 0);
    mpz_sub_ui(first, first, UINT64_C(1) << bit);
    EXPECT_EQ(chains(first, UINT64_C(1) << bit), later);
    EXPECT_TRUE(seen.insert(chains(first, 0)).second);
  }
  mpz_clear(first);
}

}  // namespace
