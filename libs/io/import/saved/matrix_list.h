// Matrices from users' files, each with the place where it stood.
#pragma once

#include "libs/linalg/exact/typed.h"

// Of one list. A few bytes of a sparse or compressed file can ask for any amount.
enum { MAX_SAVED_ENTRIES = 1 << 22, MAX_SAVED_MATRICES = 1 << 16 };

typedef struct {
  typed_matrix typed;
  const char *file;
  const char *name;       // Of its variable, or NULL.
  const char *condition;  // The numbers that it was paired with, such as "2,1"; or NULL.
  long line;              // Of its first row; 0 in a binary file.
  // If only empty rows part it from the matrix before, of the same width: how many. The two may
  // then be one matrix.
  long gap;
  // Doubts that only the expected shape can settle.
  long unsure_header;      // This line may be either a header or a row.
  bool may_be_one_column;  // Its two columns may be one, with decimal commas.
  // If not 0, this is a flag that so many equations gave: only F_(n-equation_count) and the larger
  // spaces mean anything.
  int equation_count;
} saved_matrix;

// A saved workspace often holds m, p or n beside the matrices.
static inline bool saved_matrix_is_named_scalar(const saved_matrix *self) {
  return self->name && matrix_size(self->typed.values) == 1;
}

typedef struct {
  arena *memory;  // The caller sets this, and zeroes the rest.
  saved_matrix *items;
  size_t count, capacity, entry_count;
} matrix_list;

// Adds a zero matrix at `place`. *added is valid until the next call.
MUST_USE status matrix_list_add(matrix_list *self, typed_matrix **added, saved_matrix place,
                                uint64_t rows, uint64_t columns, diagnostic *why);

// Stacks `count` matrices of one width, and then transposes if asked. Shares their words.
MUST_USE status saved_matrix_stack(saved_matrix *out, arena *memory, const saved_matrix *first,
                                   size_t count, bool transpose);

// Gives a refusal the matrix's file, and its line or variable. Other statuses pass through.
MUST_USE status saved_matrix_blame(status result, const saved_matrix *self, diagnostic *why);

#define REFUSE_MATRIX(why, place, ...) \
  (diagnose(why, __VA_ARGS__), saved_matrix_locate(place, why), STATUS_BAD_INPUT)
void saved_matrix_locate(const saved_matrix *self, diagnostic *why);
