// The lanes' bounds, judged in exact rational arithmetic.
#include <gmpxx.h>

#include <algorithm>

#include "tests/proof/exact.h"
#include "tests/support/each_isa.h"

extern "C" {
#include "libs/proof/lanes/kernels.h"
#include "libs/proof/prover.h"
}

namespace {

Exact middle(const limb_ball &ball) {
  Exact sum;
  for (int k = 0; k < MAX_LIMBS; k++) sum = sum + Exact{ball.re[k], ball.im[k]};
  return sum;
}

struct Bounds : EachIsa {
  rng random = rng_for(1, "bounds", 0);
  arena memory{};
  ~Bounds() override { arena_clear(&memory); }

  int below(int count) { return (int)rng_below(&random, count); }
  double near(int exponent) { return ldexp(2 * rng_uniform(&random) - 1, exponent); }

  // Often real, where the 1-norm wastes nothing; and sometimes with limbs that overlap.
  limb_ball draw_ball(int limbs, int exponent) {
    limb_ball ball{};
    const int spacing = below(4) ? 53 : 30 + below(23);
    const bool is_real = below(2);
    for (int k = 0, count = below(4) ? limbs : MAX_LIMBS; k < count; k++) {
      ball.re[k] = near(exponent - k * spacing);
      ball.im[k] = is_real ? 0 : near(exponent - k * spacing);
    }
    if (below(2)) ball.radius = fabs(near(exponent - (below(2) ? below(4) : below(160))));
    return ball;
  }

  Exact on_rim(const limb_ball &ball) {
    const Exact turns[] = {{1, 0}, {-1, 0}, {0, 1}, {mpq_class(3, 5), mpq_class(-4, 5)}};
    return middle(ball) + turns[below(4)] * Exact{ball.radius, 0};
  }
};

TEST_P(Bounds, EachOperationHoldsItsExactResult) {
  SCOPED(circuit_clear) circuit formula{};
  const wire *in = circuit_inputs(&formula, 3);
  const wire results[] = {circuit_add_product(&formula, in[0], in[1], in[2]),
                          circuit_subtract_product(&formula, in[0], in[1], in[2]),
                          circuit_inverse(&formula, in[1])};
  program code;
  ASSERT_OK(program_init(&code, &memory, &formula, results, 3));
  const size_t count = 3001;
  for (int limbs = 1; limbs <= MAX_LIMBS; limbs++) {
    std::vector<limb_ball> inputs, outputs(3 * count);
    for (size_t i = 0; i < count; i++) {
      // A quarter of the products are near underflow or overflow, or beyond.
      const int b = i % 4 ? 0 : below(2000) - 1000, c = i % 4 ? 0 : below(2000) - 1000;
      for (const int exponent : {std::min(b + c, 1023), b, c})
        inputs.push_back(draw_ball(limbs, exponent));
    }
    ASSERT_OK(CHOOSE_ISA(enclose_program, GetParam())(&code, limbs, outputs.data(), inputs.data(),
                                                      count));
    size_t tight = 0;
    for (size_t i = 0; i < 3 * count; i += 3) {
      const Exact a = on_rim(inputs[i]), b = on_rim(inputs[i + 1]), c = on_rim(inputs[i + 2]);
      const Exact wanted[] = {a + b * c, a - b * c, b.inverse()};
      for (size_t k = 0; k < 3; k++) {
        const limb_ball &ball = outputs[i + k];
        if (!std::isfinite(ball.radius)) continue;
        ASSERT_TRUE((wanted[k] - middle(ball)).is_within(ball.radius)) << limbs << " " << i + k;
        tight += ball.radius < ldexp(1, -48 * limbs);
      }
    }
    EXPECT_GT(tight, count / 10) << limbs;
  }
}

// Chains of every length, up to more than one sum holds. Every third factor is a constant.
TEST_P(Bounds, EachSumHoldsItsExactResult) {
  for (int terms = 1; terms <= MAX_TERMS + 2; terms++) {
    SCOPED(circuit_clear) circuit formula{};
    const int width = 1 + 2 * terms;
    const wire *in = circuit_inputs(&formula, width);
    const double constant = near(0);
    wire sum = in[0];
    for (int k = 0; k < terms; k++) {
      const wire factor = k % 3 == 2 ? circuit_constant(&formula, constant) : in[2 + 2 * k];
      sum = (k % 4 == 1 ? circuit_subtract_product : circuit_add_product)(&formula, sum,
                                                                          in[1 + 2 * k], factor);
    }
    program code;
    ASSERT_OK(program_init(&code, &memory, &formula, &sum, 1));
    const size_t count = 150;
    for (int limbs = 1; limbs <= MAX_LIMBS; limbs++) {
      std::vector<limb_ball> inputs, outputs(count);
      for (size_t i = 0; i < count; i++) {
        const int exponent = i % 5 ? 0 : below(1100) - 580;
        for (int k = 0; k < width; k++) {
          inputs.push_back(draw_ball(limbs, k ? exponent : std::min(2 * exponent, 1023)));
          if (i % 3 == 0) continue;
          // An exact input leaves only the rounding to be bounded.
          inputs.back().radius = 0;
          for (int j = 1; j < MAX_LIMBS; j++) {
            inputs.back().re[j] = j < limbs ? inputs.back().re[j - 1] * near(-53) : 0;
            inputs.back().im[j] = j < limbs ? inputs.back().im[j - 1] * near(-53) : 0;
          }
        }
      }
      ASSERT_OK(CHOOSE_ISA(enclose_program, GetParam())(&code, limbs, outputs.data(), inputs.data(),
                                                        count));
      size_t tight = 0;
      for (size_t i = 0; i < count; i++) {
        if (!std::isfinite(outputs[i].radius)) continue;
        const limb_ball *given = &inputs[i * width];
        Exact wanted = on_rim(given[0]);
        for (int k = 0; k < terms; k++) {
          const Exact product = on_rim(given[1 + 2 * k]) *
                                (k % 3 == 2 ? Exact{constant, 0} : on_rim(given[2 + 2 * k]));
          wanted = k % 4 == 1 ? wanted - product : wanted + product;
        }
        ASSERT_TRUE((wanted - middle(outputs[i])).is_within(outputs[i].radius))
            << terms << " " << limbs << " " << i;
        tight += outputs[i].radius < ldexp(1, -43 * limbs);
      }
      EXPECT_GT(tight, count / 2) << terms << " " << limbs;
    }
  }
}

// Where x is 0, y + xy is y; but y + x/y must still fail if y may vanish.
TEST(BallProgram, AChartsZeroHidesNoPivot) {
  SCRATCH(scratch);
  SCOPED(circuit_clear) circuit formula{};
  const wire *in = circuit_inputs(&formula, 2);
  const wire results[] = {
      circuit_add_product(&formula, in[1], in[0], in[1]),
      circuit_add_product(&formula, in[1], in[0], circuit_inverse(&formula, in[1]))};
  const chart_role chart[] = {CHART_ZERO, CHART_FREE};
  program code;
  ASSERT_OK(program_init(&code, &scratch, &formula, results, 2));
  for (int k = 0; k < 2; k++) {
    ball_program ready;
    ASSERT_OK(ball_program_init(&ready, &scratch, &code,
                                {2, 0, chart, code.outputs + k, 1, false, nullptr}));
    ASSERT_EQ(ready.length, k ? 2U : 0U);
    if (k) {
      EXPECT_EQ(ready.steps[0].kind, STEP_INVERSE);
    }
  }
}

// With x = u + v and y = u - 3v: (x - a)(x - b) = 0 and y = cx. The parameters are a + b, ab and c,
// so that rounding hurts as the roots come together.
void two_roots(const family *, circuit *formula, wire *out, wire_matrix point, const wire *given) {
  const wire u = point.entries[0], v = point.entries[1], x = circuit_add(formula, u, v);
  const wire y = circuit_subtract_product(formula, u, circuit_constant(formula, 3), v);
  out[0] = circuit_add_product(formula, given[1], x, circuit_subtract(formula, x, given[0]));
  out[1] = circuit_subtract_product(formula, y, given[2], x);
}

TEST_P(Bounds, ARegionThatPassesHoldsOneRootAndTheBallsHoldIt) {
  family system{};
  system.rows = system.unknowns = 2, system.columns = 1, system.parameters = 3;
  system.equations = two_roots;
  int passed = 0, real = 0;
  for (int trial = 0; trial < 600; trial++) {
    const int closeness = below(56);
    const mpq_class centre(1 + below(99), 101), gap = mpq_class(ldexp(1, -closeness)) / 3;
    const Exact c{mpq_class(below(9), 11), 0}, half = trial % 2 ? Exact{gap, 0} : Exact{0, gap};
    const Exact x[2] = {Exact{centre, 0} + half, Exact{centre, 0} - half}, quarter{0.25, 0};
    const Exact shares[2] = {(Exact{3, 0} + c) * quarter, (Exact{1, 0} - c) * quarter};
    const std::string typed[] = {(x[0] + x[1]).word(), (x[0] * x[1]).word(), c.word()};
    span words[] = {span_of(typed[0]), span_of(typed[1]), span_of(typed[2])};
    scalar unread[3] = {};
    const exact_block block = {{{3, 1, unread}, words}, nullptr};
    const exact_instance exact = {&system, &block, 1, true, nullptr, 0};
    SCOPED(prover_clear) prover by{};
    diagnostic why{};
    ASSERT_OK(prover_init(&by, &exact, &why)) << why.text;
    ASSERT_TRUE((c - middle(by.parameters[2])).is_within(by.parameters[2].radius));
    for (int attempt = 0; attempt < 12; attempt++) {
      certificate result{};
      chart_role chart[] = {CHART_FREE, CHART_FREE};
      limb_ball balls[2] = {};
      candidate point{}, *list = &point;
      point.result = &result, point.chart = chart, point.centre = balls;
      const int width = 2 - closeness - below(below(2) ? 8 : 50),
                miss = width + 1 - below(below(2) ? 4 : 60);
      point.isolation = fabs(near(width));
      Exact start[2];
      for (int k = 0; k < 2; k++) {
        const Exact guess = x[0] * shares[k] + Exact{near(miss), below(2) ? near(miss) : 0};
        start[k] = {balls[k].re[0] = guess.re.get_d(), balls[k].im[0] = guess.im.get_d()};
        balls[k].re[1] = (guess - start[k]).re.get_d(),
        balls[k].im[1] = (guess - start[k]).im.get_d();
      }
      ASSERT_OK(CHOOSE_ISA(krawczyk_test, GetParam())(&by, 2 + attempt % 2, &list, 1));
      if (!point.has_passed) continue;
      SCOPED_TRACE(std::to_string(trial) + " " + std::to_string(attempt));
      passed++, real += result.reality == REALITY_REAL;
      int inside = 0;
      for (const Exact &root : x) {
        if (!(root * shares[0] - start[0]).is_within(point.isolation) ||
            !(root * shares[1] - start[1]).is_within(point.isolation)) {
          continue;
        }
        inside++;
        for (int k = 0; k < 2; k++)
          ASSERT_TRUE((root * shares[k] - middle(balls[k])).is_within(balls[k].radius));
      }
      ASSERT_EQ(inside, 1);
      ASSERT_NE(result.reality, trial % 2 ? REALITY_NOT_REAL : REALITY_REAL);
    }
  }
  EXPECT_GT(passed, 500);
  EXPECT_GT(real, 200);
  family_clear(&system);
}

INSTANTIATE_FOR_EACH_ISA(Bounds);

}  // namespace
