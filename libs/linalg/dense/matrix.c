#include "libs/linalg/dense/matrix.h"

#include <math.h>
#include <string.h>

status matrix_init_many(matrix *first, arena *memory, int rows, int columns, size_t count) {
  *first = (matrix){rows, columns, NULL};
  first->entries = arena_allocate(memory, count, matrix_size(*first) * sizeof(scalar));
  return first->entries ? STATUS_OK : STATUS_NO_MEMORY;
}

status matrix_init(matrix *out, arena *memory, int rows, int columns) {
  return matrix_init_many(out, memory, rows, columns, 1);
}

status matrix_init_identity(matrix *out, arena *memory, int size) {
  TRY(matrix_init(out, memory, size, size));
  for (int i = 0; i < size; i++) AT(*out, i, i) = 1;
  return STATUS_OK;
}

status matrix_init_random(matrix *out, arena *memory, int rows, int columns, rng *random) {
  TRY(matrix_init(out, memory, rows, columns));
  for (size_t i = 0; i < matrix_size(*out); i++) out->entries[i] = rng_complex(random);
  return STATUS_OK;
}

status matrix_init_copy(matrix *out, arena *memory, matrix source) {
  TRY(matrix_init(out, memory, source.rows, source.columns));
  matrix_copy(*out, source);
  return STATUS_OK;
}

status matrix_init_adjoint(matrix *out, arena *memory, matrix source) {
  TRY(matrix_init(out, memory, source.columns, source.rows));
  for (int j = 0; j < source.columns; j++) {
    for (int i = 0; i < source.rows; i++) AT(*out, j, i) = conj(AT(source, i, j));
  }
  return STATUS_OK;
}

void matrix_copy(matrix out, matrix source) {
  memmove(out.entries, source.entries, matrix_size(source) * sizeof(scalar));
}

bool matrix_is_real(matrix self) {
  for (size_t i = 0; i < matrix_size(self); i++) {
    if (cimag(self.entries[i]) != 0) return false;
  }
  return true;
}

bool matrix_is_finite(matrix self) {
  for (size_t i = 0; i < matrix_size(self); i++) {
    if (!isfinite(creal(self.entries[i])) || !isfinite(cimag(self.entries[i]))) return false;
  }
  return true;
}

status matrix_init_block(matrix *out, arena *memory, matrix source, int row, int rows, int column,
                         int columns) {
  TRY(matrix_init(out, memory, rows, columns));
  for (int e = 0; e < rows * columns; e++)
    out->entries[e] = AT(source, row + e % rows, column + e / rows);
  return STATUS_OK;
}

void matrix_scale(matrix self, scalar factor) {
  for (size_t e = 0; e < matrix_size(self); e++) self.entries[e] *= factor;
}

double matrix_largest_entry(matrix self) {
  double largest = 0;
  for (size_t e = 0; e < matrix_size(self); e++) largest = fmax(largest, cabs(self.entries[e]));
  return largest;
}
