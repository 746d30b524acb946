#include "tests/support/each_isa.h"

extern "C" {
#include "libs/continuation/track/ladder.h"
#include "tests/continuation/neck.h"
}

namespace {

// At both ends.
wide end_of(double width, double side) {
  return wide_add(wide_add(wide_of(NECK_CENTRE), wide_of(side / 2)), wide_of(side * width));
}

neck_path path_through(double width, double side) { return {width, end_of(width, side), {}, {}}; }

double distance(wide one, wide other) { return modulus(wide_round(wide_subtract(one, other))); }

struct Ladder : EachIsa {
  tracker_tally work{};
  tracker_settings settings = tracker_settings_for(EFFORT_NORMAL);

  Ladder() {
    // A first attempt may jump, and here no driver notices. These are the steps of a second one.
    settings = tracker_settings_tightened(&settings);
    settings.isa = GetParam();
    settings.highest = PRECISION_WIDE;
    settings.first_step = settings.max_step = 0.01;  // Or it could step over the neck.
    settings.tally = &work;
  }

  void follow(neck_path *paths, size_t count) {
    work = {};
    FOR_EACH_RUNG(rung, &settings) {
      ASSERT_OK(CHOOSE_ANY_BUILD(neck_track, rung->precision, rung->isa)(rung, paths, count));
    }
  }
};
INSTANTIATE_FOR_EACH_ISA(Ladder);

TEST_P(Ladder, ClimbsAsFarAsThePathNeedsAndEndsInDoubles) {
  const std::pair<double, precision> cases[] = {
      {1e-5, PRECISION_DOUBLE}, {1e-11, PRECISION_DOUBLE_DOUBLE}, {1e-20, PRECISION_WIDE}};
  for (const auto &[width, needed] : cases) {
    for (const double side : {-1, 1}) {
      SCOPED_TRACE(testing::Message() << "width " << width << ", side " << side);
      neck_path path = path_through(width, side);
      follow(&path, 1);
      ASSERT_EQ(path.result.outcome, PATH_ARRIVED);
      EXPECT_EQ(path.result.reached, 0);
      EXPECT_LT(distance(path.x, end_of(width, side)), 1e-10);
      EXPECT_EQ(path.last_rung, PRECISION_DOUBLE);
      EXPECT_EQ((uint64_t)path.result.newton_steps, work.newton_steps);
      for (int rung = 0; rung < PRECISION_COUNT; rung++)
        EXPECT_EQ(work.newton_steps_in[rung] > 0, rung <= needed) << "rung " << rung;
    }
  }
}

TEST_P(Ladder, LeavesFloatsOnlyToFinishAnEasyPath) {
  neck_path path = path_through(0.1, 1);
  follow(&path, 1);
  EXPECT_LT(distance(path.x, end_of(0.1, 1)), 1e-10);
  EXPECT_EQ(work.newton_steps_in[PRECISION_DOUBLE], 1U);
  settings.is_joint = true;
  follow(&path, 1);
  EXPECT_EQ(path.result.outcome, PATH_ARRIVED);
  EXPECT_EQ(path.last_rung, PRECISION_SINGLE);
}

TEST_P(Ladder, StaysBelowTheHighestRung) {
  settings.highest = PRECISION_DOUBLE;
  neck_path path = path_through(1e-20, 1);
  follow(&path, 1);
  EXPECT_GT(work.newton_steps_in[PRECISION_DOUBLE], 1U);
  EXPECT_EQ(work.newton_steps_in[PRECISION_DOUBLE_DOUBLE], 0U);
}

TEST_P(Ladder, ReportsWhereAPathStops) {
  settings.max_newton_steps = 10;
  neck_path path = path_through(0.1, 1);
  follow(&path, 1);
  EXPECT_EQ(path.result.outcome, PATH_TOO_LONG);
  EXPECT_LT(path.result.reached, 1);
  const double gap = 0.1 + std::pow(2 * path.result.reached - 1, 16) / 2;
  EXPECT_LT(distance(path.x, wide_of(NECK_CENTRE + gap)), 1e-5);
}

TEST_P(Ladder, RefusesABadStartOnEveryRung) {
  neck_path path = path_through(0.1, 1);
  path.x = wide_of(NECK_CENTRE + 0.01);
  follow(&path, 1);
  EXPECT_EQ(path.result.outcome, PATH_BAD_START);
  EXPECT_EQ(path.result.reached, 1);
}

TEST_P(Ladder, GivesAPathTheSameBitsInAnyCompany) {
  rng random = rng_for(1, "necks", 0);
  std::vector<neck_path> together(40);
  for (neck_path &path : together)
    path = path_through(std::pow(10, -20 * rng_uniform(&random)), rng_below(&random, 2) ? 1 : -1);
  std::vector<neck_path> alone = together;
  follow(together.data(), together.size());
  for (size_t i = 0; i < alone.size(); i++) {
    const wide start = alone[i].x;
    follow(&alone[i], 1);
    EXPECT_LT(distance(alone[i].x, start), 1e-10) << "width " << alone[i].width;
    EXPECT_EQ(distance(alone[i].x, together[i].x), 0);
    EXPECT_EQ(alone[i].result.newton_steps, together[i].result.newton_steps);
  }
}

}  // namespace
