// Matrices from users' files, each with the place where it stood.
#pragma once

#include "libs/linalg/exact/typed.h"

// Of one list. A few bytes of a sparse or compressed file can ask for any amount.
enum { MAX_SAVED_ENTRIES = 1 << 22, MAX_SAVED_MATRICES = 1 << 16 };

typedef enum {
  SAVED_NUMBERS,
  SAVED_EMPTY,
  SAVED_OTHER,   // Text, a structure, an object or the like.
  SAVED_FLAWED,  // It should have given numbers, and was refused.
} saved_kind;

typedef struct {
  typed_matrix typed;
  const char *file;
  const char *name;       // Of its variable, or NULL.
  const char *owner;      // The name of the structure of which that is a member, or NULL.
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
  bool is_truth;     // Its 1 and 0 stand for true and false.
  bool is_assigned;  // It is a script's `name = value`, with no brackets.
  saved_kind kind;   // Only a variable that was set aside is not SAVED_NUMBERS.
  const char *flaw;  // The whole message of its refusal.
} saved_matrix;

// A saved workspace often holds m, p or n beside the matrices.
static inline bool saved_matrix_is_named_scalar(const saved_matrix *self) {
  return self->name && matrix_size(self->typed.values) == 1;
}

typedef struct {
  arena *memory;  // The caller sets this, perhaps `sought`, and zeroes the rest.
  saved_matrix *items;
  size_t count, capacity, entry_count;
  // Names, in any letter case and ended by NULL, make the reading a search of a workspace. No
  // variable then makes it fail. One that gives no matrix is set aside, for the caller to judge,
  // and so is a script's `name = value`. Other names are read only while one may be the only
  // matrix.
  const char *const *sought;
  saved_matrix *asides;
  size_t aside_count, aside_capacity, skipped;
} matrix_list;

// Of a variable in a search: its entries, and the members of a cell or a structure.
enum { MAX_SOUGHT_ENTRIES = 1 << 19, MAX_SOUGHT_MEMBERS = 1 << 12 };

bool matrix_list_seeks(const matrix_list *self, span name);

// Whether a search leaves unread, and counts as `skipped`, a variable that has numbers.
bool matrix_list_skips(matrix_list *self, const char *name);

// Does nothing outside a search, or for a structure's member that is neither sought nor flawed.
MUST_USE status matrix_list_set_aside(matrix_list *self, saved_matrix variable, saved_kind kind,
                                      diagnostic *why);

// Takes the result of reading a variable, whose matrices begin at the index `first`. A search drops
// them if it was refused, and sets it aside. Outside a search this only returns `result`.
MUST_USE status matrix_list_settle(matrix_list *self, size_t first, saved_matrix variable,
                                   status result, diagnostic *why);

// Sets a script's `name = value` aside, if that name is sought. Nothing is evaluated.
MUST_USE status matrix_list_assign(matrix_list *self, saved_matrix place, span name, span value,
                                   diagnostic *why);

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
