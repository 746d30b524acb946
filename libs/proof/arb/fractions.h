// FLINT's matrices of fractions, and their passage to and from typed words.
#pragma once

// FLINT 3 declares its functions of GMP's types only if this comes first.
#include <gmp.h>

// The rest of FLINT.
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>

#include "libs/linalg/exact/typed.h"

static inline void fraction_release(fmpq_t *self) { fmpq_clear(*self); }
static inline void fractions_release(fmpq_mat_t *self) { fmpq_mat_clear(*self); }

#define SCOPED_FRACTION(name)           \
  SCOPED(fraction_release) fmpq_t name; \
  fmpq_init(name)
#define SCOPED_FRACTIONS(name, rows, columns) \
  SCOPED(fractions_release) fmpq_mat_t name;  \
  fmpq_mat_init(name, rows, columns)

// Each replaces `out` by a matrix of the new size.
void fractions_reset(fmpq_mat_t out, slong rows, slong columns);  // Zero.
void fractions_transpose(fmpq_mat_t out);
MUST_USE status fractions_read(fmpq_mat_t out, const typed_matrix *source);

// STATUS_BAD_INPUT if an entry is too large or too long to be typed.
MUST_USE status fractions_type(typed_matrix *out, arena *memory, const fmpq_mat_t source);
