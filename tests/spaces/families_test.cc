// The families of flag manifolds and isotropic Grassmannians.
#include "tests/support/jacobian.h"

extern "C" {
#include "libs/solver/solver.h"
}

namespace {

struct SpaceFamily : family {
  arena shapes{};
  problem_type type;
  explicit SpaceFamily(const char *words) : family{}, type(type_of(&shapes, words)) {
    EXPECT_OK(type.space->family->init(this, &type));
  }
  ~SpaceFamily() { family_clear(this), arena_clear(&shapes); }
};

void expect_jacobians_are_right(const std::vector<const char *> &types) {
  for (const char *words : types) {
    SCOPED_TRACE(words);
    SpaceFamily system(words);
    for (uint64_t seed = 1; seed <= 3; seed++) expect_jacobian_is_right(&system, seed);
  }
}

TEST(FlagManifold, HasTheJacobianOfItsEquations) {
  expect_jacobians_are_right({"--flag 1,2 3 213^2 132", "--flag 2,3 5 s2^4 s3^4",
                              "--flag 1,2,3,4 5 41253 14325 13425 12435",
                              "--flag 2,4 7 2516347 1436257 2315467 1236457"});
}

TEST(LagrangianGrassmannian, HasTheJacobianOfItsEquations) {
  expect_jacobians_are_right({"--lagrangian 2", "--lagrangian 4", "--lagrangian 4 4,1 3,1 1",
                              "--lagrangian 5 3,2 4 2,1 2 1"});
}

// Blocks of odd and of even size move along different curves.
TEST(OrthogonalGrassmannian, HasTheJacobianOfItsEquations) {
  expect_jacobians_are_right({"--orthogonal 3", "--orthogonal 4", "--orthogonal 4 3,1 2,1 2 1",
                              "--orthogonal 6 6 3,1 4 2,1 3 1"});
}

}  // namespace
