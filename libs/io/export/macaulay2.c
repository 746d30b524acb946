#include "libs/io/export/chart_text.h"
#include "libs/io/export/formats.h"
#include "libs/io/export/orbit_text.h"
#include "libs/linalg/exact/number.h"

static const char PREAMBLE[] =
    "-- Sets kk, R, X, conditions, I, solutions, headers and isComplete for each problem in turn,\n"
    "-- and keeps them in the list `problems`.\n"
    "-- X meets F_(m+j-lambda_j) in dimension j when the forms that vanish there have rank p-j on "
    "X.\n"
    "schubertIdeal = (X, lambda, F) -> sum(#lambda, j -> (\n"
    "  p := numcols X;\n"
    "  forms := transpose gens ker transpose F_{0 .. numrows X - p + j - lambda#j};\n"
    "  minors(p - j, promote(forms, ring X) * X, Strategy => Cofactor)));\n";

static const char SHORT_PREAMBLE[] =
    "-- Sets solutions, headers and isComplete for each problem in turn, and keeps them in the "
    "list\n"
    "-- `problems`.\n";

// A name that is protected cannot even stand in an assignment. Polyhedra, which Macaulay2 1.24
// loads at its start, has `isComplete`, and NumericalAlgebraicGeometry has `solutions`.
static const char DECLARATIONS[] = "problems = {};\nlocal its'solutions; local its'isComplete;\n";
static const char ASSIGNMENTS[] =
    "try (symbol solutions) <- its'solutions;\ntry (symbol isComplete) <- its'isComplete;\n";

static const char ORBITS[] =
    "-- For each orbit over QQ, `eliminants` has f, and `exactPlanes` a matrix over QQ[t]/f. That "
    "is\n"
    "-- f'(t) times normalPlane(X, f), whose entries are far longer.\n"
    "eliminantRing = QQ[symbol t];\n"
    "polynomialOf = c -> sum(#c, k -> c#k * eliminantRing_0^(#c - 1 - k));\n"
    "planeOver = (f, p, g) ->\n"
    "  sub(matrix pack(p, apply(g, polynomialOf)), toField(eliminantRing / f));\n"
    "normalPlane = (X, f) -> X * (1 / sub(diff(eliminantRing_0, f), ring X));\n";

static const char JUDGE[] =
    "-- isSolution X tells whether a plane over a number field solves the problem, exactly.\n"
    "-- It computes in QQ[t], where a gcd with f is far quicker than a remainder.\n"
    "judgeOf = (conditions, steps, signs) -> plane -> (\n"
    "  (n, p) := (numrows plane, numcols plane);\n"
    "  field := coefficientRing ring plane; f := (ideal field)_0;\n"
    "  X := lift(lift(plane, field), eliminantRing);\n"
    "  A := ZZ(monoid eliminantRing);\n"
    "  integral := g -> sub(g * lcm apply(listForm g, term -> denominator last term), A);\n"
    "  vanishes := M -> all(flatten entries M, g -> g == 0 or\n"
    "    first degree gcd(integral g, integral f) == first degree f);\n"
    "  any(subsets(n, p), rows -> not vanishes gens minors(p, X^rows, Strategy => Cofactor)) and\n"
    "  (#signs == 0 or vanishes(transpose X * diagonalMatrix(ring X, signs) *\n"
    "    X^(reverse toList(0 ..< n)))) and\n"
    "  all(conditions, (lambdas, F) -> all(#steps, k -> #(lambdas#k) == 0 or\n"
    "    vanishes gens schubertIdeal(X_{0 .. steps#k - 1}, lambdas#k, F))));\n";

static const matrix_style EXACT = {"matrix(kk, {\n    {", ", ", "},\n    {", "}})", write_rational};

// Gives each decimal in a real number a precision, which stands before its exponent: 1.5p53e-3.
static void write_real(text *out, span number, size_t bits) {
  bool in_exponent = false;
  for (size_t k = 0; k <= number.length; k++) {
    const char letter = (char)(k < number.length ? number.bytes[k] | 32 : 0);
    if (!in_exponent && (!letter || letter == 'e' || letter == '/')) text_format(out, "p%zu", bits);
    in_exponent = letter == 'e' || (in_exponent && letter != '/');
    if (letter && letter != '+') text_add_char(out, letter);
  }
}

static status write_solution(exporter *self, const item *next, size_t number, void *context) {
  const size_t *bits = context;
  text *out = &self->out;
  SCOPED_TEXT(part);
  text_add(out, number ? ",\n  matrix {" : "\n  matrix {");
  for (int i = 0; i < next->typed.values.rows; i++) {
    for (int j = 0; j < next->typed.values.columns; j++) {
      text_add(out, j ? ", " : i ? "},\n    {" : "\n    {");
      for (int imaginary = 0; imaginary < 2; imaginary++) {
        text_add(out, imaginary ? ", " : "toCC(");
        text_truncate(&part, 0);
        number_write_part(&part, typed_matrix_word(&next->typed, i, j), imaginary);
        write_real(out, (span){part.bytes, part.length}, *bits);
      }
      text_add_char(out, ')');
    }
  }
  text_add(out, "}}");
  return text_status(&part);
}

// Where a type has steps, a condition has a partition for each; elsewhere it has just one.
static status write_condition(text *out, const problem *given, int index) {
  SCRATCH(scratch);
  const problem_type *type = &given->type;
  const step_list steps = solution_steps(type);
  const bool has_steps = type->steps.count;
  text_add(out, index ? ",\n  (" : "\n  (");
  for (int k = 0; k < steps.count; k++) {
    const partition shadow = condition_shadow(type, index, steps.at[k]);
    text_add(out, k ? ", {" : has_steps ? "{{" : "{");
    if (shadow.parts[0]) partition_write(out, &shadow);
    text_add_char(out, '}');
  }
  text_add(out, has_steps ? "}, " : ", ");
  typed_matrix flag;
  TRY(problem_exact_flag(&flag, &scratch, given, index));
  TRY(export_matrix(out, &flag, &EXACT));
  text_add_char(out, ')');
  return STATUS_OK;
}

static void write_sum(text *out, const problem *given) {
  if (!given->type.steps.count) {
    text_add(out, "I = sum(conditions, (lambda, F) -> schubertIdeal(X, lambda, F));\n");
    return;
  }
  for (int k = 0; k < given->type.steps.count; k++)
    text_format(out, k ? ", %d" : "planeDimensions = {%d", given->type.steps.at[k]);
  text_add(out,
           "};\nI = sum(conditions, (lambdas, F) -> sum(select(toList(0 ..< #lambdas), k -> "
           "#(lambdas#k) > 0),\n"
           "  k -> schubertIdeal(X_{0 .. planeDimensions#k - 1}, lambdas#k, F)));\n");
}

static status write_ideal(exporter *self, const problem *given) {
  text *out = &self->out;
  const bool is_matrix = given->type.space->charts->is_matrix;
  SCRATCH(scratch);
  chart place;
  uint64_t seed;
  TRY(export_chart_seed(&seed, self, given, FOR_EXACT_ARITHMETIC));
  TRY(chart_init(&place, &scratch, given, FOR_EXACT_ARITHMETIC, seed, self->why));
  TRY(chart_describe(out, "-- ", given, self->why));
  int complex_flag;
  TRY(problem_find_complex_flag(&complex_flag, given));
  text_add(out,
           complex_flag ? "kk = toField(QQ[symbol i] / (i^2 + 1)); i = kk_0;\n" : "kk = QQ;\n");
  if (is_matrix) {
    text_format(out, "R = kk[(symbol x)_(1,1) .. (symbol x)_(%d,%d)];\nG = ", given->type.m,
                given->type.p);
  } else {
    text_format(out, "R = kk[(symbol x)_1 .. (symbol x)_%d];\nG = ", space_dimension(&given->type));
  }
  TRY(export_matrix(out, &place.change, &EXACT));
  text_add(out, ";\nX = promote(G, R) * ");
  if (is_matrix) {
    text_format(out, "(id_(R^%d) || transpose genericMatrix(R, %d, %d))", given->type.p,
                given->type.p, given->type.m);
  } else {
    text_add(out, "matrix(R, {\n    {");
    chart_write_entries(out, &place, "},\n    {", "x_", "");
    text_add(out, "}})");
  }
  text_add(out, ";\nconditions = {");
  for (int k = 0; k < given->type.count; k++) TRY(write_condition(out, given, k));
  text_add(out, "};\n");
  write_sum(out, given);
  return STATUS_OK;
}

static void write_judge(text *out, const problem_type *type) {
  if (type->steps.count) {
    text_add(out, "isSolution = judgeOf(conditions, planeDimensions, {");
  } else {
    text_format(out,
                "isSolution = judgeOf(apply(conditions, (lambda, F) -> ({lambda}, F)), {%d}, {",
                type->p);
  }
  write_form_signs(out, type);
  text_add(out, "});\n");
}

static status write_orbits(exporter *self, const section *part) {
  text *out = &self->out;
  const problem_type *type = &part->given.type;
  text_add(out, "eliminants = {");
  for (size_t k = 0; k < part->orbits.count; k++) {
    const exact_orbit *orbit = &part->orbits.at[k].orbit;
    text_add(out, k ? ",\n  polynomialOf {" : "\n  polynomialOf {");
    write_coefficients(out, orbit->eliminant, orbit->degree + 1);
    text_add_char(out, '}');
  }
  text_add(out, "};\nexactPlanes = {");
  for (size_t k = 0; part->counts[KIND_EXACT] && k < part->orbits.count; k++) {
    const exact_orbit *orbit = &part->orbits.at[k].orbit;
    text_add(out, k ? ",\n  " : "\n  ");
    if (!orbit->entries) {
      text_add(out, "null");
      continue;
    }
    text_format(out, "planeOver(eliminants#%zu, %d, {", k, type->p);
    for (int entry = 0; entry < (type->m + type->p) * type->p; entry++) {
      text_add(out, entry ? "},\n    {" : "\n    {");
      write_coefficients(out, orbit_entry(orbit, entry), orbit->degree);
      TRY(stream_send(self->output, out));
    }
    text_add(out, "}})");
  }
  text_add(out, "};\n");
  return STATUS_OK;
}

status export_macaulay2(exporter *self) {
  text *out = &self->out;
  const bool has_ideals = document_count(self->source, KIND_PROBLEM);
  text_add(out, has_ideals ? PREAMBLE : SHORT_PREAMBLE);
  const bool has_orbits = document_has_orbits(self->source);
  if (has_orbits) text_add(out, ORBITS);
  if (has_orbits && has_ideals) text_add(out, JUDGE);
  text_add(out, DECLARATIONS);
  for (size_t k = 0; k < self->source->section_count; k++) {
    const section *part = &self->source->sections[k];
    if (!export_has_problem(self, part)) continue;
    text_add_char(out, '\n');
    if (has_ideals) TRY(write_ideal(self, &part->given));
    if (has_orbits && has_ideals) write_judge(out, &part->given.type);
    if (has_orbits) TRY(write_orbits(self, part));
    const size_t digits = export_longest_number(self, part, KIND_SOLUTION);
    size_t bits = digits <= DOUBLE_DIGITS ? 53 : digits * 10 / 3 + 4;
    text_add(out, "its'solutions = {");
    TRY(export_each(self, part, KIND_BIT(KIND_SOLUTION), write_solution, &bits));
    text_add(out, "};\nheaders = {");
    export_headers(self, part);
    text_format(out, "};\nits'isComplete = %s;\n", part->is_complete ? "true" : "false");
    if (part->shortfall)
      text_format(out, "stderr << \"-- incomplete: %s\" << endl;\n", part->shortfall);
    text_add(out, ASSIGNMENTS);
    text_add(out, "problems = append(problems, hashTable {");
    if (has_ideals) text_add(out, "\"X\" => X, \"conditions\" => conditions,\n  \"I\" => I, ");
    if (has_orbits && has_ideals) text_add(out, "\"isSolution\" => isSolution,\n  ");
    if (has_orbits)
      text_add(out, "\"eliminants\" => eliminants, \"exactPlanes\" => exactPlanes,\n  ");
    text_add(out,
             "\"solutions\" => its'solutions, \"headers\" => headers, \"isComplete\" => "
             "its'isComplete});\n");
  }
  return STATUS_OK;
}
