// A fixture whose tests run once for each instruction set. One that the processor lacks is reported
// as skipped.
#pragma once

#include "tests/support/support.h"

extern "C" {
#include "libs/linalg/lanes/isa.h"
}

class EachIsa : public testing::TestWithParam<isa> {
  void SetUp() override {
    if (!isa_is_available(GetParam())) GTEST_SKIP() << "no " << isa_name(GetParam()) << " here";
  }
};

#define INSTANTIATE_FOR_EACH_ISA(suite)                                                  \
  INSTANTIATE_TEST_SUITE_P(, suite, testing::Values(ISA_PORTABLE, ISA_AVX2, ISA_AVX512), \
                           [](const auto &each) { return isa_name(each.param); })
