#include "tests/support/support.h"

extern "C" {
#include "libs/base/parallel.h"
#include "libs/base/stop.h"
#include "libs/base/table.h"
}

namespace {

struct Numbering {
  int made = 0, limit = 0, fails_at = -1;
  std::vector<int> committed;

  status run(int threads) {
    const assembly_line line = {
        this,
        [](void *context, void **job) {
          auto *self = static_cast<Numbering *>(context);
          if (self->made < self->limit) *job = new int(self->made++);
          return STATUS_OK;
        },
        [](void *context, void *job) {
          const int number = *static_cast<int *>(job);
          if (number % 7 == 0) usleep(200);
          return number == static_cast<Numbering *>(context)->fails_at ? STATUS_IO : STATUS_OK;
        },
        [](void *context, void *job) {
          static_cast<Numbering *>(context)->committed.push_back(*static_cast<int *>(job));
          return STATUS_OK;
        },
        [](void *job) { delete static_cast<int *>(job); }};
    return assembly_line_run(&line, threads);
  }
};

TEST(AssemblyLine, CommitsInOrderUpToTheFirstFailure) {
  for (const int threads : {1, 2, 5}) {
    for (const int fails_at : {-1, 0, 77}) {
      Numbering numbering{0, 200, fails_at, {}};
      EXPECT_EQ(numbering.run(threads), fails_at < 0 ? STATUS_OK : STATUS_IO);
      ASSERT_EQ((int)numbering.committed.size(), fails_at < 0 ? 200 : fails_at);
      for (size_t i = 0; i < numbering.committed.size(); i++) {
        EXPECT_EQ(numbering.committed[i], (int)i);
      }
    }
  }
}

TEST(Arena, RefusesASizeThatOverflows) {
  arena memory{};
  EXPECT_EQ(arena_allocate(&memory, SIZE_MAX / 2, 4), nullptr);
}

// Past some hundreds of requests, small ones share blocks, and arrays grow out of those.
TEST(Arena, KeepsManySmallArraysApart) {
  SCOPED(arena_clear) arena memory{};
  std::vector<std::vector<unsigned char>> expected;
  std::vector<unsigned char *> arrays;
  for (size_t i = 0; i < 3000; i++) {
    size_t size = scramble(i) % (i % 5 ? 200 : 4000) + 1;
    void *array = arena_allocate(&memory, size, 1);
    if (i % 3 == 0) array = arena_grow(&memory, array, &size, size + 1, 1);
    ASSERT_TRUE(array && reinterpret_cast<uintptr_t>(array) % 64 == 0);
    arrays.push_back(static_cast<unsigned char *>(array));
    ASSERT_EQ(std::vector(arrays[i], arrays[i] + size), std::vector<unsigned char>(size));
    expected.emplace_back(size, i % 255 + 1);
    memcpy(array, expected[i].data(), size);
  }
  for (size_t i = 0; i < arrays.size(); i++)
    EXPECT_EQ(std::vector(arrays[i], arrays[i] + expected[i].size()), expected[i]);
}

TEST(Table, NumbersKeysInOrderOfArrival) {
  SCOPED(table_clear) table keys{};
  keys.key_size = sizeof(uint64_t);
  for (uint64_t i = 0; i < 3000; i++) {
    const uint64_t key = scramble(i % 1000);
    size_t number;
    ASSERT_OK(table_intern(&keys, &key, &number));
    EXPECT_EQ(number, i % 1000);
  }
  const uint64_t absent = scramble(1000);
  EXPECT_EQ(table_find(&keys, &absent), -1);
}

TEST(Stop, EndsTheThreadsOfItsScopeAndNoOthers) {
  stop_signal signal{};
  const auto wait_for_stop = [](void *context, size_t index) {
    if (!stop_current()) return STATUS_BAD_INPUT;
    if (index == 3) stop_raise(static_cast<stop_signal *>(context));
    while (stop_check() == STATUS_OK) sched_yield();
    return STATUS_OK;
  };
  Numbering numbering;
  numbering.limit = 5;
  {
    STOP_SCOPE(&signal);
    EXPECT_EQ(parallel_for(SIZE_MAX, 4, wait_for_stop, &signal), STATUS_STOPPED);
    EXPECT_EQ(numbering.run(2), STATUS_STOPPED);
    EXPECT_EQ(numbering.made, 0);
  }
  EXPECT_OK(numbering.run(2));
}

}  // namespace
