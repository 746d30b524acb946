#include "libs/apps/control/plant/pencil.h"

#include "libs/linalg/exact/number.h"
#include "libs/proof/algebra.h"
#include "libs/spaces/grassmann/space.h"

// For more, FLINT's p-adic lifting is far faster than elimination.
enum { MOST_STATES_TO_ELIMINATE = 12 };

// Column-reduces [sE - A, -B; 0, ±I; C, D], the sign being that of the feedback. Unless s
// `is_fixed`, a pole under every law, the last m columns are then zero above K(s). `determinant`,
// if not NULL, is multiplied by det(sE - A), provided that is not zero.
static status pencil_reduce(gaussian_matrix *out, bool *is_fixed, gaussian *determinant,
                            const plant *given, const gaussian *s, bool is_negative) {
  const int n = given->states, m = given->inputs;
  TRY(gaussian_matrix_init(out, n + m + given->outputs, n + m));
  TRY(gaussian_matrix_read_at(*out, 0, 0, &given->parts[PART_A]));
  TRY(gaussian_matrix_read_at(*out, 0, n, &given->parts[PART_B]));
  TRY(gaussian_matrix_read_at(*out, n + m, 0, &given->parts[PART_C]));
  TRY(gaussian_matrix_read_at(*out, n + m, n, &given->parts[PART_D]));
  SCOPED_GAUSSIAN(e);
  TRY(gaussian_matrix_init(&e, plant_values(given, PART_E).rows, n));
  TRY(gaussian_matrix_read_at(e, 0, 0, &given->parts[PART_E]));
  for (int i = 0; i < n; i++) {
    if (!e.rows) gaussian_subtract(&AT(*out, i, i), &AT(*out, i, i), s);
    for (int j = 0; e.rows && j < n; j++)
      gaussian_add_product(&AT(*out, i, j), -1, s, &AT(e, i, j));
    for (int j = 0; j < n + m; j++) gaussian_negate(&AT(*out, i, j));
  }
  for (int j = n; j < n + m; j++) mpq_set_si(AT(*out, j, j).re, is_negative ? -1 : 1, 1);
  // An uncontrollable mode leaves one of the first n rows with no pivot, and an unobservable one
  // leaves a column with none.
  int rank = 0;
  *is_fixed = true;
  for (int row = 0; row < out->rows && rank < n + m; row++) {
    // The first n columns are of no more use once they have had their pivots.
    const int first = rank < n ? rank : n;
    const gaussian_matrix rest = {out->rows, n + m - first, &AT(*out, 0, first)};
    rank += gaussian_matrix_pivot(rest, row, rank - first, row < n ? determinant : NULL);
    if (row < n && rank <= row) return STATUS_OK;
  }
  *is_fixed = rank < n + m;
  return STATUS_OK;
}

// For s = a + bi, the real system [A - aI, bI; -bI, A - aI] [X; Y] = [B; 0] gives (A - sI)⁻¹B.
// STATUS_NUMERICAL if s is a pole, or FLINT cannot do it.
static status respond_by_lifting(gaussian_matrix out, gaussian *determinant, const plant *given,
                                 const gaussian *s) {
  SCRATCH(scratch);
  SCOPED_GAUSSIAN_NUMBER(one);
  SCOPED_GAUSSIAN_NUMBER(other);
  const int n = given->states, size = mpq_sgn(s->im) ? 2 * n : n;
  typed_matrix square, sides, solution, volume;
  diagnostic unread;
  if (determinant && size > n) return STATUS_NUMERICAL;
  TRY(typed_matrix_init(&square, &scratch, size, size));
  TRY(typed_matrix_init(&sides, &scratch, size, given->inputs));
  typed_matrix_set_block(&sides, 0, 0, &given->parts[PART_B]);
  for (int i = 0; i < size; i++) {
    if (i % n == 0) typed_matrix_set_block(&square, i, i, &given->parts[PART_A]);
    TRY(number_parse_exact(one.re, one.im, typed_matrix_word(&square, i, i)));
    gaussian_subtract(&one, &one, s);
    if (i < n) mpq_neg(one.im, one.im);
    TRY(typed_matrix_set_fraction(&square, &scratch, i, i, one.re, &unread));
    if (size > n)
      TRY(typed_matrix_set_fraction(&square, &scratch, i, (i + n) % size, one.im, &unread));
  }
  TRY(exact_solve(&solution, determinant ? &volume : NULL, &scratch, &square, &sides));
  TRY(gaussian_matrix_read_at(out, 0, 0, &given->parts[PART_D]));
  for (int e = 0; e < n * out.columns; e++) {
    TRY(number_parse_exact(one.re, one.im, typed_matrix_word(&solution, e % n, e / n)));
    if (size > n)
      TRY(number_parse_exact(one.im, other.im, typed_matrix_word(&solution, n + e % n, e / n)));
    for (int i = 0; i < out.rows; i++) {
      TRY(number_parse_exact(other.re, other.im,
                             typed_matrix_word(&given->parts[PART_C], i, e % n)));
      gaussian_add_product(&AT(out, i, e / n), -1, &other, &one);
    }
  }
  if (!determinant) return STATUS_OK;
  TRY(number_parse_exact(one.re, one.im, *volume.words));
  if (n % 2) gaussian_negate(&one);
  gaussian_multiply(determinant, determinant, &one);
  return STATUS_OK;
}

status pencil_respond(gaussian_matrix out, bool *is_pole, bool *is_fixed, gaussian *determinant,
                      const plant *given, const gaussian *s) {
  const int n = given->states, m = given->inputs, p = given->outputs;
  *is_pole = *is_fixed = false;
  if (n > MOST_STATES_TO_ELIMINATE) {
    const status result = respond_by_lifting(out, determinant, given, s);
    if (result != STATUS_NUMERICAL && result != STATUS_BAD_INPUT) return result;
  }
  SCOPED_GAUSSIAN(reduced);
  TRY(pencil_reduce(&reduced, is_fixed, determinant, given, s, false));
  *is_pole = *is_fixed || gaussian_is_zero(&AT(reduced, n + m - 1, n + m - 1));
  for (int e = 0; !*is_pole && e < m * p; e++)
    gaussian_set(&out.entries[e], &AT(reduced, n + m + e % p, n + e / p));
  return STATUS_OK;
}

static status type_subspace(typed_matrix *out, arena *memory, gaussian_matrix reduced, int states,
                            diagnostic *why) {
  SCOPED_GAUSSIAN(block);
  TRY(gaussian_matrix_init(&block, reduced.rows - states, reduced.columns - states));
  for (int e = 0; e < block.rows * block.columns; e++)
    gaussian_set(&block.entries[e], &AT(reduced, states + e % block.rows, states + e / block.rows));
  return gaussian_matrix_type(out, memory, block, why);
}

// K(s) for each wanted pole that is not fixed. Refuses poles that repeat.
static status plant_subspaces(typed_matrix **out, int *count, arena *memory, const plant *given,
                              bool is_negative, diagnostic *why) {
  SCOPED_GAUSSIAN(poles);
  TRY(gaussian_matrix_init(&poles, given->pole_count, 1));
  TRY(gaussian_matrix_read_at(poles, 0, 0, &given->parts[PART_POLES]));
  for (int i = 0; i < poles.rows; i++) {
    for (const gaussian *other = poles.entries; other < poles.entries + i; other++) {
      if (!gaussian_equal(other, &poles.entries[i])) continue;
      return REFUSE(
          why, "the pole %.*s repeats, which is no Schubert condition; expected distinct poles",
          QUOTED(given->parts[PART_POLES].words[i]));
    }
  }
  ALLOCATE(memory, *out, poles.rows);
  *count = 0;
  for (int i = 0; i < poles.rows; i++) {
    SCOPED_GAUSSIAN(reduced);
    bool is_fixed;
    TRY(pencil_reduce(&reduced, &is_fixed, NULL, given, &poles.entries[i], is_negative));
    if (!is_fixed) TRY(type_subspace(&(*out)[(*count)++], memory, reduced, given->states, why));
  }
  return STATUS_OK;
}

status plant_problem(problem *out, arena *memory, const plant *given, bool is_negative,
                     diagnostic *why) {
  typed_matrix *subspaces;
  int count, culprit;
  plant typed;
  plant_as_typed(&typed, given);
  TRY(grassmann_problem_init(out, (uint64_t)given->inputs, (uint64_t)given->outputs, why));
  TRY(plant_subspaces(&subspaces, &count, memory, &typed, is_negative, why));
  if (count != given->inputs * given->outputs) {
    return REFUSE(why,
                  "%d pole%s to be moved by %d gain%s, which is no Schubert problem; expected as "
                  "many poles as gains",
                  count, count == 1 ? " is" : "s are", given->inputs * given->outputs,
                  given->inputs * given->outputs == 1 ? "" : "s");
  }
  for (int i = 0; i < count; i++) TRY(problem_add(out, NULL, subspaces[i], why));
  return problem_finish(out, &culprit, why);
}

status plant_check_size(const plant *given, int order, diagnostic *why) {
  if (given->inputs + given->outputs + 2 * order <= MAX_AMBIENT) return STATUS_OK;
  return REFUSE(why,
                "the plant has %d inputs and %d outputs%s; expected at most %d in all, unless the "
                "whole state is measured and every pole is given",
                given->inputs + order, given->outputs + order,
                order ? ", with the compensator's states" : "", MAX_AMBIENT);
}
