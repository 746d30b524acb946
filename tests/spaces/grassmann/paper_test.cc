#include <algorithm>
#include <cstring>
#include <set>

#include "tests/support/direct_paths.h"

extern "C" {
#include "libs/solver/solver.h"
#include "libs/spaces/grassmann/groebner/basis.h"
#include "libs/spaces/grassmann/pluecker/lifting.h"
#include "libs/spaces/grassmann/sagbi/expansion.h"
#include "libs/spaces/problem/annihilator/annihilator.h"
}

namespace {

using Sizes = std::vector<std::pair<int, int>>;
using Integers = std::vector<std::vector<int64_t>>;  // By rows.

std::string words_for(int m, int p) { return std::to_string(m) + " " + std::to_string(p); }

struct Chains {
  path_plan paths{};
  arena memory{};
  const young_chains *chains;
  Chains(int m, int p) {
    const problem_type type = type_of(&memory, words_for(m, p));
    diagnostic why{};
    EXPECT_OK(path_plan_init(&paths, method_named(span_of("sagbi")), &type, &why)) << why.text;
    chains = static_cast<const young_chains *>(paths.plan.details);
  }
  ~Chains() {
    path_plan_clear(&paths);
    arena_clear(&memory);
  }
  std::vector<int> chain(uint64_t number) const {
    std::vector<int> elements(paths.type.count + 1);
    young_chain(elements.data(), chains, number);
    return elements;
  }
};

bool is_below(const young_poset &poset, int one, int other) {
  const uint8_t *label = young_label(&poset, one);
  return std::equal(label, label + poset.p, young_label(&poset, other), std::less_equal<>());
}

// Leibniz's formula.
int64_t minor_of(const Integers &x, const young_poset &poset, int element) {
  std::vector<int> rows(young_label(&poset, element), young_label(&poset, element) + poset.p);
  int64_t sum = 0;
  do {
    int64_t product = 1;
    for (int j = 0; j < poset.p; j++) {
      product *= x[rows[j]][j];
      for (int i = 0; i < j; i++) product *= rows[i] > rows[j] ? -1 : 1;
    }
    sum += product;
  } while (std::next_permutation(rows.begin(), rows.end()));
  return sum;
}

Integers random_integers(int rows, int columns) {
  rng random = rng_for(1, "integers", rows);
  Integers x(rows, std::vector<int64_t>(columns));
  for (auto &row : x) {
    for (int64_t &entry : row) entry = (int64_t)rng_below(&random, 19) - 9;
  }
  return x;
}

TEST(Young, NumbersEveryMaximalChainOnce) {
  for (const auto &[m, p] : Sizes{{1, 1}, {1, 4}, {4, 1}, {3, 2}, {2, 5}, {4, 3}}) {
    const Chains all(m, p);
    std::set<std::vector<int>> seen;
    for (uint64_t number = 0; number < all.paths.count; number++) {
      const std::vector<int> chain = all.chain(number);
      for (int rank = 0; rank < m * p; rank++) {
        ASSERT_LT(chain[rank], chain[rank + 1]);
        ASSERT_TRUE(is_below(all.chains->poset, chain[rank], chain[rank + 1]));
      }
      seen.insert(chain);
    }
    EXPECT_EQ(seen.size(), all.paths.count);
  }
  const Chains largest(35, 2);
  EXPECT_EQ(largest.chains->above[0], largest.paths.count);
  EXPECT_EQ(largest.chain(largest.paths.count - 1).back(), largest.chains->poset.size - 1);
}

// The power of [α] is the number of pairs of boxes that the chain adds in the wrong order for α.
TEST(Lifting, MakesEachChainALowerFacet) {
  for (const auto &[m, p] : Sizes{{1, 3}, {3, 2}, {2, 4}, {3, 3}}) {
    const Chains all(m, p);
    const young_poset &poset = all.chains->poset;
    std::vector<int> powers(poset.size), chain(m * p + 1);
    for (uint64_t number = 0; number < all.paths.count; number++) {
      lifting_powers(powers.data(), chain.data(), all.chains, number);
      for (int element = 0; element < poset.size; element++) {
        int outside = 0, inversions = 0;
        for (int rank = 0; rank < m * p; rank++) {
          const int j = young_cover_index(&poset, chain[rank], chain[rank + 1]);
          const bool inside = young_label(&poset, element)[j] > young_label(&poset, chain[rank])[j];
          inversions += inside ? outside : 0;
          outside += !inside;
        }
        ASSERT_EQ(powers[element], inversions);
        ASSERT_EQ(powers[element] == 0, std::count(chain.begin(), chain.end(), element) == 1);
        ASSERT_LE(powers[element], lifting_bound(&poset));
      }
    }
  }
}

// Quadrics of the ideal, led by the incomparable pairs, with comparable pairs in their tails: by
// Proposition 2.1 that is the reduced Gröbner basis.
TEST(Basis, IsTheReducedGroebnerBasis) {
  for (const auto &[m, p] : Sizes{{1, 3}, {3, 1}, {5, 2}, {2, 5}, {3, 3}, {3, 5}, {4, 4}, {5, 5}}) {
    SCOPED(arena_clear) arena memory{};
    young_poset poset;
    quadric_basis basis;
    ASSERT_OK(young_init(&poset, &memory, m, p));
    ASSERT_OK(quadric_basis_init(&basis, &memory, &poset));
    const Integers x = random_integers(m + p, p);
    std::vector<int64_t> minors(poset.size);
    for (int i = 0; i < poset.size; i++) minors[i] = minor_of(x, poset, i);
    int quadric = 0;
    for (int first = 0; first < poset.size; first++) {
      for (int second = first; second < poset.size; second++) {
        if (is_below(poset, first, second)) continue;
        ASSERT_LT(quadric, basis.count);
        const quadric_term *term = basis.terms + basis.first_term[quadric++];
        ASSERT_EQ(std::tuple(term->first, term->second, term->coefficient, term->power),
                  std::tuple(first, second, 1, 0));
        int64_t value = minors[first] * minors[second];
        while (++term < basis.terms + basis.first_term[quadric]) {
          ASSERT_TRUE(term->first != term->second && is_below(poset, term->first, term->second));
          ASSERT_GT(term->power, 0);
          value += term->coefficient * minors[term->first] * minors[term->second];
        }
        ASSERT_EQ(value, 0);
      }
    }
    EXPECT_EQ(quadric, basis.count);
  }
}

// At t = 2, t^w times each expanded minor is that of the matrix x_ij t^((i-1)(p-j)).
TEST(Expansion, IsTheSagbiDeformation) {
  for (const auto &[m, p] : Sizes{{1, 1}, {3, 1}, {1, 4}, {3, 2}, {2, 4}, {4, 3}, {3, 4}}) {
    SCOPED(arena_clear) arena memory{};
    young_poset poset;
    expansion plan;
    ASSERT_OK(young_init(&poset, &memory, m, p));
    ASSERT_OK(expansion_init(&plan, &memory, m, p, false));
    Integers x = random_integers(m + p, p);
    std::vector<int64_t> band, minors(plan.full + poset.size);
    for (int j = 0; j < p; j++) {
      for (int i = 0; i < m + p; i++) {
        const bool inside = i >= j && i <= m + j;
        if (inside) band.push_back(x[i][j]);
        x[i][j] *= inside ? int64_t{1} << i * (p - 1 - j) : 0;
      }
    }
    minors[0] = 1;
    for (int factor = 0; factor < plan.full; factor++) {
      for (int k = plan.first_term[factor]; k < plan.first_term[factor + 1]; k++) {
        const expansion_term term = plan.terms[k];
        const int64_t product = (int64_t{1} << term.power) * band[term.entry] * minors[factor];
        minors[term.minor] += term.is_negative ? -product : product;
      }
    }
    for (int element = 0; element < poset.size; element++) {
      int w = 0;
      for (int j = 0; j < p; j++) w += young_label(&poset, element)[j] * (p - 1 - j);
      ASSERT_EQ(minors[plan.full + element] * (int64_t{1} << w), minor_of(x, poset, element));
    }
  }
}

// A method on its own, with none of the solver's second attempts.
struct Direct : DirectPaths {
  Direct(const char *name, int m, int p, uint64_t seed, number_field field = FIELD_COMPLEX,
         uint64_t most = UINT64_MAX)
      : DirectPaths(name, words_for(m, p), seed, field, most) {}

  // The paths that do not end at a solution of their own.
  size_t losses(const tracker_settings &settings) {
    EXPECT_OK(paths.how->follow(starts.context, &batch, &settings));
    std::vector<matrix> found;
    for (size_t i = 0; i < batch.count; i++) {
      matrix plane{};
      EXPECT_OK(matrix_init_copy(&plane, &memory, matrix_nth(batch.ends, i)));
      if (!batch.arrived[i] || plane_orthonormalize(plane) == 0 || !is_solution(plane)) continue;
      const auto is_same = [&](matrix other) { return plane_distance(plane, other) < 1e-5; };
      if (std::none_of(found.begin(), found.end(), is_same)) found.push_back(plane);
    }
    return batch.count - found.size();
  }

  bool is_solution(matrix plane) {
    std::vector<double> values(given.type.p);
    for (int i = 0; i < given.type.count; i++) {
      matrix product{};
      const matrix annihilator = annihilator_at(posed.at.parameters, &paths.type, i);
      EXPECT_OK(matrix_init_product(&product, &memory, annihilator, plane));
      EXPECT_OK(matrix_singular_values(values.data(), product));
      if (!(values.back() < 1e-7)) return false;
    }
    return true;
  }
};

tracker_settings settings_for(effort care, isa build) {
  tracker_settings settings = tracker_settings_for(care);
  settings.isa = build;
  return settings;
}

class Method : public testing::TestWithParam<const char *> {
 protected:
  // A first attempt may lose one path in 500, and a careful one none.
  static void sweep(uint64_t seeds, isa build) {
    size_t paths = 0, lost = 0;
    for (const auto &[m, p] : Sizes{{5, 2}, {3, 3}}) {
      for (const number_field field : {FIELD_COMPLEX, FIELD_REAL, FIELD_INTEGER}) {
        for (uint64_t seed = 1; seed <= seeds; seed++) {
          Direct run(GetParam(), m, p, seed, field);
          const size_t here = run.losses(settings_for(EFFORT_NORMAL, build));
          paths += run.batch.count;
          lost += here;
          EXPECT_EQ(here ? run.losses(settings_for(EFFORT_CAREFUL, build)) : 0, 0U)
              << m << " " << p << ", field " << field << ", seed " << seed;
        }
      }
    }
    std::cout << isa_name(build) << ": " << lost << " of " << paths << " first attempts lost\n";
    EXPECT_LE(lost, (paths + 499) / 500);
  }
};

TEST_P(Method, RarelyLosesAPath) { sweep(2, isa_chosen()); }

TEST_P(Method, DISABLED_Sweep) {
  for (const isa build : {ISA_PORTABLE, ISA_AVX2, ISA_AVX512}) {
    if (isa_is_available(build)) sweep(50, build);
  }
  for (uint64_t seed = 1; seed <= 10; seed++) {
    EXPECT_EQ(Direct(GetParam(), 4, 3, seed).losses(tracker_settings_for(EFFORT_CAUTIOUS)), 0U);
  }
}

TEST_P(Method, SolvesEveryShapeInEveryBuild) {
  for (const isa build : {ISA_PORTABLE, ISA_AVX2, ISA_AVX512}) {
    if (!isa_is_available(build)) continue;
    for (const auto &[m, p] : Sizes{{1, 1}, {1, 7}, {7, 1}, {2, 2}, {3, 2}, {2, 4}}) {
      EXPECT_EQ(Direct(GetParam(), m, p, 1).losses(settings_for(EFFORT_CAUTIOUS, build)), 0U)
          << m << " " << p << " " << isa_name(build);
    }
  }
  EXPECT_EQ(Direct(GetParam(), 2, 2, 1).losses(tracker_settings_for(EFFORT_WIDE)), 0U);
}

TEST_P(Method, FollowsPathsWithHighPowers) {
  for (const auto &[m, p] : Sizes{{8, 2}, {2, 7}, {4, 3}}) {
    Direct run(GetParam(), m, p, 1, FIELD_REAL, 8);
    EXPECT_EQ(run.losses(tracker_settings_for(EFFORT_CAREFUL)), 0U) << m << " " << p;
  }
}

TEST_P(Method, GivesAPathTheSameEndInAnyBatch) {
  Direct run(GetParam(), 4, 2, 1);
  ASSERT_OK(follow_to_source(&run.starts, &run.batch, EFFORT_NORMAL));
  for (size_t i = 0; i < run.batch.count; i++) {
    path_batch alone;
    ASSERT_OK(path_batch_init(&alone, &run.memory, &run.starts, &run.numbers[i], 1));
    ASSERT_OK(start_paths(&run.starts, &alone));
    ASSERT_OK(follow_to_source(&run.starts, &alone, EFFORT_NORMAL));
    const matrix end = matrix_nth(run.batch.ends, i);
    EXPECT_TRUE(std::equal(end.entries, end.entries + matrix_size(end), alone.ends.entries));
  }
}

TEST_P(Method, ReportsPathsThatItCannotFollow) {
  Direct run(GetParam(), 3, 2, 1);
  tracker_settings settings = tracker_settings_for(EFFORT_CAUTIOUS);
  std::fill_n(run.batch.starts.entries, matrix_size(run.batch.starts), 0);
  EXPECT_EQ(run.losses(settings), 1U);
  EXPECT_FALSE(run.batch.arrived[0]);
  settings.max_newton_steps = 10;
  EXPECT_EQ(run.losses(settings), 5U);
  EXPECT_EQ(std::count(run.batch.arrived, run.batch.arrived + 5, true), 0);
}

TEST_P(Method, DeclinesARepeatedCondition) {
  Direct run(GetParam(), 3, 2, 1);
  scalar *annihilators = run.posed.at.parameters;
  const problem_type *type = &run.paths.type;
  matrix_copy(annihilator_at(annihilators, type, 4), annihilator_at(annihilators, type, 1));
  void *homotopy;
  EXPECT_EQ(run.paths.how->prepare(&homotopy, &run.memory, &run.paths.plan, type, annihilators, 1),
            STATUS_NUMERICAL);
}

TEST_P(Method, ShowsTheObserverAnUnbrokenPath) {
  Direct run(GetParam(), 3, 3, 1, FIELD_COMPLEX, 1);
  struct Trace {
    arena *memory;
    std::vector<double> progress;
    std::vector<matrix> planes;
  } trace{&run.memory, {}, {}};
  const auto visit = [](void *context, double progress, matrix point) {
    auto *self = static_cast<Trace *>(context);
    self->progress.push_back(progress);
    EXPECT_OK(matrix_init_copy(&self->planes.emplace_back(), self->memory, point));
    plane_orthonormalize(self->planes.back());
  };
  const path_observer observer{visit, &trace};
  run.batch.observer = &observer;
  ASSERT_EQ(run.losses(tracker_settings_for(EFFORT_CAUTIOUS)), 0U);
  EXPECT_EQ(trace.progress.front(), 0);
  EXPECT_EQ(trace.progress.back(), run.paths.plan.segments);
  EXPECT_TRUE(std::is_sorted(trace.progress.begin(), trace.progress.end()));
  EXPECT_TRUE(run.is_solution(trace.planes.back()));
  for (size_t i = 1; i < trace.planes.size(); i++) {
    EXPECT_LT(plane_distance(trace.planes[i - 1], trace.planes[i]), 0.5);  // Random ones: 1.2.
  }
}

INSTANTIATE_TEST_SUITE_P(Paper, Method, testing::Values("sagbi", "groebner"),
                         [](const auto &info) { return std::string(info.param); });

}  // namespace
