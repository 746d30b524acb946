#include "libs/proof/arb/algebra.h"

#include <string.h>

#include "libs/proof/arb/memory.h"
#include "libs/proof/arb/polynomials.h"
#include "libs/proof/arb/reachable.h"
#include "libs/proof/arb/roots.h"

enum { FEWEST_BITS = 128, MOST_BITS = 4096, STEPS_PER_PRECISION = 256, DOUBLE_BITS = 56 };

static status mark_independent_columns(algebra_question *question) {
  SCOPED_FRACTIONS(columns, 0, 0);
  TRY(fractions_read(columns, question->given));
  SCOPED_FRACTIONS(echelon, columns->r, columns->c);
  const slong rank = fmpq_mat_rref(echelon, columns);
  for (slong j = 0, row = 0; j < columns->c; j++) {
    question->counts[j] = row < rank && !fmpq_is_zero(fmpq_mat_entry(echelon, row, j));
    row += question->counts[j];
  }
  return STATUS_OK;
}

static status solve(algebra_question *question, arena *memory) {
  SCOPED_FRACTIONS(square, 0, 0);
  SCOPED_FRACTIONS(sides, 0, 0);
  TRY(fractions_read(square, &question->given[0]));
  TRY(fractions_read(sides, &question->given[1]));
  SCOPED_FRACTIONS(solution, sides->r, sides->c);
  memory_expect((size_t)(sides->r * sides->c), DOUBLE_BITS * sides->r);
  if (!fmpq_mat_solve(solution, square, sides)) return STATUS_NUMERICAL;
  TRY(fractions_type(question->results, memory, solution));
  if (!question->wants_determinant) return STATUS_OK;
  SCOPED_FRACTIONS(determinant, 1, 1);
  fmpq_mat_det(fmpq_mat_entry(determinant, 0, 0), square);
  return fractions_type(&question->results[1], memory, determinant);
}

// What the outputs see is what the dual's inputs reach.
static status find_minimal_part(algebra_question *question, arena *memory) {
  SCRATCH(scratch);
  SCOPED_FRACTIONS(a, 0, 0);
  SCOPED_FRACTIONS(b, 0, 0);
  SCOPED_FRACTIONS(c, 0, 0);
  fmpq_mat_struct *parts[] = {a, b, c};
  int *units;
  for (int k = 0; k < 3; k++) TRY(fractions_read(parts[k], &question->given[k]));
  ALLOCATE(&scratch, units, a->r);
  memcpy(units, question->units, (size_t)a->r * sizeof *units);
  for (int side = 0; side < 2; side++) {
    SCOPED_FRACTIONS(rest, 0, 0);
    TRY(restrict_to_reachable(a, b, c, rest, units));
    TRY(fractions_type(&question->results[3 + side], memory, rest));
    for (int k = 0; k < 3; k++) fractions_transpose(parts[k]);
    fmpq_mat_swap(b, c);
    for (slong i = 0; i < a->r; i++) units[i] = -units[i];
  }
  for (int k = 0; k < 3; k++) TRY(fractions_type(&question->results[k], memory, parts[k]));
  return STATUS_OK;
}

static bool are_tight(const root_boxes *roots) {
  for (slong i = 0; i < roots->count; i++) {
    if (!roots->is_alone[i] || acb_rel_accuracy_bits(&roots->boxes[i]) < DOUBLE_BITS) return false;
  }
  return true;
}

static double round_part(const arb_t part) {
  return arb_contains_zero(part) ? 0 : arf_get_d(arb_midref(part), ARF_RND_NEAR);
}

// The polynomial is squarefree. `guesses` is spoilt.
static status find_roots(scalar *out, const fmpz_poly_t f, matrix guesses) {
  SCOPED(root_boxes_clear) root_boxes roots;
  root_boxes_init(&roots, f, guesses.entries, guesses.rows);
  bool is_done = false;
  for (slong bits = FEWEST_BITS; bits <= MOST_BITS && !is_done; bits *= 2) {
    bool has_moved = true;
    for (int step = 0; step < STEPS_PER_PRECISION && has_moved && !is_done; step++) {
      TRY(stop_check());
      has_moved = root_boxes_step(&roots, bits);
      is_done = are_tight(&roots);
    }
  }
  for (slong i = 0; i < roots.count; i++) {
    out[i] = scalar_of(round_part(acb_realref(&roots.boxes[i])),
                       round_part(acb_imagref(&roots.boxes[i])));
  }
  return is_done ? STATUS_OK : STATUS_NUMERICAL;
}

// Each round takes one copy of every root that is left.
static status find_eigenvalues(algebra_question *question) {
  SCRATCH(scratch);
  SCOPED_FRACTIONS(square, 0, 0);
  SCOPED_POLYNOMIAL(left);
  SCOPED_POLYNOMIAL(repeated);
  matrix rough, guesses;
  TRY(fractions_read(square, question->given));
  TRY(matrix_init_copy(&rough, &scratch, question->eigenvalues));
  characteristic_polynomial(left, square);
  for (scalar *next = question->eigenvalues.entries; fmpz_poly_degree(left) > 0;) {
    fmpz_poly_derivative(repeated, left);
    fmpz_poly_gcd(repeated, left, repeated);
    fmpz_poly_div(left, left, repeated);
    TRY(matrix_init_copy(&guesses, &scratch, rough));
    TRY(find_roots(next, left, guesses));
    next += fmpz_poly_degree(left);
    fmpz_poly_swap(left, repeated);
  }
  return STATUS_OK;
}

static status read_polynomial(fmpz_poly_t out, const typed_matrix *column) {
  SCOPED_FRACTIONS(coefficients, 0, 0);
  SCOPED_RATIONAL_POLYNOMIAL(rational);
  TRY(fractions_read(coefficients, column));
  for (slong k = 0; k < coefficients->r; k++)
    fmpq_poly_set_coeff_fmpq(rational, coefficients->r - 1 - k, fmpq_mat_entry(coefficients, k, 0));
  fmpq_poly_get_numerator(out, rational);
  return STATUS_OK;
}

static status find_unmatched_factor(algebra_question *question, arena *memory) {
  SCOPED_FRACTIONS(square, 0, 0);
  SCOPED_POLYNOMIAL(multiple);
  SCOPED_POLYNOMIAL(other);
  fmpz_poly_one(multiple);
  for (int k = 1; k < question->count; k++) {
    TRY(read_polynomial(other, &question->given[k]));
    fmpz_poly_lcm(multiple, multiple, other);
  }
  TRY(fractions_read(square, question->given));
  characteristic_polynomial(other, square);
  fmpz_poly_gcd(other, other, multiple);
  fmpz_poly_div(multiple, multiple, other);
  const slong degree = fmpz_poly_degree(multiple);
  SCOPED_FRACTIONS(monic, degree + 1, 1);
  for (slong k = 0; k <= degree; k++) {
    fmpq_set_fmpz_frac(fmpq_mat_entry(monic, k, 0), &multiple->coeffs[degree - k],
                       &multiple->coeffs[degree]);
  }
  return fractions_type(question->results, memory, monic);
}

status algebra_answer(algebra_question *question, request_kind kind, arena *memory) {
  switch (kind) {
    case REQUEST_INDEPENDENT_COLUMNS:
      return mark_independent_columns(question);
    case REQUEST_SOLVE:
      return solve(question, memory);
    case REQUEST_MINIMAL_PART:
      return find_minimal_part(question, memory);
    case REQUEST_EIGENVALUES:
      return find_eigenvalues(question);
    default:
      return find_unmatched_factor(question, memory);
  }
}
