// The proof of a region, on matrices whose eigenvalues are known exactly.
#include <gmpxx.h>

#include "tests/proof/exact.h"
#include "tests/support/support.h"

extern "C" {
#include "libs/base/stop.h"
#include "libs/proof/region.h"
}

namespace {

using Rows = std::vector<std::vector<mpq_class>>;
using Poles = std::vector<Exact>;  // One that is not real stands for its conjugate too.

mpq_class over(long numerator, long denominator) { return mpq_class(numerator) / denominator; }

mpq_class tiny(int digits) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, digits);
  return 1 / mpq_class(power);
}

struct Region {
  bool is_discrete;
  std::string decay = "0", damping = "0";
};

status ask(region_verdict *out, const Rows &rows, const Region &region, diagnostic *why) {
  const int n = (int)rows.size();
  SCOPED(gaussian_matrix_clear) gaussian_matrix square{};
  TRY(gaussian_matrix_init(&square, n, n));
  for (int e = 0; e < n * n; e++) mpq_set(square.entries[e].re, rows[e % n][e / n].get_mpq_t());
  return prove_region(out, &square, 1,
                      {region.is_discrete, span_of(region.decay), span_of(region.damping)}, why);
}

region_verdict verdict_of_rows(const Rows &rows, const Region &region) {
  region_verdict found = REGION_UNKNOWN;
  diagnostic why{};
  EXPECT_OK(ask(&found, rows, region, &why)) << why.text;
  return found;
}

// A block triangle, whose full upper part makes repeated poles defective, in a random basis.
Rows with_poles(const Poles &poles, uint64_t seed) {
  rng random = rng_for(seed, "basis", 0);
  size_t n = 0, at = 0;
  for (const Exact &pole : poles) n += pole.im == 0 ? 1 : 2;
  Rows a(n, std::vector<mpq_class>(n));
  for (const Exact &pole : poles) {
    const size_t end = at + (pole.im == 0 ? 1 : 2);
    if (pole.im != 0) a[at][at + 1] = pole.im, a[at + 1][at] = -pole.im;
    for (; at < end; at++) {
      a[at][at] = pole.re;
      for (size_t j = end; j < n; j++) a[at][j] = (long)rng_below(&random, 3);
    }
  }
  for (size_t k = 0; n > 1 && k < 3 * n; k++) {
    const size_t i = rng_below(&random, n), j = (i + 1 + rng_below(&random, n - 1)) % n;
    const mpq_class factor = over((long)rng_below(&random, 7) - 3, 3);
    for (size_t c = 0; c < n; c++) a[i][c] += factor * a[j][c];
    for (size_t r = 0; r < n; r++) a[r][j] -= factor * a[r][i];
  }
  return a;
}

region_verdict verdict_of(const Poles &poles, const Region &region, uint64_t seed = 0) {
  return verdict_of_rows(with_poles(poles, seed), region);
}

// Within 1e-60, for |s| ≤ 4.
Exact exponential(const Exact &s) {
  const mpq_class unit = tiny(70);
  const auto cut = [&](const mpq_class &x) { return mpq_class(mpz_class(x / unit) * unit); };
  Exact sum{1, 0};
  for (int k = 80; k > 0; k--) {
    sum = Exact{1, 0} + sum * s * Exact{over(1, k), 0};
    sum = {cut(sum.re), cut(sum.im)};
  }
  return sum;
}

// The poles s, or exp(s).
Poles in_time(Poles poles, bool is_discrete) {
  for (Exact &pole : poles) pole = is_discrete ? exponential(pole) : pole;
  return poles;
}

// A point s on an edge of a region. The region lies to its left.
struct Edge {
  const char *decay, *damping;
  Exact point;
  bool belongs;
};

std::vector<Edge> edges() {
  return {{"0", "0", {0, 0}, false},
          {"0", "0", {0, over(7, 5)}, false},
          {"0", "0.6", {0, 0}, false},
          {"0.1", "0", {over(-1, 10), 0}, true},
          {"1/3", "0", {over(-1, 3), 2}, true},
          {"0", "0.6", {over(-3, 7), over(4, 7)}, true},
          {"0.3", "3/5", {over(-3, 10), over(4, 10)}, true}};
}

// Beside two poles that lie well inside every region above.
Poles among_others(const Exact &pole, int copies) {
  Poles poles(copies, pole);
  poles.insert(poles.end(), {{-2, 0}, {-1, over(1, 2)}});
  return poles;
}

TEST(Region, TellsTheSidesOfAnEdgeApart) {
  for (const Edge &edge : edges()) {
    for (const bool is_discrete : {false, true}) {
      for (const int digits : {1, 13, 30, 50}) {
        for (const int copies : {1, 3}) {
          SCOPED_TRACE(edge.point.word() + (is_discrete ? " discrete " : " continuous ") +
                       std::to_string(digits) + " digits, copies: " + std::to_string(copies));
          const auto moved_by = [&](const mpq_class &step) {
            return verdict_of(
                in_time(among_others(edge.point + Exact{step, 0}, copies), is_discrete),
                {is_discrete, edge.decay, edge.damping});
          };
          EXPECT_EQ(moved_by(tiny(digits)), REGION_OUTSIDE);
          EXPECT_EQ(moved_by(-tiny(digits)), REGION_INSIDE);
        }
      }
    }
  }
}

TEST(Region, HoldsItsEdgesExceptThatOfStability) {
  for (const Edge &edge : edges()) {
    for (const int copies : {1, 3}) {
      EXPECT_EQ(verdict_of(among_others(edge.point, copies), {false, edge.decay, edge.damping}),
                edge.belongs ? REGION_INSIDE : REGION_OUTSIDE)
          << edge.point.word();
    }
  }
  for (const Exact &z : Poles{{1, 0}, {-1, 0}, {0, 1}, {over(3, 5), over(4, 5)}}) {
    EXPECT_EQ(verdict_of({z, {over(1, 2), 0}}, {true}), REGION_OUTSIDE) << z.word();
    EXPECT_EQ(verdict_of({z, z, {0, 0}}, {true}), REGION_OUTSIDE) << z.word();
  }
}

TEST(Region, APoleOnAnEdgeDoesNotExcuseItsNeighbour) {
  for (const Edge &edge : edges()) {
    if (!edge.belongs) continue;
    const Region region{false, edge.decay, edge.damping};
    const Exact further = edge.point + (region.damping == "0" ? Exact{0, 1} : edge.point);
    for (const int digits : {30, 200}) {
      const Exact step{tiny(digits), 0};
      EXPECT_EQ(verdict_of({edge.point, edge.point + step}, region), REGION_OUTSIDE);
      EXPECT_EQ(verdict_of({edge.point, edge.point - step}, region), REGION_INSIDE);
      EXPECT_EQ(verdict_of({edge.point, further + step}, region), REGION_OUTSIDE);
    }
  }
}

TEST(Region, DecidesEdgesAtIrrationalPoles) {
  const Rows cube_roots = {{0, 1}, {-1, -1}};  // (-1 ± i√3)/2.
  const std::string more = "0.5" + std::string(100, '0') + "1";
  EXPECT_EQ(verdict_of_rows(cube_roots, {false, "0.5", "0.5"}), REGION_INSIDE);
  EXPECT_EQ(verdict_of_rows(cube_roots, {false, more, "0.5"}), REGION_OUTSIDE);
  EXPECT_EQ(verdict_of_rows(cube_roots, {false, "0.5", more}), REGION_OUTSIDE);
  EXPECT_EQ(verdict_of_rows(cube_roots, {true}), REGION_OUTSIDE);
  EXPECT_EQ(verdict_of_rows({{0, 1}, {-2, 0}}, {false}), REGION_OUTSIDE);  // ±i√2.
}

TEST(Region, ADampingOfOneAsksForRealPoles) {
  for (const bool is_discrete : {false, true}) {
    const Region real{is_discrete, "0", "1"};
    const mpq_class x = over(is_discrete ? 1 : -1, 3);
    EXPECT_EQ(verdict_of({{x, 0}, {x, 0}, {x + tiny(30), 0}}, real), REGION_INSIDE);
    EXPECT_EQ(verdict_of({{x, tiny(30)}}, real), REGION_OUTSIDE);
    EXPECT_EQ(verdict_of({{-x, 0}}, real), REGION_OUTSIDE);
    EXPECT_EQ(verdict_of({{x, 0}}, {is_discrete, "0", "1.000000000000000000001"}), REGION_OUTSIDE);
  }
}

TEST(Region, DiscretePolesAtZeroAndOnTheNegativeAxis) {
  EXPECT_EQ(verdict_of({{0, 0}, {0, 0}, {0, 0}}, {true, "700", "1"}), REGION_INSIDE);
  EXPECT_EQ(verdict_of({{0, 0}, {over(1, 2), 0}}, {true, "0.5", "1"}), REGION_INSIDE);
  EXPECT_EQ(verdict_of({{0, 0}, {-tiny(30), 0}}, {true, "0", "1"}), REGION_OUTSIDE);
  // The damping of -1e-30 is 0.99897, and that of -1/2 is 0.21545.
  EXPECT_EQ(verdict_of({{0, 0}, {-tiny(30), 0}}, {true, "0", "0.9989"}), REGION_INSIDE);
  EXPECT_EQ(verdict_of({{0, 0}, {-tiny(30), 0}}, {true, "0", "0.999"}), REGION_OUTSIDE);
  for (const mpq_class &im : {mpq_class(0), tiny(30)}) {
    EXPECT_EQ(verdict_of({{over(-1, 2), im}}, {true, "0", "0.215"}), REGION_INSIDE);
    EXPECT_EQ(verdict_of({{over(-1, 2), im}}, {true, "0", "0.216"}), REGION_OUTSIDE);
  }
}

TEST(Region, CrowdedPolesNeedNotBeToldApart) {
  EXPECT_EQ(verdict_of({{-1, 0}, {-1 - tiny(9000), 0}, {-1, tiny(9000)}}, {false, "0.99", "0.99"}),
            REGION_INSIDE);
  EXPECT_EQ(verdict_of({{1, 0}, {1 + tiny(9000), 0}, {-1, 0}}, {false}), REGION_OUTSIDE);
  // Twelve poles on a circle of radius 0.01 about -1, of which doubles can make no guess.
  Rows chain(12, std::vector<mpq_class>(12));
  for (int i = 0; i < 12; i++) chain[i][i] = -1, chain[i][(i + 1) % 12] = 1;
  chain[0][1] = 1 / tiny(400);
  chain[11][0] = tiny(424);
  EXPECT_EQ(verdict_of_rows(chain, {false, "0.99"}), REGION_INSIDE);
  EXPECT_EQ(verdict_of_rows(chain, {false, "0.9900001"}), REGION_OUTSIDE);
}

TEST(Region, EntriesMayBeBeyondTheRangeOfDoubles) {
  for (const mpq_class &unit : {tiny(400), mpq_class(1 / tiny(400))}) {
    const Poles poles = {{-unit, 0}, {-3 * unit, 4 * unit}, {-2 * unit, 0}};
    EXPECT_EQ(verdict_of(poles, {false, "0", "0.6"}), REGION_INSIDE);
    EXPECT_EQ(verdict_of(poles, {false, "0", "0.61"}), REGION_OUTSIDE);
  }
}

TEST(Region, IsUnknownBeyondItsPrecision) {
  for (const int sign : {-1, 1}) {
    const auto at = [&](int digits) {
      return verdict_of({{over(-1, 3) + sign * tiny(digits), 0}, {-1, 1}}, {false, "1/3"});
    };
    EXPECT_EQ(at(4800), sign < 0 ? REGION_INSIDE : REGION_OUTSIDE);
    EXPECT_EQ(at(5000), REGION_UNKNOWN);
  }
}

TEST(Region, RefusesABoundThatIsNotReal) {
  region_verdict found;
  diagnostic why{};
  EXPECT_EQ(ask(&found, {{-1}}, {false, "1j"}, &why), STATUS_BAD_INPUT);
  EXPECT_EQ(ask(&found, {{-1}}, {false, "0", "half"}, &why), STATUS_BAD_INPUT);
  EXPECT_STREQ(why.text, "a region's bound is 'half'; expected a real number");
}

TEST(Region, CanBeStopped) {
  stop_signal signal{};
  stop_raise(&signal);
  STOP_SCOPE(&signal);
  region_verdict found;
  diagnostic why{};
  EXPECT_EQ(ask(&found, {{-1}}, {false}, &why), STATUS_STOPPED);
}

bool holds(const Exact &s, const mpq_class &decay, const mpq_class &damping) {
  return s.re < 0 && s.re <= -decay && s.re * s.re >= damping * damping * s.square();
}

// The grid is coarse, so poles often repeat and often lie on an edge. In discrete time, where
// exp(s) is rounded, all are moved off it.
TEST(Region, AgreesWithKnownEigenvalues) {
  int inside = 0, trials = 600;
  for (int trial = 0; trial < trials; trial++) {
    rng random = rng_for(trial, "region", 0);
    const auto below = [&](int bound) { return (long)rng_below(&random, bound); };
    const bool is_discrete = trial % 2;
    const mpq_class decay = over(below(3), 3), damping = over(below(6), 5);
    const bool allows_outside = below(2);
    Poles poles;
    bool expected = true;
    for (const size_t count = below(7); poles.size() < count;) {
      Exact s{over(1 - below(8), 3), over(below(2) * below(5), 3)};
      if (is_discrete || !below(4)) s.re += (2 * below(2) - 1) * tiny(1 + (int)below(40));
      if (!holds(s, decay, damping) && !(allows_outside && expected)) continue;
      expected = expected && holds(s, decay, damping);
      poles.insert(poles.end(), below(4) ? 1 : std::min<size_t>(2, count - poles.size()), s);
    }
    inside += expected;
    EXPECT_EQ(verdict_of(in_time(poles, is_discrete),
                         {is_discrete, decay.get_str(), damping.get_str()}, trial),
              expected ? REGION_INSIDE : REGION_OUTSIDE)
        << "trial " << trial;
  }
  EXPECT_GT(inside, trials / 4);
  EXPECT_LT(inside, 3 * trials / 4);
}

}  // namespace
