// Numbers as .npy and .mat files store them.
#pragma once

#include "libs/linalg/exact/typed.h"

typedef struct {
  char kind;    // 'f' for floating point, 'i' for signed and 'u' for unsigned integers.
  size_t size;  // In bytes: 1, 2, 4 or 8, or 12 or 16 for a long double.
  bool is_big_endian;
  bool is_quadruple;  // A long double is IEEE's binary128, and not the 80 bits of an x87.
} binary_type;

bool binary_type_is_known(binary_type self);

// An unsigned integer of at most 8 bytes.
uint64_t binary_unsigned(const char *bytes, size_t size, bool is_big_endian);

// No file says which long double it holds, so this tells from the numbers themselves.
MUST_USE status binary_choose_long_double(binary_type *self, span numbers, diagnostic *why);

// `imaginary` may be NULL. Integers and long doubles keep all their digits.
MUST_USE status binary_set(typed_matrix *out, arena *memory, int row, int column, binary_type type,
                           const char *real, const char *imaginary, diagnostic *why);
