#include "tests/support/direct_route.h"

extern "C" {
#include "libs/carry/carry.h"
#include "libs/instance/annihilators.h"
#include "libs/solve/solve.h"
}

namespace {

struct Solver : DirectRoute {
  explicit Solver(const std::string &description, uint64_t seed = 1)
      : DirectRoute("pieri", description, seed) {}

  // The number of distinct solutions that the Pieri homotopy gives, with no second attempt.
  size_t follow(const tracker_settings &settings) {
    finding *findings;
    EXPECT_OK(paths.how->follow(way.homotopy, &batch, &settings));
    EXPECT_OK(route_inspect(&findings, &memory, &way, &batch));
    SCOPED(fingerprint_set_clear) fingerprint_set seen{};
    for (const finding *found = findings; found < findings + batch.count; found++) {
      uint64_t owner;
      if (found->kind != FINDING_SOLUTION || fingerprint_set_find(&seen, &found->print, &owner))
        continue;
      EXPECT_OK(fingerprint_set_add(&seen, &found->print, 0));
    }
    return seen.count;
  }
};

double distance(matrix one, matrix other) {
  plane_orthonormalize(one);
  plane_orthonormalize(other);
  return plane_distance(one, other);
}

TEST(Pieri, FindsEverySolutionByItselfInEveryBuild) {
  const std::pair<const char *, size_t> cases[] = {
      {"1 1", 1},           {"4 1", 1},           {"1 7", 1},
      {"3 2 3^2", 1},       {"3 3", 42},          {"2 5", 42},
      {"5 2 2^5", 6},       {"4 3 2^6", 16},      {"6 2 1^2 2^2 3^2", 10},
      {"4 4 2^5 3^2", 26},  {"2 6 2 1^10", 42},   {"4 4 2,2^4", 6},
      {"3 3 1^3 1,1^3", 6}, {"4 3 2,1^3 1^3", 22}};
  for (const auto &[description, count] : cases) {
    Solver solver(description);
    for (int build = 0; build < ISA_COUNT; build++) {
      if (!isa_is_available((isa)build) || (build == ISA_WIDE && count > 6)) continue;
      tracker_settings settings = tracker_settings_for(EFFORT_CAREFUL);
      settings.build = (isa)build;
      EXPECT_EQ(solver.follow(settings), count) << description << " in " << isa_name((isa)build);
    }
  }
}

TEST(Pieri, FollowsASharedSegmentOnce) {
  Solver solver("3 3");
  tracker_tally work{};
  tracker_settings settings = tracker_settings_for(EFFORT_CAREFUL);
  settings.tally = &work;
  ASSERT_EQ(solver.follow(settings), 42U);
  // The nodes of the three levels have 42, 42 and 16 solutions. The last is the number of
  // tableaux of the shapes 33, 321 and 222 over 3, 21 and 111: (1+2+0) + (2+6+2) + (0+2+1).
  EXPECT_EQ(work.segments, 42U + 42U + 16U);
}

TEST(Pieri, GivesAPathTheSameBitsInAnyBatch) {
  Solver solver("4 3 2^3 1^6");
  const tracker_settings settings = tracker_settings_for(EFFORT_NORMAL);
  ASSERT_OK(solver.paths.how->follow(solver.way.homotopy, &solver.batch, &settings));
  for (uint64_t path = 0; path < solver.paths.count; path += 7) {
    path_batch alone;
    ASSERT_OK(route_batch_init(&alone, &solver.memory, &solver.way, &path, 1));
    ASSERT_OK(route_start(&solver.way, &alone));
    ASSERT_OK(solver.paths.how->follow(solver.way.homotopy, &alone, &settings));
    for (size_t k = 0; k < matrix_size(alone.ends); k++) {
      EXPECT_TRUE(alone.ends.entries[k] == matrix_nth(solver.batch.ends, path).entries[k]);
    }
  }
}

TEST(Tracker, ReturnsFromThereAndBackWhileAPathOfNaNsFails) {
  Solver solver("3 3");
  ASSERT_EQ(solver.follow(tracker_settings_for(EFFORT_CAREFUL)), 42U);
  const problem_type *type = &solver.paths.type;
  const matrix planes = solver.batch.ends;
  matrix before;
  ASSERT_OK(matrix_init_copy(&before, &solver.memory,
                             {planes.rows, 42 * planes.columns, planes.entries}));
  before.columns = planes.columns;
  scalar *home = solver.judge.target.annihilators, *away, *overflowing;
  rng random = rng_for(1, "test", 0);
  ASSERT_OK(annihilators_init_random(&away, &solver.memory, type, &random));
  ASSERT_OK(annihilators_init_random(&overflowing, &solver.memory, type, &random));
  overflowing[0] = NAN;
  const grassmann_homotopy line = {*type, false, nullptr};
  const tracker_settings settings = tracker_settings_for(EFFORT_CAREFUL);
  for (const bool outward : {true, false}) {
    grassmann_path *paths;
    ASSERT_OK(carry_paths_init(&paths, &solver.memory, {outward ? home : away, nullptr},
                               {outward ? away : home, nullptr}, planes, 42));
    paths[3].target.coarse = overflowing;
    ASSERT_OK(grassmann_track(&line, &settings, paths, 42));
    for (size_t i = 0; i < 42; i++) {
      EXPECT_EQ(paths[i].result.outcome == PATH_ARRIVED, i != 3);
      EXPECT_LT(paths[i].result.newton_steps, i == 3 ? 50 : 400);
    }
  }
  for (size_t i = 0; i < 42; i++) {
    if (i == 3) continue;
    EXPECT_LT(distance(matrix_nth(planes, i), matrix_nth(before, i)), 1e-10);
  }
}

// A path that heads for the singular end of the line cannot arrive, and must give up by itself.
TEST(Tracker, GivesUpWithinItsLimitOnAPathThatDegenerates) {
  Solver solver("3 2");
  ASSERT_EQ(solver.follow(tracker_settings_for(EFFORT_CAREFUL)), 5U);
  scalar *home = solver.judge.target.annihilators;
  std::vector<scalar> nothing(annihilators_size(&solver.paths.type));
  grassmann_path *paths;
  ASSERT_OK(carry_paths_init(&paths, &solver.memory, {home, nullptr}, {home, nullptr},
                             solver.batch.ends, 5));
  paths[0].target.coarse = nothing.data();  // At s = 0 its Newton step is 0/0.
  const grassmann_homotopy line = {solver.paths.type, false, nullptr};
  const tracker_settings settings = tracker_settings_for(EFFORT_NORMAL);
  ASSERT_OK(grassmann_track(&line, &settings, paths, 5));
  EXPECT_EQ(paths[0].result.outcome, PATH_STALLED);
  EXPECT_LT(paths[0].result.reached, 1e-6);
  for (int i = 1; i < 5; i++) EXPECT_EQ(paths[i].result.outcome, PATH_ARRIVED);
}

// The Pieri homotopy, but with path 5 jumping onto path 20 at the first attempt.
status follow_with_a_jump(void *homotopy, const path_batch *batch,
                          const tracker_settings *settings) {
  TRY(method_at(0)->follow(homotopy, batch, settings));
  if (batch->count == 42) matrix_copy(matrix_nth(batch->ends, 5), matrix_nth(batch->ends, 20));
  return STATUS_OK;
}

TEST(Solver, FollowsBothPathsAgainWhenTheyMeet) {
  Solver solver("3 3");
  method jumping = *method_at(0);
  jumping.follow = follow_with_a_jump;
  solver.paths.how = &jumping;
  std::vector<finding> findings;
  path_range all = {0, 42};
  solve_request request{};
  request.way = &solver.way;
  request.source = source_of_range(&all);
  request.threads = 1;
  request.sink = {&findings, nullptr, [](void *context, const finding *found, span) {
                    static_cast<std::vector<finding> *>(context)->push_back(*found);
                    return STATUS_OK;
                  }};
  ASSERT_OK(solve_paths(&request));
  ASSERT_EQ(findings.size(), 42U);
  // The earlier path was the one that jumped, so its true end comes last, under the later one's
  // name.
  EXPECT_EQ(findings.back().path, 21U);
  for (size_t i = 0; i < 42; i++) {
    EXPECT_EQ(findings[i].kind, FINDING_SOLUTION);
    for (size_t j = 0; j < i; j++)
      EXPECT_GT(fingerprint_distance(&findings[i].print, &findings[j].print), 1e-4);
  }
}

// Monodromy alone solves these, and they have few solutions, so most loops move nothing.
TEST(Monodromy, DoesNotStall) {
  for (const auto &[description, count] :
       {std::pair{"3 3 2,1^3", 2U}, {"4 4 2,2^4", 6U}, {"6 3 4,2^3", 3U}}) {
    for (uint64_t seed = 1; seed <= 40; seed++) {
      EXPECT_EQ(Solver(description, seed).follow(tracker_settings_for(EFFORT_NORMAL)), count)
          << description << " seed " << seed;
    }
  }
}

TEST(Fingerprints, AreFoundAcrossTheEdgesOfCells) {
  SCOPED(fingerprint_set_clear) fingerprint_set seen{};
  const auto at = [](int i, double shift) {
    return fingerprint{{i * 1e-6 + shift, -i * 1e-6 + shift, 0}, {}, false};
  };
  for (int i = 0; i < 1000; i++) {
    const fingerprint print = at(i, -1e-9);
    ASSERT_OK(fingerprint_set_add(&seen, &print, (uint64_t)i));
  }
  for (int i = 0; i < 1000; i++) {
    uint64_t owner;
    const fingerprint near = at(i, 1e-9), far = at(i, 1e-7);
    ASSERT_TRUE(fingerprint_set_find(&seen, &near, &owner));
    EXPECT_EQ(owner, (uint64_t)i);
    EXPECT_FALSE(fingerprint_set_find(&seen, &far, &owner));
  }
}

TEST(Shards, CoverEachPathOnce) {
  for (const uint64_t total : {1, 5, 462}) {
    for (const uint64_t parts : {1, 3, 16, 1000}) {
      uint64_t next = 0;
      for (uint64_t part = 1; part <= parts; part++) {
        const path_range range = shard_range(total, part, parts);
        EXPECT_EQ(range.first, next);
        EXPECT_LE(range.count, total / parts + 1);
        for (uint64_t i = 0; i < range.count; i++)
          EXPECT_EQ(shard_of_path(total, next++, parts), part);
      }
      EXPECT_EQ(next, total);
    }
  }
}

}  // namespace
