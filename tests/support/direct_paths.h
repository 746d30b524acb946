// A random problem, with a batch of the paths that a method leads straight to it, at their starts.
#pragma once

#include <algorithm>

#include "tests/support/support.h"

extern "C" {
#include "libs/solver/solver.h"
}

struct DirectPaths : solver {
  RandomProblem given;
  arena memory{};
  std::vector<uint64_t> numbers;
  path_batch batch{};

  // With at most `most` paths, evenly spread.
  DirectPaths(const char *name, const std::string &description, uint64_t seed,
              number_field field = FIELD_COMPLEX, uint64_t most = UINT64_MAX)
      : solver{seed, 1, {}, {}, {}, {}}, given(description, seed, field) {
    const problem_type type = given.type;
    diagnostic why{};
    EXPECT_OK(path_plan_init(&paths, method_named(span_of(name)), &type, &why)) << why.text;
    EXPECT_OK(solver_pose(this, &given));
    EXPECT_OK(solver_start(this, false));
    most = std::min(most, paths.count);
    for (uint64_t i = 1; i <= most; i++) numbers.push_back(shard_range(paths.count, i, most).first);
    EXPECT_OK(path_batch_init(&batch, &memory, &starts, numbers.data(), most));
    EXPECT_OK(start_paths(&starts, &batch));
  }

  ~DirectPaths() {
    arena_clear(&memory);
    solver_clear(this);
  }
};
