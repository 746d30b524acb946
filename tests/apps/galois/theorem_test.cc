// Certified loops on each space, and the verdicts that rest on them.
#include "tests/support/support.h"

extern "C" {
#include "libs/apps/galois/theorem/flag_curve.h"
#include "libs/apps/galois/theorem/theorem.h"
#include "libs/proof/lanes/kernels.h"
#include "libs/spaces/isotropic/family/family.h"
}

namespace {

struct Base : fibre {
  explicit Base(const std::string &description) : fibre{}, given(description, 1) {
    EXPECT_OK(fibre_init(this, &given, &why));
    EXPECT_OK(fibre_finish(this, 1, 1, &why));
  }
  ~Base() { fibre_clear(this); }
  RandomProblem given;
  diagnostic why{};
};

// A wrong change of chart would lose the path, or lead it to another solution.
TEST(CertifiedLoops, ComeBackAsTheyWentOnEverySpace) {
  for (const char *each : {"3 2", "2 3", "3 3 2,1^2 1^3", "--flag 1,2 4 s1^2 s2^3",
                           "--lagrangian 3 2 1^4", "--orthogonal 4 2^2 1^6"}) {
    SCOPED_TRACE(each);
    Base base(each);
    rng random = rng_for(1, "curve", 0);
    SCOPED(flag_curve_clear) flag_curve flags{};
    SCOPED(proved_fibre_clear) proved_fibre start{}, home{}, away{}, back{};
    ASSERT_OK(flag_curve_init(&flags, &base.posed, &base.why));
    ASSERT_OK(flag_curve_draw(&flags, &random));
    ASSERT_OK(flag_curve_start(&start, &flags, base.points.findings, base.degree));
    ASSERT_OK(proved_fibre_carry(&home, &flags.curve, &start, scalar_of(-2, 1), {1, 0}));
    ASSERT_OK(proved_fibre_carry(&away, &flags.curve, &home, scalar_of(2, 0.5), {1, 0}));
    ASSERT_OK(proved_fibre_carry(&back, &flags.curve, &away, home.s, {1, 0}));
    std::vector<int> images(base.degree);
    ASSERT_OK(proved_fibre_match(images.data(), &back, &home));
    EXPECT_TRUE(permutation_is_identity(images.data(), (int)base.degree));
    bool has_changed_chart = false;
    for (size_t i = 0; i < base.degree; i++) {
      has_changed_chart |= memcmp(home.points[i].chart, away.points[i].chart,
                                  family_point_size(flags.by.exact.system)) != 0;
    }
    EXPECT_TRUE(has_changed_chart);
  }
}

// In balls of 45 digits, where a curve that doubles had rounded would show.
TEST(CertifiedLoops, KeepIsotropicFlagsIsotropic) {
  for (const char *each : {"--lagrangian 3 2 1^4", "--orthogonal 4 3,1 2 1^4"}) {
    Base base(each);
    const problem_type *type = &base.posed.type;
    rng random = rng_for(1, "curve", 0);
    SCOPED(flag_curve_clear) flag_curve flags{};
    ASSERT_OK(flag_curve_init(&flags, &base.posed, &base.why));
    SCOPED(circuit_clear) circuit formula{};
    const size_t count = base.posed.system.parameters;
    const wire *given = circuit_inputs(&formula, count);
    wire *moved = circuit_wires(&formula, count);
    base.posed.rules->shear_flags(type, &formula, moved, given,
                                  circuit_constant(&formula, scalar_of(0.7, -1.1)), &random);
    std::vector<wire> pairings;
    const int size = type->m + type->p;
    for (int k = 0; k < type->count; moved += isotropic_blocks_of(type, k++).parameters) {
      const int columns = isotropic_blocks_of(type, k).columns;
      for (int pair = 0; pair < columns * columns; pair++) {
        wire &sum = pairings.emplace_back(WIRE_ZERO);
        for (int i = 0; i < size; i++) {
          sum = (form_sign(size, i) > 0 ? circuit_add_product : circuit_subtract_product)(
              &formula, sum, moved[pair / columns * size + i],
              moved[pair % columns * size + size - 1 - i]);
        }
      }
    }
    program code;
    ASSERT_OK(program_init(&code, &flags.memory, &formula, pairings.data(), (int)pairings.size()));
    std::vector<limb_ball> values(pairings.size());
    ASSERT_OK(CHOOSE_ISA(enclose_program, isa_chosen())(&code, MAX_LIMBS, values.data(),
                                                        flags.by.parameters, 1));
    for (const limb_ball &value : values) {
      EXPECT_LT(value.radius, 1e-30);
      EXPECT_LE(hypot(value.re[0], value.im[0]), value.radius);
    }
  }
}

struct Theorem : group_theorem {
  // A `doctored` permutation is added to the group that uncertified loops have found.
  explicit Theorem(const std::string &description, const std::vector<int> &doctored = {})
      : group_theorem{}, base(description) {
    galois_request request{};
    request.seed = 1, request.threads = 1;
    EXPECT_OK(galois_search(&group, &is_linked, &base, &request, &base.why));
    bool is_known = false;
    if (!doctored.empty()) {
      EXPECT_OK(group_add(&group, doctored.data(), &is_known));
    }
    request.context = &delivered;
    request.deliver = [](void *context, const int *permutation, int degree) {
      static_cast<decltype(delivered) *>(context)->emplace_back(permutation, permutation + degree);
      return STATUS_OK;
    };
    EXPECT_OK(galois_prove(this, &group, &is_linked, &base, &request, &base.why));
    EXPECT_OK(group_describe(&facts, &memory, &group));
  }
  ~Theorem() { group_theorem_clear(this), group_clear(&group); }

  Base base;
  permutation_group group{};
  group_description facts{};
  bool is_linked = false;
  std::vector<std::vector<int>> delivered;
};

TEST(GroupTheorem, TheSymmetricGroupIsProvedByTheLoopsThatAreDelivered) {
  const Theorem proved("3 3");
  EXPECT_EQ(proved.verdict, GROUP_PROVED);
  EXPECT_TRUE(proved.is_linked);
  SCOPED(group_clear) permutation_group generated{};
  ASSERT_OK(group_init(&generated, 42));
  bool is_known;
  for (const auto &each : proved.delivered)
    ASSERT_OK(group_add(&generated, each.data(), &is_known));
  EXPECT_TRUE(group_is_symmetric(&generated));
}

TEST(GroupTheorem, AGroupWithNoUpperBoundIsOnlyHeld) {
  const Theorem proved("--lagrangian 4 2,1^3 1");
  EXPECT_EQ(proved.verdict, GROUP_AT_LEAST);
  EXPECT_STREQ(proved.facts.order, "192");
}

// The group is Klein's. A loop in which two paths had jumped onto each other would enlarge it.
TEST(GroupTheorem, RefusesAGroupWithTwoPathsExchanged) {
  const Theorem refused("--lagrangian 4 3,1 2,1^2", {1, 0, 2, 3});
  EXPECT_EQ(refused.verdict, GROUP_UNPROVED);
  EXPECT_TRUE(refused.delivered.empty());
}

}  // namespace
