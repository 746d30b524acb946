#include <algorithm>
#include <map>
#include <set>

#include "tests/support/support.h"

extern "C" {
#include "libs/apps/experiment/decide.h"
#include "libs/apps/experiment/experiment.h"
#include "libs/apps/experiment/sample.h"
#include "libs/solver/certify.h"
#include "libs/solver/solved.h"
}

namespace {

struct Design : experiment_design {
  arena memory{};
  diagnostic why{};
  Design(const std::string &description, flag_family kind, uint64_t count, uint64_t conjugates = 0,
         bool mixes = false)
      : experiment_design{} {
    type = type_of(&memory, description);
    family = kind;
    instances = count;
    pairs = conjugates;
    overlaps = mixes;
    seed = DEFAULT_SEED;
    EXPECT_OK(design_finish(this, &memory, &why)) << why.text;
  }
  Design(const Design &) = delete;
  ~Design() { arena_clear(&memory); }

  std::vector<outcome> run() {
    std::vector<outcome> all;
    const outcome_sink sink = {&all, [](void *context, outcome result) {
                                 static_cast<std::vector<outcome> *>(context)->push_back(result);
                                 return STATUS_OK;
                               }};
    EXPECT_OK(experiment_run(this, {0, instances}, 2, &sink, &why)) << why.text;
    EXPECT_EQ(all.size(), instances);
    return all;
  }
};

// By another route: the Pieri homotopy on the exact entries, and a proof in Arb.
uint64_t proved_count(Design &design, uint64_t number) {
  sample drawn;
  SCOPED(problem_clear) problem exact{};
  SCOPED(solution_set_clear) solution_set solved{};
  SCOPED(certification_clear) certification proof{};
  EXPECT_OK(sample_draw(&drawn, &design.memory, &design, number));
  EXPECT_OK(sample_problem(&exact, &drawn, &design.why));
  EXPECT_OK(solve_problem(&solved, &exact, 7, 1, &design.why));
  std::vector<typed_matrix> planes(solved.count);
  for (size_t i = 0; i < solved.count; i++) planes[i].values = solved.findings[i].written;
  const certify_options options{};
  EXPECT_OK(certify_planes(&proof, &exact, planes.data(), planes.size(), &options, &design.why));
  EXPECT_TRUE(proof.is_complete);
  return proof.real;
}

void expect_proved_counts(Design &design, const std::vector<outcome> &outcomes, bool exactly) {
  std::set<uint64_t> counts;
  for (const outcome &each : outcomes) {
    EXPECT_EQ(each.doubt, DOUBT_NONE);
    EXPECT_EQ(each.was_solved_exactly, exactly);
    EXPECT_EQ(each.real, proved_count(design, each.instance)) << "instance " << each.instance;
    counts.insert(each.real);
  }
  EXPECT_GT(counts.size(), 1U);  // Or else any instance would have passed for any other.
}

TEST(Experiment, CountsAreThoseOfTheExactInstances) {
  Design designs[] = {
      {"3 2", FAMILY_RANDOM, 20},          {"3 3 2,1^2 1^3", FAMILY_RANDOM, 10},
      {"3 2", FAMILY_OSCULATING, 20, 1},   {"3 3 2,1 1^3 2,1", FAMILY_OSCULATING, 20, 1},
      {"3 2", FAMILY_SECANT, 40, 0, true}, {"3 3 2,1^2 1^3", FAMILY_SECANT, 40, 0, true}};
  for (Design &design : designs) expect_proved_counts(design, design.run(), false);
}

// Mukhin, Tarasov and Varchenko's theorem, and the secant conjecture.
TEST(Experiment, OsculatingAndDisjointSecantFlagsHaveOnlyRealSolutions) {
  for (const flag_family family : {FAMILY_OSCULATING, FAMILY_SECANT}) {
    for (const char *type : {"2 2", "3 2", "3 3", "6 2 2^6", "4 4 2,2^4", "1 4", "3 2 3,3"}) {
      Design design(type, family, 15);
      for (const outcome &each : design.run()) {
        EXPECT_EQ(each.doubt, DOUBT_NONE) << type;
        EXPECT_EQ(each.real, design.solutions) << type;
      }
    }
  }
}

// Hein, Sottile and Zelenko's congruence, which a single miscounted pair would break.
TEST(Experiment, OsculatingCountsOfThreeByThreeAreTwoModuloFour) {
  Design design("3 3", FAMILY_OSCULATING, 30, 2);
  for (const outcome &each : design.run()) {
    EXPECT_EQ(each.doubt, DOUBT_NONE);
    EXPECT_EQ(each.real % 4, 2U);
  }
}

// With all starts the same, a few lines cannot reach every solution.
TEST(Experiment, WhatDoublesLeaveInDoubtIsSolvedExactly) {
  for (const bool certifies : {false, true}) {
    Design design("3 2", FAMILY_OSCULATING, 8, 1);
    design.certifies = certifies;
    SCOPED(family_clear) family system{};
    SCOPED(general_instance_clear) general_instance source{};
    ASSERT_OK(family_of_type(&system, &design.type));
    ASSERT_OK(general_instance_solve(&source, &system, &design.type, 1, 1, &design.why));
    for (size_t i = 1; i < source.count; i++)
      matrix_copy(matrix_nth(source.points, i), source.points);
    std::vector<outcome> outcomes(design.instances);
    for (size_t i = 0; i < outcomes.size(); i++) outcomes[i].instance = i + 1;
    ASSERT_OK(decide_instances(outcomes.data(), outcomes.size(), &design, &source, &design.why));
    expect_proved_counts(design, outcomes, true);
  }
}

uint64_t overlap_by_definition(std::vector<int> owners, int conditions) {
  uint64_t least = UINT64_MAX;
  for (size_t cut = 0; cut < owners.size(); cut++) {
    std::rotate(owners.begin(), owners.begin() + 1, owners.end());
    uint64_t sum = 0;
    for (int k = 0; k < conditions; k++) {
      const auto first = std::find(owners.begin(), owners.end(), k);
      const auto end = std::find(owners.rbegin(), owners.rend(), k).base();
      sum += std::count_if(first, end, [k](int owner) { return owner != k; });
    }
    least = std::min(least, sum);
  }
  return least;
}

TEST(Points, OverlapIsThatOfTheExactPoints) {
  for (const bool mixes : {false, true}) {
    Design design("3 3 3 2,1 1^3", FAMILY_SECANT, 300, 0, mixes);
    std::set<uint64_t> seen;
    for (uint64_t number = 1; number <= design.instances; number++) {
      sample drawn;
      ASSERT_OK(sample_draw(&drawn, &design.memory, &design, number));
      std::map<long, int> line;
      for (int i = 0; i < design.type.count; i++) {
        for (int k = drawn.curve.first[i]; k < drawn.curve.first[i + 1]; k++) {
          ASSERT_TRUE(line.emplace(drawn.curve.points[k].re, i).second);
        }
      }
      std::vector<int> owners;
      owners.reserve(line.size());
      for (const auto &point : line) owners.push_back(point.second);
      EXPECT_EQ(drawn.curve.overlap, overlap_by_definition(owners, design.type.count));
      seen.insert(drawn.curve.overlap);
    }
    EXPECT_EQ(*seen.begin(), 0U);
    EXPECT_EQ(seen.size() > 15, mixes);
  }
}

TEST(Design, PairsEqualConditionsFromTheLeft) {
  Design design("3 3 1 2 1 2 1^3", FAMILY_OSCULATING, 1, 2);
  EXPECT_EQ(std::vector<int>(design.partners, design.partners + 7),
            (std::vector<int>{2, 3, 0, 1, 4, 5, 6}));
  design.pairs = 4;
  EXPECT_EQ(design_finish(&design, &design.memory, &design.why), STATUS_BAD_INPUT);
}

}  // namespace
