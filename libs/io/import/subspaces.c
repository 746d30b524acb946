#include "libs/io/import/subspaces.h"

#include <math.h>
#include <string.h>

#include "libs/linalg/exact/gaussian.h"
#include "libs/linalg/exact/number.h"
#include "libs/spaces/problem/problem.h"

// A sum this much smaller than its terms is what rounding to doubles leaves of a zero.
static const double ROUNDING = 1e-12;

// The exact `vectors` take the place of an item.
static status set_vectors(saved_matrix *out, arena *memory, gaussian_matrix vectors, bool by_rows,
                          diagnostic *why) {
  saved_matrix columns = *out;
  columns.gap = 0;
  TRY(saved_matrix_blame(gaussian_matrix_type(&columns.typed, memory, vectors, why), out, why));
  return saved_matrix_stack(out, memory, &columns, 1, by_rows);
}

// Gaussian elimination, only to choose for each equation an unknown to solve it for.
static status choose_pivots(bool *is_pivot, const saved_matrix *equations, diagnostic *why) {
  SCOPED_GAUSSIAN(forms);
  SCOPED_GAUSSIAN_NUMBER(factor);
  const matrix values = equations->typed.values;
  TRY(gaussian_matrix_init(&forms, values.rows, values.columns));
  TRY(gaussian_matrix_read(forms, &equations->typed, forms.columns));
  for (int i = 0; i < forms.rows; i++) {
    int pivot = -1;
    double largest = -INFINITY;
    for (int j = 0; j < forms.columns; j++) {
      const double size = gaussian_log_modulus(&AT(forms, i, j));
      if (size > largest) largest = size, pivot = j;
    }
    if (pivot < 0) {
      return REFUSE_MATRIX(why, equations,
                           "equation %d is zero or follows from those before it; expected "
                           "independent equations, and an empty line between subspaces",
                           i + 1);
    }
    is_pivot[pivot] = true;
    for (int k = i + 1; k < forms.rows; k++) {
      gaussian_divide(&factor, &AT(forms, k, pivot), &AT(forms, i, pivot));
      for (int j = 0; j < forms.columns; j++)
        gaussian_add_product(&AT(forms, k, j), -1, &factor, &AT(forms, i, j));
    }
  }
  return STATUS_OK;
}

// The free unknowns and then the forms, last to first, are a basis of the dual space. The flag is
// the basis dual to that.
static status solve_equations(saved_matrix *item, arena *memory, bool by_rows, diagnostic *why) {
  const int count = item->typed.values.rows, n = item->typed.values.columns;
  if (count >= n || n > MAX_AMBIENT) {
    return REFUSE_MATRIX(why, item,
                         "there are %d equations in %d unknowns; expected a row for each equation, "
                         "fewer of them than unknowns, and at most %d unknowns",
                         count, n, MAX_AMBIENT);
  }
  bool is_pivot[MAX_AMBIENT] = {0};
  TRY(choose_pivots(is_pivot, item, why));
  SCOPED_GAUSSIAN(dual);
  SCOPED_GAUSSIAN(flag);
  TRY(gaussian_matrix_init(&dual, n, n));
  for (int j = 0, free_count = 0; j < n; j++) {
    if (!is_pivot[j]) mpq_set_ui(AT(dual, free_count++, j).re, 1, 1);
    for (int i = 0; i < count; i++) {
      gaussian *entry = &AT(dual, n - 1 - i, j);
      TRY(number_parse_exact(entry->re, entry->im, typed_matrix_word(&item->typed, i, j)));
    }
  }
  TRY(gaussian_matrix_init_inverse(&flag, dual));
  item->equation_count = count;
  return set_vectors(item, memory, flag, by_rows, why);
}

status subspaces_from_equations(matrix_list *list, size_t first, bool by_rows, diagnostic *why) {
  for (size_t i = first; i < list->count; i++) {
    if (saved_matrix_is_named_scalar(&list->items[i])) continue;
    TRY(solve_equations(&list->items[i], list->memory, by_rows, why));
  }
  return STATUS_OK;
}

static int pair_index(int i, int j, int n, bool is_colex) {
  return is_colex ? j * (j - 1) / 2 + i : i * (2 * n - i - 3) / 2 + j - 1;
}

// The skew matrix (p_ij) has rank 2 exactly when it is a line's. Its columns a and b, for the
// largest p_ab, then span the line, and p_ab p_ij = p_ai p_bj - p_aj p_bi.
static status span_line(gaussian_matrix *out, const typed_matrix *rows, int row, int n,
                        bool is_colex, diagnostic *why) {
  SCRATCH(scratch);
  matrix p;
  TRY(matrix_init(&p, &scratch, n, n));
  int pair[2] = {0, 1};
  for (int j = 1; j < n; j++) {
    for (int i = 0; i < j; i++) {
      AT(p, i, j) = AT(rows->values, row, pair_index(i, j, n, is_colex));
      AT(p, j, i) = -AT(p, i, j);
      if (cabs(AT(p, i, j)) > cabs(AT(p, pair[0], pair[1]))) pair[0] = i, pair[1] = j;
    }
  }
  const int a = pair[0], b = pair[1];
  const scalar largest = AT(p, a, b);
  if (largest == 0)
    return REFUSE(why, "the coordinates of line %d are all zero; expected a line's", row + 1);
  for (size_t k = 0; k < matrix_size(p); k++) p.entries[k] /= largest;
  double defect = 0;
  for (int j = 1; j < n; j++) {
    for (int i = 0; i < j; i++) {
      defect =
          fmax(defect, cabs(AT(p, i, j) - AT(p, a, i) * AT(p, b, j) + AT(p, a, j) * AT(p, b, i)));
    }
  }
  if (defect > ROUNDING) {
    return REFUSE(
        why,
        "the coordinates of line %d miss the Pluecker relations by %.1e; expected at most "
        "%.0e, in the order %s",
        row + 1, defect, ROUNDING, is_colex ? "01 02 12 03 13 23" : "01 02 03 12 13 23");
  }
  TRY(gaussian_matrix_init(out, n, 2));
  for (int k = 0; k < 2; k++) {
    for (int i = 0, j = pair[k]; i < n; i++) {
      if (i == j) continue;
      gaussian *entry = &AT(*out, i, k);
      const int index = pair_index(i < j ? i : j, i < j ? j : i, n, is_colex);
      TRY(number_parse_exact(entry->re, entry->im, typed_matrix_word(rows, row, index)));
      if (i > j) gaussian_set_scaled(entry, entry, -1, 1);
    }
  }
  return STATUS_OK;
}

static status add_lines(matrix_list *list, const saved_matrix *given, bool by_rows, bool is_colex,
                        diagnostic *why) {
  saved_matrix rows;
  TRY(saved_matrix_stack(&rows, list->memory, given, 1, given->typed.values.columns == 1));
  const int length = rows.typed.values.columns;
  int n = 3;
  while (n < MAX_AMBIENT && n * (n - 1) / 2 < length) n++;
  if (n * (n - 1) / 2 != length) {
    return REFUSE_MATRIX(why, given,
                         "a row has %d numbers; expected the n(n-1)/2 Pluecker coordinates of a "
                         "line, such as 6 in 3-space",
                         length);
  }
  for (int row = 0; row < rows.typed.values.rows; row++) {
    SCOPED_GAUSSIAN(line);
    TRY(saved_matrix_blame(span_line(&line, &rows.typed, row, n, is_colex, why), given, why));
    typed_matrix *added;
    TRY(matrix_list_add(list, &added, *given, (uint64_t)n, 2, why));
    TRY(set_vectors(&list->items[list->count - 1], list->memory, line, by_rows, why));
  }
  return STATUS_OK;
}

status subspaces_from_pluecker(matrix_list *list, size_t first, bool by_rows, bool is_colex,
                               diagnostic *why) {
  SCRATCH(scratch);
  const size_t count = list->count - first;
  saved_matrix *given;
  ALLOCATE(&scratch, given, count);
  memcpy(given, list->items + first, count * sizeof *given);
  list->count = first;
  for (size_t i = 0; i < count; i++) {
    if (count > 1 && saved_matrix_is_named_scalar(&given[i])) continue;
    TRY(add_lines(list, &given[i], by_rows, is_colex, why));
  }
  if (list->count > first) return STATUS_OK;
  return REFUSE_MATRIX(why, given, "there are only scalars; expected Pluecker coordinates");
}
