#include "tests/support/support.h"

extern "C" {
#include "libs/spaces/problem/spans.h"
}

namespace {

// Of the flags at i and -i, with columns `column` and `column` + 1 of the second exchanged.
bool is_self_conjugate(const char *words, int column) {
  SCOPED(arena_clear) arena memory{};
  SCOPED(problem_clear) problem given{};
  diagnostic why{};
  const problem_type type = type_of(&memory, words);
  EXPECT_OK(problem_init_osculating(&given, &type, span_of("1j,-1j"), &why));
  const typed_matrix flag = given.flags[1];
  for (int k = column * flag.values.rows; k < (column + 1) * flag.values.rows; k++) {
    std::swap(flag.values.entries[k], flag.values.entries[k + flag.values.rows]);
    std::swap(flag.words[k], flag.words[k + flag.values.rows]);
  }
  bool answer = false;
  EXPECT_OK(problem_is_self_conjugate(&answer, &given));
  return answer;
}

// On LG(3), 2,1 asks only that X meet F_3 in dimension 2, and 3 only that X hold F_1.
TEST(Conjugation, SeesOnlyTheSubspacesThatAConditionDependsOn) {
  EXPECT_TRUE(is_self_conjugate("--lagrangian 3 2,1^2", 1));
  EXPECT_TRUE(is_self_conjugate("--lagrangian 3 3^2", 1));
  EXPECT_FALSE(is_self_conjugate("--lagrangian 3 3^2", 0));
  EXPECT_TRUE(is_self_conjugate("3 2 2,1^2", 0));
  EXPECT_FALSE(is_self_conjugate("3 2 2,1^2", 1));
}

}  // namespace
