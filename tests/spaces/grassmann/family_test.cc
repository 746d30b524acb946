// The Grassmannian's circuit, and its tuned kernel, which must be the same family.
#include "tests/support/jacobian.h"

extern "C" {
#include "libs/continuation/solve/solve.h"
#include "libs/solver/general.h"
#include "libs/spaces/grassmann/family/family.h"
}

namespace {

const char *const TYPES[] = {
    "2 2", "3 3", "4 3 2^6", "2 7 1,1^7", "4 4 2,2^4", "4 3 2,1^3 1^3", "4 4 3,2,1 2,1^2 1^4",
    "1 7"};

struct Grassmannian : family {
  arena shapes{};
  problem_type type;
  explicit Grassmannian(const char *description) : family{}, type(type_of(&shapes, description)) {
    EXPECT_OK(grassmann_family_init(this, &type));
  }
  ~Grassmannian() { family_clear(this), arena_clear(&shapes); }
};

TEST(Grassmannian, HasTheJacobianOfItsEquations) {
  for (const char *description : TYPES) {
    SCOPED_TRACE(description);
    Grassmannian system(description);
    for (uint64_t seed = 1; seed <= 3; seed++) expect_jacobian_is_right(&system, seed);
  }
}

// The tangent is J⁻¹ times the derivative in s, so it is right only if both are.
TEST(Grassmannian, KernelsHaveTheTangentOfTheirPath) {
  for (const char *description : TYPES) {
    for (const bool is_tuned : {true, false}) {
      Grassmannian system(description);
      if (!is_tuned) system.track = nullptr;
      const size_t size = family_point_size(&system);
      std::vector<scalar> source(system.parameters), target(system.parameters), point(size);
      std::vector<chart_role> chart(size);
      rng random = rng_for(1, "tangent", 0);
      ASSERT_OK(system.plant(&system, source.data(), {system.rows, system.columns, point.data()},
                             &random));
      ASSERT_OK(system.draw(&system, target.data(), &random));
      ASSERT_TRUE(family_normalize(&system, {point.data(), nullptr}, chart.data(), true));
      const std::vector<scalar> start = point;
      parameter_path path = {
          {source.data(), nullptr}, {target.data(), nullptr}, {point.data(), nullptr}, {}};
      tracker_settings settings = tracker_settings_for(EFFORT_CAREFUL);
      const double step = 1e-7;
      settings.to = 1 - step;
      ASSERT_OK(family_track(&system, &settings, {&path, 1, false, nullptr, nullptr, nullptr}));
      ASSERT_EQ(path.result.outcome, PATH_ARRIVED);
      double moved = 0;
      for (size_t k = 0; k < size; k++) moved += squared_modulus(point[k] - start[k]);
      EXPECT_NEAR(sqrt(moved) / step / path.result.speed, 1, 1e-4) << description << is_tuned;
    }
  }
}

TEST(Grassmannian, IsSolvedFromItsCircuitAlone) {
  for (const auto &[description, count] :
       {std::pair{"3 3", 42U}, {"4 4 2,2^4", 6U}, {"4 3 2,1^3 1^3", 22U}}) {
    Grassmannian system(description);
    system.track = nullptr;
    std::vector<scalar> solutions[2];
    for (const int threads : {1, 3}) {
      SCOPED(general_instance_clear) general_instance solved{};
      rng random = rng_for(1, "test", 0);
      ASSERT_OK(monodromy_solve(&solved, &system, count, &random, threads));
      EXPECT_EQ(solved.count, count);
      solutions[threads > 1].assign(solved.points.entries,
                                    matrix_nth(solved.points, count).entries);
    }
    EXPECT_TRUE(solutions[0] == solutions[1]) << description;
  }
}

// Loops that found more than there are would have counted some solution twice.
TEST(Monodromy, GivesUpWhenThereAreNoMoreSolutions) {
  Grassmannian system("3 2");
  SCOPED(general_instance_clear) general_instance solved{};
  rng random = rng_for(1, "test", 0);
  ASSERT_OK(monodromy_solve(&solved, &system, 6, &random, 1));
  EXPECT_EQ(solved.count, 5U);
}

// A general system, which loses every path while the count at `maker` lasts.
status make_unlucky(const start_system *like, start_system *out, arena *memory, uint64_t seed) {
  start_system plain = *like;
  plain.make_general = nullptr;
  TRY(start_system_init_general(out, memory, &plain, seed, 1));
  out->maker = like->maker, out->make_general = make_unlucky;
  int *unlucky = *static_cast<int *const *>(like->maker);
  if ((*unlucky)-- > 0)
    out->follow = [](void *, const path_batch *batch, const tracker_settings *) {
      std::fill_n(batch->arrived, batch->count, false);
      return STATUS_OK;
    };
  return STATUS_OK;
}

TEST(LostPaths, AreSoughtFromThreeGeneralInstancesAndThenReported) {
  for (const auto &[failures, kind] : {std::pair{2, FINDING_SOLUTION}, {3, FINDING_LOST}}) {
    Grassmannian system("3 2");
    SCOPED(general_instance_clear) general_instance target{};
    rng random = rng_for(1, "test", 0);
    ASSERT_OK(general_instance_init(&target, &system, 5, &random));
    target.at.uncertainty = 0;
    int left = failures;
    int *const unlucky = &left;
    start_system wanted{}, starts{};
    wanted.target = &target.at, wanted.count = 5, wanted.maker = &unlucky;
    ASSERT_OK(make_unlucky(&wanted, &starts, &system.shapes, 1));
    std::vector<int> kinds;
    solve_request request{};
    request.starts = &starts, request.threads = 1, request.sink.context = &kinds;
    request.sink.deliver = [](void *context, const finding *found) {
      static_cast<std::vector<int> *>(context)->push_back(found->kind);
      return STATUS_OK;
    };
    ASSERT_OK(solve_instance(&request));
    EXPECT_EQ(kinds, std::vector<int>(5, kind));
  }
}

}  // namespace
