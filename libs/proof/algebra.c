#include "libs/proof/algebra.h"

#include "libs/linalg/dense/eigen.h"
#include "libs/linalg/exact/modular.h"
#include "libs/proof/plugin.h"

static status ask(algebra_question *question, request_kind kind, arena *memory) {
  const plugin *arb;
  status result = plugin_load(&arb, &(diagnostic){0});
  if (result == STATUS_OK) {
    result = arb->serve(
        &(plugin_request){kind, .memory = memory, .algebra = question, .stop = stop_current()});
  }
  return result == STATUS_IO || result == STATUS_BAD_INPUT ? STATUS_NUMERICAL : result;
}

static int count_columns_in_use(const typed_matrix *self) {
  int count = 0;
  for (int j = 0; j < self->values.columns; j++) {
    int i = 0;
    while (i < self->values.rows && span_is(typed_matrix_word(self, i, j), "0")) i++;
    count += i < self->values.rows;
  }
  return count;
}

status exact_independent_columns(bool *counts, int *rank, const typed_matrix *columns) {
  SCRATCH(scratch);
  modular_matrix residues;
  const status reduced = modular_init_typed(&residues, &scratch, columns);
  TRY(unless_numerical(reduced));
  if (reduced == STATUS_OK) {
    TRY(modular_krylov_rank(rank, counts, (modular_matrix){0}, residues));
    if (*rank == residues.rows || *rank == count_columns_in_use(columns)) return STATUS_OK;
  }
  TRY(ask(&(algebra_question){columns, 1, .counts = counts}, REQUEST_INDEPENDENT_COLUMNS,
          &scratch));
  *rank = 0;
  for (int j = 0; j < columns->values.columns; j++) *rank += counts[j];
  return STATUS_OK;
}

status exact_solve(typed_matrix *out, typed_matrix *determinant, arena *memory,
                   const typed_matrix *square, const typed_matrix *sides) {
  const typed_matrix given[] = {*square, *sides};
  algebra_question question = {
      .given = given, .count = 2, .wants_determinant = determinant != NULL};
  TRY(ask(&question, REQUEST_SOLVE, memory));
  if (determinant) *determinant = question.results[1];
  *out = *question.results;
  return STATUS_OK;
}

static status is_minimal_modulo_a_prime(bool *answer, const typed_matrix parts[3]) {
  SCRATCH(scratch);
  modular_matrix a, b, c;
  int reached, seen;
  TRY(modular_init_typed(&a, &scratch, &parts[0]));
  TRY(modular_init_typed(&b, &scratch, &parts[1]));
  TRY(modular_init_typed(&c, &scratch, &parts[2]));
  TRY(modular_krylov_rank(&reached, NULL, a, b));
  TRY(modular_init_transpose(&a, &scratch, a));
  TRY(modular_init_transpose(&c, &scratch, c));
  TRY(modular_krylov_rank(&seen, NULL, a, c));
  *answer = reached == a.rows && seen == a.rows;
  return STATUS_OK;
}

status exact_is_plainly_minimal(bool *answer, const typed_matrix parts[3]) {
  *answer = false;
  return unless_numerical(is_minimal_modulo_a_prime(answer, parts));
}

status exact_minimal_part(minimal_part *out, arena *memory, const typed_matrix parts[3],
                          const int *units) {
  algebra_question question = {.given = parts, .count = 3, .units = units};
  TRY(ask(&question, REQUEST_MINIMAL_PART, memory));
  const typed_matrix *found = question.results;
  *out = (minimal_part){{found[0], found[1], found[2]}, {found[3], found[4]}};
  return STATUS_OK;
}

status exact_eigenvalues(matrix *out, arena *memory, const typed_matrix *square) {
  TRY(matrix_init_eigenvalues(out, memory, square->values));
  if (out->rows < 2) return STATUS_OK;
  return ask(&(algebra_question){square, 1, .eigenvalues = *out}, REQUEST_EIGENVALUES, memory);
}

status exact_unmatched_factor(typed_matrix *out, arena *memory, const typed_matrix *square,
                              const typed_matrix *polynomials, int count) {
  SCRATCH(scratch);
  typed_matrix *given;
  ALLOCATE(&scratch, given, count + 1);
  for (int k = 0; k <= count; k++) given[k] = k ? polynomials[k - 1] : *square;
  algebra_question question = {.given = given, .count = count + 1};
  TRY(ask(&question, REQUEST_UNMATCHED_FACTOR, memory));
  *out = *question.results;
  return STATUS_OK;
}
