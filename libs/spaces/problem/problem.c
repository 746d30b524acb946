#include "libs/spaces/problem/problem.h"

#include <limits.h>
#include <math.h>
#include <string.h>

#include "libs/linalg/exact/number.h"
#include "libs/spaces/problem/exact_flags.h"
#include "libs/spaces/problem/form.h"
#include "libs/spaces/problem/units.h"

_Static_assert((int)MAX_AMBIENT <= (int)MAX_PARTS, "a partition must have room for p parts");

// A flag that is less independent than this would lose too many of 62 digits. Where it is more, the
// rounding of its entries cannot hide a dependence.
static const double NEARLY_DEPENDENT = 1e-7;
enum { LARGEST_HARMLESS_POWER = 960 };  // An entry that underflowed is still negligible.

status problem_init(problem *out, const problem_type *where) {
  *out = (problem){.type = *where};
  out->type.count = 0;
  partition *shapes;
  ALLOCATE(&out->memory, shapes, space_dimension(where));
  ALLOCATE(&out->memory, out->flags, space_dimension(where));
  out->type.shapes = shapes;
  return STATUS_OK;
}

void problem_clear(problem *self) {
  arena_clear(&self->memory);
  *self = (problem){0};
}

status problem_add(problem *self, const partition *shape, typed_matrix flag, diagnostic *why) {
  problem_type *type = &self->type;
  const schubert_space *space = type->space;
  const int n = type->m + type->p, columns = flag.values.columns;
  const char *key = space->conditions->key;
  if (flag.values.rows != n) {
    return REFUSE(why, "the condition has %d rows; expected %s = %d", flag.values.rows,
                  space->names.ambient_formula, n);
  }
  if (!shape && !space->conditions->takes_subspaces) {
    return REFUSE(why, "the condition lacks %s=; expected it on each when space=%s", key,
                  space->names.word);
  }
  if (!shape && (columns < 1 || columns > type->m)) {
    return REFUSE(why,
                  "the condition has %d columns; expected 1 to m = %d, or partition= for a "
                  "flag",
                  columns, type->m);
  }
  const partition added = shape ? *shape : partition_row(type->m + 1 - columns);
  const int needed = condition_columns(type, &added);
  if (columns < needed || columns > n) {
    return REFUSE(why, "the flag has %d columns; expected %d to %d for its %s", columns, needed, n,
                  key);
  }
  const int reached = self->codimension + condition_codimension(type, &added);
  if (reached > space_dimension(type)) {
    return REFUSE(why, "the codimensions reach %d with this condition; expected them to sum to %s",
                  reached, dimension_phrase_of(type).words);
  }
  self->codimension = reached;
  ((partition *)type->shapes)[type->count] = added;  // They are in self->memory.
  self->flags[type->count++] = flag;
  return STATUS_OK;
}

status problem_add_values(problem *self, const partition *shape, matrix flag, diagnostic *why) {
  if (!matrix_is_finite(flag)) return REFUSE(why, "an entry is infinite or NaN; expected numbers");
  typed_matrix typed;
  TRY(typed_matrix_init_values(&typed, &self->memory, flag));
  return problem_add(self, shape, typed, why);
}

static matrix mentioned_columns(const problem *self, int index) {
  return matrix_columns(self->flags[index].values, 0,
                        condition_columns(&self->type, &self->type.shapes[index]));
}

// The power of two that brings a column to about 1, once its rows have been scaled.
static int column_exponent(const problem *self, matrix flag, int column) {
  int largest = INT_MIN;
  for (int i = 0; i < flag.rows; i++) {
    const double size = fmax(fabs(creal(AT(flag, i, column))), fabs(cimag(AT(flag, i, column))));
    if (size > 0 && ilogb(size) + self->row_exponents[i] > largest) {
      largest = ilogb(size) + self->row_exponents[i];
    }
  }
  return largest == INT_MIN ? 0 : -largest;
}

status problem_scaled_flag(matrix *out, arena *memory, const problem *self, int index) {
  const matrix flag = mentioned_columns(self, index);
  TRY(matrix_init(out, memory, flag.rows, flag.columns));
  for (int j = 0; j < flag.columns; j++) {
    const int exponent = column_exponent(self, flag, j);
    for (int i = 0; i < flag.rows; i++) {
      const int power = exponent + self->row_exponents[i];
      AT(*out, i, j) =
          scalar_of(ldexp(creal(AT(flag, i, j)), power), ldexp(cimag(AT(flag, i, j)), power));
    }
  }
  return STATUS_OK;
}

// The ratio of the least singular value to the largest, or 0 if doubles may have lost an entry.
static status find_independence(double *out, const problem *self, int index) {
  SCRATCH(scratch);
  matrix flag;
  double values[MAX_AMBIENT];
  TRY(problem_scaled_flag(&flag, &scratch, self, index));
  TRY(matrix_singular_values(values, flag));
  *out = values[0] > 0 ? values[flag.columns - 1] / values[0] : 0;
  for (int j = 0; j < flag.columns; j++) {
    const int exponent = column_exponent(self, mentioned_columns(self, index), j);
    for (int i = 0; i < flag.rows; i++) {
      if (exponent + self->row_exponents[i] > LARGEST_HARMLESS_POWER) *out = 0;
    }
  }
  return STATUS_OK;
}

static status spread_flag(typed_matrix *out, arena *memory, const problem *self, int index) {
  SCOPED_GAUSSIAN(even);
  diagnostic unused;
  TRY(even_flag_init(&even, self, index, &self->flags[index]));
  TRY(gaussian_matrix_orthogonalize(even));
  const status typed = gaussian_matrix_type(out, memory, even, &unused);
  return typed == STATUS_BAD_INPUT ? STATUS_NUMERICAL : typed;
}

status problem_scaled_flag_wide(wide_matrix *out, arena *memory, const problem *self, int index) {
  SCRATCH(scratch);
  typed_matrix spread = {0};
  double independence;
  TRY(find_independence(&independence, self, index));
  if (independence < NEARLY_DEPENDENT) TRY(spread_flag(&spread, &scratch, self, index));
  const matrix flag = mentioned_columns(self, index);
  TRY(wide_matrix_init(out, memory, flag.rows, flag.columns));
  for (int j = 0; j < flag.columns; j++) {
    const int exponent = column_exponent(self, flag, j);
    for (int i = 0; i < flag.rows; i++) {
      TRY(number_parse_wide(&AT(*out, i, j),
                            typed_matrix_word(spread.words ? &spread : &self->flags[index], i, j),
                            spread.words ? 0 : exponent + self->row_exponents[i]));
    }
  }
  return STATUS_OK;
}

status problem_orthonormal_flag(matrix *out, arena *memory, const problem *self, int index) {
  TRY(problem_scaled_flag(out, memory, self, index));
  double values[MAX_AMBIENT];
  TRY(matrix_singular_values(values, *out));
  if (values[out->columns - 1] > 1e-2 * values[0]) {
    return plane_orthonormalize(*out) > 0 ? STATUS_OK : STATUS_NUMERICAL;
  }
  SCRATCH(scratch);
  wide_matrix exact;
  TRY(problem_scaled_flag_wide(&exact, &scratch, self, index));
  if (wide_plane_orthonormalize(exact) == 0) return STATUS_NUMERICAL;
  wide_matrix_round(*out, exact);
  return STATUS_OK;
}

static status check_rank(const problem *self, int index, diagnostic *why) {
  double independence;
  TRY(find_independence(&independence, self, index));
  bool has_full_rank = independence >= NEARLY_DEPENDENT;
  if (!has_full_rank) TRY(flag_has_full_rank(&has_full_rank, self, index));
  if (has_full_rank) return STATUS_OK;
  return REFUSE(why, "the condition is rank-deficient; expected %d independent columns",
                mentioned_columns(self, index).columns);
}

status problem_finish(problem *self, int *culprit, diagnostic *why) {
  *culprit = -1;
  if (self->codimension != space_dimension(&self->type)) {
    return REFUSE(why, "the codimensions of the %d conditions sum to %d; expected %s",
                  self->type.count, self->codimension, dimension_phrase_of(&self->type).words);
  }
  SCRATCH(scratch);
  matrix *flags;
  ALLOCATE(&scratch, flags, self->type.count);
  self->is_real = true;
  for (int i = 0; i < self->type.count; i++) {
    flags[i] = mentioned_columns(self, i);
    self->is_real = self->is_real && matrix_is_real(flags[i]);
  }
  TRY(units_find(self->row_exponents, flags, self->type.count));
  const space_form *form = self->type.space->form;
  if (form) form->keep_in_units(self->row_exponents, self->type.m + self->type.p);
  for (*culprit = 0; *culprit < self->type.count; ++*culprit) {
    TRY(check_rank(self, *culprit, why));
    if (form) TRY(form->check(self, *culprit, why));
  }
  *culprit = -1;
  return STATUS_OK;
}

bool problem_has_subspace(const problem *self, int index) {
  const partition *shape = &self->type.shapes[index];
  return self->type.space->conditions->takes_subspaces && partition_is_special(shape) &&
         self->flags[index].values.columns == partition_flag_dimension(shape, self->type.m);
}

static bool is_same_number(span one, span other) {
  if (one.length == other.length && memcmp(one.bytes, other.bytes, one.length) == 0) return true;
  mpq_t parts[4];
  for (int i = 0; i < 4; i++) mpq_init(parts[i]);
  const bool is_same = number_parse_exact(parts[0], parts[1], one) == STATUS_OK &&
                       number_parse_exact(parts[2], parts[3], other) == STATUS_OK &&
                       mpq_equal(parts[0], parts[2]) && mpq_equal(parts[1], parts[3]);
  for (int i = 0; i < 4; i++) mpq_clear(parts[i]);
  return is_same;
}

bool problem_equal(const problem *one, const problem *other) {
  if (!problem_type_equal(&one->type, &other->type)) return false;
  for (int i = 0; i < one->type.count; i++) {
    for (size_t k = 0; k < matrix_size(mentioned_columns(one, i)); k++) {
      if (!is_same_number(one->flags[i].words[k], other->flags[i].words[k])) return false;
    }
  }
  return true;
}

status problem_exact_flag(typed_matrix *out, arena *memory, const problem *self, int index) {
  *out = self->flags[index];
  const space_form *form = self->type.space->form;
  if (!form) return STATUS_OK;
  SCOPED_GAUSSIAN(exact);
  bool has_moved;
  diagnostic ignored;
  TRY(form->make_exact(&exact, &has_moved, self, index));
  if (!has_moved) return STATUS_OK;
  const status result = gaussian_matrix_type(
      out, memory, (gaussian_matrix){exact.rows, self->type.p, exact.entries}, &ignored);
  return result == STATUS_BAD_INPUT ? STATUS_NUMERICAL : result;
}

status problem_find_complex_flag(int *number, const problem *self) {
  *number = 0;
  for (int k = 0; !*number && k < self->type.count; k++) {
    bool is_real;
    TRY(typed_matrix_is_real(&is_real, &self->flags[k]));
    if (!is_real) *number = k + 1;
  }
  return STATUS_OK;
}

int space_form_sign(const problem_type *type, int i) {
  return type->space->form ? type->space->form->sign(type->m + type->p, i) : 0;
}
