#include "libs/spaces/curves/minors.h"

#include <string.h>

#include "libs/linalg/wide/wide_algebra.h"

typedef unsigned __int128 row_set;

void minor_table_clear(minor_table *self) {
  table_clear(&self->sets);
  arena_clear(&self->memory);
}

static row_set set_at(const minor_table *self, size_t number) {
  row_set set;
  memcpy(&set, table_key(&self->sets, number), sizeof set);
  return set;
}

static int list_rows(int *rows, row_set set) {
  int count = 0;
  for (int i = 0; set; i++, set >>= 1) {
    if (set & 1) rows[count++] = i;
  }
  return count;
}

status minor_table_init(minor_table *out, const curve_space *space) {
  const grassmannian whole = curve_space_ambient(space);
  *out = (minor_table){.space = *space,
                       .sets = {.key_size = sizeof(row_set)},
                       .ambient = whole.m + whole.p,
                       .columns = whole.p};
  size_t number, capacity = 0;
  TRY(table_intern(&out->sets, &(row_set){0}, &number));
  for (int k = 0, first_row = 0; k < space->factor_count; k++) {
    const int end_row = first_row + space->factors[k].m + space->factors[k].p;
    for (int column = 0; column < space->factors[k].p; column++) {
      RESERVE(&out->memory, out->unions, capacity, out->sets.count * (size_t)out->ambient);
      for (const size_t end = out->sets.count; out->first_full < end; out->first_full++) {
        for (int i = first_row; i < end_row; i++) {
          const row_set joined = set_at(out, out->first_full) | (row_set)1 << i;
          TRY(table_intern(&out->sets, &joined, &number));
          out->unions[out->first_full * (size_t)out->ambient + (size_t)i] = (int)number;
        }
      }
    }
    first_row = end_row;
  }
  out->count = (int)(out->sets.count - out->first_full);
  out->coordinates = out->count * (space->degree + 1);
  ALLOCATE(&out->memory, out->rows, out->count * whole.p);
  for (int minor = 0; minor < out->count; minor++)
    list_rows(out->rows + minor * whole.p, set_at(out, out->first_full + (size_t)minor));
  return STATUS_OK;
}

int minor_on_rows(const minor_table *self, const int *rows, int p) {
  row_set set = 0;
  for (int k = 0; k < p; k++) set |= (row_set)1 << rows[k];
  return (int)(table_find(&self->sets, &set) - (long)self->first_full);
}

int minor_reordered(int *sign, const minor_table *self, int minor, const int *order) {
  const int *rows = minor_rows(self, minor);
  int image = 0, exchanges = 0;
  for (int k = 0; k < self->columns; k++) {
    image = self->unions[image * self->ambient + order[rows[k]]];
    for (int i = 0; i < k; i++) exchanges += order[rows[i]] > order[rows[k]];
  }
  *sign = exchanges % 2 ? -1 : 1;
  return image - (int)self->first_full;
}

// Each minor is expanded along its last column.
const wire *minors_of_point(circuit *formula, const minor_table *self, wire_matrix point) {
  const grassmannian whole = curve_space_ambient(&self->space);
  const int q = self->space.degree;
  wire *minors = circuit_wires(formula, self->sets.count * (size_t)(q + 1));
  if (!minors) return NULL;
  minors[0] = WIRE_ONE;
  for (size_t number = 1; number < self->sets.count; number++) {
    int rows[MAX_AMBIENT];
    const row_set set = set_at(self, number);
    const int column = list_rows(rows, set) - 1;
    wire *sum = minors + number * (size_t)(q + 1);
    for (int k = column; k >= 0; k--) {
      const long smaller = table_find(&self->sets, &(row_set){set ^ (row_set)1 << rows[k]});
      for (int power = 0; smaller >= 0 && power <= curve_column_degree(q, whole.p, column);
           power++) {
        const wire entry = AT(point, power * (whole.m + whole.p) + rows[k], column);
        for (int i = 0; i + power <= q; i++) {
          sum[i + power] = ((column - k) % 2 ? circuit_subtract_product : circuit_add_product)(
              formula, sum[i + power], entry, minors[smaller * (q + 1) + i]);
        }
      }
    }
  }
  return minors + self->first_full * (size_t)(q + 1);
}

status minors_hyperplane(wide *out, const minor_table *self, wide_matrix annihilator, wide w1,
                         wide w0) {
  SCRATCH(scratch);
  const int p = annihilator.rows, q = self->space.degree;
  wide_matrix square, powers;
  TRY(wide_matrix_init(&square, &scratch, p, p));
  TRY(wide_matrix_init(&powers, &scratch, q + 1, 1));
  for (int k = 0; k <= q; k++) {
    powers.entries[k] = wide_of(1);
    for (int i = 0; i < q; i++)
      powers.entries[k] = wide_multiply(powers.entries[k], i < k ? w1 : w0);
  }
  for (int minor = 0; minor < self->count; minor++) {
    const int *rows = minor_rows(self, minor);
    for (int e = 0; e < p * p; e++) square.entries[e] = AT(annihilator, e % p, rows[e / p]);
    const wide determinant = wide_determinant(square);
    for (int k = 0; k <= q; k++) *out++ = wide_multiply(determinant, powers.entries[k]);
  }
  return STATUS_OK;
}

status minors_of_annihilators(matrix out, const minor_table *self, matrix first) {
  SCOPED(circuit_clear) circuit formula = {0};
  const wire *entries = circuit_inputs(&formula, matrix_size(first));
  const wire_matrix transpose = wire_matrix_zero(&formula, first.columns, first.rows);
  if (formula.has_failed) return STATUS_NO_MEMORY;
  for (int e = 0; e < first.rows * first.columns; e++)
    AT(transpose, e / first.rows, e % first.rows) = entries[e];
  program code;
  numbers *inputs;
  TRY(program_init(&code, &formula.memory, &formula, minors_of_point(&formula, self, transpose),
                   out.rows));
  ALLOCATE(&formula.memory, inputs, out.columns);
  for (int k = 0; k < out.columns; k++) inputs[k].coarse = matrix_nth(first, (size_t)k).entries;
  return program_run(&code, PRECISION_DOUBLE, (numbers){.coarse = out.entries}, inputs,
                     (size_t)out.columns);
}
