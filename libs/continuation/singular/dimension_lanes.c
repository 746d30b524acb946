// Least squares on slices. It uses one lane, and is a kernel so that it has every precision.
#include "libs/continuation/circuit/machine.h"
#include "libs/continuation/singular/dimension.h"
#include "libs/continuation/track/homotopy.h"

// On a multiple component each step divides the residual by e or more.
enum { PATIENCE = 12 };
static const double PROGRESS = 0.7;

typedef struct {
  const sliced_system *given;
  machine runner;
  int unknowns, equations;
  int *entries;                  // Of the unknowns.
  complex_lanes *rows, *normal;  // Each row is a gradient, and then a value.
} descent;

static complex_lanes move_of(const descent *self, int unknown) {
  const int k = self->entries[unknown];
  return lanes_subtract(self->runner.inputs[k], lanes_all(self->given->centre[k]));
}

// Fills the rows, and returns the squared norm of their values.
static double linearize(const descent *self) {
  const sliced_system *given = self->given;
  const int n = self->unknowns, count = self->equations;
  LANES_NAME(machine_run)(&self->runner);
  double sum = 0;
  complex_lanes *row = self->rows;
  for (int i = 0; i < count; i++, row += n + 1) {
    for (int u = 0; u < n; u++)
      row[u] = machine_output(&self->runner, self->entries[u] * count + i);
    row[n] = machine_output(&self->runner, given->size * count + i);
    sum += squared_modulus(lane_get(&row[n], 0));
  }
  for (int j = 0; j < given->normals.columns; j++, row += n + 1) {
    row[n] = lanes_all(j ? 0 : -given->offset);
    for (int u = 0; u < n; u++) {
      row[u] = lanes_all(AT(given->normals, u, j));
      row[n] = lanes_add_product(row[n], row[u], move_of(self, u));
    }
    sum += squared_modulus(lane_get(&row[n], 0));
  }
  return sum;
}

static bool is_within_reach(const descent *self) {
  double sum = 0;
  for (int u = 0; u < self->unknowns; u++) sum += lanes_squared_modulus(move_of(self, u))[0];
  return sum <= self->given->reach * self->given->reach;
}

// Solves (J*J + damping) step = J*f.
static void take_step(const descent *self, double damping) {
  const int n = self->unknowns, count = self->equations + self->given->normals.columns;
  for (int u = 0; u < n; u++) {
    complex_lanes *out = self->normal + u * (n + 2);
    for (int v = 0; v < n + 2; v++) out[v] = lanes_all(v == u ? damping : 0);
    for (const complex_lanes *row = self->rows; row < self->rows + count * (n + 1); row += n + 1) {
      const complex_lanes factor = lanes_conjugate(row[u]);
      for (int v = 0; v <= n; v++) out[v] = lanes_add_product(out[v], factor, row[v]);
    }
  }
  LANES_NAME(solve_system)(self->normal, n, 0);
  for (int u = 0; u < n; u++) {
    complex_lanes *entry = &self->runner.inputs[self->entries[u]];
    *entry = lanes_subtract(*entry, self->normal[u * (n + 2) + n]);
  }
}

status LANES_NAME(solve_on_slices)(bool *is_solved, numbers point, const sliced_system *system) {
  SCRATCH(scratch);
  const int n = system->normals.rows;
  descent self = {.given = system,
                  .unknowns = n,
                  .equations = system->equations->output_count / (system->size + 1)};
  TRY(LANES_NAME(machine_init)(&self.runner, &scratch, system->equations));
  ALLOCATE(&scratch, self.entries, n);
  ALLOCATE(&scratch, self.rows, (self.equations + system->normals.columns) * (n + 1));
  ALLOCATE(&scratch, self.normal, n * (n + 2));
  complex_lanes *inputs = self.runner.inputs;
  for (int k = 0, u = 0; k < system->size; k++) {
    lane_load(&inputs[k], 0, point, (size_t)k);
    if (system->chart[k] != CHART_FREE) continue;
    self.entries[u++] = k;
  }
  for (int k = system->size; k < system->equations->input_count; k++)
    lane_load(&inputs[k], 0, system->parameters, (size_t)(k - system->size));
  // At a very singular point a pivot may be exactly 0, so the search starts just beside it.
  rng random = rng_for(0, "beside", 0);
  for (int u = 0; u < n; u++) {
    complex_lanes *entry = &inputs[self.entries[u]];
    *entry = lanes_add(*entry, lanes_all(1e-3 * system->goal * rng_phase(&random)));
  }
  double best = INFINITY;
  *is_solved = false;
  for (int idle = 0; idle < PATIENCE && !*is_solved && is_within_reach(&self); idle++) {
    const double squared = linearize(&self), residual = sqrt(squared);
    if (residual < PROGRESS * best) best = residual, idle = 0;
    *is_solved = residual <= system->goal;
    if (!*is_solved) take_step(&self, fmax(squared, system->least_damping));
  }
  for (int k = 0; k < system->size; k++) lane_store(point, (size_t)k, &inputs[k], 0);
  return STATUS_OK;
}
