// A script for gp. Each plane, and each entry of an exact one, has a statement of its own, since a
// statement must fit on gp's small stack.
#include "libs/io/export/formats.h"
#include "libs/io/export/orbit_text.h"
#include "libs/linalg/exact/number.h"
#include "libs/spaces/problem/type/incidences.h"

static const char PREAMBLE[] =
    "\\\\ Sets solutions, eliminants, exactPlanes, headers and isComplete for each problem in "
    "turn,\n"
    "\\\\ and keeps them in the list `problems`, of maps.\n"
    "\\\\ For each orbit over Q, `eliminants` has f, and `exactPlanes` a matrix modulo f. That is\n"
    "\\\\ f'(t) times normalPlane(X, f), whose entries are far longer.\n"
    "normalPlane(X, f) = X * (1 / Mod(f', f));\n"
    "problems = List();\n";

static const char JUDGE[] =
    "\\\\ Each problem also sets `conditions`. In [F, L], each [a, c, j] of L asks that the first "
    "a\n"
    "\\\\ columns of X meet the first c of F in dimension j. equationsAt(X) vanishes at a "
    "solution.\n"
    "equationsOf(conditions, signs) = X -> {\n"
    "  my(found = List(), n = #X~, reversed = vecextract(X, Vecrev([1 .. n]), [1 .. #X]));\n"
    "  if (#signs, found = List(concat(Vec(X~ * matdiagonal(signs) * reversed))));\n"
    "  foreach (conditions, condition, foreach (condition[2], asked,\n"
    "    my([a, c, j] = asked, M = matker(condition[1][, 1 .. c]~)~ * X[, 1 .. a]);\n"
    "    forsubset([n - c, a + 1 - j], rows, forsubset([a, a + 1 - j], columns,\n"
    "      listput(found, matdet(vecextract(M, Vec(rows), Vec(columns))))))));\n"
    "  Vec(found);\n"
    "}\n"
    "\\\\ isSolution(X) tells whether a plane over a number field is one, exactly.\n"
    "\\\\ It computes in Q[t], where a gcd with f is far quicker than a remainder.\n"
    "judgeOf(equations) = plane -> {\n"
    "  my(f = 't, X = liftpol(plane), isLeft);\n"
    "  foreach (concat(Vec(plane)), entry, if (type(entry) == \"t_POLMOD\", f = entry.mod));\n"
    "  isLeft = (g -> poldegree(gcd(g, f)) < poldegree(f));\n"
    "  forsubset([#X~, #X], rows, if (isLeft(matdet(vecextract(X, Vec(rows), [1 .. #X]))),\n"
    "    return(#select(isLeft, equations(X)) == 0)));\n"
    "  0;\n"
    "}\n";

static status write_exact(text *out, span word, scalar value) {
  (void)value;
  return write_gaussian(out, word, 'I');
}

// gp gives a decimal the precision of its digits.
static status write_typed(text *out, span word, scalar value) {
  (void)value;
  number_write_part(out, word, false);
  SCOPED_TEXT(imaginary);
  number_write_part(&imaginary, word, true);
  const char *digits = text_string(&imaginary);
  if (!span_is(span_of(digits), "0"))
    text_format(out, "%s%s*I", *digits == '-' || *digits == '+' ? "" : "+", digits);
  return text_status(&imaginary);
}

static status write_solution(exporter *self, const item *next, size_t number, void *context) {
  (void)context;
  text_format(&self->out, "solutions[%zu] = ", number + 1);
  return export_matrix(&self->out, &next->typed,
                       &(matrix_style){"{[\n  ", ", ", ";\n  ", "]};\n", write_typed});
}

static status write_condition(text *out, const problem *given, int index) {
  SCRATCH(scratch);
  typed_matrix flag;
  incidence_list asked;
  TRY(problem_exact_flag(&flag, &scratch, given, index));
  TRY(incidence_list_init(&asked, &scratch, &given->type, index));
  text_format(out, "conditions[%d] = {[", index + 1);
  TRY(export_matrix(out, &flag, &(matrix_style){"[\n  ", ", ", ";\n  ", "], [", write_exact}));
  for (const incidence *each = asked.at; each < asked.at + asked.count; each++) {
    text_format(out, "%s[%d, %d, %d]", each > asked.at ? ", " : "", each->step, each->subspace,
                each->meeting);
  }
  text_add(out, "]]};\n");
  return STATUS_OK;
}

static status write_problem(exporter *self, const problem *given) {
  text *out = &self->out;
  text_add(out, "\\\\ schubert-problem ");
  problem_type_write_command(out, &given->type);
  text_format(out, "\nconditions = vector(%d);\n", given->type.count);
  for (int k = 0; k < given->type.count; k++) TRY(write_condition(out, given, k));
  text_add(out, "equationsAt = equationsOf(conditions, [");
  write_form_signs(out, &given->type);
  text_add(out, "]);\nisSolution = judgeOf(equationsAt);\n");
  return STATUS_OK;
}

static status write_orbit(exporter *self, const section *part, size_t number) {
  text *out = &self->out;
  const exact_orbit *orbit = &part->orbits.at[number - 1].orbit;
  const int p = part->given.type.p, rows = part->given.type.m + p;
  text_format(out, "eliminants[%zu] = Pol([", number);
  write_coefficients(out, orbit->eliminant, orbit->degree + 1);
  text_add(out, "], 't);\n");
  if (!part->counts[KIND_EXACT] || !orbit->entries) return STATUS_OK;
  text_format(out, "exactPlanes[%zu] = matrix(%d, %d);\n", number, rows, p);
  for (int k = 0; k < rows * p; k++) {
    text_format(out, "exactPlanes[%zu][%d, %d] = Mod(Pol([", number, k / p + 1, k % p + 1);
    write_coefficients(out, orbit_entry(orbit, k), orbit->degree);
    text_format(out, "], 't), eliminants[%zu]);\n", number);
    TRY(stream_send(self->output, out));
  }
  return STATUS_OK;
}

static void write_listing(text *out, bool has_conditions) {
  static const char *const names[] = {"conditions", "equationsAt", "isSolution", "solutions",
                                      "eliminants", "exactPlanes", "headers",    "isComplete"};
  enum { OF_CONDITIONS = 3 };
  text_add(out, "listput(problems, Map());\n");
  for (size_t k = has_conditions ? 0 : OF_CONDITIONS; k < LENGTH_OF(names); k++)
    text_format(out, "mapput(problems[#problems], \"%s\", %s);\n", names[k], names[k]);
}

status export_pari(exporter *self) {
  text *out = &self->out;
  const bool has_conditions = document_count(self->source, KIND_PROBLEM);
  const bool has_orbits = document_has_orbits(self->source);
  text_add(out, PREAMBLE);
  if (has_conditions) text_add(out, JUDGE);
  for (size_t k = 0; k < self->source->section_count; k++) {
    const section *part = &self->source->sections[k];
    if (!export_has_problem(self, part)) continue;
    // If reading stops at an error, such as a full stack, gp keeps what it had until then.
    text_add(out, "\nisComplete = 0;\n");
    if (has_conditions) TRY(write_problem(self, &part->given));
    text_format(out, "solutions = vector(%zu);\n", part->counts[KIND_SOLUTION]);
    TRY(export_each(self, part, KIND_BIT(KIND_SOLUTION), write_solution, NULL));
    const size_t orbits = has_orbits ? part->orbits.count : 0;
    text_format(out, "eliminants = vector(%zu);\nexactPlanes = vector(%zu);\n", orbits,
                part->counts[KIND_EXACT] ? orbits : 0);
    for (size_t number = 1; number <= orbits; number++) TRY(write_orbit(self, part, number));
    text_add(out, "headers = {[");
    export_headers(self, part);
    text_format(out, "]};\nisComplete = %d;\n", part->is_complete);
    if (part->shortfall) text_format(out, "warning(\"incomplete: %s\");\n", part->shortfall);
    write_listing(out, has_conditions);
  }
  return STATUS_OK;
}
