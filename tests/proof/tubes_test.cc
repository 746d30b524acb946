// One step of a certified path, judged in exact rational arithmetic.
#include "tests/proof/curves.h"

namespace {

constexpr chart_role FREE = CHART_FREE;

// On the segment from 0 to `to`, unless `from` is set.
struct Tube : tube {
  Tube(const std::vector<scalar> &axis, scalar target, double width) : tube{} {
    std::copy(axis.begin(), axis.end(), terms);
    to = target, end = 1, radius = width, chart = &FREE, series = terms;
    ends[0].centre = &centres[0], ends[1].centre = &centres[1];
  }
  Tube(const Tube &) = delete;
  scalar terms[SERIES_TERMS] = {}, centres[2] = {};
};

struct Tubes : EachIsa {
  rng random = rng_for(1, "tubes", 0);

  static bool holds(const PowerCurve &given, tube *step) {
    tube_room room{};
    EXPECT_OK(CHOOSE_ISA(test_tubes, GetParam())(&given.curve, &room, &step, 1));
    arena_clear(&room.memory);
    return step->holds;
  }
};

bool encloses(const isolated_point &point, const Exact &solution) {
  return (exact_of(*point.centre) - solution).is_within(point.error);
}

// With positive coefficients and s > 0, every bound on what a product or an inverse cuts off is
// nearly attained. The equation is x = a(s), so nothing else widens the enclosure.
struct Formula {
  PowerCurve::Writer write;
  std::function<Exact(const Exact &s)> value;
};

wire power_of(circuit *formula, wire base, int exponent) {
  if (exponent == 1) return base;
  return circuit_multiply(formula, power_of(formula, base, exponent / 2),
                          power_of(formula, base, exponent - exponent / 2));
}

Exact power_of(const Exact &base, int exponent) {
  return exponent ? base * power_of(base, exponent - 1) : Exact{1, 0};
}

std::vector<Formula> formulas() {
  static const Exact third = {mpq_class(1, 3), 0}, one = {1, 0};
  std::vector<Formula> all = {{[](circuit *formula, wire s, wire) {
                                 const wire large = circuit_constant(formula, 0x1p30);
                                 return circuit_subtract(formula, circuit_add(formula, s, large),
                                                         large);
                               },
                               [](const Exact &s) { return s; }}};
  for (const int exponent : {1, 8, 9, 16, 17, 33}) {
    all.push_back({[=](circuit *formula, wire s, wire given) {
                     return power_of(formula, circuit_add(formula, s, given), exponent);
                   },
                   [=](const Exact &s) { return power_of(s + third, exponent); }});
    all.push_back(
        {[=](circuit *formula, wire s, wire given) {
           const wire power = power_of(formula, s, exponent);
           return circuit_inverse(formula,
                                  circuit_subtract_product(formula, WIRE_ONE, given, power));
         },
         [=](const Exact &s) { return (one - third * power_of(s, exponent)).inverse(); }});
    all.push_back({[=](circuit *formula, wire s, wire given) {
                     const wire power = power_of(formula, s, exponent);
                     return circuit_select(formula, circuit_is_larger(formula, WIRE_ONE, s),
                                           circuit_multiply(formula, given, power), s);
                   },
                   [=](const Exact &s) { return third * power_of(s, exponent); }});
  }
  return all;
}

TEST_P(Tubes, EachModelHoldsItsExactValue) {
  int sharp = 0;
  for (const Formula &each : formulas()) {
    const PowerCurve given(1, each.write);
    for (int trial = 0; trial < 40; trial++) {
      Tube step({0}, trial % 2 ? rng_phase(&random) : 1, 1e6);
      step.begin = rng_uniform(&random);
      step.end = step.begin + ldexp(1 - step.begin, trial % 8 < 6 ? 0 : -trial);
      if (!holds(given, &step)) continue;
      for (int k = 0; k < 2; k++) {
        const Exact wanted = each.value(exact_of(step.to) * exact_of(k ? step.end : step.begin));
        ASSERT_TRUE(encloses(step.ends[k], wanted)) << trial;
        sharp += !(exact_of(*step.ends[k].centre) - wanted).is_within(step.ends[k].error / 2);
      }
    }
  }
  EXPECT_GT(sharp, 40);
}

TEST_P(Tubes, LiesOverTheExactSegment) {
  const PowerCurve given(1, [](circuit *, wire s, wire) { return s; });
  for (int trial = 0; trial < 20; trial++) {
    Tube step({0}, -rng_uniform(&random), 1);
    step.from = 1;
    step.begin = 1 / (1 - __real__ step.to), step.end = nextafter(step.begin, 1);  // Where s ≈ 0.
    ASSERT_TRUE(holds(given, &step));
    const Exact one = {1, 0};
    EXPECT_TRUE(encloses(step.ends[0], one + (exact_of(step.to) - one) * exact_of(step.begin)));
  }
}

TEST_P(Tubes, AChangeOfChartCarriesTheWholeBall) {
  const PowerCurve given(
      1, [](circuit *, wire s, wire) { return s; },
      [](const family *, circuit *formula, wire_matrix point, const wire *, const wire *) {
        *point.entries = circuit_inverse(formula, *point.entries);
      });
  scalar centre = 3, series[SERIES_TERMS] = {3};
  chart_change change = {&FREE, &FREE, {&centre, 0.25, 1}, series};
  tube_room room{};
  ASSERT_OK(CHOOSE_ISA(change_charts, GetParam())(&given.curve, &room, &change, 1));
  arena_clear(&room.memory);
  EXPECT_TRUE(encloses(change.point, exact_of(2.75).inverse()));
  EXPECT_LT(change.point.error, 0.031);
  EXPECT_EQ(change.point.isolation, 0);
}

// Arb takes one step from `begin`, and shortens it if it must.
long_stretch step_in_arb(const PowerCurve &given, isolated_point *point, scalar to, double begin,
                         double radius) {
  long_stretch stretch{};
  stretch.curve = &given.curve, stretch.to = to, stretch.chart = &FREE, stretch.point = point;
  stretch.steps.reached = begin, stretch.steps.step = 1 - begin, stretch.steps.radius = radius;
  stretch.most_late_steps = 1;
  plugin_request request{};
  request.kind = REQUEST_STRETCH, request.by = &given.by, request.stretch = &stretch;
  EXPECT_OK(plugin_serve(given.by.arb, &request));
  return stretch;
}

TEST(TubesInArb, EachModelHoldsItsExactValue) {
  rng random = rng_for(1, "tubes in Arb", 0);
  int sharp = 0;
  for (const Formula &each : formulas()) {
    const PowerCurve given(1, each.write);
    for (int trial = 0; trial < 6; trial++) {
      scalar centre = 0;
      isolated_point point = {&centre, 1e4, 1e12};
      const scalar to = trial % 2 ? rng_phase(&random) : 1;
      const long_stretch made = step_in_arb(given, &point, to, rng_uniform(&random) / 2, 1e6);
      ASSERT_TRUE(made.is_proved);
      const Exact wanted = each.value(exact_of(to) * exact_of(made.steps.reached));
      ASSERT_TRUE(encloses(point, wanted)) << trial;
      sharp += !(exact_of(centre) - wanted).is_within(point.error / 2);
    }
  }
  EXPECT_GT(sharp, 5);
}

// The solutions of x² = (s + 1/3)² are rational. On the real line the test's bounds are sharp.
wire write_square(circuit *formula, wire s, wire third) {
  return power_of(formula, circuit_add(formula, s, third), 2);
}

Exact root_at(double s) { return {mpq_class(1, 3) + mpq_class(s), 0}; }

void expect_isolates(const isolated_point &point, const Exact &root) {
  EXPECT_TRUE(encloses(point, root));
  EXPECT_FALSE((exact_of(*point.centre) + root).is_within(std::max(point.isolation, 0.0)));
}

TEST_P(Tubes, WhateverPassesHoldsOneSolutionAllAlong) {
  const PowerCurve given(2, write_square);
  int passed = 0;
  for (int trial = 0; trial < 3000; trial++) {
    const double length = pow(rng_uniform(&random), 2), radius = 2 * pow(rng_uniform(&random), 2);
    std::vector<scalar> axis = {1.0 / 3 + length / 2, length / 2, 0, 0};
    axis[trial % AXIS_TERMS] += radius * (3 * rng_uniform(&random) - 1.5);
    Tube step(axis, 1, radius);
    step.end = length;
    if (!holds(given, &step)) continue;
    passed++;
    for (const double tau : {-1.0, -0.5, 0.0, 0.5, 1.0}) {
      Exact centre;
      for (int k = AXIS_DEGREE; k >= 0; k--) centre = centre * exact_of(tau) + exact_of(axis[k]);
      const Exact root = root_at(0) + exact_of(length) * exact_of((1 + tau) / 2);
      ASSERT_TRUE((centre - root).is_within(radius)) << trial;
      ASSERT_FALSE((centre + root).is_within(radius)) << trial;
    }
    expect_isolates(step.ends[0], root_at(0));
    expect_isolates(step.ends[1], root_at(length));
  }
  EXPECT_GT(passed, 300);
}

// The solution is 1/3 + s², so that the Jacobian has no term in τ, and a large one in τ².
TEST_P(Tubes, CountsEveryTermOfTheJacobian) {
  const PowerCurve given(2, [](circuit *formula, wire s, wire third) {
    return write_square(formula, power_of(formula, s, 2), third);
  });
  Tube step({1.0 / 3 + 0.01, 0, 0.140625}, 0.375, 0.05);
  step.from = -0.375;
  ASSERT_TRUE(holds(given, &step));
  expect_isolates(step.ends[1], root_at(0.140625));
}

TEST(TubesInArb, WhateverPassesHoldsOneSolution) {
  const PowerCurve given(2, write_square);
  rng random = rng_for(1, "roots in Arb", 0);
  int passed = 0;
  for (int trial = 0; trial < 200; trial++) {
    const double begin = rng_uniform(&random), miss = 0.2 * rng_uniform(&random);
    const double to = trial % 2 ? 1 : 0x1p-6;
    scalar centre = 1.0 / 3 + to * begin + miss;
    isolated_point point = {&centre, 1.01 * miss, 0.3};
    const long_stretch made =
        step_in_arb(given, &point, to, begin, 3 * to * to + rng_uniform(&random) / 4);
    if (made.is_proved) expect_isolates(point, root_at(to * made.steps.reached));
    passed += made.is_proved;
  }
  EXPECT_GT(passed, 50);
}

// √s from 1 to 1.1, about its Taylor polynomial.
struct RootTube : Tube {
  static constexpr double ROOT = 1.02469507659596, STEP = 0.05 / 1.05;
  explicit RootTube(double width, double sign = 1)
      : Tube({sign * ROOT, sign * ROOT * STEP / 2, -sign * ROOT * STEP * STEP / 8}, 1.1, width) {
    from = 1;
  }
};

TEST_P(Tubes, RefusesEachMutationOfAGoodTube) {
  const SquareRoots given;
  RootTube good(1e-3), thin(5e-6), wide(2.1), shifted(1e-3), bent(1e-3), longer(1e-3), empty(-1);
  EXPECT_TRUE(holds(given, &good));
  shifted.terms[0] += 1.1e-3, bent.terms[3] += 1.1e-3, longer.to = 1.11;
  for (RootTube *each : {&thin, &wide, &shifted, &bent, &longer, &empty})
    EXPECT_FALSE(holds(given, each));
}

TEST_P(Tubes, RefusesToExchangeTwoPaths) {
  const SquareRoots given;
  RootTube own(1e-3), other(1e-3, -1), narrow(1e-4);
  ASSERT_TRUE(holds(given, &own) && holds(given, &other) && holds(given, &narrow));
  EXPECT_TRUE(isolated_points_agree(&own.ends[1], &narrow.ends[1], 1));
  EXPECT_FALSE(isolated_points_agree(&own.ends[1], &other.ends[1], 1));
  // Balls that only meet prove nothing.
  own.ends[1].isolation = narrow.ends[1].isolation = 0;
  EXPECT_FALSE(isolated_points_agree(&own.ends[1], &narrow.ends[1], 1));
  // An axis that leaves one solution and ends at the other.
  for (int k = -10; k < 4; k++) {
    Tube crossing({(1 - sqrt(1.1)) / 2, -(1 + sqrt(1.1)) / 2}, 1.1, ldexp(1, k));
    crossing.from = 1;
    EXPECT_FALSE(holds(given, &crossing));
  }
}

INSTANTIATE_FOR_EACH_ISA(Tubes);

}  // namespace
