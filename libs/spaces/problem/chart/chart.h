// The affine chart in which equations are exported: X = G·P, where P has ones on its diagonal, and
// the unknowns x below it. The usual chart, with G = 1, would miss solutions of such plain problems
// as those with a coordinate flag.
//
// On the Grassmannian P is [I; Y]. On a flag manifold it is block triangular. On LG(n) it is [I; S]
// and on OG(n) it is [I; 2c; S - 2cᵀc], where S, upside down, is symmetric or skew.
#pragma once

#include "libs/spaces/problem/problem.h"

enum { ABSENT = -1 };

// A term of an entry of P: the factor times at most two unknowns.
typedef struct {
  int row, column, factor;
  int x[2];
} chart_term;

typedef struct {
  typed_matrix change;  // G, at random. In an isotropic space it keeps the form.
  chart_term *terms;    // Row by row, and the same within a row.
  int count;
} chart;

// Exact arithmetic likes integers, and floating point a well-conditioned G.
typedef enum { FOR_EXACT_ARITHMETIC, FOR_FLOATING_POINT } chart_use;

MUST_USE status chart_init(chart *out, arena *memory, const problem *given, chart_use use,
                           uint64_t seed, diagnostic *why);

// Writes the entries of P, row by row. Unknown k, from 1, is `open` k `close`.
void chart_write_entries(text *out, const chart *self, const char *between_rows, const char *open,
                         const char *close);

// The unknowns of a point that has been multiplied by G⁻¹, and is overwritten. STATUS_NUMERICAL if
// it is outside the chart.
MUST_USE status chart_coordinates(scalar *out, const chart *self, const problem *given,
                                  matrix point);

// Adds the lines that describe the chart, each after `prefix`.
MUST_USE status chart_describe(text *out, const char *prefix, const problem *given,
                               diagnostic *why);

// Whether some entry of the flags, as typed, needs the field Q(i).
bool chart_needs_i(const problem *given);
