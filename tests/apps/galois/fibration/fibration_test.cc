#include <map>

#include "tests/support/support.h"

extern "C" {
#include "libs/apps/census/catalogue.h"
#include "libs/base/stop.h"
#include "libs/io/records/galois/fibration.h"
}

namespace {

// The record without its blank line, or nothing.
std::string record_of(const std::string &description, int size) {
  SCOPED(arena_clear) arena memory{};
  SCOPED(text_clear) text out{};
  const problem_type type = type_of(&memory, description);
  fibration found;
  bool is_found = false;
  diagnostic why{};
  EXPECT_OK(fibration_find(&found, &is_found, &memory, &type, size, &why));
  if (!is_found) return "";
  fibration_write(&out, &found);
  return {out.bytes, out.length - 2};
}

long solutions_of(const problem_type &type) {
  SCOPED_INTEGER(count);
  diagnostic why{};
  EXPECT_OK(count_solutions(count, &type, &why));
  return mpz_get_si(count);
}

TEST(Fibration, NamesTheFourLinesInTheManualsExample) {
  EXPECT_EQ(record_of("4 4 2,2^2 3 1,1,1 1^2", 2),
            "fibration size=2 m=2 p=2 conditions=1^4 flags=1,2,3,4 plane=2 "
            "meets=F1_4:1,F2_4:1,F3_2:1,F4_6:1 V1=F1_4+F3_2 V2=(F2_4&V1)+F3_2 subquotient=V2");
}

// Here every solution holds F1_1, and the rest is the example.
TEST(Fibration, MixesSumsAndIntersections) {
  EXPECT_EQ(record_of("4 5 4 2,2^2 3 1,1,1 1^2", 2),
            "fibration size=2 m=2 p=2 conditions=1^4 flags=2,3,4,5 plane=3 "
            "meets=F1_1:1,F2_4:1,F3_4:1,F4_2:1,F5_6:1 V1=F1_1+F2_4+F4_2 W1=F1_1&V1 "
            "V2=(F3_4&V1)+F4_2+W1 subquotient=V2/W1");
}

TEST(Fibration, ServesEverySpace) {
  EXPECT_EQ(record_of("--flag 2,4 6 152436^2 132456^2 123546^2", 2),
            "fibration size=2 m=2 p=2 conditions=1^4 flags=1,2,3,4 plane=2 "
            "meets=F1_2:1,F2_2:1,F3_4:1,F4_4:1 V1=F1_2+F2_2 subquotient=V1");
  EXPECT_EQ(record_of("--lagrangian 4 3 2,1^2 1", 2),
            "fibration size=2 m=6 p=2 conditions=5*3^2 isotropic=yes flags=1,2,3 plane=2 "
            "meets=F1_2:1,F2_4:1,F3_4:1 subquotient=C^8");
  EXPECT_EQ(record_of("--orthogonal 6 5,1^3 1^3", 2),
            "fibration size=2 m=11 p=2 conditions=10^2*1 isotropic=yes flags=2,3,1 plane=2 "
            "meets=F1_11:1,F2_2:1,F3_2:1 subquotient=C^13");
}

TEST(Fibration, IsNotFoundForSymmetricGroupsOrOtherSizes) {
  for (const char *each : {"3 3", "4 2", "--flag 2,3 5 s2^4 s3^4", "--lagrangian 3 1^6",
                           "--orthogonal 4 1^10", "6 4 3,3^4", "63 2 61,61 1^4"}) {
    for (int size = -1; size <= 42; size++) EXPECT_EQ(record_of(each, size), "") << each;
  }
  for (int size : {0, 1, 3, 4, 8}) EXPECT_EQ(record_of("4 4 2,2^2 3 1,1,1 1^2", size), "");
}

// For each pair of a block size and a number of blocks, how many problems have it.
using Tally = std::map<std::pair<long, long>, int>;

status tally_fibrations(void *context, const problem_type *type) {
  const long solutions = solutions_of(*type);
  for (int size = 2; size < solutions; size++) {
    if (solutions % size) continue;
    SCOPED(arena_clear) arena memory{};
    fibration found;
    bool is_found;
    diagnostic why{};
    TRY(fibration_find(&found, &is_found, &memory, type, size, &why));
    if (!is_found) continue;
    int codimension = 0;
    for (int i = 0; i < found.base.count; i++) codimension += partition_size(&found.base.shapes[i]);
    EXPECT_EQ(codimension, space_dimension(&found.base));
    EXPECT_EQ(solutions_of(found.base) * size, solutions);
    ++(*static_cast<Tally *>(context))[{size, solutions / size}];
  }
  return STATUS_OK;
}

Tally census(int m, int p, uint64_t most) {
  Tally found;
  const catalogue_request request = {grassmann_type(m, p, 0, nullptr), 2, most, true, 0, 0};
  diagnostic why{};
  EXPECT_OK(catalogue_list(&request, tally_fibrations, &found, &why));
  return found;
}

// The wreath products of Martín del Campo, Sottile and Williams, and nothing else.
TEST(Fibration, AgreesWithThePublishedCensus) {
  EXPECT_EQ(census(4, 4, UINT64_MAX), (Tally{{{2, 2}, 13}}));
  const Tally published = {{{2, 2}, 95}, {{2, 3}, 20}, {{3, 2}, 25}, {{5, 2}, 9}};
  EXPECT_EQ(census(5, 4, 12), published);
  EXPECT_EQ(census(4, 5, 12), published);
}

TEST(Fibration, Stops) {
  SCOPED(arena_clear) arena memory{};
  const problem_type type = type_of(&memory, "3 3");
  stop_signal signal{};
  stop_raise(&signal);
  STOP_SCOPE(&signal);
  fibration found;
  bool is_found;
  diagnostic why{};
  EXPECT_EQ(fibration_find(&found, &is_found, &memory, &type, 2, &why), STATUS_STOPPED);
}

// What the checker makes of these jumps, which are listed for each flag.
long block_size(const std::string &description, const std::vector<std::vector<int>> &lists) {
  SCOPED(arena_clear) arena memory{};
  const problem_type type = type_of(&memory, description);
  EXPECT_EQ((int)lists.size(), type.count);
  std::vector<jump_set> jumps(lists.size());
  for (size_t i = 0; i < lists.size(); i++) {
    for (const int c : lists[i]) jumps[i] |= jump_at(c);
  }
  SCOPED_INTEGER(solutions);
  SCOPED_INTEGER(size);
  mpz_set_si(solutions, solutions_of(type));
  EXPECT_OK(horn_block_size(size, &type, solutions, {(int)lists[0].size(), jumps.data()}));
  return mpz_get_si(size);
}

TEST(Checker, RefusesDoctoredClaims) {
  const char *example = "4 4 2,2^2 3 1,1,1 1^2";
  const std::vector<std::vector<int>> proved = {{4, 8}, {4, 8}, {2, 8}, {6, 8}, {7, 8}, {7, 8}};
  EXPECT_EQ(block_size(example, proved), 2);
  for (size_t flag = 0; flag < proved.size(); flag++) {
    auto doctored = proved;
    for (int first = 1; first <= 8; first++) {
      // Equal jumps leave Y too few.
      for (int second = first; second <= 8; second++) {
        doctored[flag] = {first, second};
        EXPECT_EQ(block_size(example, doctored), doctored == proved ? 2 : 0);
      }
    }
  }
}

TEST(Checker, NeedsEachHypothesis) {
  // Both counts are 1, but Y jumps at 3 and X does not.
  EXPECT_EQ(block_size("4 2", {{4}, {3}, {6}, {6}, {6}, {6}, {6}, {6}}), 0);
  // Each solution has one point in F1_4, but infinitely many points lie there.
  EXPECT_EQ(block_size("4 2", {{4}, {6}, {6}, {6}, {6}, {6}, {6}, {6}}), 0);
  // Five planes Y meet the flags so, but each of the ten solutions holds two. The group is
  // primitive.
  EXPECT_EQ(block_size("6 4 3,3^4", {{5, 10}, {5, 10}, {5, 10}, {5, 10}}), 0);
  // A plane that holds an isotropic solution is not isotropic.
  EXPECT_EQ(block_size("--lagrangian 2 1^3", {{2, 3, 4}, {2, 3, 4}, {2, 3, 4}}), 0);
}

}  // namespace
