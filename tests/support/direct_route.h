// A random problem, with a method's direct route to it and a batch of its paths, at their starts.
#pragma once

#include <algorithm>

#include "tests/support/support.h"

extern "C" {
#include "libs/solve/route.h"
}

struct DirectRoute : route_kit {
  RandomProblem given;
  arena memory{};
  std::vector<uint64_t> numbers;
  path_batch batch{};

  // With at most `most` paths, evenly spread.
  DirectRoute(const char *name, const std::string &description, uint64_t seed,
              number_field field = FIELD_COMPLEX, uint64_t most = UINT64_MAX)
      : route_kit{}, given(description, seed, field) {
    const problem_type type = problem_type_of(&given);
    diagnostic why{};
    EXPECT_OK(path_plan_init(&paths, method_named(span_of(name)), &type, &why)) << why.text;
    EXPECT_OK(route_kit_take(this, &given, ROUTE_DIRECT, seed));
    most = std::min(most, paths.count);
    for (uint64_t i = 1; i <= most; i++) numbers.push_back(shard_range(paths.count, i, most).first);
    EXPECT_OK(route_batch_init(&batch, &memory, &way, numbers.data(), most));
    EXPECT_OK(route_start(&way, &batch));
  }

  ~DirectRoute() {
    arena_clear(&memory);
    route_kit_clear(this);
  }
};
