// A family that has nothing to do with Schubert calculus, solved by the engine alone: the
// eigenpairs of a matrix. The point is (x, λ), the parameters are A and b, and Ax = bλx with w·x
// = 1.
#include <algorithm>

#include "tests/support/jacobian.h"

extern "C" {
#include "libs/base/progress.h"
#include "libs/continuation/monodromy/monodromy.h"
#include "libs/continuation/solve/solve.h"
#include "libs/proof/prover.h"
}

namespace {

double weight(int i) { return 1 / (i + 1.37); }

void equations(const family *self, circuit *formula, wire *out, wire_matrix point,
               const wire *parameters) {
  const int n = self->rows - 1;
  const wire *x = point.entries, scaled = circuit_multiply(formula, parameters[n * n], x[n]);
  out[n] = circuit_constant(formula, -1);
  for (int i = 0; i < n; i++) {
    out[i] = circuit_multiply(formula, scaled, x[i]);
    for (int j = 0; j < n; j++)
      out[i] = circuit_subtract_product(formula, out[i], parameters[j * n + i], x[j]);
    out[n] = circuit_add_product(formula, out[n], circuit_constant(formula, weight(i)), x[i]);
  }
}

status draw(const family *self, scalar *parameters, rng *random) {
  for (int k = 0; k < self->parameters; k++) parameters[k] = rng_complex(random);
  return STATUS_OK;
}

// The first unit vector, for a matrix whose first column is a multiple of it.
status plant(const family *self, scalar *parameters, matrix point, rng *random) {
  const int n = self->rows - 1;
  TRY(draw(self, parameters, random));
  for (int i = 1; i < n; i++) parameters[i] = 0;
  point.entries[0] = 1 / weight(0);
  point.entries[n] = parameters[0] / parameters[n * n];
  return STATUS_OK;
}

status join(const family *self, scalar *source, const scalar *, bool, rng *random) {
  const scalar phase = rng_phase(random);
  for (int k = 0; k < self->parameters; k++) source[k] *= phase;
  return STATUS_OK;
}

struct Eigenproblem {
  family system{};
  instance target{};
  std::vector<scalar> parameters;
  std::vector<finding> findings;
  proof_ledger ledger{};

  Eigenproblem(int n, const std::vector<double> &columns)
      : parameters(columns.begin(), columns.end()) {
    parameters.push_back(1);
    system.rows = system.unknowns = n + 1, system.columns = 1, system.parameters = n * n + 1;
    system.equations = equations, system.draw = draw, system.plant = plant, system.join = join;
    target.system = &system, target.parameters = parameters.data();
    start_system wanted{}, starts{};
    wanted.target = &target, wanted.count = n;
    EXPECT_OK(start_system_init_general(&starts, &target.memory, &wanted, 1, 2));
    solve_request request{};
    request.starts = &starts, request.threads = 2;
    request.sink.context = this;
    request.sink.deliver = [](void *context, const finding *found) {
      auto *self = static_cast<Eigenproblem *>(context);
      return finding_init_copy(&self->findings.emplace_back(), &self->target.memory, found);
    };
    EXPECT_OK(solve_instance(&request));
    std::sort(findings.begin(), findings.end(), [n](const finding &a, const finding &b) {
      return __real__ a.written.entries[n] < __real__ b.written.entries[n];
    });
  }
  ~Eigenproblem() { proof_ledger_clear(&ledger), instance_clear(&target), family_clear(&system); }

  std::vector<certificate> prove(int digits) {
    std::vector<certificate> points(findings.size());
    for (size_t i = 0; i < points.size(); i++)
      points[i].point.coarse = findings[i].written.entries, points[i].digits = digits;
    const exact_block block = {{{system.parameters, 1, parameters.data()}, nullptr}, nullptr};
    const exact_instance exact = {&system, &block, 1, true, nullptr, 0};
    diagnostic why{};
    EXPECT_OK(prove_distinct(&ledger, &exact, points.data(), points.size(), &why)) << why.text;
    return points;
  }
};

// The second difference on n points has the eigenvalues 2 - 2 cos(kπ/(n+1)).
TEST(Eigenpairs, AreAllFoundByMonodromyAndProved) {
  const int n = 7;
  std::vector<double> columns(n * n);
  for (int k = 0; k < n * n; k++) columns[k] = k / n == k % n ? 2 : -(abs(k / n - k % n) == 1);
  Eigenproblem solved(n, columns);
  expect_jacobian_is_right(&solved.system, 1);
  ASSERT_EQ(solved.findings.size(), n);
  for (int k = 0; k < n; k++) {
    const finding &found = solved.findings[k];
    EXPECT_TRUE(found.kind == FINDING_SOLUTION && found.is_real && found.multiplicity == 1);
    EXPECT_LT(modulus(found.written.entries[n] - 2 + 2 * cos((k + 1) * M_PI / (n + 1))), 1e-13);
  }
  const certificate second = solved.prove(30)[1];  // 2 - √2
  ASSERT_EQ(solved.ledger.real, n);
  EXPECT_FALSE(second.needed_arb);
  EXPECT_EQ(string_of(second.rounded.words[n]), "0.58578643762690495119831127579");
}

TEST(Monodromy, TellsAWatcherHowFarItIs) {
  const int n = 12;
  std::vector<double> columns(n * n);
  for (int k = 0; k < n; k++) columns[k * n + k] = k;
  std::vector<task_progress> reports;
  const progress_watcher watcher = {
      [](void *context, task_progress *task) {
        static_cast<std::vector<task_progress> *>(context)->push_back(*task);
      },
      &reports};
  {
    PROGRESS_SCOPE(&watcher);
    const Eigenproblem watched(n, columns);
  }
  const size_t count = reports.size();
  ASSERT_GE(count, n - 1U);
  for (size_t i = 1; i < count; i++) {
    EXPECT_GE(reports[i].done, reports[i - 1].done);
    EXPECT_GE(reports[i].share, reports[i - 1].share);
  }
  EXPECT_TRUE(reports.front().share > 0 && reports.back().share < 1);
  EXPECT_TRUE(reports.back().done == n && reports.back().total == n);
  const Eigenproblem unwatched(n, columns);
  EXPECT_EQ(reports.size(), count);
}

TEST(Eigenpairs, OfAJordanBlockAreADoubleRoot) {
  Eigenproblem solved(3, {2, 0, 0, 1, 2, 0, 1, 1, 5});
  ASSERT_EQ(solved.findings.size(), 2U);
  EXPECT_TRUE(solved.findings[0].kind == FINDING_SOLUTION && solved.findings[0].multiplicity == 2);
  EXPECT_LT(modulus(solved.findings[0].written.entries[3] - 2), 1e-15);
  EXPECT_TRUE(solved.findings[1].kind == FINDING_SOLUTION && solved.findings[1].multiplicity == 1);
  EXPECT_EQ(solved.prove(0)[0].verdict, VERDICT_NOT_REGULAR);
  EXPECT_EQ(solved.ledger.certified, 1U);
}

TEST(Eigenpairs, OfAScalarMatrixFormAPlane) {
  const Eigenproblem solved(3, {2, 0, 0, 0, 2, 0, 0, 0, 2});
  ASSERT_EQ(solved.findings.size(), 3U);
  for (const finding &found : solved.findings)
    EXPECT_TRUE(found.kind == FINDING_INFINITE && found.dimension == 2);
}

}  // namespace
