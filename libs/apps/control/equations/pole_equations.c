#include "libs/apps/control/equations/pole_equations.h"

#include <math.h>
#include <stdlib.h>

#include "libs/apps/control/equations/nodes.h"
#include "libs/linalg/dense/plane.h"

static int by_decreasing_modulus(const void *one, const void *other) {
  const scalar a = wide_round(*(const wide *)one), b = wide_round(*(const wide *)other);
  if (cabs(a) != cabs(b)) return cabs(a) > cabs(b) ? -1 : 1;
  return (cimag(a) < cimag(b)) - (cimag(a) > cimag(b));
}

static wide difference(scalar one, scalar other) {
  return wide_subtract(wide_of(one), wide_of(other));
}

// With ω the polynomial whose roots are the nodes, χ/ω = 1 + Σ a_j/(s - z_j), where a_j is
// χ(z_j)/ω'(z_j). Its i-th divided difference is then δ_i1 - Σ a_j/∏_(l≤i)(z_j - s_l), in which
// nothing cancels. The equations are made orthonormal in the unknowns a_j/radius_j.
static void weigh(wide_matrix weights, const scalar *nodes, const double *radii,
                  const wide *poles) {
  const int n = weights.rows - 1;
  wide terms[MAX_STATES];
  for (int j = 0; j < n; j++) terms[j] = wide_of(radii[j]);
  AT(weights, n, 0) = wide_of(-1);
  for (int i = 0; i < weights.columns; i++) {
    double largest = 0;
    for (int j = 0; j < n; j++) {
      terms[j] = wide_multiply(terms[j], wide_inverse(wide_subtract(wide_of(nodes[j]), poles[i])));
      AT(weights, j, i) = terms[j];
      largest = fmax(largest, wide_modulus(terms[j]));
    }
    for (int j = 0; j < n; j++) terms[j] = wide_scale(terms[j], 1 / largest);
    wide_extend_basis(weights, i, 0, NULL);
  }
}

static status sample(pole_equations *self, arena *memory, const reduced_plant *reduced,
                     matrix wanted, const wide *exact) {
  const int n = self->nodes;
  ALLOCATE(memory, self->points, n);
  scalar *nodes = self->points;
  double radii[MAX_STATES];
  wide factors[MAX_STATES];
  nodes_choose(nodes, radii, wanted, reduced->open_poles, reduced->units.rate);
  TRY(wide_matrix_init(&self->weights, memory, n + 1, self->count));
  weigh(self->weights, nodes, radii, exact);
  ALLOCATE(memory, self->responses, n + 1);
  TRY(wide_matrix_init(&self->responses[n], memory, self->p, self->m));
  for (int j = 0; j < n; j++) {
    wide_matrix *response = &self->responses[j];
    TRY(reduced_plant_respond(response, factors, memory, reduced, nodes[j]));
    if (self->is_transposed) TRY(wide_init_transpose(response, memory, *response));
    wide ratio = wide_of(1);
    for (int l = 0; l < n; l++) {
      const wide divisor = l == j ? wide_of(radii[j]) : difference(nodes[j], nodes[l]);
      ratio = wide_multiply(ratio, wide_multiply(factors[l], wide_inverse(divisor)));
    }
    for (int i = 0; i < self->count; i++) {
      AT(self->weights, j, i) = wide_multiply(AT(self->weights, j, i), ratio);
    }
  }
  return STATUS_OK;
}

// Brings the largest entry of each row and column of G, at a typical wanted pole, to about 1.
static status equilibrate(double *of_rows, double *of_columns, const pole_equations *self) {
  SCRATCH(scratch);
  const int m = self->m, p = self->p;
  double *logs;
  ALLOCATE(&scratch, logs, m * p);
  for (int e = 0; e < m * p; e++) {
    for (int j = 0; j < self->count; j++) {
      logs[e] += log2(wide_modulus(self->responses[j].entries[e])) / self->count;
    }
  }
  for (int round = 0; round < 40; round++) {
    const bool by_rows = round & 1;
    double *changed = by_rows ? of_rows : of_columns;
    for (int line = 0; line < (by_rows ? p : m); line++) {
      double largest = -INFINITY;
      for (int k = 0; k < (by_rows ? m : p); k++) {
        const int i = by_rows ? line : k, j = by_rows ? k : line;
        largest = fmax(largest, logs[j * p + i] + of_rows[i] + of_columns[j]);
      }
      if (isfinite(largest)) changed[line] -= largest / 2;
    }
  }
  return STATUS_OK;
}

static int exponent_of(const pole_equations *self, const plant_units *units, int row, int column) {
  return self->is_transposed ? plant_units_exponent(units, PART_D, column, row)
                             : plant_units_exponent(units, PART_D, row, column);
}

// Otherwise L or G might pass for zero beside the other.
static void align_integrators(double *of_rows, double *of_columns, const pole_equations *self,
                              const reduced_plant *reduced) {
  const int m = self->m - reduced->order, p = self->p - reduced->order;
  for (int k = 0; k < reduced->order; k++) {
    double excess = of_rows[p + k] - of_columns[m + k];
    for (int j = 0; j < m; j++)
      excess += (of_columns[j] + exponent_of(self, &reduced->units, p + k, j)) / m;
    for (int i = 0; i < p; i++)
      excess -= (of_rows[i] + exponent_of(self, &reduced->units, i, m + k)) / p;
    const double shift = integrator_skew(excess);
    of_rows[p + k] -= shift;
    of_columns[m + k] += shift;
  }
}

static status choose_units(pole_equations *self, arena *memory, const reduced_plant *reduced) {
  const int m = self->m, p = self->p;
  double of_rows[MAX_AMBIENT] = {0}, of_columns[MAX_AMBIENT] = {0};
  TRY(equilibrate(of_rows, of_columns, self));
  align_integrators(of_rows, of_columns, self, reduced);
  ALLOCATE(memory, self->units, m * p);
  for (int j = 0; j < m; j++) {
    for (int i = 0; i < p; i++) {
      const double factor = exp2(round(of_rows[i]) + round(of_columns[j]));
      for (int node = 0; node <= self->nodes; node++) {
        wide *entry = &AT(node < self->nodes ? self->responses[node] : self->feedthrough, i, j);
        *entry = wide_scale(*entry, factor);
      }
      self->units[i * m + j] = ldexp(factor, exponent_of(self, &reduced->units, i, j));
    }
  }
  return STATUS_OK;
}

// The columns of the identity that are marked.
static status init_selection(wide_matrix *out, arena *memory, const bool *marks, int count) {
  TRY(wide_matrix_init(out, memory, count, count));
  out->columns = 0;
  for (int i = 0; i < count; i++) {
    if (marks[i]) AT(*out, i, out->columns++) = wide_of(1);
  }
  return STATUS_OK;
}

status pole_equations_init(pole_equations *out, arena *memory, const reduced_plant *reduced,
                           wide_matrix exact) {
  const wide_matrix d = reduced->feedthrough;
  int excess = 0;  // Of the independent outputs over the inputs.
  for (int i = 0; i < d.rows; i++) excess += reduced->output_counts[i];
  for (int j = 0; j < d.columns; j++) excess -= reduced->input_counts[j];
  const bool turned = excess > 0;
  *out = (pole_equations){.m = turned ? d.rows : d.columns,
                          .p = turned ? d.columns : d.rows,
                          .nodes = reduced->states,
                          .count = exact.rows,
                          .is_transposed = turned};
  TRY((turned ? wide_init_transpose : wide_matrix_init_copy)(&out->feedthrough, memory, d));
  // Fast poles go first, which makes the equations nearly triangular.
  wide_matrix sorted;
  matrix wanted;
  TRY(wide_matrix_init_copy(&sorted, memory, exact));
  qsort(sorted.entries, sorted.rows, sizeof(wide), by_decreasing_modulus);
  TRY(wide_init_rounded(&wanted, memory, sorted));
  TRY(sample(out, memory, reduced, wanted, sorted.entries));
  TRY(choose_units(out, memory, reduced));

  const bool *of_inputs = reduced->input_counts, *of_outputs = reduced->output_counts;
  TRY(init_selection(&out->inputs, memory, turned ? of_outputs : of_inputs, out->m));
  TRY(init_selection(&out->outputs, memory, turned ? of_inputs : of_outputs, out->p));
  TRY(wide_init_transpose(&out->outputs, memory, out->outputs));
  TRY(matrix_init_many(&out->rounded_responses, memory, out->p, out->m, (size_t)out->nodes));
  for (int j = 0; j < out->nodes; j++) {
    wide_matrix_round(matrix_nth(out->rounded_responses, (size_t)j), out->responses[j]);
  }
  TRY(wide_init_rounded(&out->rounded_feedthrough, memory, out->feedthrough));
  return wide_init_rounded(&out->rounded_weights, memory, out->weights);
}
