#include "libs/io/export/chart_text.h"
#include "libs/io/export/formats.h"
#include "libs/io/export/orbit_text.h"

static const char PREAMBLE[] =
    "// For problem k, the ring R(k) holds X, the flags F(1), F(2), ... and the ideal I; the ring\n"
    "// C(k) holds the list solutions(k). There are also headers(k) and isComplete(k).\n"
    "// X meets F_(m+j-lambda_j) in dimension j when the forms that vanish there have rank p-j on "
    "X.\n"
    "proc schubertIdeal(matrix X, intvec lambda, matrix F) {\n"
    "  ideal I;\n"
    "  int p = ncols(X);\n"
    "  for (int j = 1; j <= size(lambda); j++) {\n"
    "    matrix subspace = matrix(F, nrows(X), nrows(X) - p + j - lambda[j]);\n"
    "    matrix forms = transpose(matrix(syz(transpose(subspace))));\n"
    "    I = I + minor(forms * X, p - j + 1);\n"
    "    kill subspace, forms;\n"
    "  }\n"
    "  return(I);\n"
    "}\n";

static const char PFAFFIAN[] =
    "// The minors of a simple condition on OG(n) are multiples of one Pfaffian.\n"
    "proc commonFactor(ideal I) {\n"
    "  poly factor;\n"
    "  for (int j = 1; j <= ncols(I); j++) { factor = gcd(factor, I[j]); }\n"
    "  return(factor);\n"
    "}\n";

static const char ORBITS[] =
    "// The ring E(k) = Q[t] holds the list eliminants(k). For orbit j, the ring K(k)(j) is over\n"
    "// Q[t]/f, and holds exactPlane and derivative, which is f'(t). Their quotient, "
    "normalPlane(),\n"
    "// has far longer entries.\n"
    "proc normalPlane() { return(exactPlane * (1 / derivative)); }\n";

static const char JUDGE[] =
    "// There isSolution(exactPlane) tells whether it solves the problem, exactly.\n"
    "// It computes in Q[t], where a gcd with f is far quicker than a remainder.\n"
    "proc vanishesModulo(ideal I, poly f) {\n"
    "  for (int j = 1; j <= ncols(I); j++) { if (deg(gcd(I[j], f)) < deg(f)) { return(0); } }\n"
    "  return(1);\n"
    "}\n"
    "proc isSolution(matrix plane) {\n"
    "  def field = basering;\n"
    "  ideal modulus = ringlist(field)[1][4];\n"
    "  ring polynomials = 0, t, dp;\n"
    "  ideal f = imap(field, modulus);\n"
    "  matrix X = imap(field, plane);\n"
    "  list asked = imap(field, conditions);\n"
    "  ideal I = transpose(X) * imap(field, form) * X;\n"
    "  for (int j = 1; j <= size(asked); j++) {\n"
    "    I = I + schubertIdeal(matrix(X, nrows(X), asked[j][1]), asked[j][2], asked[j][3]);\n"
    "  }\n"
    "  return(vanishesModulo(I, f[1]) && !vanishesModulo(minor(X, ncols(X), 1, \"Laplace\"), "
    "f[1]));\n"
    "}\n";

static const polynomial_style IN_T = {"*", "^", "", ""};
static const matrix_style EXACT = {"\n  ", ", ", ",\n  ", ";\n", write_rational};

static status write_solution(exporter *self, const item *next, size_t number, void *context) {
  const size_t *problem_number = context;
  const matrix values = next->typed.values;
  text_format(&self->out, "matrix plane[%d][%d] =", values.rows, values.columns);
  TRY(export_matrix(&self->out, &next->typed, &EXACT));
  text_format(&self->out, "solutions(%zu)[%zu] = plane; kill plane;\n", *problem_number,
              number + 1);
  return STATUS_OK;
}

static status write_condition(text *out, const problem *given, int index) {
  SCRATCH(scratch);
  const problem_type *type = &given->type;
  const step_list steps = solution_steps(type);
  typed_matrix flag;
  TRY(problem_exact_flag(&flag, &scratch, given, index));
  text_format(out, "matrix F(%d)[%d][%d] =", index + 1, flag.values.rows, flag.values.columns);
  TRY(export_matrix(out, &flag, &EXACT));
  for (const int *step = steps.at; step < steps.at + steps.count; step++) {
    const partition shadow = condition_shadow(type, index, *step);
    if (!shadow.parts[0]) continue;
    const space_charts *charts = type->space->charts;
    const bool is_pfaffian = charts->is_pfaffian && charts->is_pfaffian(&type->shapes[index]);
    text_add(out, is_pfaffian ? "I = I + commonFactor(schubertIdeal(" : "I = I + schubertIdeal(");
    if (*step < given->type.p) text_format(out, "matrix(X, %d, %d)", flag.values.rows, *step);
    text_add(out, *step < given->type.p ? ", intvec(" : "X, intvec(");
    partition_write(out, &shadow);
    text_format(out, "), F(%d))%s;\n", index + 1, is_pfaffian ? ")" : "");
  }
  return STATUS_OK;
}

static status write_ideal(exporter *self, const problem *given, size_t number) {
  text *out = &self->out;
  const int m = given->type.m, p = given->type.p;
  int complex_flag;
  TRY(problem_find_complex_flag(&complex_flag, given));
  const bool needs_i = complex_flag, is_matrix = given->type.space->charts->is_matrix;
  SCRATCH(scratch);
  chart place;
  uint64_t seed;
  TRY(export_chart_seed(&seed, self, given, FOR_EXACT_ARITHMETIC));
  TRY(chart_init(&place, &scratch, given, FOR_EXACT_ARITHMETIC, seed, self->why));
  text_format(out, "ring R(%zu) = %s, (x(1..%d)", number, needs_i ? "(0, i)" : "0",
              is_matrix ? m : space_dimension(&given->type));
  if (is_matrix) text_format(out, "(1..%d)", p);
  text_format(out, "), dp;%s\nmatrix G[%d][%d] =", needs_i ? " minpoly = i^2 + 1;" : "", m + p,
              m + p);
  TRY(export_matrix(out, &place.change, &EXACT));
  text_format(out, "matrix X[%d][%d] =", m + p, p);
  if (is_matrix) {
    for (int k = 0; k < p * p; k++) text_add(out, k % (p + 1) ? " 0," : " 1,");
    text_format(out, " x(1..%d)(1..%d)", m, p);
  } else {
    text_add(out, "\n  ");
    chart_write_entries(out, &place, ",\n  ", "x(", ")");
  }
  text_add(out, ";\nX = G * X;\nideal I;\n");
  for (int k = 0; k < given->type.count; k++) TRY(write_condition(out, given, k));
  return STATUS_OK;
}

// What isSolution needs, in R(k). Where there is no form, it is 0.
static void write_conditions(text *out, const problem_type *type) {
  const step_list steps = solution_steps(type);
  const int size = type->m + type->p;
  text_add(out, "list conditions;\n");
  for (int k = 0, count = 0; k < type->count * steps.count; k++) {
    const int index = k / steps.count, step = steps.at[k % steps.count];
    const partition shadow = condition_shadow(type, index, step);
    if (!shadow.parts[0]) continue;
    text_format(out, "conditions[%d] = list(%d, intvec(", ++count, step);
    partition_write(out, &shadow);
    text_format(out, "), F(%d));\n", index + 1);
  }
  text_format(out, "matrix form[%d][%d];\n", size, size);
  for (int i = 0; i < size && space_form_sign(type, i); i++) {
    text_format(out, "form[%d, %d] = %d;\n", i + 1, size - i, space_form_sign(type, i));
  }
}

static status write_plane(exporter *self, const problem_type *type, const exact_orbit *orbit) {
  text *out = &self->out;
  text_format(out, "matrix exactPlane[%d][%d] =", type->m + type->p, type->p);
  for (int entry = 0; entry < (type->m + type->p) * type->p; entry++) {
    text_add(out, entry ? ",\n  " : "\n  ");
    write_polynomial(out, orbit_entry(orbit, entry), orbit->degree, &IN_T);
    TRY(stream_send(self->output, out));
  }
  text_add(out, ";\n");
  return STATUS_OK;
}

static status write_orbits(exporter *self, const section *part, size_t number) {
  text *out = &self->out;
  const bool has_ideal = part->counts[KIND_PROBLEM];
  if (has_ideal) write_conditions(out, &part->given.type);
  text_format(out, "ring E(%zu) = 0, t, dp;\nlist eliminants(%zu);\n", number, number);
  for (size_t k = 1; k <= part->orbits.count; k++) {
    const exact_orbit *orbit = &part->orbits.at[k - 1].orbit;
    text_add(out, "poly f = ");
    write_polynomial(out, orbit->eliminant, orbit->degree + 1, &IN_T);
    text_format(out, ";\neliminants(%zu)[%zu] = f;\n", number, k);
    if (part->counts[KIND_EXACT] && orbit->entries) {
      TRY(write_plane(self, &part->given.type, orbit));
      text_format(out,
                  "poly derivative = diff(f, t);\n"
                  "ring K(%zu)(%zu) = (0, t), x, dp;\n"
                  "minpoly = number(imap(E(%zu), f));\n"
                  "number derivative = number(imap(E(%zu), derivative));\n"
                  "matrix exactPlane = imap(E(%zu), exactPlane);\n",
                  number, k, number, number, number);
      if (has_ideal) {
        text_format(
            out, "list conditions = imap(R(%zu), conditions); matrix form = imap(R(%zu), form);\n",
            number, number);
      }
      text_format(out, "setring E(%zu); kill exactPlane, derivative;\n", number);
    }
    text_add(out, "kill f;\n");
  }
  // The ring that is current after loading is the same with orbits and without.
  text_format(out, "setring %c(%zu);\n", has_ideal ? 'R' : 'C', number);
  return STATUS_OK;
}

status export_singular(exporter *self) {
  text *out = &self->out;
  text_add(out, PREAMBLE);
  const bool has_orbits = document_has_orbits(self->source);
  if (has_orbits) text_add(out, ORBITS);
  if (has_orbits && document_count(self->source, KIND_PROBLEM)) text_add(out, JUDGE);
  size_t number = 0;
  bool has_pfaffians = false;
  for (size_t k = 0; k < self->source->section_count; k++) {
    const section *part = &self->source->sections[k];
    if (!export_has_problem(self, part)) continue;
    if (part->given.type.space->charts->is_pfaffian && !has_pfaffians) {
      text_add(out, PFAFFIAN);
      has_pfaffians = true;
    }
    text_add_char(out, '\n');
    const bool has_ideal = part->counts[KIND_PROBLEM];
    if (has_ideal) TRY(chart_describe(out, "// ", &part->given, self->why));
    const size_t digits = export_longest_number(self, part, KIND_SOLUTION);
    number++;
    text_format(out, "ring C(%zu) = (complex, %zu, i), t, dp;\nlist solutions(%zu);\n", number,
                digits < DOUBLE_DIGITS ? DOUBLE_DIGITS : digits, number);
    TRY(export_each(self, part, KIND_BIT(KIND_SOLUTION), write_solution, &number));
    if (has_ideal) TRY(write_ideal(self, &part->given, number));
    if (has_orbits) TRY(write_orbits(self, part, number));
    text_format(out, "list headers(%zu)%s", number, part->end > part->first ? " =" : "");
    export_headers(self, part);
    text_format(out, ";\nint isComplete(%zu) = %d;\n", number, part->is_complete);
    if (part->shortfall) text_format(out, "print(\"// incomplete: %s\");\n", part->shortfall);
  }
  return STATUS_OK;
}
