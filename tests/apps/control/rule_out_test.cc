// The proof that there is no law must fail where there is one, whatever a search has said.
#include "tests/apps/control/plants.h"

extern "C" {
#include "libs/apps/control/certify/rule_out.h"
#include "libs/apps/control/design.h"
}

namespace {

// A is T - BFC in whole numbers, where T is triangular with the poles -1 to -n. F is diagonal.
std::string planted_plant(int n, uint64_t seed) {
  rng random = rng_for(seed, "planted", 0);
  const auto draw = [&] { return (int)rng_below(&random, 19) - 9; };
  std::vector<int> b(2 * (size_t)n), c(b.size());
  std::generate(b.begin(), b.end(), draw);
  std::generate(c.begin(), c.end(), draw);
  std::ostringstream out;
  out << "A\n";
  for (int i = 0; i < n; i++) {
    for (int j = 0; j < n; j++) {
      const int triangle = i == j ? -1 - i : i < j ? draw() : 0;
      out << triangle - b[i] * c[j] - 2 * b[n + i] * c[n + j] << (j + 1 < n ? ' ' : '\n');
    }
  }
  out << "B\n";
  for (int i = 0; i < n; i++) out << b[i] << ' ' << b[n + i] << '\n';
  out << "C\n";
  for (int e = 0; e < 2 * n; e++) out << c[e] << ((e + 1) % n ? ' ' : '\n');
  return out.str();
}

// The poles -1 to -count, each with that fraction.
std::string poles_with(const std::string &fraction, int count) {
  std::string list;
  for (int k = 1; k <= count; k++)
    list += "-" + std::to_string(k) + fraction + (k < count ? "," : "");
  return list;
}

TEST(RuleOut, ProvesNothingWhereALawIsPlanted) {
  const gain_entry zeros[] = {{0, 1}, {1, 0}};
  for (int trial = 0; trial < 12; trial++) {
    SCOPED_TRACE(trial);
    const int n = trial % 3 == 2 ? 14 : 5 + trial % 3, count = std::min(n, 6);
    const std::string records = planted_plant(n, trial);
    place_options options{};
    options.threads = 1, options.zeros = zeros, options.zero_count = trial % 2 * 2;
    SCOPED(placement_clear) placement found{};
    diagnostic why{};
    const Plant other(records, poles_with(".5", count).c_str());
    ASSERT_OK(design_laws(&found, &other, &options, &why));
    ASSERT_EQ(found.kind, LAWS_NONE);
    ASSERT_TRUE(found.coordinates);

    // The same answer is now offered for poles that have a law, and for some that only nearly do.
    for (const std::string fraction : {"", ".0000000001"}) {
      Plant given(records, poles_with(fraction, count).c_str());
      plant_structure structure;
      ASSERT_OK(plant_structure_init(&structure, &given.memory, &given));
      ASSERT_OK(rule_out_poles(&found, &given, &structure, &options));
      EXPECT_EQ(found.kind, fraction.empty() ? LAWS_UNKNOWN : LAWS_NONE);
      found.kind = LAWS_NONE;
    }
  }
}

}  // namespace
