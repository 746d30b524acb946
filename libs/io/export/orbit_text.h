// Writes an orbit's polynomials, and what else a program needs to check its plane.
#pragma once

#include "libs/proof/certificate/orbit.h"
#include "libs/spaces/problem/type/type.h"

// The coefficients of an entry. Entries are counted row by row, from 0.
static inline const span *orbit_entry(const exact_orbit *self, int entry) {
  return self->entries + (size_t)entry * (size_t)self->degree;
}

// Parted by commas.
void write_coefficients(text *out, const span *words, int count);

// How a language writes a polynomial in t.
typedef struct {
  const char *times, *open_power, *close_power, *between_terms;
} polynomial_style;

// The words begin with the highest power.
void write_polynomial(text *out, const span *words, int count, const polynomial_style *style);

// The antidiagonal of the space's form from the top, parted by commas; nothing if it has no form.
void write_form_signs(text *out, const problem_type *type);
