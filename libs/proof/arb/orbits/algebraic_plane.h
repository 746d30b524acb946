// An orbit of solutions as FLINT holds it, and its passage to and from words.
#pragma once

#include "libs/proof/arb/polynomials.h"

// After polynomials.h, which has GMP's header first.
#include <flint/fmpz_poly_mat.h>

#include "libs/proof/certificate/orbit_question.h"

// At a root θ of f, the entries are g(θ) / (denominator · f'(θ)). So g(θ) spans the same planes.
typedef struct {
  fmpz_poly_t f;
  fmpz_poly_mat_t g;
  fmpz_t denominator;
} algebraic_plane;

typedef struct {
  algebraic_plane *at;
  size_t count;
} algebraic_planes;  // {0} is empty.

void algebraic_planes_clear(algebraic_planes *self);

// One that is all zeros. Those before it may move.
algebraic_plane *algebraic_planes_add(algebraic_planes *self, const incidence_problem *problem);

// By degree, and then by eliminant.
void algebraic_planes_sort(algebraic_planes *self);

// The words must be digits, with perhaps a minus sign and a denominator that is not 0.
MUST_USE status algebraic_plane_read(algebraic_plane *out, const exact_orbit *words);
MUST_USE status algebraic_plane_write(exact_orbit *out, arena *memory, const algebraic_plane *self,
                                      int threads);
