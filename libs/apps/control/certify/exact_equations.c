#include "libs/apps/control/certify/exact_equations.h"

#include "libs/apps/control/plant/pencil.h"

enum { MOST_COORDINATES_TO_REDUCE = 1000 };

void exact_equations_clear(exact_equations *self) {
  gaussian_matrix *parts[] = {&self->nodes, &self->responses, &self->feedthrough, &self->weights};
  for (size_t k = 0; k < LENGTH_OF(parts); k++) gaussian_matrix_clear(parts[k]);
}

static int count_mentions(gaussian_matrix poles, const gaussian *z) {
  int count = 0;
  for (int i = 0; i < poles.rows; i++) count += gaussian_equal(&poles.entries[i], z);
  return count;
}

// Makes z the next node unless it is an open-loop pole, and multiplies by det(zI - A).
static status sample_at(bool *is_fixed, gaussian *determinant, exact_equations *self,
                        const plant *given, const gaussian *z) {
  const gaussian_matrix response = {self->p, self->m, &AT(self->responses, 0, self->used)};
  bool is_pole;
  TRY(pencil_respond(response, &is_pole, is_fixed, determinant, given, z));
  if (is_pole) return STATUS_OK;
  gaussian_set(&self->nodes.entries[self->used++], z);
  return STATUS_OK;
}

// The other nodes are whole numbers. With ω the polynomial whose roots are all the nodes,
// χ/ω = Σ a_j/(s - z_j), where a_j = χ(z_j)/ω'(z_j) is zero at the poles among them. The sum of the
// a_j is χ's leading coefficient, whose weights follow those of the equations.
static status add_differences(exact_equations *self, const plant *given, gaussian_matrix poles,
                              const int *left, int left_count) {
  SCOPED_GAUSSIAN_NUMBER(z);
  SCOPED_GAUSSIAN_NUMBER(difference);
  const int first = self->used, leading = first + left_count;
  for (int whole = 0; self->used < self->nodes.columns; whole++) {
    mpq_set_si(z.re, whole, 1);
    gaussian *weight = &AT(self->weights, self->used, leading);
    mpq_set_ui(weight->re, 1, 1);
    if (!count_mentions(poles, &z)) TRY(sample_at(&(bool){0}, weight, self, given, &z));
  }
  for (int j = first; j < self->used; j++) {
    gaussian *weight = &AT(self->weights, j, leading);
    for (int l = 0; l < self->used; l++) {
      gaussian_subtract(&difference, &self->nodes.entries[j], &self->nodes.entries[l]);
      if (l != j) gaussian_divide(weight, weight, &difference);
    }
    for (int i = 0; i < left_count; i++) {
      gaussian_subtract(&difference, &self->nodes.entries[j], &poles.entries[left[i]]);
      gaussian_divide(&AT(self->weights, j, first + i), weight, &difference);
      weight = &AT(self->weights, j, first + i);
    }
  }
  return STATUS_OK;
}

// Whether the rows can each be given a column of their own, in which they may be other than zero.
// `allowed` has a bit for each such column, and `taken` for each that is gone.
static bool can_match(const unsigned *allowed, int rows, unsigned taken) {
  for (unsigned left = rows ? *allowed & ~taken : 0; left; left &= left - 1) {
    if (can_match(allowed + 1, rows - 1, taken | (left & -left))) return true;
  }
  return !rows;
}

// The minors of [I; F] that are zero whatever the free gains are.
static void clear_absent_minors(gaussian_matrix columns, const law_coordinates *plain,
                                const minor_table *minors) {
  const int m = plain->inputs.rows, p = plain->outputs.rows;
  int rows[MAX_AMBIENT];
  unsigned of_row[MAX_AMBIENT] = {0}, allowed[MAX_AMBIENT] = {0};
  curve_space_rows(rows, &plain->space);
  for (int j = 0; j < p; j++) {
    of_row[rows[j]] = 1U << j;
    for (int i = 0; i < m; i++) {
      if (!plain->is_zero[j * m + i]) of_row[rows[p + i]] |= 1U << j;
    }
  }
  for (int minor = 0; minor < minors->count; minor++) {
    for (int i = 0; i < p; i++) allowed[i] = of_row[minor_rows(minors, minor)[i]];
    if (can_match(allowed, p, 0)) continue;
    for (int j = 0; j < columns.columns; j++)
      gaussian_set_scaled(&AT(columns, minor, j), &AT(columns, minor, j), 0, 1);
  }
}

void exact_hyperplanes_at_infinity(gaussian_matrix out, int first, const int *minors, int count,
                                   int order) {
  for (int i = 0; i < count; i++) {
    gaussian *powers = &AT(out, minors[i] * (order + 1), first + i);
    for (int k = 0; k <= order; k++) {
      mpq_set_d(powers[k].re, k ? -TILT : 1);
      if (k) gaussian_multiply(&powers[k], &powers[k], &powers[k - 1]);
    }
  }
}

static status reduce(exact_equations *self, int order, const bool *is_zero) {
  SCRATCH(scratch);
  const bool is_turned = self->p > self->m;
  const int m = is_turned ? self->p : self->m, p = self->m + self->p - m, k = self->count;
  double size = order + 1;
  for (int i = 1; i <= p; i++) size *= (double)(m + i) / i;
  if (size > MOST_COORDINATES_TO_REDUCE) return STATUS_OK;
  law_coordinates plain = {
      .space = curves_in(m, p, order), .radius = 1, .is_transposed = is_turned};
  SCOPED(minor_table_clear) minor_table minors = {0};
  SCOPED_GAUSSIAN(columns);
  SCOPED_GAUSSIAN(rows);
  bool *turned;
  int *zeros, outputs[MAX_AMBIENT];
  TRY(matrix_init_identity(&plain.inputs, &scratch, m));
  TRY(matrix_init_identity(&plain.outputs, &scratch, p));
  TRY(minor_table_init(&minors, &plain.space));
  ALLOCATE(&scratch, turned, m * p);
  ALLOCATE(&scratch, zeros, m * p);
  for (int e = 0; is_zero && e < m * p; e++) turned[e] = is_zero[is_turned ? e % m * p + e / m : e];
  plain.is_zero = turned;

  // After the equations come the two hyperplanes on which no law lies, and then the zeros.
  const int first_zero = k + 2, count = first_zero + law_zero_minors(zeros, &plain, &minors);
  TRY(gaussian_matrix_init(&columns, minors.coordinates, count));
  TRY(gaussian_matrix_init(&rows, count, minors.coordinates));
  TRY(exact_hyperplanes(columns, k + 1, self, &plain, &minors));
  curve_space_rows(outputs, &plain.space);
  const int on_outputs = minor_on_rows(&minors, outputs, p);
  exact_hyperplanes_at_infinity(columns, k + 1, &on_outputs, 1, order);
  exact_hyperplanes_at_infinity(columns, first_zero, zeros, count - first_zero, order);
  if (is_zero && !order) clear_absent_minors(columns, &plain, &minors);
  for (int e = 0; e < rows.rows * rows.columns; e++)
    gaussian_set(&rows.entries[e], &AT(columns, e / rows.rows, e % rows.rows));
  int rank = 0;
  for (int i = first_zero; i < count; i++) rank += gaussian_matrix_pivot(rows, i, rank, NULL);
  self->count = 0;
  for (int i = 0; i < k; i++) {
    if (!gaussian_matrix_pivot(rows, i, rank, NULL)) continue;
    gaussian_matrix_exchange(self->weights, self->count++, i);
    rank++;
  }
  self->is_impossible = !gaussian_matrix_pivot(rows, k, rank, NULL) ||
                        !gaussian_matrix_pivot(rows, k + 1, rank, NULL);
  return STATUS_OK;
}

status exact_equations_init(exact_equations *out, const plant *given, int order, int unknowns,
                            const bool *is_zero) {
  const int k = given->pole_count, nodes = given->states + order + 1;
  *out = (exact_equations){.m = given->inputs, .p = given->outputs};
  SCOPED_GAUSSIAN(poles);
  TRY(gaussian_matrix_init(&poles, k, 1));
  TRY(gaussian_matrix_read(poles, &given->parts[PART_POLES], 1));
  TRY(gaussian_matrix_init(&out->nodes, 1, nodes));
  TRY(gaussian_matrix_init(&out->responses, out->p * out->m, nodes));
  TRY(gaussian_matrix_init(&out->feedthrough, out->p, out->m));
  TRY(gaussian_matrix_read(out->feedthrough, &given->parts[PART_D], out->m));
  TRY(gaussian_matrix_init(&out->weights, nodes, k + 1));
  int left[MAX_STATES], left_count = 0;
  for (int i = 0; i < k; i++) {
    bool is_fixed = false;
    const int node = out->used;
    if (count_mentions(poles, &poles.entries[i]) == 1)
      TRY(sample_at(&is_fixed, NULL, out, given, &poles.entries[i]));
    if (out->used > node) {
      mpq_set_ui(AT(out->weights, node, node).re, 1, 1);
    } else if (!is_fixed) {
      left[left_count++] = i;
    }
  }
  out->count = out->used + left_count;
  if (left_count || out->count > unknowns)
    TRY(add_differences(out, given, poles, left, left_count));
  return out->count > unknowns ? reduce(out, order, is_zero) : STATUS_OK;
}

void exact_response_in(gaussian_matrix out, const law_coordinates *coordinates,
                       const gaussian *response) {
  SCOPED_GAUSSIAN_NUMBER(factor);
  const int m = coordinates->inputs.rows, p = coordinates->outputs.columns;
  for (int e = 0; e < out.rows * out.columns; e++) {
    for (int k = 0; k < m * p; k++) {
      const double output = creal(AT(coordinates->outputs, e % out.rows, k % p));
      const double input = creal(AT(coordinates->inputs, k / p, e / out.rows));
      if (output == 0 || input == 0) continue;
      mpq_set_d(factor.re, output);
      mpq_set_d(factor.im, input);
      mpq_mul(factor.re, factor.re, factor.im);
      mpq_set_ui(factor.im, 0, 1);
      gaussian_add_product(&out.entries[e], 1, &factor,
                           &response[coordinates->is_transposed ? k % p * m + k / p : k]);
    }
  }
}

// By Cauchy and Binet, det([I, -G] X(w)) has for coefficients the minors of [I, -G], and a
// compensator's det(zI - H) clears the denominator of w = w1/w0.
static status find_node_hyperplane(gaussian *out, const exact_equations *self, int node,
                                   const law_coordinates *coordinates, const minor_table *minors) {
  const int m = coordinates->inputs.columns, p = coordinates->outputs.rows;
  const int q = coordinates->space.degree;
  int rows[MAX_AMBIENT];
  SCOPED_GAUSSIAN(response);
  SCOPED_GAUSSIAN(direct);
  SCOPED_GAUSSIAN(annihilator);
  SCOPED_GAUSSIAN(square);
  SCOPED_GAUSSIAN_NUMBER(tilt);
  SCOPED_GAUSSIAN_NUMBER(v0);
  SCOPED_GAUSSIAN_NUMBER(v1);
  SCOPED_GAUSSIAN_NUMBER(w0);
  SCOPED_GAUSSIAN_NUMBER(w1);
  TRY(gaussian_matrix_init(&response, p, m));
  TRY(gaussian_matrix_init(&direct, p, m));
  TRY(gaussian_matrix_init(&annihilator, p, m + p));
  TRY(gaussian_matrix_init(&square, p, p));
  exact_response_in(response, coordinates, &AT(self->responses, 0, node));
  if (coordinates->omits_feedthrough)
    exact_response_in(direct, coordinates, self->feedthrough.entries);
  curve_space_rows(rows, &coordinates->space);
  for (int e = 0; e < m * p; e++) {
    mpq_set_ui(AT(annihilator, e % p, rows[e % p]).re, 1, 1);
    gaussian_subtract(&AT(annihilator, e % p, rows[p + e / p]), &direct.entries[e],
                      &response.entries[e]);
  }
  mpq_set_d(tilt.re, TILT);
  mpq_set_d(v1.re, coordinates->radius);
  mpq_set_d(v0.re, coordinates->centre);
  gaussian_subtract(&v0, &self->nodes.entries[node], &v0);
  gaussian_set(&w0, &v0);
  gaussian_set(&w1, &v1);
  gaussian_add_product(&w0, 1, &tilt, &v1);
  gaussian_add_product(&w1, -1, &tilt, &v0);
  for (int minor = 0; minor < minors->count; minor++, out += q + 1) {
    for (int e = 0; e < p * p; e++)
      gaussian_set(&square.entries[e], &AT(annihilator, e % p, minor_rows(minors, minor)[e / p]));
    mpq_set_ui(out->re, 1, 1);
    for (int k = 0; k < p; k++) {
      if (!gaussian_matrix_pivot(square, k, k, out)) gaussian_subtract(out, out, out);
    }
    for (int k = q; k >= 0; k--) {
      gaussian_set(&out[k], out);
      for (int i = 0; i < q; i++) gaussian_multiply(&out[k], &out[k], i < k ? &w1 : &w0);
    }
  }
  return STATUS_OK;
}

status exact_hyperplanes(gaussian_matrix out, int count, const exact_equations *self,
                         const law_coordinates *coordinates, const minor_table *minors) {
  for (int node = 0; node < self->used; node++) {
    SCOPED_GAUSSIAN(at_node);
    TRY(gaussian_matrix_init(&at_node, out.rows, 1));
    TRY(find_node_hyperplane(at_node.entries, self, node, coordinates, minors));
    for (int e = 0; e < out.rows * count; e++) {
      gaussian_add_product(&out.entries[e], 1, &AT(self->weights, node, e / out.rows),
                           &at_node.entries[e % out.rows]);
    }
  }
  return STATUS_OK;
}
