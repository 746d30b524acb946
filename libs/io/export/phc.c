// PHCpack wants as many equations as unknowns, which minors do not give. So condition c gets, for
// each part λ_i, a vector v = (0, ..., 0, 1, z_(i+1), ..., z_p) with X·v in F_(m+i-λ_i). That is
// p-i+λ_i bilinear equations in p-i new unknowns, and on a general plane of the Schubert variety
// they determine v.
#include "libs/io/export/phc.h"

#include <math.h>

#include "libs/linalg/exact/number.h"

typedef struct {
  int condition, part;
  matrix forms;  // Their common zeros are F_(m+i-λ_i), in the coordinates of [I; Y].
} incidence;

typedef struct {
  const problem *given;
  chart place;
  incidence *incidences;
  int count, unknowns;
} bilinear_system;

static status add_incidences(bilinear_system *self, arena *memory, int index, matrix even_change) {
  const problem *given = self->given;
  const int n = given->type.m + given->type.p;
  SCRATCH(scratch);
  matrix flag;
  TRY(problem_scaled_flag(&flag, &scratch, given, index));
  TRY(matrix_solve(flag, even_change));
  for (int i = 0; i < partition_length(&given->type.shapes[index]); i++) {
    const int dimension = given->type.m + i + 1 - given->type.shapes[index].parts[i];
    singular_decomposition found;
    TRY(matrix_svd(&found, &scratch, matrix_columns(flag, 0, dimension)));
    incidence *next = &self->incidences[self->count++];
    *next = (incidence){.condition = index, .part = i};
    TRY(matrix_init_adjoint(&next->forms, memory,
                            matrix_columns(found.u, dimension, n - dimension)));
    self->unknowns += given->type.p - 1 - i;
  }
  return STATUS_OK;
}

static status system_init(bilinear_system *out, arena *memory, const problem *given, uint64_t seed,
                          diagnostic *why) {
  *out = (bilinear_system){.given = given, .unknowns = given->type.m * given->type.p};
  TRY(chart_init(&out->place, memory, given, FOR_FLOATING_POINT, seed, why));
  ALLOCATE(memory, out->incidences, given->type.m * given->type.p);
  for (int k = 0; k < given->type.count; k++)
    TRY(add_incidences(out, memory, k, out->place.change.values));
  chart_to_user_units(out->place.change.values, given);
  return STATUS_OK;
}

static void write_number(text *out, double value) {
  text_add(out, signbit(value) ? "-" : "+");
  const size_t first = out->length;
  number_write(out, fabs(value));
  // phc takes a small e for a variable.
  for (size_t k = first; k < out->length; k++) {
    if (out->bytes[k] == 'e') out->bytes[k] = 'E';
  }
}

void phc_write_term(text *out, scalar coefficient) {
  text_add(out, "\n + (");
  write_number(out, creal(coefficient));
  write_number(out, cimag(coefficient));
  text_add(out, "*i)");
}

static void write_z(text *out, const char *before, const incidence *self, int column) {
  text_format(out, "%sz%d_%d_%d", before, self->condition + 1, self->part + 1, column + 1);
}

static void write_equation(text *out, const incidence *self, int row, int m, int p) {
  for (int j = self->part; j < p; j++) {
    for (int i = 0; i <= m; i++) {
      phc_write_term(out, AT(self->forms, row, i ? p + i - 1 : j));
      if (i) text_format(out, "*x%d_%d", i, j + 1);
      if (j > self->part) write_z(out, "*", self, j);
    }
  }
  text_add(out, ";\n");
}

void phc_write_coordinate(text *out, scalar value) {
  text_add(out, " : ");
  write_number(out, creal(value));
  text_add(out, "  ");
  write_number(out, cimag(value));
  text_add_char(out, '\n');
}

// Replaces a plane by [I; Y].
static status put_in_chart(matrix *plane, arena *scratch, const bilinear_system *system) {
  const int p = plane->columns;
  plane_scale_columns(*plane);
  TRY(matrix_solve(*plane, system->place.change.values));
  matrix top, inverse;
  TRY(matrix_init(&top, scratch, p, p));
  for (int k = 0; k < p * p; k++) AT(top, k % p, k / p) = AT(*plane, k % p, k / p);
  TRY(matrix_init_identity(&inverse, scratch, p));
  TRY(matrix_solve(inverse, top));
  TRY(matrix_init_product(plane, scratch, *plane, inverse));
  return matrix_is_finite(*plane) ? STATUS_OK : STATUS_NUMERICAL;
}

static status write_coordinates(text *out, const void *context, matrix plane) {
  const bilinear_system *system = context;
  const int m = system->given->type.m, p = system->given->type.p;
  SCRATCH(scratch);
  TRY(put_in_chart(&plane, &scratch, system));
  // The unknowns come in the order of their first appearance in the equations.
  for (const incidence *one = system->incidences; one < system->incidences + system->count; one++) {
    const int width = p - one->part;
    matrix product;
    singular_decomposition found;
    TRY(matrix_init_product(&product, &scratch, one->forms,
                            matrix_columns(plane, one->part, width)));
    TRY(matrix_svd(&found, &scratch, product));
    for (int j = 0; j < width; j++) {
      if (j) {
        write_z(out, " ", one, one->part + j);
        const scalar z =
            conj(AT(found.v_adjoint, width - 1, j) / AT(found.v_adjoint, width - 1, 0));
        if (!isfinite(cabs(z))) return STATUS_NUMERICAL;
        phc_write_coordinate(out, z);
      }
      for (int i = 0; one == system->incidences && i < m; i++) {
        text_format(out, " x%d_%d", i + 1, j + 1);
        phc_write_coordinate(out, AT(plane, p + i, j));
      }
    }
  }
  return STATUS_OK;
}

static status write_equations(exporter *to, const void *context) {
  const bilinear_system *system = context;
  for (const incidence *one = system->incidences; one < system->incidences + system->count; one++) {
    for (int row = 0; row < one->forms.rows; row++) {
      write_equation(&to->out, one, row, system->given->type.m, system->given->type.p);
      TRY(stream_send(to->output, &to->out));
    }
  }
  return STATUS_OK;
}

static status write_solution(exporter *self, const item *next, size_t number, void *context) {
  const phc_system *system = context;
  text *out = &self->out;
  uint64_t multiplicity = 1;
  TRY(record_count_field(&multiplicity, next->source, "multiplicity", self->why));
  text_format(out, "solution %zu :\nt : 1.0E+00  0.0E+00\nm : %d\nthe solution for t :\n",
              number + 1, (int)multiplicity);
  TRY(system->write_coordinates(out, system->context, next->typed.values));
  // The format requires these three figures; phc computes them afresh.
  text_add(out, "== err :  0.000E+00 = rco :  0.000E+00 = res :  0.000E+00 ==\n");
  return STATUS_OK;
}

// A trial, so that a refusal comes before anything is sent.
static status check_solution(exporter *self, const item *next, size_t number, void *context) {
  const status result = write_solution(self, next, number, context);
  text_truncate(&self->out, 0);
  if (result != STATUS_NUMERICAL) return result;
  return REFUSE_RECORD(self->why, next->source,
                       "the solution has no coordinates in the chart; expected independent "
                       "columns, or another --seed");
}

status phc_write_system(exporter *self, const section *part, const phc_system *system) {
  TRY(export_each(self, part, KIND_BIT(KIND_SOLUTION), check_solution, (void *)system));
  text *out = &self->out;
  text_format(out, "%d\n", system->unknowns);
  TRY(system->write_equations(self, system->context));
  text_add(out, "\nTITLE : A Schubert problem.\n\n");
  TRY(chart_describe(out, "", &part->given, self->why));
  if (!part->given.type.space->charts->is_matrix) {
    text_add(out, "P is\n");
    chart_write_entries(out, system->place, "\n", "x", "");
    text_add_char(out, '\n');
  }
  text_add(out, "The unknowns z place a vector of the plane in each given subspace. G is");
  record_end_with_matrix(out, system->place->change.values);
  if (part->shortfall) text_format(out, "INCOMPLETE: %s\n\n", part->shortfall);
  if (!part->counts[KIND_SOLUTION]) return STATUS_OK;
  self->rounded = export_longest_number(self, part, KIND_SOLUTION) > DOUBLE_DIGITS;
  text_format(out, "THE SOLUTIONS :\n%zu %d\n%s\n", part->counts[KIND_SOLUTION], system->unknowns,
              "===========================================================================");
  return export_each(self, part, KIND_BIT(KIND_SOLUTION), write_solution, (void *)system);
}

status export_phc(exporter *self) {
  const section *part;
  TRY(export_only_problem(&part, self, "a phc file"));
  if (!part) return STATUS_OK;
  uint64_t seed;
  TRY(export_chart_seed(&seed, self, &part->given, FOR_FLOATING_POINT));
  if (!part->given.type.space->charts->is_matrix) return phc_write_lifted(self, part, seed);
  SCRATCH(scratch);
  bilinear_system system;
  TRY(system_init(&system, &scratch, &part->given, seed, self->why));
  return phc_write_system(
      self, part,
      &(phc_system){&system, system.unknowns, &system.place, write_equations, write_coordinates});
}
