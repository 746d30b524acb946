// FLINT's matrices of fractions, integers and residues, and their passage to and from typed words.
#pragma once

// FLINT 3 declares its functions of GMP's types only if this comes first.
#include <gmp.h>

// The rest of FLINT.
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpz_mat.h>
#include <flint/nmod_mat.h>

#include "libs/linalg/exact/typed.h"

static inline void fraction_release(fmpq_t *self) { fmpq_clear(*self); }
static inline void fractions_release(fmpq_mat_t *self) { fmpq_mat_clear(*self); }
static inline void integer_release(fmpz_t *self) { fmpz_clear(*self); }
static inline void integers_release(fmpz_mat_t *self) { fmpz_mat_clear(*self); }
static inline void residues_release(nmod_mat_t *self) { nmod_mat_clear(*self); }

#define SCOPED_FRACTION(name)           \
  SCOPED(fraction_release) fmpq_t name; \
  fmpq_init(name)
#define SCOPED_FRACTIONS(name, rows, columns) \
  SCOPED(fractions_release) fmpq_mat_t name;  \
  fmpq_mat_init(name, rows, columns)
#define SCOPED_INTEGER(name)           \
  SCOPED(integer_release) fmpz_t name; \
  fmpz_init(name)
#define SCOPED_INTEGERS(name, rows, columns) \
  SCOPED(integers_release) fmpz_mat_t name;  \
  fmpz_mat_init(name, rows, columns)
#define SCOPED_RESIDUES(name, rows, columns, prime) \
  SCOPED(residues_release) nmod_mat_t name;         \
  nmod_mat_init(name, rows, columns, prime)

// Each replaces `out` by a matrix of the new size.
void fractions_reset(fmpq_mat_t out, slong rows, slong columns);  // Zero.
void fractions_transpose(fmpq_mat_t out);
MUST_USE status fractions_read(fmpq_mat_t out, const typed_matrix *source);

// STATUS_BAD_INPUT if an entry is too large or too long to be typed.
MUST_USE status fractions_type(typed_matrix *out, arena *memory, const fmpq_mat_t source);
