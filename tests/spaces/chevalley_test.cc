// The Pieri homotopy of flag manifolds and isotropic Grassmannians, with nothing to fall back on.
#include "tests/support/direct_paths.h"

extern "C" {
#include "libs/spaces/chevalley/poset.h"
}

namespace {

const bruhat_poset *poset_of(const path_plan &paths) {
  return static_cast<const bruhat_poset *>(paths.plan.details);
}

// Each path of the batch must end at a solution of its own.
void expect_distinct_solutions(DirectPaths &direct) {
  finding *findings;
  SCOPED(point_set_clear) point_set seen{};
  ASSERT_OK(
      follow_paths(&findings, &direct.memory, &direct.starts, &direct.batch, 1, EFFORT_CAREFUL));
  ASSERT_OK(instance_present(&direct.posed.at, &direct.memory, findings, direct.batch.count));
  for (size_t i = 0; i < direct.batch.count; i++) {
    uint64_t twin;
    ASSERT_EQ(findings[i].kind, FINDING_SOLUTION) << "path " << i;
    ASSERT_FALSE(point_set_find(&seen, &findings[i].print, &twin)) << i << " and " << twin;
    ASSERT_OK(point_set_add(&seen, &findings[i].print, i));
  }
}

void expect_own_paths_solve(const std::vector<const char *> &types, uint64_t most = 200) {
  for (const char *words : types) {
    SCOPED_TRACE(words);
    DirectPaths direct("pieri", words, 1, FIELD_REAL, most);
    ASSERT_GT(direct.batch.count, 0U);
    ASSERT_NE(poset_of(direct.paths), nullptr);
    EXPECT_FALSE(direct.starts.is_general);
    expect_distinct_solutions(direct);
  }
}

TEST(Chevalley, SolvesSimpleConditionsOnFlagManifolds) {
  expect_own_paths_solve({"--flag 1 2", "--flag 3 6", "--flag 1,2 3 s1^2 s2",
                          "--flag 2,3 5 s2^4 s3^4", "--flag 2,4 6 s2^6 s4^6",
                          "--flag 1,2,3,4 5 s1^2 s2^3 s3^3 s4^2", "--flag 1,3,5 6 s1^3 s3^6 s5^4"});
}

TEST(Chevalley, SolvesSimpleConditionsOnIsotropicGrassmannians) {
  expect_own_paths_solve({"--lagrangian 1", "--lagrangian 2", "--lagrangian 3", "--lagrangian 4",
                          "--orthogonal 1", "--orthogonal 2", "--orthogonal 3", "--orthogonal 4",
                          "--orthogonal 5"});
  expect_own_paths_solve({"--lagrangian 5", "--orthogonal 6", "--orthogonal 7"}, 4);
}

TEST(Chevalley, TakesAnyRoot) {
  expect_own_paths_solve({"--flag 2,4 6 142635 s2^5 s4^3", "--flag 1,2,3 4 4321",
                          "--lagrangian 4 3,1 1^6", "--lagrangian 3 3,2,1",
                          "--orthogonal 5 4,2 1^9", "--orthogonal 6 6,4,1 1^10"});
}

TEST(Chevalley, StartsFromTheSolutionsOfACore) {
  for (const char *words :
       {"--flag 2,3 6 125346 142356 s2^4 s3^3", "--lagrangian 4 2,1 2 1^5",
        "--lagrangian 4 2^3 1^4", "--orthogonal 5 3 2^2 1^8", "--orthogonal 6 4,2 3,1 3 1^8"}) {
    SCOPED_TRACE(words);
    DirectPaths direct("pieri", words, 1, FIELD_COMPLEX, 100);
    ASSERT_NE(poset_of(direct.paths), nullptr);
    EXPECT_GT(poset_of(direct.paths)->core_count, 0);
    expect_distinct_solutions(direct);
  }
}

// Their sections are too large to expand in minors.
TEST(Chevalley, SolvesSmallProblemsInLargeSpaces) {
  expect_own_paths_solve({"--lagrangian 8 8,7,6,5,4,2 1^4", "--flag 8 10 1,2,5,6,7,8,9,10,3,4 s8^4",
                          "--orthogonal 13 13,12,11,10,9,8,7,6,5,3,1 1^6",
                          "--orthogonal 14 14,13,12,11,10,9,8,7,6,5,3,1 1^6"});
}

// These start so near the singular locus of a variety that doubles cannot evaluate its sections.
TEST(Chevalley, FollowsPathsWhoseCoordinatesAreLarge) {
  DirectPaths direct("pieri", "--lagrangian 5", 1, FIELD_COMPLEX, 4);
  direct.numbers = {37950, 37951, 72944, 72952};
  direct.batch.paths = direct.numbers.data();
  ASSERT_OK(start_paths(&direct.starts, &direct.batch));
  expect_distinct_solutions(direct);
}

// Each condition is a random walk up the Bruhat order. Most are simple.
std::string draw_conditions(const std::string &space, const problem_type &where, rng *random) {
  const space_conditions *conditions = where.space->conditions;
  std::string words = space;
  for (int left = space_dimension(&where); left;) {
    partition shape = conditions->least ? conditions->least(&where) : partition{};
    const int size = rng_below(random, 4) ? 1 : 1 + (int)rng_below(random, std::min(left, 4));
    for (int k = 0; k < size; k++, left--) {
      SCOPED(combination_clear) combination covers{};
      covers.keys.key_size = where.m + where.p;
      EXPECT_OK(conditions->covers(&covers, &where, shape.parts));
      memcpy(shape.parts, table_key(&covers.keys, rng_below(random, covers.keys.count)),
             covers.keys.key_size);
    }
    SCOPED(text_clear) text word{};
    condition_write(&word, &where, &shape);
    words += " " + std::string(text_string(&word));
  }
  return words;
}

TEST(Chevalley, HasAPathForEachSolutionOfRandomTypes) {
  const std::pair<const char *, const char *> spaces[] = {
      {"--flag 1,2,3 4", " 4321"}, {"--flag 2,3 5", " 45312"}, {"--flag 1,3,4 5", " 53421"},
      {"--flag 2,4 6", " 563412"}, {"--lagrangian 4", ""},     {"--orthogonal 5", ""}};
  rng random = rng_for(1, "types", 0);
  for (const auto &[space, point] : spaces) {
    SCOPED(arena_clear) arena memory{};
    const problem_type where = type_of(&memory, std::string(space) + point);
    for (int solved = 0; solved < 4;) {
      const std::string words = draw_conditions(space, where, &random);
      SCOPED_TRACE(words);
      DirectPaths direct("pieri", words, 2, FIELD_COMPLEX, 40);
      const bruhat_poset *poset = poset_of(direct.paths);
      if (!poset) continue;
      const bruhat_level &last = poset->levels[poset->depth];
      uint64_t paths = 0;
      for (int i = 0; i < last.node_count; i++)
        paths += poset->leaves[i].starts * mpz_get_ui(last.nodes[i].chains);
      EXPECT_EQ(paths, direct.paths.count);
      expect_distinct_solutions(direct);
      solved += paths > 0;
    }
  }
}

}  // namespace
