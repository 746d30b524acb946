// Let the rows of A cut out G⁻¹F_c. The first a columns of X = G·P meet F_c in dimension j when the
// minors of size a+1-j in those columns of A·P vanish.
#include "libs/io/export/expansion/equations.h"

#include <stdlib.h>

#include "libs/io/export/expansion/polynomial.h"
#include "libs/spaces/problem/type/incidences.h"

// Work is counted as polynomial_weight counts, and this much takes a few seconds.
static const double MAX_WORK = 1e9, WORK_OF_A_POLYNOMIAL = 4096, WORK_OF_A_FRACTION = 256;

typedef struct {
  const problem *given;
  const chart *place;
  text *out;
  size_t written;
  double work;
  diagnostic *why;
} expansion;

// A matrix of polynomials, with those of its minors that have been needed.
typedef struct {
  expansion *whole;
  int rows, columns;
  table places;        // A key has a bool for each row, and then for each column.
  polynomial *values;  // In the order of the keys.
  size_t capacity;
} minor_table;

static void minor_table_clear(minor_table *self) {
  for (size_t k = 0; k < self->places.count; k++) polynomial_clear(&self->values[k]);
  table_clear(&self->places);
}

static status spend(expansion *self, double work) {
  self->work += work;
  if (self->work <= MAX_WORK) return STATUS_OK;
  return REFUSE(self->why,
                "the equations are too large to expand; expected a smaller problem, or --to "
                "singular, which leaves them as minors");
}

// Adds a minor, as 0.
static status add_minor(size_t *number, minor_table *self, const bool *chosen) {
  const int unknowns = space_dimension(&self->whole->given->type);
  TRY(spend(self->whole, WORK_OF_A_POLYNOMIAL + unknowns));
  RESERVE(&self->places.memory, self->values, self->capacity, self->places.count + 1);
  self->values[self->places.count] = polynomial_zero(unknowns);
  return table_intern(&self->places, chosen, number);
}

// Each column of `forms` is a row of A, in integers.
static status add_entry(minor_table *self, gaussian_matrix forms, int row, int column) {
  SCRATCH(scratch);
  const chart *place = self->whole->place;
  bool chosen[2 * MAX_AMBIENT] = {false};
  size_t number;
  chosen[row] = chosen[self->rows + column] = true;
  TRY(add_minor(&number, self, chosen));
  polynomial *entry = &self->values[number];
  for (const chart_term *each = place->terms; each < place->terms + place->count; each++) {
    if (each->column != column || gaussian_is_zero(&AT(forms, each->row, row))) continue;
    uint8_t *exponents;
    mpz_ptr coefficient;
    ALLOCATE(&scratch, exponents, entry->monomials.key_size);
    for (int k = 0; k < 2 && each->x[k] != ABSENT; k++) exponents[each->x[k]]++;
    TRY(polynomial_term(&coefficient, entry, exponents));
    (each->factor > 0 ? mpz_addmul_ui : mpz_submul_ui)(
        coefficient, mpq_numref(AT(forms, each->row, row).re), (unsigned long)abs(each->factor));
  }
  return spend(self->whole, (double)polynomial_weight(entry));
}

// By Laplace's expansion along the last column. `chosen` is changed, and put back.
static status find_minor(size_t *number, minor_table *self, bool *chosen) {
  const long known = table_find(&self->places, chosen);
  *number = (size_t)known;
  if (known >= 0) return STATUS_OK;
  TRY(add_minor(number, self, chosen));
  int last = self->rows + self->columns - 1;
  while (!chosen[last]) last--;
  for (int row = self->rows - 1, sign = 1; row >= 0; row--) {
    if (!chosen[row]) continue;
    bool corner[2 * MAX_AMBIENT] = {false};
    size_t rest;
    corner[row] = corner[last] = true;
    chosen[row] = chosen[last] = false;
    TRY(find_minor(&rest, self, chosen));
    chosen[row] = chosen[last] = true;
    const polynomial *entry = &self->values[table_find(&self->places, corner)];
    const polynomial *cofactor = &self->values[rest];
    TRY(spend(self->whole, (double)entry->monomials.count * (double)polynomial_weight(cofactor)));
    TRY(polynomial_add_product(&self->values[*number], sign, entry, cofactor));
    sign = -sign;
  }
  return STATUS_OK;
}

// From the first `size` members to the last. False after that, when it is the first again.
static bool next_subset(bool *chosen, int count) {
  int at = 0, run = 0;
  while (!chosen[at]) at++;
  for (; at < count && chosen[at]; at++, run++) chosen[at] = false;
  if (at < count) chosen[at] = true, run--;
  for (int k = 0; k < run; k++) chosen[k] = true;
  return at < count;
}

// Destroys the minor, on which no other of its size depends.
static status write_minor(expansion *self, polynomial *minor, bool is_square) {
  if (!polynomial_make_primitive(minor)) return STATUS_OK;
  SCOPED(polynomial_clear) polynomial root = polynomial_zero(space_dimension(&self->given->type));
  if (is_square) TRY(polynomial_take_root(&root, minor));
  if (self->written++) text_add(self->out, ",\n");
  return polynomial_write(self->out, is_square ? &root : minor);
}

static status write_minors(expansion *self, gaussian_matrix forms, incidence asked,
                           bool is_square) {
  const int rows = forms.columns, columns = asked.step, size = asked.step + 1 - asked.meeting;
  SCOPED(minor_table_clear)
  minor_table minors = {self, rows, columns, .places.key_size = (size_t)rows + (size_t)columns};
  for (int i = 0; i < rows; i++) {
    gaussian_matrix_clear_denominators(forms, i);
    for (int j = 0; j < columns; j++) TRY(add_entry(&minors, forms, i, j));
  }
  bool chosen[2 * MAX_AMBIENT] = {false};
  for (int k = 0; k < size; k++) chosen[k] = chosen[rows + k] = true;
  do {
    size_t number;
    TRY(find_minor(&number, &minors, chosen));
    TRY(write_minor(self, &minors.values[number], is_square));
  } while (next_subset(chosen, rows) || next_subset(chosen + rows, columns));
  return STATUS_OK;
}

// Brings independent columns to echelon form from the bottom, and marks the rows of their pivots.
static void reduce(bool *has_pivot, gaussian_matrix self) {
  for (int row = self.rows - 1, rank = 0; row >= 0; row--) {
    has_pivot[row] = rank < self.columns && gaussian_matrix_pivot(self, row, rank, NULL);
    rank += has_pivot[row];
  }
}

// Once the columns are reduced, each row without a pivot gives a form that vanishes on them.
static status annihilator_init(gaussian_matrix *out, gaussian_matrix subspace) {
  bool has_pivot[MAX_AMBIENT];
  reduce(has_pivot, subspace);
  TRY(gaussian_matrix_init(out, subspace.rows, subspace.rows - subspace.columns));
  for (int row = 0, j = 0; row < subspace.rows && j < out->columns; row++) {
    if (has_pivot[row]) continue;
    mpq_set_si(AT(*out, row, j).re, -1, 1);
    for (int i = subspace.rows - 1, k = 0; i >= 0; i--) {
      if (has_pivot[i]) gaussian_set(&AT(*out, i, j), &AT(subspace, row, k++));
    }
    j++;
  }
  return STATUS_OK;
}

// The forms that cut out all that is orthogonal to the columns.
static status pairing_init(gaussian_matrix *out, gaussian_matrix subspace,
                           const problem_type *type) {
  const int size = subspace.rows;
  TRY(gaussian_matrix_init(out, size, subspace.columns));
  for (int j = 0; j < subspace.columns; j++) {
    for (int i = 0; i < size; i++)
      gaussian_set_scaled(&AT(*out, size - 1 - i, j), &AT(subspace, i, j), space_form_sign(type, i),
                          1);
  }
  return STATUS_OK;
}

// Where the minors are multiples of a Pfaffian, the pairing of X with the subspace has its square
// for a determinant.
static status write_incidence(expansion *self, gaussian_matrix to_chart, const typed_matrix *flag,
                              incidence asked, bool is_pfaffian) {
  SCOPED_GAUSSIAN(subspace);
  SCOPED_GAUSSIAN(forms);
  SCOPED_GAUSSIAN(in_chart);
  TRY(spend(self, WORK_OF_A_FRACTION * to_chart.rows * to_chart.rows * asked.subspace));
  TRY(gaussian_matrix_init(&subspace, to_chart.rows, asked.subspace));
  TRY(gaussian_matrix_read(subspace, flag, asked.subspace));
  TRY(is_pfaffian ? pairing_init(&forms, subspace, &self->given->type)
                  : annihilator_init(&forms, subspace));
  TRY(gaussian_matrix_init_product(&in_chart, to_chart, forms));
  // The unknowns are in the last rows of P, so reduced forms give the fewest terms.
  bool has_pivot[MAX_AMBIENT];
  reduce(has_pivot, in_chart);
  return write_minors(self, in_chart, asked, is_pfaffian);
}

status write_expanded_equations(text *out, const problem *given, const chart *place,
                                diagnostic *why) {
  const problem_type *type = &given->type;
  const space_charts *charts = type->space->charts;
  const int size = type->m + type->p;
  expansion self = {.given = given, .place = place, .out = out, .why = why};
  SCRATCH(memory);
  typed_matrix transposed;
  SCOPED_GAUSSIAN(to_chart);  // Gᵀ, which acts on forms.
  TRY(typed_matrix_init_transpose(&transposed, &memory, &place->change));
  TRY(gaussian_matrix_init(&to_chart, size, size));
  TRY(gaussian_matrix_read(to_chart, &transposed, size));
  for (int index = 0; index < type->count; index++) {
    SCRATCH(scratch);
    typed_matrix flag;
    incidence_list asked;
    TRY(problem_exact_flag(&flag, &scratch, given, index));
    TRY(incidence_list_init(&asked, &scratch, type, index));
    const bool is_pfaffian = charts->is_pfaffian && charts->is_pfaffian(&type->shapes[index]);
    for (int k = 0; k < asked.count; k++)
      TRY(write_incidence(&self, to_chart, &flag, asked.at[k], is_pfaffian));
  }
  return STATUS_OK;
}
