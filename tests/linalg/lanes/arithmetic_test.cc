#include "tests/support/each_isa.h"

extern "C" {
#include "tests/linalg/lanes/arithmetic.h"
}

namespace {

using Arithmetic = EachIsa;
INSTANTIATE_FOR_EACH_ISA(Arithmetic);

double size_of(wide z) { return modulus(wide_round(z)); }

// All 62 digits are in use.
wide draw(rng *random) {
  return wide_scale(wide_inverse(wide_of(rng_phase(random))), std::exp2(8 * rng_uniform(random)));
}

// Half of the draws cancel, in a + b and in c - ab, to any number of digits.
TEST_P(Arithmetic, ErrsNoMoreThanItsPrecisionAllows) {
  const std::pair<precision, double> bounds[] = {{PRECISION_SINGLE, 0x1p-21},
                                                 {PRECISION_DOUBLE, 0x1p-50},
                                                 {PRECISION_DOUBLE_DOUBLE, 0x1p-102}};
  rng random = rng_for(1, "arithmetic", 0);
  for (int trial = 0; trial < 2000; trial++) {
    wide fine[3] = {draw(&random), draw(&random), draw(&random)};
    if (trial % 2) {
      const double gap = std::exp2(-120 * rng_uniform(&random));
      fine[1] = wide_subtract(wide_scale(fine[1], gap), fine[0]);
      fine[2] = wide_add(wide_scale(fine[2], gap), wide_multiply(fine[0], fine[1]));
    }
    scalar coarse[3] = {wide_round(fine[0]), wide_round(fine[1]), wide_round(fine[2])};
    const double factor = rng_uniform(&random);
    const double a = size_of(fine[0]), b = size_of(fine[1]), c = size_of(fine[2]);
    const double sizes[OPERATIONS] = {a + b, a + b, a * b, c + a * b, c + a * b, a * factor, 1 / a};
    scalar rounded[OPERATIONS];
    wide exact[OPERATIONS], found[OPERATIONS];
    calculate_wide({rounded, exact}, {coarse, fine}, factor, 0);
    for (const auto &[rung, bound] : bounds) {
      CHOOSE_ANY_BUILD(calculate, rung, GetParam())
      ({rounded, found}, {coarse, fine}, factor, trial);
      for (int i = 0; i < OPERATIONS; i++) {
        ASSERT_LE(size_of(wide_subtract(found[i], exact[i])), bound * sizes[i])
            << precision_name(rung) << ", operation " << i << ", trial " << trial;
      }
    }
  }
}

}  // namespace
