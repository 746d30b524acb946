// Matrices of complex balls, and the steps of elimination that the other files share.
#pragma once

// FLINT 3 declares its functions of GMP's types only if this comes first.
#include <gmp.h>

// Arb is part of FLINT from version 3 on.
#if __has_include(<flint/acb_mat.h>)
#include <flint/acb.h>
#include <flint/acb_mat.h>
#include <flint/arb_mat.h>
#else
#include <acb_mat.h>
#endif

#include "libs/linalg/exact/typed.h"

typedef acb_mat_struct balls;

#define BALL(view, row, column) acb_mat_entry(view, row, column)

static inline void balls_release(acb_mat_t *self) { acb_mat_clear(*self); }
static inline void ball_release(acb_t *self) { acb_clear(*self); }
static inline void real_release(arb_t *self) { arb_clear(*self); }
static inline void reals_release(arb_mat_t *self) { arb_mat_clear(*self); }
static inline void bound_release(mag_t *self) { mag_clear(*self); }

// These declare a variable that starts as zero, and is cleared when it goes out of scope.
#define SCOPED_BALLS(name, rows, columns) \
  SCOPED(balls_release) acb_mat_t name;   \
  acb_mat_init(name, rows, columns)
#define SCOPED_BALL(name)          \
  SCOPED(ball_release) acb_t name; \
  acb_init(name)
#define SCOPED_REAL(name)          \
  SCOPED(real_release) arb_t name; \
  arb_init(name)
#define SCOPED_REALS(name, rows, columns) \
  SCOPED(reals_release) arb_mat_t name;   \
  arb_mat_init(name, rows, columns)
#define SCOPED_BOUND(name)          \
  SCOPED(bound_release) mag_t name; \
  mag_init(name)

// Encloses an entry: its word, or its double if there are no words. Returns the most bits in any of
// its numerators and denominators, or -1 if it is no number.
slong ball_read(acb_t out, const typed_matrix *source, size_t index, slong bits);

// Pivots are chosen by the larger part of a midpoint.
static inline arf_srcptr ball_larger_part(acb_srcptr value) {
  arf_srcptr real = arb_midref(acb_realref(value)), imaginary = arb_midref(acb_imagref(value));
  return arf_cmpabs(imaginary, real) > 0 ? imaginary : real;
}

static inline bool ball_is_larger(acb_srcptr one, acb_srcptr other) {
  return arf_cmpabs(ball_larger_part(one), ball_larger_part(other)) > 0;
}

// Takes the limbs out of the ball, and returns a bound on what is left.
double ball_take_limbs(double *limbs, int count, arb_t value);

void midpoint_to_mpf(mpf_t out, const arf_t value);

bool balls_are_finite(const balls *self);

// Whether no radius is above 2^-accuracy.
bool balls_have_accuracy(const balls *self, slong accuracy);

// Upper bounds on the largest modulus in a matrix, and in the difference of two.
void balls_bound(mag_t out, const balls *self);
void balls_bound_difference(mag_t out, const balls *one, const balls *other, slong bits);

// Which rows and columns an elimination has finished with.
typedef struct {
  bool *rows, *columns;
} progress;

typedef struct {
  int row, column;
} position;

// The largest midpoint in the unfinished part of the top left `rows` × `columns` block.
// Its row is -1 if nothing is left.
position balls_find_pivot(const balls *self, progress done, int rows, int columns);

bool balls_is_negligible(const balls *self, position entry, const mag_t negligible);

// Finishes the pivot's row and column, and leaves the Schur complement in the unfinished part.
// False if the pivot may be zero.
bool balls_eliminate(balls *self, progress done, position pivot, slong bits);
