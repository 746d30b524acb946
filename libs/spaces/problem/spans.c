#include "libs/spaces/problem/spans.h"

#include <string.h>

// Subspaces that doubles show this far apart need no exact test.
static const double CLEARLY_APART = 1e-3;

typedef struct {
  int condition, dimension;
} subspace;

static status read_subspace(gaussian_matrix out, const problem *given, subspace which) {
  SCRATCH(scratch);
  typed_matrix flag;
  TRY(problem_exact_flag(&flag, &scratch, given, which.condition));
  return gaussian_matrix_read(out, &flag, which.dimension);
}

// The dimension of their sum, or of the sum of one and the other's conjugate.
static status sum_dimension(int *out, const problem *given, subspace one, subspace other,
                            bool conjugates) {
  SCOPED_GAUSSIAN(both);
  TRY(gaussian_matrix_init(&both, given->type.m + given->type.p, one.dimension + other.dimension));
  const gaussian_matrix second = {both.rows, other.dimension, &AT(both, 0, one.dimension)};
  TRY(read_subspace(both, given, one));
  TRY(read_subspace(second, given, other));
  for (int k = 0; conjugates && k < second.rows * second.columns; k++)
    mpq_neg(second.entries[k].im, second.entries[k].im);
  return gaussian_matrix_rank(out, both);
}

// Marks the dimensions of the flag's subspaces on which the condition depends.
static void find_mentioned(bool *is_mentioned, const problem_type *type, int index) {
  const step_list steps = solution_steps(type);
  for (const int *step = steps.at; step < steps.at + steps.count; step++) {
    const partition shadow = condition_shadow(type, index, *step);
    for (int i = 1; i <= partition_length(&shadow); i++) {
      if (shadow.parts[i - 1] > shadow.parts[i])
        is_mentioned[type->m + type->p - *step + i - shadow.parts[i - 1]] = true;
    }
  }
}

static status are_conjugate(bool *out, const problem *given, int one, int other) {
  SCRATCH(scratch);
  const problem_type *type = &given->type;
  *out = partition_equal(&type->shapes[one], &type->shapes[other]);
  if (!*out) return STATUS_OK;
  bool is_mentioned[MAX_AMBIENT + 1] = {0};
  find_mentioned(is_mentioned, type, one);
  matrix first, second;
  TRY(problem_orthonormal_flag(&first, &scratch, given, one));
  TRY(problem_orthonormal_flag(&second, &scratch, given, other));
  for (size_t k = 0; k < matrix_size(second); k++) second.entries[k] = conj(second.entries[k]);
  for (int size = 1; *out && size < first.rows; size++) {
    if (!is_mentioned[size]) continue;
    int sum = 0;
    if (plane_distance(matrix_columns(first, 0, size), matrix_columns(second, 0, size)) <
        CLEARLY_APART) {
      TRY(sum_dimension(&sum, given, (subspace){one, size}, (subspace){other, size}, true));
    }
    *out = sum == size;
  }
  return STATUS_OK;
}

// An imaginary part that is too small for a double is still in its word.
static bool is_typed_real(const problem *given, int index) {
  const typed_matrix *flag = &given->flags[index];
  for (size_t k = 0; flag->words && k < matrix_size(flag->values); k++) {
    for (size_t i = 0; i < flag->words[k].length; i++) {
      if (!strchr("0123456789+-./eE", flag->words[k].bytes[i])) return false;
    }
  }
  return matrix_is_real(flag->values);
}

status problem_is_self_conjugate(bool *out, const problem *given) {
  *out = true;
  for (int one = 0; *out && one < given->type.count; one++) {
    *out = is_typed_real(given, one);
    for (int other = 0; !*out && other < given->type.count; other++)
      TRY(are_conjugate(out, given, one, other));
  }
  return STATUS_OK;
}
